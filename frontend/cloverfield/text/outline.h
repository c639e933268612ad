// The outline of a file: its text, and where the commands and scripts in it lie. The lowering writes it, and the
// runtime reads from it what `errorInfo` and `info frame` say of a place.
//
//     Header | spans, by their start | spans copied from other files | the start of each line | text
#pragma once

#include <cstdint>
#include <string_view>

namespace farrier::cloverfield {

/// A command, or a script that Tcl tells of. Most bodies are part of the script around them, and have no span.
struct Span {
    static constexpr uint32_t none = UINT32_MAX;

    enum class Kind : uint8_t {
        Command,
        /// An `expr` of constants, whose failure Tcl meets before it executes anything.
        ConstantCommand,
        /// One that Tcl compiles together with its body, whereas ours is handed that as a script.
        MergedCommand,

        // Scripts, by what is told next of an error that leaves them.

        /// The command that has it as an argument.
        Body,
        /// Whatever is around that command, which passes the error on as its own.
        Handler,
        /// Nothing, since that command takes the error.
        Caught,
        /// Nothing more of this file, since the script is a function that is run from elsewhere.
        Borrowed,
        /// The call, whose first word names the procedure.
        Procedure,
        /// The call of a lambda or a method.
        Function,
    };

    /// In the text.
    uint32_t begin = 0;
    uint32_t end = 0;
    /// The index of the span around it.
    uint32_t outer = none;
    /// For a command, its line in its script. For a script, where its label starts in the text.
    uint32_t detail = 0;
    Kind kind = Kind::Command;
    /// For a command: it stands in braces, which join continued lines.
    bool joinsLines = false;
    /// For a script: its label is followed by the line of the error.
    bool tellsLine = false;
    /// For a script: it is part of the one around it, and has a span only since errors end there.
    bool isMerged = false;

    bool isCommand() const { return kind < Kind::Body; }
};

class Outline {
public:
    struct Header {
        uint32_t ownSpanCount = 0;
        uint32_t spanCount = 0;
        uint32_t lineCount = 0;
        /// Where the text starts in the file that it was cut from.
        uint32_t firstLine = 1;
        uint32_t firstColumn = 1;
        /// The span around the whole text.
        uint32_t outer = Span::none;
        /// Whether each byte is a character.
        uint32_t isNarrow = 0;
    };

    explicit Outline(std::string_view bytes);

    uint32_t offsetAt(uint32_t line, uint32_t column) const;
    uint32_t lineAt(uint32_t offset) const;
    /// The innermost, or null. A span also holds the place just behind it, where a syntax error may lie.
    const Span* spanAt(uint32_t offset) const;
    const Span* around(const Span& span) const { return spanNumbered(span.outer); }
    std::string_view textOf(const Span& command) const;
    /// Such as `"foreach" body`. May be empty.
    std::string_view labelOf(const Span& script) const;

private:
    const Span* spanNumbered(uint32_t index) const;

    Header header_;
    const Span* spans_;
    const uint32_t* lineStarts_;
    std::string_view text_;
};

} // namespace farrier::cloverfield
