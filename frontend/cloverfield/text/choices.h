// Options and subcommands, which may be cut short to any start that only one of them has.
#pragma once

#include "frontend/cloverfield/text/fault.h"

#include <span>

namespace farrier::cloverfield {

/// The position of the name that `word` is or uniquely starts.
std::optional<size_t> findChoice(std::span<const std::string_view> names, std::string_view word);

/// `a, b, or c`. Two names get a comma only in the message about a subcommand.
std::string listChoices(std::span<const std::string_view> names, bool alwaysComma = false);

/// `bad KIND "word": must be ...`
Fault explainBadChoice(std::span<const std::string_view> names, std::string_view word, std::string_view kind);

} // namespace farrier::cloverfield
