// The tokens of a time that is written freely.
#include "runtime-lib/cloverfield/clock/free_words.h"

#include "frontend/cloverfield/text/characters.h"
#include "runtime-lib/cloverfield/text/characters.h"

#include <algorithm>

namespace farrier::rt::cloverfield::commands::clock {
namespace {

constexpr std::pair<std::string_view, FreeToken> freeWords[] = {
    {"am", {kinds::halfOfDay, 0}},
    {"a.m.", {kinds::halfOfDay, 0}},
    {"pm", {kinds::halfOfDay, 12}},
    {"p.m.", {kinds::halfOfDay, 12}},
    {"sept", {kinds::month, 9}},
    {"tues", {kinds::weekday, 2}},
    {"wednes", {kinds::weekday, 3}},
    {"thur", {kinds::weekday, 4}},
    {"thurs", {kinds::weekday, 4}},
    {"tomorrow", {kinds::unit, 0, {.days = 1}}},
    {"yesterday", {kinds::unit, 0, {.days = -1}}},
    {"today", {kinds::unit}},
    {"now", {kinds::unit}},
    {"last", {kinds::number, -1}},
    {"next", {kinds::next}},
    {"ago", {kinds::ago}},
    {"dst", {kinds::dst}},
    {"epoch", {kinds::epoch}},
    {"stardate", {kinds::starDate}},
};

/// These may end in an `s` too.
constexpr std::pair<std::string_view, Interval> freeUnits[] = {
    {"year", {.months = 12}},    {"month", {.months = 1}}, {"fortnight", {.days = 14}},
    {"week", {.days = 7}},       {"day", {.days = 1}},     {"hour", {.seconds = secondsInAnHour}},
    {"minute", {.seconds = 60}}, {"min", {.seconds = 60}}, {"second", {.seconds = 1}},
    {"sec", {.seconds = 1}},
};

/// A name is written whole, or as three letters with or without a full stop.
std::optional<int64_t> positionAmong(std::span<const std::string_view> names, std::string_view word) {
    const bool isShort = word.size() == 3 || (word.size() == 4 && word.back() == '.');
    const auto found = std::ranges::find_if(names, [&](std::string_view name) {
        return isShort ? ::farrier::cloverfield::equalsIgnoringCase(name.substr(0, 3), word.substr(0, 3))
                       : ::farrier::cloverfield::equalsIgnoringCase(name, word);
    });
    return found != names.end() ? std::optional(found - names.begin()) : std::nullopt;
}

FreeToken tokenOfWord(std::string word) {
    if (const auto month = positionAmong(monthNames, word)) {
        return {kinds::month, *month + 1};
    }
    if (const auto weekday = positionAmong(weekdayNames, word)) {
        return {kinds::weekday, *weekday};
    }
    for (const auto& [name, token] : freeWords) {
        if (word == name) {
            return token;
        }
    }
    for (const auto& [name, interval] : freeUnits) {
        if (word.starts_with(name) && (word.size() == name.size() || word.substr(name.size()) == "s")) {
            return {kinds::unit, 0, interval};
        }
    }
    std::erase(word, '.');
    const std::optional<int64_t> offset = offsetOfAbbreviation(word);
    return offset ? FreeToken{kinds::zone, *offset} : FreeToken{kinds::unknown};
}

/// Comments stand in parentheses, which nest.
void skipSpaceAndComments(std::string_view& text) {
    for (size_t depth = 0;
         !text.empty() && (depth > 0 || text[0] == '(' || ::farrier::cloverfield::isSpace(text[0]));) {
        depth = depth + (text[0] == '(' ? 1 : 0) - (text[0] == ')' ? 1 : 0);
        text.remove_prefix(1);
    }
}

FreeToken takeFreeToken(std::string_view& text) {
    const size_t sizeBefore = text.size();
    if (const int32_t number = takeCount(text); number >= 0) {
        const size_t digitCount = sizeBefore - text.size();
        return {digitCount < 6 ? kinds::number : kinds::compactNumber, number, {}, digitCount};
    }
    if (!::farrier::cloverfield::isLetter(text[0])) {
        const char character = takeCharacterBytes(text)[0];
        return {std::string_view("+-:/,.").find(character) != std::string_view::npos ? character : kinds::unknown};
    }
    std::string word;
    for (; !text.empty() && (::farrier::cloverfield::isLetter(text[0]) || text[0] == '.'); text.remove_prefix(1)) {
        word += ::farrier::cloverfield::toLower(text[0]);
    }
    return tokenOfWord(std::move(word));
}

} // namespace

std::vector<FreeToken> freeTokensOf(std::string_view text) {
    std::vector<FreeToken> tokens;
    std::string_view rest = text;
    for (skipSpaceAndComments(rest); !rest.empty(); skipSpaceAndComments(rest)) {
        tokens.push_back(takeFreeToken(rest));
        tokens.back().end = text.size() - rest.size();
    }
    return tokens;
}

} // namespace farrier::rt::cloverfield::commands::clock
