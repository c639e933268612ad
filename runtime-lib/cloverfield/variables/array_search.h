// `array startsearch` and the subcommands that go with it. A search works on the names that there were at its start,
// and ends by itself once the array has more or fewer.
#pragma once

#include "runtime-lib/cloverfield/values/dict.h"
#include "runtime-lib/cloverfield/values/list.h"

namespace farrier::rt::cloverfield::commands {

struct SearchedArray {
    std::string_view name;
    Dict& entries;
};

/// Gives the new search's id.
Ref beginSearch(SearchedArray array, Handle<List> names);
/// The names that the search has yet to give.
Elements* namesLeftIn(SearchedArray array, std::string_view id);
Ref endSearch(SearchedArray array, std::string_view id);

} // namespace farrier::rt::cloverfield::commands
