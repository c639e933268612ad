// `string`, but for `string is`.
#include "frontend/source/concat.h"
#include "runtime-lib/cloverfield/text/byte_search.h"
#include "runtime-lib/cloverfield/text/characters.h"
#include "runtime-lib/cloverfield/text/mapping.h"
#include "runtime-lib/cloverfield/text/primitives.h"
#include "runtime-lib/cloverfield/text/string_is.h"
#include "runtime-lib/cloverfield/text/text_builder.h"
#include "runtime-lib/cloverfield/values/comparison.h"

#include <algorithm>

namespace farrier::rt::cloverfield {
namespace commands {
namespace {

constexpr size_t notFound = std::string_view::npos;

/// What the index `end` stands for.
int64_t endOf(String& string) {
    return int64_t{string.length()} - 1;
}

/// Where character `index` starts, or the nearer end of the string.
uint32_t clampedOffset(String& string, int64_t index) {
    return string.offsetOf(static_cast<uint32_t>(std::clamp<int64_t>(index, 0, string.length())));
}

/// A string cut around a range of characters.
struct Cut {
    std::string_view before;
    std::string_view inside;
    std::string_view after;
};

Cut cutAround(String& string, int64_t first, int64_t last) {
    const uint32_t start = clampedOffset(string, first);
    const uint32_t end = std::max(start, clampedOffset(string, std::min(last, endOf(string)) + 1));
    const std::string_view text = string.view();
    return {text.substr(0, start), text.substr(start, end - start), text.substr(end)};
}

/// What a long string caches, if nothing else.
struct ByteLength : Extension {
    static constexpr std::string_view className = "length in bytes";

    int64_t count;

    explicit ByteLength(int64_t count) : Extension{}, count(count) {}
};

Ref byteLength(Arguments arguments) {
    constexpr size_t longestUncached = 256;
    const Handle<String> string = textOf(arguments[0]);
    if (const auto* known = formAs<ByteLength>(*string)) {
        return integer(known->count);
    }
    // Tcl counts two bytes for a NUL.
    const std::string_view text = string->view();
    const int64_t count =
        std::ssize(text) + std::ranges::count(text.substr(std::min(text.find('\0'), text.size())), '\0');
    if (text.size() > longestUncached && string->form == nullptr) {
        cacheForm(*string, *makeExtension<ByteLength>(Tag::Datum, count));
    }
    return integer(count);
}

Ref length(Arguments arguments) {
    return integer(textOf(arguments[0])->length());
}

Ref cat(Arguments arguments) {
    TextBuilder joined;
    for (const Value piece : arguments) {
        joined += Text(piece);
    }
    return joined.finish();
}

Ref compareWithOptions(Arguments arguments, std::string_view name) {
    const Values options = arguments.first(arguments.size() - 2);
    bool ignoresCase = false;
    int64_t count = -1;
    for (size_t i = 0; i < options.size(); ++i) {
        const Text option(options[i]);
        if (abbreviates(option, "-nocase")) {
            ignoresCase = true;
        } else if (!abbreviates(option, "-length")) {
            return fail({"bad option \"", option, "\": must be -nocase or -length"}, "TCL LOOKUP INDEX option", option);
        } else if (++i == options.size()) {
            return failUsage(concat("string ", name, " ?-nocase? ?-length int? string1 string2"));
        } else {
            FARRIER_NEED(given, toInt(options[i]));
            count = *given;
        }
    }
    const Text left(arguments[options.size()]);
    const Text right(arguments.back());
    const auto cut = [count](std::string_view text) { return count < 0 ? text : firstCharacters(text, count); };
    return integer((ignoresCase ? compareIgnoringCase : compareText)(cut(left), cut(right)));
}

Ref compare(Arguments arguments) {
    return compareWithOptions(arguments, "compare");
}

Ref equalWithOptions(Arguments arguments) {
    FARRIER_TRY(order, compareWithOptions(arguments, "equal"));
    return truth(order.asInt() == 0);
}

Ref equal(Arguments arguments) {
    if (arguments.size() > 2) {
        return runBuiltin(equalWithOptions, Takes::Plain, arguments);
    }
    FARRIER_TRY(isSame, prim::sameText(arguments[0], arguments[1]));
    return truth(isSame.asBool());
}

Ref positionIn(String& haystack, size_t offset) {
    return offset == notFound ? integer(-1) : integer(haystack.indexAt(static_cast<uint32_t>(offset)));
}

Ref first(Arguments arguments) {
    return prim::firstIndexOf(*textOf(arguments[0]), *textOf(arguments[1]),
                              arguments.size() == 3 ? arguments[2] : Value::integer(0));
}

Ref last(Arguments arguments) {
    return prim::lastIndexOf(*textOf(arguments[0]), *textOf(arguments[1]),
                             arguments.size() == 3 ? arguments[2] : Value::integer(INT64_MAX));
}

/// `string index` is the range from one index to itself.
Ref range(Arguments arguments) {
    const Handle<String> string = textOf(arguments[0]);
    FARRIER_NEED(from, toIndex(arguments[1], endOf(*string)));
    FARRIER_NEED(to, toIndex(arguments.back(), endOf(*string)));
    return newString(cutAround(*string, *from, *to).inside);
}

Ref replace(Arguments arguments) {
    const Handle<String> string = textOf(arguments[0]);
    FARRIER_NEED(from, toIndex(arguments[1], endOf(*string)));
    FARRIER_NEED(to, toIndex(arguments[2], endOf(*string)));
    if (*to < 0 || *from > endOf(*string) || *to < *from) {
        return arguments[0];
    }
    const Cut cut = cutAround(*string, *from, *to);
    TextBuilder result;
    result += cut.before;
    if (arguments.size() == 4) {
        result += Text(arguments[3]);
    }
    result += cut.after;
    return result.finish();
}

/// Whether `-nocase` stands before the two operands.
std::optional<bool> readNoCase(Arguments arguments) {
    if (arguments.size() == 3 && !abbreviates(Text(arguments[0]), "-nocase")) {
        fail({"bad option \"", Text(arguments[0]), "\": must be -nocase"}, "TCL LOOKUP INDEX option",
             Text(arguments[0]));
        return std::nullopt;
    }
    return arguments.size() == 3;
}

Ref match(Arguments arguments) {
    FARRIER_NEED(ignoresCase, readNoCase(arguments));
    return truth(matchesGlob(Text(arguments[arguments.size() - 2]), Text(arguments.back()), *ignoresCase));
}

Ref map(Arguments arguments) {
    FARRIER_NEED(ignoresCase, readNoCase(arguments));
    return applyMapping(arguments[arguments.size() - 2], *textOf(arguments.back()), *ignoresCase);
}

Ref repeat(Arguments arguments) {
    const Text text(arguments[0]);
    FARRIER_NEED(count, toInt(arguments[1]));
    const std::string_view piece = text;
    if (*count <= 0 || piece.empty()) {
        return {};
    }
    if (*count > longestText / std::ssize(piece)) {
        return failTooLong();
    }
    Handle<String> result = newUnfilledString(piece.size() * static_cast<size_t>(*count));
    copyBytes(result->data(), piece);
    for (size_t filled = piece.size(); filled < result->size; filled *= 2) {
        copyBytes(result->data() + filled, result->view().substr(0, std::min(filled, result->size - filled)));
    }
    return result;
}

Ref reverse(Arguments arguments) {
    const Text text(arguments[0]);
    std::string_view rest = text;
    Handle<String> result = newUnfilledString(rest.size());
    if (isAllAscii(rest)) {
        std::ranges::reverse_copy(rest, result->data());
        return result;
    }
    for (char* end = result->data() + rest.size(); !rest.empty();) {
        if (static_cast<unsigned char>(rest[0]) < 0x80) {
            *--end = static_cast<char>(takeCharacter(rest));
        } else {
            const std::string_view character = takeCharacterBytes(rest);
            copyBytes(end -= character.size(), character);
        }
    }
    return result;
}

using CaseMap = char32_t (*)(char32_t);

/// Tcl keeps a character whose other case would take more bytes.
char32_t inCase(CaseMap mapCase, char32_t character) {
    const char32_t mapped = mapCase(character);
    return unicode::encodedLength(mapped) > unicode::encodedLength(character) ? character : mapped;
}

template <CaseMap mapFirst, CaseMap mapOthers>
Ref withInsideInCase(Cut cut) {
    TextBuilder result;
    result.reserve(cut.before.size() + cut.inside.size() + cut.after.size());
    result += cut.before;
    if (!cut.inside.empty()) {
        result.appendCharacter(inCase(mapFirst, takeCharacter(cut.inside)));
    }
    // Beyond ASCII each takes a search, but a text keeps to few characters.
    std::array<std::pair<char32_t, char32_t>, 128> recent{};
    while (!cut.inside.empty()) {
        const char32_t character = takeCharacter(cut.inside);
        auto& [known, mapped] = recent[character % recent.size()];
        if (std::exchange(known, character) != character) {
            mapped = inCase(mapOthers, character);
        }
        result.appendCharacter(mapped);
    }
    result += cut.after;
    return result.finish();
}

template <char (*mapCase)(char)>
Ref asciiInCase(String& string) {
    const std::string_view text = string.view();
    if (std::ranges::all_of(text, [](char byte) { return mapCase(byte) == byte; })) {
        return string;
    }
    if (text.size() == 1) {
        return byteString(static_cast<unsigned char>(mapCase(text[0])));
    }
    Handle<String> result = newUnfilledString(text.size());
    std::ranges::transform(text, result->data(), [](char byte) { return mapCase(byte); });
    result->knownLength = result->size;
    return result;
}

template <CaseMap mapFirst, CaseMap mapOthers>
Ref changeCase(Arguments arguments) {
    const Handle<String> string = textOf(arguments[0]);
    if (arguments.size() == 1) {
        return mapFirst == mapOthers ? prim::textInCase(*string, mapFirst == upperCase)
                                     : withInsideInCase<mapFirst, mapOthers>({.inside = string->view()});
    }
    FARRIER_NEED(from, toIndex(arguments[1], endOf(*string)));
    FARRIER_NEED(to, arguments.size() == 3 ? toIndex(arguments[2], endOf(*string)) : std::max<int64_t>(*from, 0));
    return withInsideInCase<mapFirst, mapOthers>(cutAround(*string, *from, *to));
}

template <typename Test>
Ref trimmed(String& string, bool trimsLeft, bool trimsRight, Test isTrimmed) {
    std::string_view text = string.view();
    for (std::string_view rest = text; trimsLeft && !rest.empty() && isTrimmed(takeCharacter(rest));) {
        text = rest;
    }
    for (std::string_view rest = text; trimsRight && !rest.empty() && isTrimmed(takeLastCharacter(rest));) {
        text = rest;
    }
    return text.size() == string.size ? Ref(string) : newString(text);
}

template <bool trimsLeft, bool trimsRight>
Ref trim(Arguments arguments) {
    const Handle<String> string = textOf(arguments[0]);
    return arguments.size() == 1 ? prim::trimSpace(*string, trimsLeft, trimsRight)
                                 : prim::trimCharacters(*string, *textOf(arguments[1]), trimsLeft, trimsRight);
}

bool isWordAt(String& string, int64_t index) {
    std::string_view character = cutAround(string, index, index).inside;
    return !character.empty() && isInClass(takeCharacter(character), CharacterClass::Word);
}

Ref wordEnd(Arguments arguments) {
    const Handle<String> string = textOf(arguments[0]);
    FARRIER_NEED(index, toIndex(arguments[1], endOf(*string)));
    const int64_t start = std::clamp<int64_t>(*index, 0, string->length());
    int64_t end = start;
    while (isWordAt(*string, end)) {
        ++end;
    }
    return integer(std::min<int64_t>(std::max(end, start + 1), string->length()));
}

Ref wordStart(Arguments arguments) {
    const Handle<String> string = textOf(arguments[0]);
    FARRIER_NEED(index, toIndex(arguments[1], endOf(*string)));
    int64_t start = std::max<int64_t>(std::min(*index, endOf(*string)), 0);
    while (isWordAt(*string, start) && isWordAt(*string, start - 1)) {
        --start;
    }
    return integer(start);
}

constexpr Subcommand stringTable[] = {
    {"bytelength", byteLength, 1, 1, "string"},
    {"cat", cat},
    {"compare", compare, 2, 5, "?-nocase? ?-length int? string1 string2"},
    {"equal", equal, 2, 5, "?-nocase? ?-length int? string1 string2", Takes::Carried},
    {"first", first, 2, 3, "needleString haystackString ?startIndex?"},
    {"index", range, 2, 2, "string charIndex"},
    {"is", stringIs, 2, 5, "class ?-strict? ?-failindex var? str"},
    {"last", last, 2, 3, "needleString haystackString ?startIndex?"},
    {"length", length, 1, 1, "string"},
    {"map", map, 2, 3, "?-nocase? charMap string"},
    {"match", match, 2, 3, "?-nocase? pattern string"},
    {"range", range, 3, 3, "string first last"},
    {"repeat", repeat, 2, 2, "string count"},
    {"replace", replace, 3, 4, "string first last ?string?"},
    {"reverse", reverse, 1, 1, "string"},
    {"tolower", changeCase<lowerCase, lowerCase>, 1, 3, "string ?first? ?last?"},
    {"totitle", changeCase<titleCase, lowerCase>, 1, 3, "string ?first? ?last?"},
    {"toupper", changeCase<upperCase, upperCase>, 1, 3, "string ?first? ?last?"},
    {"trim", trim<true, true>, 1, 2, "string ?chars?"},
    {"trimleft", trim<true, false>, 1, 2, "string ?chars?"},
    {"trimright", trim<false, true>, 1, 2, "string ?chars?"},
    {"wordend", wordEnd, 2, 2, "string index"},
    {"wordstart", wordStart, 2, 2, "string index"},
};

} // namespace

Subcommands stringSubcommands() {
    return stringTable;
}

Ref stringCommand(Arguments arguments) {
    return runSubcommand("string", stringTable, arguments);
}

} // namespace commands

namespace prim {

using namespace commands;

Ref firstIndexOf(String& needle, String& haystack, Value start) {
    FARRIER_NEED(index, toIndex(start, endOf(haystack)));
    return positionIn(haystack, needle.size == 0
                                    ? notFound
                                    : findBytes(haystack.view(), needle.view(), clampedOffset(haystack, *index)));
}

Ref lastIndexOf(String& needle, String& haystack, Value end) {
    FARRIER_NEED(index, toIndex(end, endOf(haystack)));
    return positionIn(haystack, needle.size == 0 ? notFound
                                                 : findLastBytes(cutAround(haystack, 0, *index).inside, needle.view()));
}

int64_t orderOfTexts(String& left, String& right, bool ignoresCase) {
    return &left == &right ? 0 : (ignoresCase ? compareIgnoringCase : compareText)(left.view(), right.view());
}

Ref mapText(Value pairs, String& subject, bool ignoresCase) {
    FARRIER_TRY(plainPairs, hasDatums ? plain(pairs) : Ref(pairs));
    return applyMapping(plainPairs, subject, ignoresCase);
}

Ref trimSpace(String& string, bool trimsLeft, bool trimsRight) {
    return trimmed(string, trimsLeft, trimsRight,
                   [](char32_t character) { return character == 0 || isInClass(character, CharacterClass::Space); });
}

Ref trimCharacters(String& string, String& characters, bool trimsLeft, bool trimsRight) {
    const CharacterChoice choice(characters.view());
    return trimmed(string, trimsLeft, trimsRight, [&](char32_t character) { return choice.contains(character); });
}

Ref textInCase(String& string, bool isUpper) {
    if (isAllAscii(string.view())) {
        return isUpper ? asciiInCase<upperAsciiCase>(string) : asciiInCase<lowerAsciiCase>(string);
    }
    const Cut whole{.inside = string.view()};
    return isUpper ? withInsideInCase<upperCase, upperCase>(whole) : withInsideInCase<lowerCase, lowerCase>(whole);
}

int64_t firstWideCode(String& string) {
    std::string_view text = string.view();
    return takeCharacter(text);
}

} // namespace prim
} // namespace farrier::rt::cloverfield
