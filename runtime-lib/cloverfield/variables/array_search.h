// `array startsearch` and the subcommands that go with it. A search works on the names that there were at its start.
#pragma once

#include "runtime-lib/cloverfield/values/list.h"

namespace farrier::rt::cloverfield::commands {

/// Gives the new search's id.
Ref beginSearch(std::string_view array, Handle<List> names);
/// The names that the search has yet to give.
Elements* namesLeftIn(std::string_view array, std::string_view id);
Ref endSearch(std::string_view array, std::string_view id);

} // namespace farrier::rt::cloverfield::commands
