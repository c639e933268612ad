// The names of namespaces, commands and variables. A *full name* starts at the global namespace, has exactly two colons
// between its parts and none in front: the global namespace is "", and `::a::::b` is "a::b".
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace farrier::cloverfield {

inline bool isQualified(std::string_view name) {
    return name.find("::") != std::string_view::npos;
}

inline bool isAbsolute(std::string_view name) {
    return name.starts_with("::");
}

/// The full name of `name` as seen from the namespace `space`.
std::string fullName(std::string_view space, std::string_view name);
/// The same for a namespace, whose name may end in colons.
std::string fullNamespaceName(std::string_view space, std::string_view name);
std::string_view tailOf(std::string_view name);
std::string_view qualifiersOf(std::string_view name);

/// `a` or `a(key)`.
struct SplitName {
    std::string_view variable;
    std::optional<std::string_view> key;
};

SplitName splitElement(std::string_view name);

struct Level {
    /// Counted from the global frame, as `#1` is, rather than from the current one.
    bool isAbsolute = false;
    uint32_t count = 1;
};

/// The first argument of `upvar` and `uplevel`.
std::optional<Level> parseLevel(std::string_view text);

} // namespace farrier::cloverfield
