// What the compiled body of a method takes for granted. The lowering writes it as one text, which the runtime checks
// against the class that the method ends up in.
#pragma once

#include "frontend/cloverfield/text/dialect.h"
#include "frontend/cloverfield/text/signature.h"

#include <string>
#include <string_view>
#include <vector>

namespace farrier::cloverfield {

struct MethodFacts {
    static MethodFacts read(std::string_view text);
    std::string text() const;

    std::string name;
    std::vector<std::string> parameters;
    /// The variables that it binds as it starts, in order, in case they are declared.
    std::vector<std::string> fields;
    /// The methods that it calls by `my`, if it is sealed.
    std::vector<std::string> ownCalls;
    /// What code that calls it directly knows it by, or 0.
    uint32_t number = 0;
    Dialect dialect = Dialect::Tcl;
    bool callsNext = false;
    /// Other code may look its variables up by name, so it needs even those that it does not mention.
    bool bindsAll = false;
    bool isPortable = false;
};

/// The variables that no parameter hides.
std::vector<std::string> withoutParameters(std::vector<std::string> variables, const Signature& signature);
/// Those that the body may use by a name that it writes out.
std::vector<std::string> mentionedIn(std::string_view body, std::vector<std::string> variables);

} // namespace farrier::cloverfield
