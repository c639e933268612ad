// Which words of a command are code, for those who read a script without lowering it: the printer and the checks.
#pragma once

#include "frontend/cloverfield/lowering/script_sources.h"
#include "frontend/cloverfield/text/fault.h"

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace farrier::cloverfield {

struct CodeWord {
    enum class Kind : uint8_t {
        /// These three run in the frame of their command.
        Script,
        Expression,
        /// The patterns and scripts of `switch`.
        Arms,
        /// Of a procedure or method. The word before it lists the parameters, except for a destructor.
        Body,
        Lambda,
        NamespaceScript,
        /// Of a class or an object.
        Definition,
        /// It runs in some other frame, as that of `uplevel` or `after` does.
        ForeignScript,
    };

    /// It need not be literal.
    const Word* word;
    Kind kind;
    bool repeats = false;
};

struct CommandCode {
    std::vector<CodeWord> words;
    /// What is sure to be wrong with a control command.
    std::optional<Fault> fault;

    const CodeWord* find(const Word& word) const;
};

/// `command` is the full name of a built-in command. No argument may be expanded.
CommandCode findCode(std::string_view command, std::span<const Word* const> arguments);
/// The same for a command in the definition of a class.
CommandCode findCodeOfDefiner(std::string_view command, std::span<const Word* const> arguments);

/// The value of a literal, or of literals in parentheses.
std::optional<std::string> fixedText(const Word& word);
/// The words in a list of arms or a lambda. Nothing if the word is computed, or no list.
std::optional<std::vector<Word>> listedWords(const Word& word, Dialect dialect, ScriptSources& sources);

} // namespace farrier::cloverfield
