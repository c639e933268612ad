// An ensemble or an alias runs another command with other first words. Its caller knows only the words that it wrote.
#pragma once

#include "runtime-lib/cloverfield/values/list.h"

namespace farrier::rt::cloverfield {

/// For a call that has just failed: if the command that starts with `target` refused its arguments, has the message
/// show `written` in place of those words. Gives Failed.
[[gnu::cold]] Ref rewordUsage(const List& target, Values written);

} // namespace farrier::rt::cloverfield
