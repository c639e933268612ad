// `string is`.
#include "runtime-lib/cloverfield/text/string_is.h"

#include "frontend/cloverfield/text/characters.h"
#include "frontend/cloverfield/text/list_syntax.h"
#include "frontend/cloverfield/text/number_syntax.h"
#include "frontend/source/concat.h"
#include "runtime-lib/cloverfield/interpreter/command_support.h"
#include "runtime-lib/cloverfield/numbers/big.h"
#include "runtime-lib/cloverfield/text/characters.h"
#include "runtime-lib/cloverfield/text/primitives.h"

namespace farrier::rt::cloverfield {
namespace commands {
namespace {

namespace syntax = ::farrier::cloverfield;

/// The index of the character at which a value stops being of a class, or -1 for a number that is too large.
using Fault = std::optional<int64_t>;

template <CharacterClass wanted>
Fault checkCharacters(Value value) {
    const Text text(value);
    std::string_view rest = text;
    for (int64_t index = 0; !rest.empty(); ++index) {
        if (!isInClass(takeCharacter(rest), wanted)) {
            return index;
        }
    }
    return std::nullopt;
}

template <bool allowsFalse, bool allowsTrue>
Fault checkBoolean(Value value) {
    const Text text(value);
    const std::optional<bool> meaning = text == "0" || text == "1" ? text == "1" : syntax::parseBooleanWord(text);
    return meaning && (*meaning ? allowsTrue : allowsFalse) ? Fault() : 0;
}

size_t skipSpace(std::string_view text, size_t offset) {
    while (offset < text.size() && syntax::isSpace(text[offset])) {
        ++offset;
    }
    return offset;
}

/// Where the number at the start of the text ends, with the space around it.
int64_t endOfNumber(std::string_view text, bool allowsReals) {
    const size_t start = skipSpace(text, 0);
    syntax::ScannedNumber number = syntax::scanNumber(text.substr(start));
    if (number.kind == syntax::ScannedNumber::Kind::Double && !allowsReals) {
        number = syntax::scanNumber(text.substr(start, text.find_first_not_of("+-0123456789", start) - start));
    }
    return number.length == 0 ? 0 : static_cast<int64_t>(skipSpace(text, start + number.length));
}

Fault checkDouble(Value value) {
    return probeNumber(value).isAbsent() ? endOfNumber(Text(value), true) : Fault();
}

template <int64_t mostBits>
Fault checkInteger(Value value) {
    if (value.is(Tag::Int) && value.asInt() == static_cast<int32_t>(value.asInt())) {
        return std::nullopt;
    }
    const Ref number = probeNumber(value);
    if (number.isAbsent() || number.is(Tag::Double)) {
        return endOfNumber(Text(value), false);
    }
    return big::bitLength(number) > mostBits ? -1 : Fault();
}

Fault checkList(Value value) {
    if (!value.isIn(Tag::String | Tag::Datum) || knownList(value) != nullptr) {
        return std::nullopt;
    }
    const Text held(value);
    const std::string_view text = held;
    syntax::ListReader reader(text);
    size_t end = 0;
    while (const std::optional<syntax::ListElement> element = reader.next()) {
        end = static_cast<size_t>(element->source.data() - text.data()) + element->source.size();
        end += end < text.size() ? 1 : 0;
    }
    if (!reader.error().empty()) {
        return unicode::countCharacters(text.substr(0, skipSpace(text, end)));
    }
    // Text that is a list is nearly always read as one next, so it keeps that form.
    toList(value);
    return std::nullopt;
}

struct ValueClass {
    std::string_view name;
    Fault (*check)(Value);
};

constexpr ValueClass classes[] = {
    {"alnum", checkCharacters<CharacterClass::Alnum>},
    {"alpha", checkCharacters<CharacterClass::Alpha>},
    {"ascii", checkCharacters<CharacterClass::Ascii>},
    {"control", checkCharacters<CharacterClass::Control>},
    {"boolean", checkBoolean<true, true>},
    {"digit", checkCharacters<CharacterClass::Digit>},
    {"double", checkDouble},
    {"entier", checkInteger<INT64_MAX>},
    {"false", checkBoolean<true, false>},
    {"graph", checkCharacters<CharacterClass::Graph>},
    {"integer", checkInteger<32>},
    {"list", checkList},
    {"lower", checkCharacters<CharacterClass::Lower>},
    {"print", checkCharacters<CharacterClass::Print>},
    {"punct", checkCharacters<CharacterClass::Punct>},
    {"space", checkCharacters<CharacterClass::Space>},
    {"true", checkBoolean<false, true>},
    {"upper", checkCharacters<CharacterClass::Upper>},
    {"wideinteger", checkInteger<64>},
    {"wordchar", checkCharacters<CharacterClass::Word>},
    {"xdigit", checkCharacters<CharacterClass::Xdigit>},
};

static_assert(namesOf(classes) == syntax::valueClassNames);

Fault faultIn(Value value, const ValueClass& wanted, bool isStrict) {
    if (wanted.check == checkList || value.isNumber() || !Text(value).view().empty()) {
        return wanted.check(value);
    }
    return isStrict ? 0 : Fault();
}

[[gnu::noinline]] Ref testClass(int64_t position, Value value, bool isStrict) {
    FARRIER_TRY(plainValue, hasDatums ? plain(value) : Ref(value));
    return Value::boolean(!faultIn(plainValue, classes[position], isStrict));
}

} // namespace

Ref stringIs(Arguments arguments) {
    static constexpr std::string_view options[] = {"-strict", "-failindex"};
    FARRIER_NEED(position, chooseFrom(syntax::valueClassNames, arguments[0], "class"));
    const ValueClass& wanted = classes[*position];
    bool isStrict = false;
    Value faultName = Value::absent();
    for (size_t i = 1; i + 1 < arguments.size(); ++i) {
        FARRIER_NEED(option, chooseFrom(options, arguments[i]));
        if (options[*option] == "-strict") {
            isStrict = true;
        } else if (++i + 1 == arguments.size()) {
            return failUsage(concat("string is ", wanted.name, " ?-strict? ?-failindex var? str"));
        } else {
            faultName = arguments.asPassed(i);
        }
    }
    const Fault fault = faultIn(arguments.back(), wanted, isStrict);
    if (fault && !faultName.isAbsent()) {
        FARRIER_CHECK(writeVariable(faultName, integer(*fault)));
    }
    return truth(!fault);
}

} // namespace commands

Ref prim::isOfClass(int64_t position, Value value, bool isStrict) {
    if (!value.is(Tag::String) || value.as<String>().size != 1) {
        return commands::testClass(position, value, isStrict);
    }
    // A scanner asks about one character at a time, so those answers are kept.
    static constinit std::optional<bool> answers[std::size(commands::classes)][256];
    std::optional<bool>& answer = answers[position][static_cast<uint8_t>(value.as<String>().data()[0])];
    if (!answer) [[unlikely]] {
        answer = commands::testClass(position, value, isStrict).asBool();
    }
    return Value::boolean(*answer);
}

} // namespace farrier::rt::cloverfield
