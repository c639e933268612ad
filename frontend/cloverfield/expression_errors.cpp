// Quotes the place of an error, and guesses what a bare word was meant to be.
#include "frontend/cloverfield/expression_errors.h"

#include "frontend/cloverfield/text/characters.h"
#include "frontend/source/concat.h"
#include "frontend/source/utf8.h"

namespace farrier::cloverfield {
namespace {

/// A piece of this many bytes is cut, so that it has no more with its dots.
constexpr size_t quotedBytes = 25;
constexpr std::string_view dots = "...";

std::string startOf(std::string_view text) {
    if (text.size() < quotedBytes) {
        return std::string(text);
    }
    return concat(text.substr(0, unicode::startOfCharacter(text, quotedBytes - dots.size())), dots);
}

std::string endOf(std::string_view text) {
    if (text.size() < quotedBytes) {
        return std::string(text);
    }
    text.remove_prefix(text.size() - (quotedBytes - dots.size()));
    while (!text.empty() && unicode::isContinuation(text[0])) {
        text.remove_prefix(1);
    }
    return concat(dots, text);
}

/// Whether the word starts as a number in a base that has these digits, and then has a digit that is too large.
bool hasBadDigit(std::string_view word, char letter, std::string_view digits) {
    const bool hasLetter = word.size() > 1 && toLower(word[1]) == letter;
    if (!word.starts_with('0') || (!hasLetter && letter != 'o')) {
        return false;
    }
    const size_t start = hasLetter ? 2 : 1;
    const size_t end = std::min(word.find_first_not_of(digits, start), word.size());
    return (hasLetter && end == start) || (end < word.size() && isDigit(word[end]));
}

} // namespace

std::string quoteExpression(std::string_view expression, std::string_view token, bool isMarked) {
    const auto start = static_cast<size_t>(token.data() - expression.data());
    return concat("\nin expression \"", endOf(expression.substr(0, start)), startOf(token), isMarked ? "_@_" : "",
                  startOf(expression.substr(start + token.size())), '"');
}

std::string contextOfExpression(std::string_view expression) {
    return concat("parsing expression \"", startOf(expression), '"');
}

BareWordError explainBareWord(std::string_view expression, std::string_view word) {
    const std::string shown = startOf(word);
    const std::string message =
        concat("invalid bareword \"", shown, '"', quoteExpression(expression, word, false), ";\nshould be \"$", shown,
               "\" or \"{", shown, "}\" or \"", shown, "(...)\" or ...");
    if (hasBadDigit(word, 'b', "01")) {
        return {message + " (invalid binary number?)", "BADNUMBER BINARY"};
    }
    if (hasBadDigit(word, 'o', "01234567")) {
        return {message + " (invalid octal number?)", "BADNUMBER OCTAL"};
    }
    return {message, "BAREWORD"};
}

} // namespace farrier::cloverfield
