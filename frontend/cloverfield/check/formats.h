// Finds the mistakes in a format of `format`, `scan`, `binary format` or `binary scan`.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace farrier::cloverfield::checks {

/// `given` is how many words follow the format.
std::optional<std::string> findFormatFault(std::string_view command, std::string_view format, size_t given);

} // namespace farrier::cloverfield::checks
