// Recursive descent over the thirteen rules. An error moves the position to the end, which unwinds every loop.
#include "frontend/cloverfield/parser.h"

#include "frontend/cloverfield/text/backslash.h"
#include "frontend/cloverfield/text/braces.h"
#include "frontend/cloverfield/text/characters.h"
#include "frontend/language.h"

#include <algorithm>
#include <array>

namespace farrier::cloverfield {
namespace {

/// Few commands have more.
constexpr size_t usualWordCount = 4;

Word wordOf(Part part) {
    Word word;
    word.location = part.location;
    word.parts.push_back(std::move(part));
    return word;
}

/// The text part at the end of `parts`, added if need be.
Part& openText(std::vector<Part>& parts, Location here) {
    if (parts.empty() || parts.back().kind != Part::Kind::Text) {
        parts.emplace_back().location = here;
    }
    return parts.back();
}

/// How many characters come before the first that means something in any context.
size_t lengthOfPlainRun(std::string_view text) {
    static constexpr std::array<bool, 256> isSpecial = [] {
        std::array<bool, 256> table{};
        for (const char c : std::string_view(" \t\n\v\f\r;$[]{}()\"\\")) {
            table[static_cast<unsigned char>(c)] = true;
        }
        return table;
    }();
    return std::ranges::find_if(text, [](unsigned char c) { return isSpecial[c]; }) - text.begin();
}

std::optional<Modifier::Kind> modifierKind(std::string_view name, size_t arguments) {
    using enum Modifier::Kind;
    if (arguments == 0 && (name == "null" || name == "nil")) {
        return Null;
    }
    if (arguments == 0 && name == "delay") {
        return Delay;
    }
    if (arguments <= 1 && name == "meta") {
        return arguments == 0 ? GetMetadata : SetMetadata;
    }
    return arguments == 1 && name == "ref" ? std::optional(Reference) : std::nullopt;
}

} // namespace

Parser::Nesting::Nesting(Parser& parser) : parser_(parser) {
    if (++parser.depth_ > maxNestingDepth) {
        parser.fail(parser.position_, "nested more than " + std::to_string(maxNestingDepth) + " levels deep");
    }
}

Parser::Parser(Location range, Dialect dialect, uint32_t depth)
    : file_(range.file), text_(range.file->text().substr(0, range.offset + range.length)), position_(range.offset),
      dialect_(dialect), depth_(depth) {}

bool Parser::accept(char c) {
    if (atEnd() || peek() != c) {
        return false;
    }
    advance();
    return true;
}

Location Parser::from(size_t start) const {
    return {file_, static_cast<uint32_t>(start), static_cast<uint32_t>(position_ - start)};
}

void Parser::fail(size_t start, std::string message, std::string hint) {
    if (!error_) {
        const Location place{file_, static_cast<uint32_t>(start), start < text_.size() ? 1U : 0U};
        error_ = SyntaxError{place, std::move(message), std::move(hint)};
        stoppedAt_ = position_;
    }
    position_ = text_.size();
}

void Parser::failUnclosed(size_t start, std::string message, std::string hint) {
    if (!error_) {
        fail(start, std::move(message), std::move(hint));
        error_->isIncomplete = true; // NOLINT(bugprone-unchecked-optional-access): fail has set it
    }
}

void Parser::skipBlanks() {
    while (isBlank(peek()) || lineContinuationLength(rest()) > 0) {
        advance(isBlank(peek()) ? 1 : 2);
    }
}

Script Parser::parseScript() {
    std::vector<WrittenCommand> commands = parseCommands(Context::Script);
    return {std::move(commands), error_};
}

std::optional<WrittenCommand> Parser::parseNextCommand() {
    while (!atEnd()) {
        WrittenCommand command = parseCommand(Context::Script);
        advance();
        if (!command.words.empty() && !error_) {
            return command;
        }
    }
    return std::nullopt;
}

Word Parser::parseSubstitutions(Substitutions enabled) {
    const size_t start = position_;
    Word word;
    word.style = Word::Style::Quoted;
    word.parts = parseParts(Context::Text, enabled);
    word.location = from(start);
    if (error_ && !word.parts.empty()) {
        dropUnfinished(word.parts);
    }
    return word;
}

/// The error is in the last part. If that is a script, its commands still run as far as they were ended.
void Parser::dropUnfinished(std::vector<Part>& parts) const {
    std::vector<WrittenCommand>& commands = parts.back().commands;
    if (commands.empty()) {
        parts.pop_back();
    } else if (const Location last = commands.back().location;
               text_.find_first_of(";\n", last.offset + last.length) == std::string_view::npos) {
        commands.pop_back();
    }
}

std::vector<WrittenCommand> Parser::parseCommands(Context context) {
    std::vector<WrittenCommand> commands;
    do {
        WrittenCommand command = parseCommand(context);
        if (!command.words.empty() && !error_) {
            commands.push_back(std::move(command));
        }
    } while (accept('\n') || accept(';'));
    return commands;
}

WrittenCommand Parser::parseCommand(Context context) {
    WrittenCommand command;
    skipBlanks();
    const size_t start = position_;
    while (!atCommandEnd(context)) {
        if (peek() == '#' && (command.words.empty() || dialect_ == Dialect::Cloverfield)) {
            advance(commentLength(rest()));
            skipBlanks();
            command.blanksAfter = 0;
        } else {
            command.words.reserve(usualWordCount);
            command.words.push_back(parseWord(context));
            command.location = command.words.front().location.through(command.words.back().location);
            const size_t end = position_;
            skipBlanks();
            command.blanksAfter = static_cast<uint32_t>(position_ - end);
        }
    }
    if (error_ && context == Context::Script && error_->location.offset >= start) {
        // Tcl stops at what is left open, or else at the character that does not belong.
        const size_t last = error_->isIncomplete ? error_->location.offset : stoppedAt_;
        error_->within = {file_, static_cast<uint32_t>(start),
                          static_cast<uint32_t>(std::min(last + 1, text_.size()) - start)};
    }
    return command;
}

bool Parser::atCommandEnd(Context context) const {
    return atEnd() || peek() == '\n' || peek() == ';' || (peek() == ']' && context == Context::Brackets);
}

bool Parser::atWordEnd(Context context) const {
    if (atEnd() || isSpace(peek()) || lineContinuationLength(rest()) > 0) {
        return true;
    }
    switch (context) {
    case Context::Parentheses: return peek() == ')';
    case Context::VectorIndex: return peek() == '}';
    default: return atCommandEnd(context);
    }
}

Word Parser::parseWord(Context context) {
    const size_t start = position_;
    std::vector<Modifier> modifiers;
    Word word = parseUnmodified(context);
    while (word.style == Word::Style::Braced && !atWordEnd(context)) {
        if (dialect_ == Dialect::Tcl && (word.literal() != "*" || !modifiers.empty())) {
            break;
        }
        if (word.literal() == "data") {
            word = parseRawData();
        } else if (std::optional<Modifier> modifier = readModifier(word, start)) {
            modifiers.push_back(std::move(*modifier));
            word = parseUnmodified(context);
        }
        if (modifiers.size() > maxNestingDepth) {
            fail(start, "too many modifiers on one word");
        }
    }
    expectWordEnd(word, start, context);
    word.modifiers = std::move(modifiers);
    word.location = from(start);
    return word;
}

Word Parser::parseUnmodified(Context context) {
    if (peek() == '{') {
        return parseBraced();
    }
    if (peek() == '"') {
        return parseQuoted();
    }
    if (peek() == '(' && dialect_ == Dialect::Cloverfield) {
        return parseSubwords(Context::Parentheses);
    }
    Word word;
    word.parts = parseParts(context);
    return word;
}

std::optional<Modifier> Parser::readModifier(const Word& braced, size_t start) {
    const Part& inside = braced.parts[0];
    if (inside.text == "*" || inside.text == "#") {
        return Modifier{inside.text == "*" ? Modifier::Kind::Expand : Modifier::Kind::Comment, braced.location, {}};
    }
    const Nesting nesting(*this);
    Script script = error_ ? Script{} : Parser(inside.location, dialect_, depth_).parseScript();
    if (!script.error && script.commands.size() == 1) {
        std::vector<Word>& words = script.commands[0].words;
        const std::optional<Modifier::Kind> kind = modifierKind(words[0].literal().value_or(""), words.size() - 1);
        if (kind && !words.back().has(Modifier::Kind::Expand) && !words.back().has(Modifier::Kind::Comment)) {
            words.erase(words.begin());
            return Modifier{*kind, braced.location, std::move(words)};
        }
    }
    constexpr size_t longestShown = 40;
    fail(start,
         "unknown word modifier \"{" + inside.text.substr(0, std::min(inside.text.find('\n'), longestShown)) + "}\"",
         "put a space after the brace if the next word is a word of its own");
    return std::nullopt;
}

void Parser::expectWordEnd(const Word& word, size_t start, Context context) {
    if (atWordEnd(context) || word.style == Word::Style::RawData) {
        return;
    }
    switch (word.style) {
    case Word::Style::Braced: fail(start, "extra characters after close-brace"); break;
    case Word::Style::Quoted: fail(start, "extra characters after close-quote"); break;
    default:
        fail(start, "extra characters after close-parenthesis",
             "a word that opens with a parenthesis is a list; write an expression in braces");
    }
}

Word Parser::parseQuoted() {
    const size_t start = position_;
    advance();
    Word word;
    word.style = Word::Style::Quoted;
    word.parts = parseParts(Context::Quotes);
    if (!accept('"')) {
        failUnclosed(start, "missing \"");
    }
    word.location = from(start);
    return word;
}

Word Parser::parseBraced() {
    const size_t start = position_;
    const std::optional<size_t> length = bracedLength(rest(), dialect_);
    if (!length) {
        const bool isHidden = dialect_ == Dialect::Cloverfield && bracedLength(rest(), Dialect::Tcl);
        failUnclosed(start, "missing close-brace",
                     isHidden ? "a quote or a comment hides the brace; write a lone one as \\\" or \\#" : "");
        return {};
    }
    advance(*length);
    const Location whole = from(start);
    Word word = literalWord(bracedValue(whole.text(), dialect_), {file_, whole.offset + 1, whole.length - 2});
    word.style = Word::Style::Braced;
    word.location = whole;
    return word;
}

Word Parser::parseRawData() {
    const std::optional<RawData> data = readRawData(rest());
    if (!data) {
        failUnclosed(position_, "missing end tag for raw data");
        return {};
    }
    advance(data->length);
    const auto offset = static_cast<uint32_t>(data->content.data() - text_.data());
    Word word = literalWord(std::string(data->content), {file_, offset, static_cast<uint32_t>(data->content.size())});
    word.style = Word::Style::RawData;
    return word;
}

Word Parser::parseSubwords(Context context) {
    const Nesting nesting(*this);
    const size_t start = position_;
    const bool isVector = context == Context::VectorIndex;
    advance();
    Word word;
    word.style = Word::Style::Parenthesised;
    word.spacing.push_back(skipSubwordSpacing());
    while (!accept(isVector ? '}' : ')')) {
        if (atEnd()) {
            failUnclosed(start, isVector ? "missing close-brace for index" : "missing )");
            break;
        }
        word.subwords.push_back(parseWord(context));
        word.spacing.push_back(skipSubwordSpacing());
    }
    word.location = from(start);
    return word;
}

std::string Parser::skipSubwordSpacing() {
    std::string spacing;
    while (true) {
        if (isSpace(peek())) {
            spacing += peek();
            advance();
        } else if (const size_t length = lineContinuationLength(rest())) {
            spacing += ' ';
            advance(length);
        } else if (peek() == '#') {
            advance(commentLength(rest()));
        } else {
            return spacing;
        }
    }
}

bool Parser::endsParts(Context context, size_t& pairsOpen) const {
    switch (context) {
    case Context::Text: return false;
    case Context::Quotes: return peek() == '"';
    case Context::ElementName: return peek() == ')';
    case Context::Parentheses:
    case Context::VectorIndex: {
        const std::string_view pair = context == Context::Parentheses ? "()" : "{}";
        if (peek() == pair[0] || (peek() == pair[1] && pairsOpen > 0)) {
            pairsOpen = peek() == pair[0] ? pairsOpen + 1 : pairsOpen - 1;
            return false;
        }
        return atWordEnd(context);
    }
    default: return atWordEnd(context);
    }
}

std::vector<Part> Parser::parseParts(Context context, Substitutions enabled) {
    std::vector<Part> parts;
    size_t pairsOpen = 0;
    while (!atEnd() && !endsParts(context, pairsOpen)) {
        if (peek() == '[' && enabled.commands) {
            parts.push_back(parseBrackets());
            continue;
        }
        if (peek() == '$' && enabled.variables) {
            if (std::optional<Part> variable = parseVariable(context)) {
                parts.push_back(std::move(*variable));
                continue;
            }
        }
        Part& part = openText(parts, from(position_));
        if (peek() == '\\' && enabled.backslashes) {
            advance(decodeBackslash(rest(), dialect_, part.text));
        } else {
            const size_t length = 1 + lengthOfPlainRun(rest().substr(1));
            part.text += rest().substr(0, length);
            advance(length);
        }
        part.location = from(part.location.offset);
    }
    return parts;
}

Part Parser::parseBrackets() {
    const Nesting nesting(*this);
    const size_t start = position_;
    advance();
    Part part;
    part.kind = Part::Kind::Script;
    part.commands = parseCommands(Context::Brackets);
    if (!accept(']')) {
        failUnclosed(start, "missing close-bracket");
    }
    part.location = from(start);
    return part;
}

std::optional<Part> Parser::parseVariable(Context context) {
    const size_t start = position_;
    advance();
    Part variable;
    variable.kind = dialect_ == Dialect::Cloverfield && accept('&') ? Part::Kind::Reference : Part::Kind::Variable;
    const bool isBraced = peek() == '{';
    std::optional<Word> name = dialect_ == Dialect::Tcl ? parseTclName() : parseName(context);
    if (!name && !error_) {
        position_ = start;
        return std::nullopt;
    }
    variable.name.push_back(std::move(name).value_or(Word{}));
    if (dialect_ == Dialect::Cloverfield || !isBraced) {
        parseIndices(variable);
    }
    variable.location = from(start);
    return variable;
}

std::optional<Word> Parser::parseName(Context context) {
    const size_t start = position_;
    switch (peek()) {
    case '"': {
        const Nesting nesting(*this);
        return context == Context::Quotes ? std::nullopt : std::optional(parseQuoted());
    }
    case '{': return parseBraced();
    case '(': return parseSubwords(Context::Parentheses);
    case '[': return wordOf(parseBrackets());
    case '$': break;
    default: return parsePlainName();
    }
    const Nesting nesting(*this);
    advance();
    std::optional<Word> name = parseName(context);
    if (!name) {
        return std::nullopt;
    }
    Part holder;
    holder.kind = Part::Kind::Variable;
    holder.location = from(start);
    holder.name.push_back(std::move(*name));
    return wordOf(std::move(holder));
}

std::optional<Word> Parser::parsePlainName() {
    const size_t start = position_;
    while (isNameCharacter(peek()) || rest().starts_with("::")) {
        advance(peek() == ':' ? rest().substr(0, rest().find_first_not_of(':')).size() : 1);
    }
    if (position_ == start) {
        return std::nullopt;
    }
    return literalWord(std::string(from(start).text()), from(start));
}

std::optional<Word> Parser::parseTclName() {
    const size_t start = position_;
    if (peek() == '(') {
        return literalWord("", from(start));
    }
    if (!accept('{')) {
        return parsePlainName();
    }
    advance(rest().substr(0, rest().find('}')).size());
    const Location name = from(start + 1);
    if (!accept('}')) {
        failUnclosed(start, "missing close-brace for variable name");
    }
    return literalWord(std::string(name.text()), name);
}

void Parser::parseIndices(Part& variable) {
    if (dialect_ == Dialect::Cloverfield) {
        while (peek() == '(' || peek() == '{') {
            const bool isKeyed = peek() == '(';
            Word index = parseSubwords(isKeyed ? Context::Parentheses : Context::VectorIndex);
            variable.indices.push_back({isKeyed ? Index::Kind::Keyed : Index::Kind::Vector, std::move(index.subwords)});
        }
        return;
    }
    const size_t start = position_;
    if (!accept('(')) {
        return;
    }
    const Nesting nesting(*this);
    Index& index = variable.indices.emplace_back(Index{Index::Kind::Keyed, {}});
    Word& key = index.words.emplace_back();
    key.parts = parseParts(Context::ElementName);
    key.location = from(start + 1);
    if (!accept(')')) {
        failUnclosed(start, "missing )");
    }
}

} // namespace farrier::cloverfield
