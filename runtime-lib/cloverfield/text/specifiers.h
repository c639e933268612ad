// What the specifiers of `format` and `scan` have in common.
#pragma once

#include "runtime-lib/cloverfield/text/characters.h"
#include "runtime-lib/cloverfield/values/errors.h"

#include <optional>

namespace farrier::rt::cloverfield::commands {

/// Keeps track of which argument is next. Either all specifiers name theirs, as `%2$d` does, or none.
class ArgumentCursor {
public:
    /// Takes `n$` if it is there. Fails if the two styles are mixed.
    Ref takePosition(std::string_view& format) {
        std::string_view rest = format;
        const int32_t position = takeCount(rest);
        const bool isNamed = position >= 0 && takePrefix(rest, '$');
        if (isNamed != isPositional_.value_or(isNamed)) {
            return fail({R"(cannot mix "%" and "%n$" conversion specifiers)"}, "TCL FORMAT MIXEDSPECTYPES");
        }
        isPositional_ = isNamed;
        if (isNamed) {
            format = rest;
            next = position == 0 ? SIZE_MAX : static_cast<size_t>(position) - 1;
        }
        return {};
    }

    /// Moves on by one, for a specifier that names no position.
    void takeInTurn() {
        isPositional_ = false;
        ++next;
    }

    bool isPositional() const { return isPositional_.value_or(false); }

    /// Fails, with `message` if the specifiers name no positions, unless `next` is below `count`.
    Ref expectBelow(size_t count, std::string_view message) const {
        if (next < count) {
            return {};
        }
        return isPositional() ? fail({"\"%n$\" argument index out of range"}, "TCL FORMAT INDEXRANGE")
                              : fail({message}, "TCL FORMAT FIELDVARMISMATCH");
    }

    size_t next = 0;

private:
    std::optional<bool> isPositional_;
};

/// The base of an integer conversion such as `x`.
constexpr unsigned baseOf(char32_t conversion) {
    switch (conversion) {
    case 'b': return 2;
    case 'o': return 8;
    case 'x':
    case 'X': return 16;
    default: return 10;
    }
}

} // namespace farrier::rt::cloverfield::commands
