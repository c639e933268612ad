// Finds the likely cause of a syntax error, which is often a habit from JavaScript, and says what s2 writes instead.
#include "frontend/s2/parsing.h"
#include "frontend/source/concat.h"
#include "frontend/source/stray_character.h"

#include <algorithm>

namespace farrier::s2 {
namespace {

struct ForeignWord {
    std::string_view word;
    std::string_view instead;
};

constexpr ForeignWord foreignWords[] = {
    {"let", "write 'var' or 'const'"},
    {"try", "write 'var e = catch { ... }', which yields the exception or undefined"},
    {"class", "write an object with a '__new' function"},
    {"delete", "write 'unset'"},
    {"echo", "write 'print(...)'"},
    {"include", "write 'import(...)'"},
    {"typeof", "write 'typename'"},
    {"instanceof", "write 'inherits'"},
    {"def", "write 'proc'"},
    {"func", "write 'proc'"},
    {"elif", "write 'else if'"},
    {"elseif", "write 'else if'"},
    {"switch", "write 'if' and 'else if'"},
    {"and", "write '&&'"},
    {"or", "write '||'"},
    {"not", "write '!'"},
};

std::optional<std::string> explainForeignWord(const Token& token) {
    const auto* found = std::ranges::find(foreignWords, token.text(), &ForeignWord::word);
    if (found == std::end(foreignWords)) {
        return std::nullopt;
    }
    return concat("s2 has no ", quote(found->word), "; ", found->instead);
}

} // namespace

/// Fails on a token that cannot follow a complete expression.
void Parser::failUnexpected() {
    const Token& token = peek();
    const std::string_view rest = token.location.file->text().substr(token.location.offset);
    if (const auto suspicious = explainSuspiciousCharacter(rest)) {
        fail(token.location, *suspicious);
    } else if (token.kind >= Identifier && token.kind <= Braces) {
        failWithoutOperator();
    } else if (token.kind == FatArrow) {
        fail(token.location, "s2 has no arrow functions; write 'proc(x) { return ... }'");
    } else {
        fail(token.location, concat("Unexpected ", describe(token)));
    }
}

/// The next token is a value, and so was the last.
void Parser::failWithoutOperator() {
    const Token& token = peek();
    Failure failure{.location = token.location, .referenceWording = " (consecutive non-operators)"};
    std::string& message = failure.invalid.message;
    const Token* last = cursor_.previous != nullptr ? cursor_.previous : &token;
    // The word is the last token in `let x`, and stands before that in `switch (x) {`.
    for (const Token* suspect : {&token, last, last->kind == Parentheses ? cursor_.beforePrevious : nullptr}) {
        if (const auto foreign = suspect != nullptr ? explainForeignWord(*suspect) : std::nullopt) {
            message = *foreign;
            failure.fix = suspect->location;
        }
    }
    if (message.empty() && (token.text() == "else" || last->text() == "else")) {
        message = "This 'else' follows no 'if' with a body";
        failure.fix = token.text() == "else" ? token.location : last->location;
    } else if (message.empty()) {
        const bool followsBlock = &token == cursor_.bodyEnd && !token.followsNewline;
        const bool startsStatement = token.followsNewline || keywordOf(token) != Keyword::None;
        message = concat(followsBlock      ? "A block needs a ';' or a line end after it, before "
                         : startsStatement ? "A ';' is missing before "
                                           : "A ';' or an operator is missing before ",
                         describe(token));
        failure.fix = Location{token.location.file, last->location.offset + last->location.length, 0};
    }
    failure_ = std::move(failure);
}

ast::Ref Parser::failReserved(const Token& word) {
    const std::optional<std::string> foreign = explainForeignWord(word);
    const Ref invalid = fail(word.location, foreign.value_or(concat(quote(word.text()), " is a reserved keyword")));
    // What follows, as the block of a `try` does, is part of the same mistake.
    const Token& next = *cursor_.next;
    return next.kind == Identifier || next.kind == Braces ? invalid : recover(invalid);
}

/// Fails on `for (x of list)` and `for (key in object)`.
void Parser::refuseForeignLoop(const Token& keyword, const Token& header) {
    const Token* name = header.inside();
    if (name->text() == "var" || name->text() == "const" || name->text() == "let") {
        name = name->next();
    }
    if (name->kind != Identifier || (name->next()->text() != "of" && name->next()->text() != "in")) {
        return;
    }
    const Token& word = *name->next();
    const uint32_t start = word.next()->location.offset;
    const Location operand{header.location.file, start, header.location.offset + header.location.length - 1 - start};
    const std::string loop = concat("foreach (", word.text() == "of" ? "@" : "", operand.text(), " => ", name->text());
    fail(keyword.location,
         concat("s2 has no '", keyword.text(), " (... ", word.text(), " ...)'; write ", quote(loop + ')')));
}

} // namespace farrier::s2
