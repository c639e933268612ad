// What a built-in command is given, and what it can call on. The commands are listed in
// frontend/cloverfield/builtins/commands.def.
#pragma once

#include "frontend/cloverfield/text/dialect.h"
#include "runtime-lib/cloverfield/values/value.h"

#include <optional>

namespace farrier::rt::cloverfield {

using syntax::Dialect;

/// The words after a command's name, borrowed.
class Arguments : public Values {
public:
    Arguments(Values values, Dialect dialect) : Arguments(values, values.data(), dialect) {}
    Arguments(Values values, const Value* asPassed, Dialect dialect)
        : Values(values), asPassed_(asPassed), dialect_(dialect) {}

    /// The word before it was made plain. The name of a variable must be taken so, since it may be a reference.
    Value asPassed(size_t index) const { return asPassed_[index]; }
    Arguments from(size_t first) const { return {subspan(first), asPassed_ + first, dialect_}; }
    Arguments replacedBy(Values plainValues) const { return {plainValues, asPassed_, dialect_}; }
    /// The rules of the file that the command stands in.
    Dialect dialect() const { return dialect_; }

private:
    const Value* asPassed_;
    Dialect dialect_;
};

/// Gives the result, for which `{}` stands for the empty string.
using CommandFunction = Ref (*)(Arguments arguments);

enum class Takes : uint8_t {
    /// Its arguments are made plain first, so `Text` and `textOf` apply to them and to their elements.
    Plain,
    /// It hands references, null, metadata and delayed words on. It reads text with `toText`, or from `plain`.
    Carried,
};

Ref runOnPlainValues(CommandFunction function, const Arguments& arguments);

/// Inline, since a copy of arguments that were only just stored stalls the processor.
inline Ref runBuiltin(CommandFunction function, Takes takes, const Arguments& arguments) {
    Ref result =
        hasDatums && takes == Takes::Plain ? runOnPlainValues(function, arguments) : function(arguments.from(0));
    return result.is(Tag::Undefined) ? emptyText() : std::move(result);
}

struct Subcommand {
    static constexpr uint8_t many = UINT8_MAX;

    std::string_view name;
    CommandFunction function;
    /// How many arguments it takes after its name, and their names for the message: "string ?length?".
    uint8_t least = 0;
    uint8_t most = many;
    std::string_view usage;
    Takes takes = Takes::Plain;
};

/// In alphabetical order.
using Subcommands = std::span<const Subcommand>;

/// Runs the subcommand that the first argument names or uniquely starts.
Ref runSubcommand(std::string_view command, Subcommands table, const Arguments& arguments);
/// The arguments are those after its name.
Ref runSubcommand(std::string_view command, const Subcommand& row, const Arguments& arguments);

[[gnu::cold]] Ref failUnknownSubcommand(std::string_view word, std::string_view alternatives);

/// The position of the name that `word` is or uniquely starts. Fails with `bad KIND "word": must be ...`.
std::optional<size_t> chooseFrom(std::span<const std::string_view> names, Value word, std::string_view kind = "option");

/// Runs the command that `words` make up, its name first.
Ref invoke(Values words, Dialect dialect);
/// Runs a list of first words, as `lsort -command` is given, with further arguments.
Ref invokePrefix(Value prefix, Values arguments, Dialect dialect);

namespace commands {

// The subcommands of `dict` that run scripts. They are `Takes::Carried`, and check their own arguments.
Ref dictFor(Arguments arguments);
Ref dictMap(Arguments arguments);
Ref dictUpdate(Arguments arguments);
Ref dictWith(Arguments arguments);
/// The arguments are all those of `dict filter`.
Ref dictFilterByScript(Arguments arguments);

// The commands that choose by pattern share these.

/// `string match`
bool matchesGlob(std::string_view pattern, std::string_view text, bool ignoresCase);
/// `string equal -nocase`
bool equalsIgnoringCase(std::string_view left, std::string_view right);
} // namespace commands

} // namespace farrier::rt::cloverfield
