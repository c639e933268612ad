// The reserved words of whcl.
#include "frontend/whcl/builtins.h"

#include <algorithm>
#include <array>

namespace farrier::whcl {
namespace {

/// In the order of `BuiltinValue`.
constexpr std::array<std::string_view, 12> valueNames = {
    "true", "false", "null", "undefined", "this", "using", "whcl", "__FILE", "__FILEDIR", "__LINE", "__COLUMN", "__FLC",
};

constexpr auto commandNames = std::to_array<std::string_view>({
    "__debug", "affirm", "alias",  "array",  "assert",    "break",  "catch", "concat", "const",   "continue", "decl",
    "decr",    "do",     "echo",   "eval",   "exception", "exit",   "expr",  "for",    "foreach", "if",       "incr",
    "info",    "new",    "object", "pragma", "proc",      "return", "set",   "throw",  "unset",   "while",    "with",
});
static_assert(std::ranges::is_sorted(commandNames));

constexpr auto queryNames = std::to_array<std::string_view>({
    "has-array",         "has-buffer",         "has-exception", "has-function", "has-native",   "has-object",
    "has-prototype",     "is-array",           "is-bool",       "is-buffer",    "is-container", "is-declared",
    "is-derefable",      "is-double",          "is-exception",  "is-function",  "is-integer",   "is-iterating",
    "is-iterating-list", "is-iterating-props", "is-list",       "is-local",     "is-native",    "is-newing",
    "is-number",         "is-numeric",         "is-object",     "is-string",    "is-tuple",     "may-iterate",
    "may-iterate-list",  "may-iterate-props",  "ref-count",     "type-name",
});

} // namespace

std::optional<BuiltinValue> findBuiltinValue(std::string_view name) {
    const auto found = std::ranges::find(valueNames, name);
    if (found == valueNames.end()) {
        return std::nullopt;
    }
    return static_cast<BuiltinValue>(found - valueNames.begin());
}

std::string_view spelling(BuiltinValue value) {
    return valueNames[static_cast<size_t>(value)];
}

bool isBuiltinCommand(std::string_view name) {
    return std::ranges::binary_search(commandNames, name);
}

std::span<const std::string_view> builtinCommandNames() {
    return commandNames;
}

std::span<const std::string_view> infoQueryNames() {
    return queryNames;
}

} // namespace farrier::whcl
