// Finds the common mistakes in a regular expression. A pattern in which it finds none may still be refused at run time.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace farrier::cloverfield::checks {

/// The end of a sentence that starts "this regular expression".
std::optional<std::string> findPatternFault(std::string_view pattern);

} // namespace farrier::cloverfield::checks
