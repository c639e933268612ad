// An error that the compiler and the runtime report in the same words.
#pragma once

#include "frontend/cloverfield/text/list_syntax.h"

namespace farrier::cloverfield {

struct Fault {
    std::string message;
    /// The text of the list that `try ... trap` matches.
    std::string errorCode;

    bool operator==(const Fault&) const = default;
};

/// An error code that ends in what it is about, as `TCL LOOKUP COMMAND {no such}` does.
inline std::string codeAbout(std::string_view errorCode, std::string_view subject) {
    std::string code(errorCode);
    appendListElement(code.append(1, ' '), subject, false);
    return code;
}

} // namespace farrier::cloverfield
