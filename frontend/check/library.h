// What the checks know of the library of whcl and s2.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace farrier::check {

struct LibraryMethod {
    std::string_view name;
    size_t fewestArguments = 0;
};

/// `owner` is "object", "array", "string", or an API as scripts write it, such as "s2.json". With those it inherits.
/// Empty if the checks do not know the owner.
std::vector<LibraryMethod> methodsOf(std::string_view language, std::string_view owner);

/// What a name from another language is called here, or "".
std::string_view nameInLibrary(std::string_view language, std::string_view foreignName);

/// What is wrong with the format of `applyFormat` or `appendf`, given so many values.
std::optional<std::string> findFormatFault(std::string_view format, size_t valueCount);

} // namespace farrier::check
