// What a built-in command is given, and what it can call on. The commands are listed in
// frontend/cloverfield/builtins/commands.def.
#pragma once

#include "frontend/cloverfield/text/dialect.h"
#include "runtime-lib/cloverfield/values/value.h"

#include <optional>
#include <vector>

namespace farrier::rt::cloverfield {

using syntax::Dialect;

/// The words after a command's name, borrowed. It fits two registers: passed in memory, it stalls the processor.
class Arguments {
public:
    Arguments(Values values, Dialect dialect) : Arguments(values, 0, dialect) {}

    size_t size() const { return size_; }
    bool empty() const { return size_ == 0; }
    const Value* data() const { return first_; }
    const Value* begin() const { return first_; }
    const Value* end() const { return first_ + size_; }
    const Value& operator[](size_t index) const { return first_[index]; }
    const Value& front() const { return *first_; }
    const Value& back() const { return first_[size_ - 1]; }
    Values first(size_t count) const { return {first_, count}; }
    Values last(size_t count) const { return Values(*this).last(count); }
    Values subspan(size_t start, size_t count = std::dynamic_extent) const {
        return Values(*this).subspan(start, count);
    }

    /// The word before it was made plain. The name of a variable must be taken so, since it may be a reference.
    Value asPassed(size_t index) const { return first_[index + distanceToPassed_]; }
    Arguments from(size_t start) const { return {subspan(start), distanceToPassed_, dialect()}; }
    /// The rules of the file that the command stands in.
    Dialect dialect() const { return static_cast<Dialect>(dialect_); }

private:
    friend class PlainArguments;

    Arguments(Values values, uint32_t distanceToPassed, Dialect dialect)
        : first_(values.data()), size_(static_cast<uint32_t>(values.size())), distanceToPassed_(distanceToPassed),
          dialect_(static_cast<uint32_t>(dialect)) {}

    const Value* first_;
    uint32_t size_;
    uint32_t distanceToPassed_ : 31;
    uint32_t dialect_ : 1;
};

/// Holds plain copies of arguments, with the words as they were passed after them.
class PlainArguments {
public:
    Ref fill(Arguments arguments);
    Arguments get() const {
        return {Values(words_).first(copies_.size()), static_cast<uint32_t>(copies_.size()), dialect_};
    }

private:
    std::vector<Ref> copies_;
    std::vector<Value> words_;
    Dialect dialect_ = Dialect::Tcl;
};

/// Gives the result, for which `{}` stands for the empty string.
using CommandFunction = Ref (*)(Arguments arguments);

enum class Takes : uint8_t {
    /// Its arguments are made plain first, so `Text` and `textOf` apply to them and to their elements.
    Plain,
    /// It hands references, null, metadata and delayed words on. It reads text with `toText`, or from `plain`.
    Carried,
};

Ref runOnPlainValues(CommandFunction function, Arguments arguments);

inline Ref runBuiltin(CommandFunction function, Takes takes, Arguments arguments) {
    Ref result = hasDatums && takes == Takes::Plain ? runOnPlainValues(function, arguments) : function(arguments);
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
Ref runSubcommand(std::string_view command, Subcommands table, Arguments arguments);
/// The arguments are those after its name.
Ref runSubcommand(std::string_view command, const Subcommand& row, Arguments arguments);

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
