// `scan`. The whole format is checked before any of the text is read.
#include "frontend/cloverfield/text/characters.h"
#include "frontend/cloverfield/text/number_syntax.h"
#include "runtime-lib/cloverfield/interpreter/command_support.h"
#include "runtime-lib/cloverfield/numbers/big.h"
#include "runtime-lib/cloverfield/text/character_set.h"
#include "runtime-lib/cloverfield/text/specifiers.h"

#include <algorithm>
#include <charconv>
#include <cmath>

namespace farrier::rt::cloverfield::commands {
namespace {

namespace syntax = ::farrier::cloverfield;

struct Directive {
    enum class Kind : uint8_t { Space, Literal, Conversion };
    static constexpr size_t unassigned = SIZE_MAX;

    Kind kind = Kind::Conversion;
    /// The literal, or the letter of the conversion.
    char32_t character = 0;
    /// Zero for no limit.
    int32_t width = 0;
    bool isUnbounded = false;
    size_t target = unassigned;
    /// Of `%[...]`.
    CharacterSet members;
};

bool isFieldGap(char32_t character) {
    return isInClass(character, CharacterClass::Space);
}

template <typename Test>
std::string_view takeWhile(std::string_view& text, Test test) {
    const std::string_view whole = text;
    for (std::string_view rest = text; !rest.empty() && test(takeCharacter(rest));) {
        text = rest;
    }
    return whole.substr(0, whole.size() - text.size());
}

CharacterSet setOf(std::string_view members) {
    const bool isInverted = takePrefix(members, '^');
    CharacterSet set;
    while (!members.empty()) {
        const char32_t first = takeCharacter(members);
        const bool isRange = first != '-' && members.size() > 1 && takePrefix(members, '-');
        const char32_t last = isRange ? takeCharacter(members) : first;
        set.add(std::min(first, last), std::max(first, last));
    }
    if (isInverted) {
        set.invert();
    }
    return set;
}

/// What a string that has been used as a format caches.
class Format : public Extension {
public:
    static constexpr std::string_view className = "format of scan";

    /// Empty after an error.
    static Handle<Format> of(String& text, size_t variableCount);

    Format(std::string_view text, size_t variableCount)
        : Extension{}, rest_(text), variableCount_(variableCount), uses_(variableCount) {}

    std::span<const Directive> directives() const { return directives_; }
    size_t targetCount() const { return uses_.size(); }

private:
    Ref read();
    Ref readConversion(Directive& directive);
    Ref claimTarget(Directive& directive);
    Ref readMembers(Directive& directive);

    std::string_view rest_;
    size_t variableCount_;
    ArgumentCursor cursor_;
    std::vector<Directive> directives_;
    /// By target: how many conversions assign to it.
    std::vector<uint32_t> uses_;
};

Handle<Format> Format::of(String& text, size_t variableCount) {
    if (auto* cached = formAs<Format>(text); cached != nullptr && cached->variableCount_ == variableCount) {
        return *cached;
    }
    Handle<Format> format = makeExtension<Format>(Tag::Datum, text.view(), variableCount);
    if (format->read().isFailed()) {
        return {};
    }
    cacheForm(text, *format);
    return format;
}

Ref Format::read() {
    while (!rest_.empty()) {
        const char32_t character = takeCharacter(rest_);
        if (character != '%' || takePrefix(rest_, '%')) {
            directives_.push_back(
                {isFieldGap(character) ? Directive::Kind::Space : Directive::Kind::Literal, character});
        } else {
            FARRIER_CHECK(readConversion(directives_.emplace_back()));
        }
    }
    for (const uint32_t count : uses_) {
        if (count > 1) {
            return fail({"variable is assigned by multiple \"%n$\" conversion specifiers"}, "TCL FORMAT POLYASSIGNED");
        }
        if (count == 0 && variableCount_ > 0) {
            return fail({"variable is not assigned by any conversion specifiers"}, "TCL FORMAT UNASSIGNED");
        }
    }
    return {};
}

Ref Format::claimTarget(Directive& directive) {
    constexpr size_t mostResults = size_t{1} << 20U;
    FARRIER_CHECK(cursor_.takePosition(rest_));
    FARRIER_CHECK(cursor_.expectBelow(variableCount_ > 0 ? variableCount_ : mostResults,
                                      "different numbers of variable names and field specifiers"));
    directive.target = cursor_.next++;
    uses_.resize(std::max(uses_.size(), cursor_.next));
    ++uses_[directive.target];
    return {};
}

Ref Format::readConversion(Directive& directive) {
    if (!takePrefix(rest_, '*')) {
        FARRIER_CHECK(claimTarget(directive));
    }
    const int32_t width = takeCount(rest_);
    directive.width = std::max(width, 0);
    directive.isUnbounded = rest_.starts_with("ll") && takePrefix(rest_, 'l');
    const bool hasSize = takePrefix(rest_, 'l') || takePrefix(rest_, 'L');
    if (!hasSize) {
        takePrefix(rest_, 'h');
    }
    const std::string_view letter = rest_.empty() ? byteString(0).view() : takeCharacterBytes(rest_);
    directive.character = static_cast<unsigned char>(letter[0]);
    if (letter == "c" && width >= 0) {
        return fail({"field width may not be specified in %c conversion"}, "TCL FORMAT BADWIDTH");
    }
    if (hasSize && letter.find_first_of("cns[") == 0) {
        return fail({"field size modifier may not be specified in %", letter, " conversion"}, "TCL FORMAT BADSIZE");
    }
    if (letter == "u" && directive.isUnbounded) {
        return fail({"unsigned bignum scans are invalid"}, "TCL FORMAT BADUNSIGNED");
    }
    if (letter.find_first_of("bcdeEfgGinosuxX[") != 0) {
        return fail({"bad scan conversion character \"", letter, "\""}, "TCL FORMAT BADTYPE");
    }
    return letter == "[" ? readMembers(directive) : Ref();
}

Ref Format::readMembers(Directive& directive) {
    const size_t end = rest_.find(']', rest_.starts_with('^') ? 2 : 1);
    if (end == std::string_view::npos) {
        return fail({"unmatched [ in format string"}, "TCL FORMAT BRACKET");
    }
    directive.members = setOf(rest_.substr(0, end));
    rest_.remove_prefix(end + 1);
    return {};
}

/// Takes the prefix of a base, if the conversion allows it and a digit follows.
unsigned takeBase(std::string_view& text, char32_t conversion) {
    const unsigned base = conversion == 'i' ? 16 : baseOf(conversion);
    const bool hasPrefix = text.size() > 2 && text[0] == '0' && syntax::digitValue(text[2]) < base &&
                           (base == 16 || base == 2) && syntax::toLower(text[1]) == (base == 16 ? 'x' : 'b');
    text.remove_prefix(hasPrefix ? 2 : 0);
    if (conversion == 'i' && !hasPrefix) {
        return text.starts_with('0') ? 8 : 10;
    }
    return base;
}

// The two functions below give absent if there is no number. They then take what could be the start of one.

Ref takeInteger(std::string_view& text, const Directive& directive) {
    const bool isNegative = !takePrefix(text, '+') && takePrefix(text, '-');
    const unsigned base = takeBase(text, directive.character);
    const std::string_view digits =
        takeWhile(text, [base](char32_t c) { return c < 0x80 && syntax::digitValue(static_cast<char>(c)) < base; });
    if (digits.empty()) {
        return Value::absent();
    }
    if (directive.isUnbounded) {
        return parseBig(digits, base, isNegative);
    }
    uint64_t bits = 0;
    if (std::from_chars(digits.data(), digits.data() + digits.size(), bits, static_cast<int>(base)).ec != std::errc{}) {
        bits = isNegative ? uint64_t{1} << 63U : INT64_MAX;
    }
    bits = isNegative ? 0 - bits : bits;
    return directive.character == 'u' ? big::fromUnsigned(bits) : integer(bits);
}

Ref takeReal(std::string_view& text) {
    const bool isNegative = !takePrefix(text, '+') && takePrefix(text, '-');
    double magnitude = 0;
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), magnitude);
    if (error == std::errc::invalid_argument || text.starts_with('-') || std::isnan(magnitude)) {
        const auto isStartOf = [text](std::string_view word) {
            return syntax::equalsIgnoringCase(text, word.substr(0, text.size()));
        };
        text.remove_prefix(isStartOf(".") || isStartOf("in") || isStartOf("na") ? text.size() : 0);
        return Value::absent();
    }
    const std::string_view digits(text.data(), end);
    text.remove_prefix(digits.size());
    magnitude = error == std::errc{} ? magnitude : std::strtod(std::string(digits).c_str(), nullptr);
    const bool isIntegerZero = digits.find_first_not_of('0') == std::string_view::npos;
    return Value::real(isNegative && !isIntegerZero ? -magnitude : magnitude);
}

class Reader {
public:
    explicit Reader(std::string_view text) : text_(text), rest_(text) {}

    /// Gives the converted value, undefined if there is none, or absent if the text does not fit.
    Ref follow(const Directive& directive);
    /// Whether what did not fit was the end of the text.
    bool hasRunOut() const { return hasRunOut_; }

private:
    Ref convert(const Directive& directive);

    std::string_view text_;
    std::string_view rest_;
    bool hasRunOut_ = false;
};

Ref Reader::follow(const Directive& directive) {
    const bool isConversion = directive.kind == Directive::Kind::Conversion;
    if (isConversion && directive.character == 'n') {
        return integer(text_.size() - rest_.size());
    }
    if (directive.kind == Directive::Kind::Space ||
        (isConversion && directive.character != 'c' && directive.character != '[')) {
        takeWhile(rest_, isFieldGap);
    }
    if (directive.kind == Directive::Kind::Space) {
        return {};
    }
    if (rest_.empty()) {
        hasRunOut_ = true;
        return Value::absent();
    }
    if (!isConversion) {
        return takeCharacter(rest_) == directive.character ? Value::undefined() : Value::absent();
    }
    return convert(directive);
}

Ref Reader::convert(const Directive& directive) {
    const std::string_view whole = directive.width > 0 ? firstCharacters(rest_, directive.width) : rest_;
    std::string_view field = whole;
    Ref value;
    if (directive.character == 'c') {
        value = integer(takeCharacter(field));
    } else if (directive.character == 's') {
        value = newString(takeWhile(field, [](char32_t c) { return !isFieldGap(c); }));
    } else if (directive.character == '[') {
        const std::string_view run = takeWhile(field, [&](char32_t c) { return directive.members.contains(c); });
        value = run.empty() ? Ref(Value::absent()) : newString(run);
    } else {
        const char32_t letter = lowerCase(directive.character);
        value = letter >= 'e' && letter <= 'g' ? takeReal(field) : takeInteger(field, directive);
    }
    hasRunOut_ = value.isAbsent() && field.empty() && directive.width <= std::ssize(whole);
    rest_.remove_prefix(whole.size() - field.size());
    return value;
}

} // namespace

Ref scanCommand(Arguments arguments) {
    if (arguments.size() < 2) {
        return failUsage("scan string format ?varName ...?");
    }
    const Text text(arguments[0]);
    const Arguments names = arguments.from(2);
    FARRIER_NEED(format, Format::of(*textOf(arguments[1]), names.size()));

    Reader reader(text);
    Elements values;
    values.resize(format->targetCount());
    int64_t conversions = 0;
    for (const Directive& directive : format->directives()) {
        Ref value = reader.follow(directive);
        if (value.isAbsent()) {
            break;
        }
        conversions += directive.kind == Directive::Kind::Conversion ? 1 : 0;
        if (directive.target != Directive::unassigned) {
            values.set(directive.target, std::move(value));
        }
    }
    if (reader.hasRunOut() && conversions == 0) {
        return names.empty() ? emptyText() : integer(-1);
    }
    int64_t assigned = 0;
    for (size_t i = 0; i < values.size(); ++i) {
        if (values[i].is(Tag::Undefined)) {
            values.set(i, emptyText());
        } else if (!names.empty()) {
            FARRIER_CHECK(writeVariable(names.asPassed(i), values[i]));
            ++assigned;
        }
    }
    return names.empty() ? newList(std::move(values)) : integer(assigned);
}

} // namespace farrier::rt::cloverfield::commands
