// Splits Wabbish text into tokens, and explains the habits of other languages that Wabbish does not share.
#include "frontend/wabbish/lexer.h"

#include "frontend/source/concat.h"
#include "frontend/source/stray_character.h"
#include "frontend/source/utf8.h"

#include <algorithm>
#include <array>

namespace farrier::wabbish {
namespace {

using enum TokenKind;

struct FixedToken {
    std::string_view text;
    TokenKind kind;
};

/// A symbol comes before any that is its prefix.
constexpr auto fixedTokens = std::to_array<FixedToken>({
    {"elif", Elif},
    {"else", Else},
    {"for", For},
    {"func", Func},
    {"if", If},
    {"include", Include},
    {"print", Print},
    {"return", Return},
    {"var", Var},
    {"while", While},
    {"<=", LessOrEqual},
    {">=", GreaterOrEqual},
    {"==", Equal},
    {"!=", NotEqual},
    {"<", Less},
    {">", Greater},
    {"=", Assign},
    {"+", Plus},
    {"-", Minus},
    {"*", Times},
    {"/", Divide},
    {"%", Modulo},
    {"(", LeftParenthesis},
    {")", RightParenthesis},
    {"{", LeftBrace},
    {"}", RightBrace},
    {";", Semicolon},
    {",", Comma},
    {"#", Hash},
});

struct ForeignSymbol {
    std::string_view text;
    std::string_view lesson;
    std::string_view closer;
};

constexpr auto foreignSymbols = std::to_array<ForeignSymbol>({
    {"&&", "Wabbish has no '&&'; put one 'if' inside another"},
    {"||", "Wabbish has no '||'; test the second relation in an 'elif'"},
    {"!", "Wabbish has no '!'; use the opposite relation, such as '!=' for '=='"},
    {"[", "Wabbish has no arrays; every variable holds one integer", "]"},
    {"'", "text goes between double quotes", "'"},
});

bool isDigit(char c) {
    return c >= '0' && c <= '9';
}

bool isLetter(char c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
}

/// Wider than a name, so that `max_size` and `5x` are each explained as a whole.
bool isWordCharacter(char c) {
    return isLetter(c) || isDigit(c) || c == '_';
}

class Lexer {
public:
    Lexer(const SourceFile& file, Diagnostics& diagnostics) : file_(file), diagnostics_(diagnostics) {}

    std::vector<Token> run() {
        if (rest().starts_with("#!")) {
            skipLine();
        }
        std::vector<Token> tokens;
        for (skipBlanks(); !rest().empty() && !diagnostics_.isFull(); skipBlanks()) {
            start_ = offset_;
            const TokenKind kind = scan();
            tokens.push_back({kind, scanned()});
        }
        // What is missing at the end of a file is missing just after its last token.
        const Location last = tokens.empty() ? Location{&file_} : tokens.back().location;
        tokens.push_back({End, {&file_, last.offset + last.length}});
        return tokens;
    }

private:
    std::string_view rest() const { return file_.text().substr(offset_); }
    Location scanned() const { return {&file_, start_, offset_ - start_}; }
    void skip(size_t bytes) { offset_ += static_cast<uint32_t>(std::min(bytes, rest().size())); }
    void skipLine() { skip(rest().find_first_of("\r\n")); }
    void skipWord() { skip(static_cast<size_t>(std::ranges::find_if_not(rest(), isWordCharacter) - rest().begin())); }

    void skipBlanks() {
        for (;;) {
            skip(rest().find_first_not_of(" \t\r\n\f\v"));
            start_ = offset_;
            if (rest().starts_with("//")) {
                skipLine();
            } else if (rest().starts_with("/*")) {
                skip(2);
                refuse("a comment starts with '//' and runs to the end of the line");
                skip(rest().find("*/"));
                skip(2);
            } else {
                return;
            }
        }
    }

    TokenKind refuse(std::string message) {
        diagnostics_.error(scanned(), std::move(message));
        return Invalid;
    }

    TokenKind scan() {
        const char first = rest().front();
        if (isDigit(first)) {
            return scanInteger();
        }
        if (isWordCharacter(first)) {
            return scanWord();
        }
        return first == '"' ? scanText() : scanSymbol();
    }

    TokenKind scanInteger() {
        skipWord();
        if (rest().size() > 1 && rest()[0] == '.' && isDigit(rest()[1])) {
            skip(1);
            skipWord();
            return refuse("Wabbish has only integers, so a number has no decimal point");
        }
        if (!std::ranges::all_of(scanned().text(), isDigit)) {
            return refuse(concat(quote(scanned().text()), " is neither a number, which has only digits, nor a name, "
                                                          "which starts with a letter"));
        }
        return Integer;
    }

    TokenKind scanWord() {
        skipWord();
        const std::string_view word = scanned().text();
        if (word.find('_') != std::string_view::npos) {
            refuse(concat(quote(word), " is not a valid name; a name has only letters and digits"));
        }
        const auto keyword = std::ranges::find(fixedTokens, word, &FixedToken::text);
        return keyword == fixedTokens.end() ? Name : keyword->kind;
    }

    TokenKind scanText() {
        const size_t closingQuote = rest().find('"', 1);
        if (closingQuote == std::string_view::npos) {
            skipLine();
            return refuse("this text has no closing '\"'");
        }
        skip(closingQuote + 1);
        return QuotedText;
    }

    TokenKind scanSymbol() {
        const auto isNext = [&](const auto& symbol) { return rest().starts_with(symbol.text); };
        if (const auto symbol = std::ranges::find_if(fixedTokens, isNext); symbol != fixedTokens.end()) {
            skip(symbol->text.size());
            return symbol->kind;
        }
        if (const auto symbol = std::ranges::find_if(foreignSymbols, isNext); symbol != foreignSymbols.end()) {
            // What it opens is taken with it, so that the other end is no second fault.
            const std::string_view line = rest().substr(0, rest().find('\n'));
            const size_t end = symbol->closer.empty() ? std::string_view::npos : line.find(symbol->closer, 1);
            skip(end != std::string_view::npos ? end + 1 : symbol->text.size());
            return refuse(std::string(symbol->lesson));
        }
        std::string explanation = explainStrayCharacter(rest());
        skip(unicode::decode(rest()).length);
        return refuse(std::move(explanation));
    }

    const SourceFile& file_;
    Diagnostics& diagnostics_;
    uint32_t start_ = 0;
    uint32_t offset_ = 0;
};

} // namespace

std::string_view spelling(TokenKind kind) {
    return std::ranges::find(fixedTokens, kind, &FixedToken::kind)->text;
}

std::vector<Token> tokenize(const SourceFile& file, Diagnostics& diagnostics) {
    return Lexer(file, diagnostics).run();
}

} // namespace farrier::wabbish
