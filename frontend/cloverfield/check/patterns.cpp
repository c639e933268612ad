// One pass over a pattern, which builds nothing.
#include "frontend/cloverfield/check/patterns.h"

#include "frontend/cloverfield/text/characters.h"
#include "frontend/source/concat.h"

#include <algorithm>
#include <charconv>
#include <utility>

namespace farrier::cloverfield::checks {
namespace {

constexpr std::string_view characterClasses[] = {"alnum", "alpha", "ascii",  "blank", "cntrl",
                                                 "digit", "graph", "lower",  "print", "punct",
                                                 "space", "upper", "xdigit", "<",     ">"};

class PatternReader {
public:
    explicit PatternReader(std::string_view pattern) : rest_(pattern) {}

    std::optional<std::string> read() {
        if (rest_.starts_with("***") || !readOptions()) {
            return std::nullopt;
        }
        while (!rest_.empty()) {
            readItem();
        }
        if (openGroups_ > 0) {
            refuse("has a ( that is never closed; write \\( for the character");
        }
        return fault_;
    }

private:
    bool take(std::string_view text) {
        const bool isThere = rest_.starts_with(text);
        rest_.remove_prefix(isThere ? text.size() : 0);
        return isThere;
    }

    char takeByte() {
        const char byte = rest_.empty() ? '\0' : rest_.front();
        rest_.remove_prefix(rest_.empty() ? 0 : 1);
        return byte;
    }

    std::optional<size_t> takeCount() {
        size_t count = SIZE_MAX;
        const char* end = std::from_chars(rest_.data(), rest_.data() + rest_.size(), count).ptr;
        const auto length = static_cast<size_t>(end - rest_.data());
        rest_.remove_prefix(length);
        return length > 0 ? std::optional(count) : std::nullopt;
    }

    /// Up to `closer`, which is taken too.
    std::string_view takeThrough(std::string_view closer) {
        const std::string_view text = rest_.substr(0, rest_.find(closer));
        rest_.remove_prefix(std::min(text.size() + closer.size(), rest_.size()));
        return text;
    }

    void refuse(std::string fault) {
        fault_ = fault_.value_or(std::move(fault));
        rest_ = {};
    }

    /// False if they choose another syntax.
    bool readOptions() {
        const bool hasOptions = rest_.size() > 2 && isLetter(rest_[2]) && take("(?");
        return !hasOptions || takeThrough(")").find_first_of("beqx") == std::string_view::npos;
    }

    void readItem() {
        if (take("(?#")) {
            takeThrough(")");
            return;
        }
        const char c = takeByte();
        const bool couldRepeat = std::exchange(canRepeat_, c != '(' && c != '|' && c != '^' && c != '$');
        if (c == '*' || c == '+' || c == '?' || (c == '{' && !rest_.empty() && isDigit(rest_.front()))) {
            readQuantifier(c, couldRepeat);
        } else if (c == '(') {
            readGroupStart();
        } else if (c == ')' && openGroups_-- == 0) {
            refuse("has a ) that closes nothing; write \\) for the character");
        } else if (c == '[') {
            readBrackets();
        } else if (c == '\\') {
            readEscape();
        }
    }

    void readGroupStart() {
        ++openGroups_;
        if (rest_.starts_with("?<") || rest_.starts_with("?P")) {
            refuse("has a look-behind or a named group, which Tcl does not have");
        } else if (!take("?:") && !take("?=") && !take("?!")) {
            ++groupCount_;
        }
    }

    void readQuantifier(char sign, bool hasOperand) {
        constexpr size_t largestCount = 255;
        if (!hasOperand) {
            refuse(concat("has a ", sign, " with nothing to repeat; write \\", sign, " for the character"));
        } else if (sign == '{') {
            const size_t least = takeCount().value_or(0);
            const size_t most = take(",") ? takeCount().value_or(largestCount) : least;
            if (!take("}") || least > most || most > largestCount) {
                refuse("has a bad count; it must be {N}, {N,} or {N,M}, in rising order and up to 255");
            }
        }
        take("?");
        canRepeat_ = false;
    }

    void readEscape() {
        const char c = takeByte();
        canRepeat_ = std::string_view("AmMyYZ").find(c) == std::string_view::npos;
        const bool isReference = c > '0' && c <= '9' && (rest_.empty() || !isDigit(rest_.front()));
        if (c == '\0' && rest_.empty()) {
            refuse("ends in a backslash");
        } else if (isReference && static_cast<size_t>(c - '0') > groupCount_) {
            refuse(concat("refers to group ", c, ", which does not come before"));
        } else if (isLetter(c) && std::string_view("aAbBcdDefmMnrsStuUvwWxyYZ").find(c) == std::string_view::npos) {
            refuse(concat("has the escape \\", c, ", which Tcl does not have"));
        } else if (c == 'c') {
            takeByte();
        }
    }

    /// Gives the character, if it is one of ASCII that stands for itself.
    std::optional<char> readMember() {
        if (take("[:")) {
            if (const std::string_view name = takeThrough(":]");
                !rest_.empty() && std::ranges::count(characterClasses, name) == 0) {
                refuse(concat("names the class [:", name, ":], which does not exist"));
            }
        } else if (take("[.") || take("[=")) {
            takeByte();
            takeThrough("]");
        } else if (take("\\")) {
            // The digits of a code are no members of their own.
            const char c = takeByte();
            while ((c == 'x' || c == 'u' || c == 'U' || isDigit(c)) && !rest_.empty() && digitValue(rest_[0]) < 16) {
                takeByte();
            }
            take(c == 'c' ? rest_.substr(0, 1) : "");
        } else if (const char c = takeByte(); static_cast<unsigned char>(c) < 0x80) {
            return c;
        }
        return std::nullopt;
    }

    void readBrackets() {
        take("^");
        do {
            const std::optional<char> first = readMember();
            if (!rest_.starts_with("-]") && take("-")) {
                if (const std::optional<char> last = readMember(); first && last && *last < *first && !rest_.empty()) {
                    refuse(concat("has the range ", *first, '-', *last, ", which runs backwards"));
                }
            }
        } while (!rest_.empty() && !rest_.starts_with(']'));
        if (!take("]")) {
            refuse("has a [ that is never closed; write \\[ for the character");
        }
    }

    std::string_view rest_;
    std::optional<std::string> fault_;
    size_t openGroups_ = 0;
    size_t groupCount_ = 0;
    bool canRepeat_ = false;
};

} // namespace

std::optional<std::string> findPatternFault(std::string_view pattern) {
    return PatternReader(pattern).read();
}

} // namespace farrier::cloverfield::checks
