// Reads the smallest parts of a regular expression: characters, escapes and brackets.
#pragma once

#include "runtime-lib/cloverfield/regex/syntax.h"

namespace farrier::rt::cloverfield::commands::regex {

/// Tcl's name for a mistake in a pattern, and its message.
struct Mistake {
    std::string_view code;
    std::string_view message;
};

namespace mistakes {
inline constexpr Mistake backReference{"REG_ESUBREG", "invalid backreference number"};
inline constexpr Mistake braces{"REG_EBRACE", "braces {} not balanced"};
inline constexpr Mistake brackets{"REG_EBRACK", "brackets [] not balanced"};
inline constexpr Mistake className{"REG_ECTYPE", "invalid character class"};
inline constexpr Mistake collation{"REG_ECOLLATE", "invalid collating element"};
inline constexpr Mistake complexity{"REG_ETOOBIG", "regular expression is too complex"};
inline constexpr Mistake counts{"REG_BADBR", "invalid repetition count(s)"};
inline constexpr Mistake escape{"REG_EESCAPE", "invalid escape \\ sequence"};
inline constexpr Mistake option{"REG_BADOPT", "invalid embedded option"};
inline constexpr Mistake parentheses{"REG_EPAREN", "parentheses () not balanced"};
inline constexpr Mistake quantifier{"REG_BADRPT", "quantifier operand invalid"};
inline constexpr Mistake range{"REG_ERANGE", "invalid character range"};
} // namespace mistakes

/// After a mistake it is at the end of the pattern, so that its callers finish without checks of their own.
class Scanner {
public:
    Scanner(std::string_view pattern, Flags flags) : rest(pattern), flags(flags) {}

    bool take(std::string_view text);
    void reject(const Mistake& found);
    /// Comments, and the white space of an expanded pattern.
    void skipIgnored();
    void skipLayout();
    /// After a backslash: the character that the escape stands for.
    char32_t takeEscapedCharacter();
    /// After a backslash: the class of `\d`, `\s` or `\w`, if it is one of the three `letters` for those.
    std::optional<CharacterClass> takeClassEscape(std::string_view letters);
    /// After `[`.
    CharacterSet takeBrackets();
    /// Applies the flags to a set whose members have been added.
    CharacterSet finished(CharacterSet set, bool isInverted) const;

    std::string_view rest;
    Flags flags;
    const Mistake* mistake = nullptr;

private:
    char32_t takeDigits(unsigned base, size_t most, char32_t largest);
    std::string_view takeName(std::string_view closer);
    char32_t takeNamedCharacter(std::string_view closer);
    std::optional<CharacterClass> takeBracketClass();
    char32_t takeBracketCharacter();
    void takeBracketItem(CharacterSet& set);
    bool atRangeDash() const { return rest.starts_with('-') && !rest.starts_with("-]"); }
};

} // namespace farrier::rt::cloverfield::commands::regex
