// The syntax of a Cloverfield or Tcl script: commands, words and substitutions. A braced word stays text here,
// because only the command that receives it knows whether it is a script, an expression or data.
#pragma once

#include "frontend/source/source_file.h"

#include <optional>
#include <string>
#include <vector>

namespace farrier::cloverfield {

struct WrittenCommand;
struct Part;
struct Word;

struct SyntaxError {
    Location location;
    /// Tcl's own words for the fault, since a script can catch and print them.
    std::string message;
    /// Advice for the build's diagnostics; may be empty.
    std::string hint;
    /// Whether more text could have mended it, which is what `info complete` asks.
    bool isIncomplete = false;
    std::string errorCode = "NONE";
    /// What `errorInfo` quotes: the command as far as the fault, or else the expression that `context` tells of.
    Location within;
    std::string context;
};

struct Script {
    std::vector<WrittenCommand> commands;
    /// What stopped the parser. The commands before it are whole, and run before it is raised.
    std::optional<SyntaxError> error;
};

struct Index {
    enum class Kind : uint8_t { Vector, Keyed };
    Kind kind;
    std::vector<Word> words;
};

struct Part {
    enum class Kind : uint8_t { Text, Script, Variable, Reference };
    Kind kind = Kind::Text;
    Location location;
    /// Text: with its backslash sequences decoded.
    std::string text;
    /// Script.
    std::vector<WrittenCommand> commands;
    /// Variable and Reference: the one word that gives the name, and the indices after it.
    std::vector<Word> name;
    std::vector<Index> indices;
};

struct Modifier {
    enum class Kind : uint8_t { Null, Comment, Expand, GetMetadata, SetMetadata, Delay, Reference };
    Kind kind;
    Location location;
    /// The one word of `{meta WORD}` and `{ref WORD}`.
    std::vector<Word> argument;
};

struct Word {
    enum class Style : uint8_t { Bare, Quoted, Braced, Parenthesised, RawData };
    Style style = Style::Bare;
    /// Modifiers included.
    Location location;
    /// Outermost first.
    std::vector<Modifier> modifiers;
    /// Every form but Parenthesised. Neighbouring text is one part.
    std::vector<Part> parts;
    /// Parenthesised: the subwords, and the white space before each and after the last.
    std::vector<Word> subwords;
    std::vector<std::string> spacing;

    bool has(Modifier::Kind kind) const;
    /// Whether its value is just the list of its subwords.
    bool isWrittenList() const { return style == Style::Parenthesised && modifiers.empty(); }
    /// The word's value, if it has no modifier and nothing to substitute.
    std::optional<std::string_view> literal() const;
    /// For a literal: source text that reads as its value does, unless backslashes make the two differ.
    std::optional<Location> verbatim() const;
};

struct WrittenCommand {
    Location location;
    std::vector<Word> words;
    /// Tcl quotes them with the command.
    uint32_t blanksAfter = 0;
};

/// A bare word that stands for `text`.
Word literalWord(std::string text, Location location);

} // namespace farrier::cloverfield
