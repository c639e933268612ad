// What a helper such as `proc repeat {count body}` does with the code that it is given. It is only a guess, which
// decides what is compiled: the runtime takes that code if it is really asked for it.
#pragma once

#include <cstdint>
#include <optional>
#include <string>

namespace farrier::cloverfield {

/// In the order of the runtime's `CodeKind`.
enum class TextKind : uint8_t { Script, Expression, Substitution, Procedure };

/// A word that the helper spells out, or else is given.
struct WordSource {
    std::string literal;
    std::optional<size_t> parameter;

    auto operator<=>(const WordSource&) const = default;
};

struct CodeParameter {
    size_t position;
    TextKind kind;
    // These are for a procedure's body.
    WordSource parameters;
    /// Nothing for a lambda.
    std::optional<WordSource> name;
    /// Where it runs, unless its name is absolute. Nothing stands for the namespace of the helper's caller.
    std::optional<std::string> space;

    auto operator<=>(const CodeParameter&) const = default;
};

} // namespace farrier::cloverfield
