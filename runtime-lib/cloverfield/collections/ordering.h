// How `lsort` and `lsearch` compare elements.
#pragma once

#include "runtime-lib/cloverfield/interpreter/command_support.h"

namespace farrier::rt::cloverfield::commands {

struct Ordering {
    enum class Kind : uint8_t { Ascii, Dictionary, Integer, Real, Command };

    Kind kind = Kind::Ascii;
    bool ignoresCase = false;
    bool isDecreasing = false;
    /// The indices that lead from an element to the part of it that is compared.
    Elements path;

    /// Reads the value of `-index`.
    Ref setPath(Value indices);
    Ref partOf(Value element) const { return path.empty() ? Ref(element) : followPath(element); }
    /// A part in the form that is compared. Only a command is handed what the part carries.
    Ref keyOf(Value part) const;
    /// Of two keys, in the direction asked for: negative, zero or positive. Not for a command.
    int compare(Value left, Value right) const;
    int compareTexts(std::string_view left, std::string_view right) const;

private:
    Ref followPath(Ref element) const;
};

} // namespace farrier::rt::cloverfield::commands
