// Breaks text into commands and words, by Cloverfield's rules or by Tcl's.
#pragma once

#include "frontend/cloverfield/ast.h"
#include "frontend/cloverfield/text/dialect.h"
#include "frontend/cloverfield/text/substitutions.h"

namespace farrier::cloverfield {

/// Stops at the first error, after which what it returns is incomplete.
class Parser {
public:
    Parser(Location range, Dialect dialect, uint32_t depth = 0);

    Script parseScript();
    /// The same, one command at a time. Nothing at the end, and at an error.
    std::optional<WrittenCommand> parseNextCommand();
    /// The whole text as `subst` reads it. After an error, what is to be substituted before that is raised.
    Word parseSubstitutions(Substitutions enabled);

    const std::optional<SyntaxError>& error() const { return error_; }

protected:
    /// What ends a run of parts.
    enum class Context : uint8_t { Script, Brackets, Parentheses, VectorIndex, Quotes, ElementName, Text };

    /// Counts a level of nesting for as long as it lives, and fails the parse if there are too many.
    class Nesting {
    public:
        explicit Nesting(Parser& parser);
        ~Nesting() { --parser_.depth_; }
        Nesting(const Nesting&) = delete;
        Nesting& operator=(const Nesting&) = delete;

    private:
        Parser& parser_;
    };

    bool atEnd() const { return position_ >= text_.size(); }
    char peek(size_t ahead = 0) const { return position_ + ahead < text_.size() ? text_[position_ + ahead] : '\0'; }
    std::string_view rest() const { return text_.substr(position_); }
    void advance(size_t count = 1) { position_ = std::min(position_ + count, text_.size()); }
    bool accept(char c);
    size_t position() const { return position_; }
    Location from(size_t start) const;
    void fail(size_t start, std::string message, std::string hint = {});
    /// The error so far, for a grammar that words it in its own way.
    std::optional<SyntaxError>& editError() { return error_; }
    /// Where the parser stood when it met the error.
    size_t stoppedAt() const { return stoppedAt_; }
    /// Skips blanks and continued lines.
    void skipBlanks();

    Word parseQuoted();
    Word parseBraced();
    Part parseBrackets();
    /// Nothing, and no input taken, if the `$` is plain text.
    std::optional<Part> parseVariable(Context context);

private:
    void failUnclosed(size_t start, std::string message, std::string hint = {});
    void dropUnfinished(std::vector<Part>& parts) const;
    std::vector<WrittenCommand> parseCommands(Context context);
    WrittenCommand parseCommand(Context context);
    bool atCommandEnd(Context context) const;
    bool atWordEnd(Context context) const;

    Word parseWord(Context context);
    Word parseUnmodified(Context context);
    std::optional<Modifier> readModifier(const Word& braced, size_t start);
    void expectWordEnd(const Word& word, size_t start, Context context);
    Word parseRawData();
    Word parseSubwords(Context context);
    std::string skipSubwordSpacing();

    std::vector<Part> parseParts(Context context, Substitutions enabled = {});
    bool endsParts(Context context, size_t& pairsOpen) const;
    std::optional<Word> parseName(Context context);
    std::optional<Word> parsePlainName();
    std::optional<Word> parseTclName();
    void parseIndices(Part& variable);

    const SourceFile* file_;
    /// From the start of the file, so that a position is an offset in it.
    std::string_view text_;
    size_t position_;
    Dialect dialect_;
    uint32_t depth_;
    std::optional<SyntaxError> error_;
    size_t stoppedAt_ = 0;
};

inline Location wholeOf(const SourceFile& file) {
    return {&file, 0, static_cast<uint32_t>(file.text().size())};
}

} // namespace farrier::cloverfield
