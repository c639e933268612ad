// What the compiler has made of method bodies and definition scripts, and when that may run.
//
// Compiled code hands such a word over as a new string that has the code for its form. So the code gets to the command
// that defines with it by any way, such as through a metaclass, and any other command sees plain text.
#pragma once

#include "frontend/cloverfield/text/method_facts.h"
#include "runtime-lib/cloverfield/objects/object.h"

namespace farrier::rt::cloverfield::oo {

struct CompiledScript : Extension {
    static constexpr std::string_view className = "compiled definition";

    CompiledScript(Function& function, bool isPortable) : Extension{}, function(function), isPortable(isPortable) {}

    Handle<Function> function;
    bool isPortable;
};

struct CompiledMethod : Extension {
    static constexpr std::string_view className = "compiled method";

    /// `description` is as frontend/cloverfield/text/method_facts.h has it.
    CompiledMethod(CompiledBody body, Origin origin, std::string_view description);

    CompiledBody body;
    Origin origin;
    syntax::MethodFacts facts;
};

/// The function of a definition script, if it has one that may run in the current interpreter; else the script.
Ref codeOfDefinition(Value script);
/// Has the method use the compiled code of its body, if that has some which fits.
void adoptCompiledBody(Method& method, Value body);

/// Decides whether the link's compiled code may run for the object, and where the variables of its body are.
void prepare(Link& link, Object& object);

} // namespace farrier::rt::cloverfield::oo
