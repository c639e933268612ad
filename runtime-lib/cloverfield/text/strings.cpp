// `string`, but for `string is`.
#include "frontend/source/concat.h"
#include "runtime-lib/cloverfield/text/characters.h"
#include "runtime-lib/cloverfield/text/string_is.h"
#include "runtime-lib/cloverfield/text/text_builder.h"
#include "runtime-lib/cloverfield/values/comparison.h"

#include <algorithm>

namespace farrier::rt::cloverfield::commands {
namespace {

constexpr size_t notFound = std::string_view::npos;

int64_t lastIndexOf(String& string) {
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
    const uint32_t end = std::max(start, clampedOffset(string, std::min(last, lastIndexOf(string)) + 1));
    const std::string_view text = string.view();
    return {text.substr(0, start), text.substr(start, end - start), text.substr(end)};
}

Ref byteLength(Arguments arguments) {
    const Text text(arguments[0]);
    // Tcl counts two bytes for a NUL.
    return integer(std::ssize(text.view()) + std::ranges::count(text.view(), '\0'));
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

Ref positionIn(String& haystack, std::string_view needle, size_t offset) {
    return offset == notFound || needle.empty() ? integer(-1)
                                                : integer(haystack.indexAt(static_cast<uint32_t>(offset)));
}

Ref first(Arguments arguments) {
    const Text needle(arguments[0]);
    const Handle<String> haystack = textOf(arguments[1]);
    FARRIER_NEED(start, arguments.size() == 3 ? toIndex(arguments[2], lastIndexOf(*haystack)) : 0);
    return positionIn(*haystack, needle, haystack->view().find(needle.view(), clampedOffset(*haystack, *start)));
}

Ref last(Arguments arguments) {
    const Text needle(arguments[0]);
    const Handle<String> haystack = textOf(arguments[1]);
    FARRIER_NEED(end, arguments.size() == 3 ? toIndex(arguments[2], lastIndexOf(*haystack)) : INT64_MAX);
    return positionIn(*haystack, needle, cutAround(*haystack, 0, *end).inside.rfind(needle.view()));
}

/// `string index` is the range from one index to itself.
Ref range(Arguments arguments) {
    const Handle<String> string = textOf(arguments[0]);
    FARRIER_NEED(from, toIndex(arguments[1], lastIndexOf(*string)));
    FARRIER_NEED(to, toIndex(arguments.back(), lastIndexOf(*string)));
    return newString(cutAround(*string, *from, *to).inside);
}

Ref replace(Arguments arguments) {
    const Handle<String> string = textOf(arguments[0]);
    FARRIER_NEED(from, toIndex(arguments[1], lastIndexOf(*string)));
    FARRIER_NEED(to, toIndex(arguments[2], lastIndexOf(*string)));
    if (*to < 0 || *from > lastIndexOf(*string) || *to < *from) {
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

/// The replacements of `string map`.
class Mapping {
public:
    Mapping(const Elements& pairs, bool ignoresCase) : pairs_(pairs), ignoresCase_(ignoresCase) {
        for (size_t i = 0; i < pairs.size(); i += 2) {
            if (const Text key(pairs[i]); !key.view().empty()) {
                mayStartKey_[static_cast<unsigned char>(key.view()[0])] = true;
            }
        }
    }

    Ref apply(std::string_view text) const {
        TextBuilder result;
        while (true) {
            const std::string_view skipped(text.begin(),
                                           ignoresCase_ ? text.begin() : std::ranges::find_if(text, [this](char byte) {
                                               return mayStartKey_[static_cast<unsigned char>(byte)];
                                           }));
            result += skipped;
            text.remove_prefix(skipped.size());
            if (text.empty()) {
                return result.finish();
            }
            if (!replaceStart(text, result)) {
                result += takeCharacterBytes(text);
            }
        }
    }

private:
    bool replaceStart(std::string_view& text, TextBuilder& result) const {
        for (size_t i = 0; i < pairs_.size(); i += 2) {
            if (const size_t size = matchedSize(Text(pairs_[i]), text); size != 0) {
                text.remove_prefix(size);
                result += Text(pairs_[i + 1]);
                return true;
            }
        }
        return false;
    }

    size_t matchedSize(std::string_view key, std::string_view text) const {
        if (!ignoresCase_) {
            return key.starts_with(text[0]) && text.starts_with(key) ? key.size() : 0;
        }
        std::string_view rest = text;
        while (!key.empty()) {
            if (rest.empty() || lowerCase(takeCharacter(key)) != lowerCase(takeCharacter(rest))) {
                return 0;
            }
        }
        return text.size() - rest.size();
    }

    const Elements& pairs_;
    bool ignoresCase_;
    std::array<bool, 256> mayStartKey_{};
};

Ref map(Arguments arguments) {
    FARRIER_NEED(ignoresCase, readNoCase(arguments));
    FARRIER_NEED(pairs, toList(arguments[arguments.size() - 2]));
    if (pairs->elements.size() % 2 != 0) {
        return fail({"char map list unbalanced"}, "TCL OPERATION MAP UNBALANCED");
    }
    return Mapping(pairs->elements, *ignoresCase).apply(Text(arguments.back()));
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
    while (!rest.empty()) {
        const std::string_view character = takeCharacterBytes(rest);
        copyBytes(result->data() + rest.size(), character);
    }
    return result;
}

using CaseMap = char32_t (*)(char32_t);

/// Tcl keeps a character whose other case would take more bytes.
template <CaseMap mapCase>
void appendInCase(TextBuilder& result, char32_t character) {
    const char32_t mapped = mapCase(character);
    result.appendCharacter(unicode::encodedLength(mapped) > unicode::encodedLength(character) ? character : mapped);
}

template <CaseMap mapFirst, CaseMap mapOthers>
Ref changeCase(Arguments arguments) {
    const Handle<String> string = textOf(arguments[0]);
    Cut cut{.inside = string->view()};
    if (arguments.size() > 1) {
        FARRIER_NEED(from, toIndex(arguments[1], lastIndexOf(*string)));
        FARRIER_NEED(to,
                     arguments.size() == 3 ? toIndex(arguments[2], lastIndexOf(*string)) : std::max<int64_t>(*from, 0));
        cut = cutAround(*string, *from, *to);
    }
    TextBuilder result;
    result += cut.before;
    if (!cut.inside.empty()) {
        appendInCase<mapFirst>(result, takeCharacter(cut.inside));
    }
    while (!cut.inside.empty()) {
        appendInCase<mapOthers>(result, takeCharacter(cut.inside));
    }
    result += cut.after;
    return result.finish();
}

enum class Ends : uint8_t { Left, Right, Both };

template <typename Test>
std::string_view trimmed(std::string_view text, Ends ends, Test isTrimmed) {
    for (std::string_view rest = text; ends != Ends::Right && !rest.empty() && isTrimmed(takeCharacter(rest));) {
        text = rest;
    }
    while (ends != Ends::Left && !text.empty()) {
        const size_t start = unicode::startOfCharacter(text, text.size() - 1);
        if (std::string_view end = text.substr(start); !isTrimmed(takeCharacter(end))) {
            break;
        }
        text = text.substr(0, start);
    }
    return text;
}

template <Ends ends>
Ref trim(Arguments arguments) {
    const Text text(arguments[0]);
    std::string_view kept;
    if (arguments.size() == 1) {
        kept = trimmed(text, ends, [](char32_t c) { return c == 0 || isInClass(c, CharacterClass::Space); });
    } else {
        const Text characters(arguments[1]);
        kept = trimmed(text, ends, [choice = CharacterChoice(characters)](char32_t c) { return choice.contains(c); });
    }
    return kept.size() == text.view().size() ? Ref(arguments[0]) : newString(kept);
}

bool isWordAt(String& string, int64_t index) {
    std::string_view character = cutAround(string, index, index).inside;
    return !character.empty() && isInClass(takeCharacter(character), CharacterClass::Word);
}

Ref wordEnd(Arguments arguments) {
    const Handle<String> string = textOf(arguments[0]);
    FARRIER_NEED(index, toIndex(arguments[1], lastIndexOf(*string)));
    const int64_t start = std::clamp<int64_t>(*index, 0, string->length());
    int64_t end = start;
    while (isWordAt(*string, end)) {
        ++end;
    }
    return integer(std::min<int64_t>(std::max(end, start + 1), string->length()));
}

Ref wordStart(Arguments arguments) {
    const Handle<String> string = textOf(arguments[0]);
    FARRIER_NEED(index, toIndex(arguments[1], lastIndexOf(*string)));
    int64_t start = std::max<int64_t>(std::min(*index, lastIndexOf(*string)), 0);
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
    {"trim", trim<Ends::Both>, 1, 2, "string ?chars?"},
    {"trimleft", trim<Ends::Left>, 1, 2, "string ?chars?"},
    {"trimright", trim<Ends::Right>, 1, 2, "string ?chars?"},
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

} // namespace farrier::rt::cloverfield::commands
