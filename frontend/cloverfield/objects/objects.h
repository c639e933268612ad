// Lowers TclOO. Classes are made when the program runs, by the commands of the runtime; what is compiled is their
// scripts and bodies, and the calls of methods.
#pragma once

#include "frontend/cloverfield/lowering/lowering.h"

namespace farrier::cloverfield {

/// The body of a method, while it is lowered.
struct MethodCode {
    std::string_view name;
    std::span<const std::string> fields;
    /// What the runtime knows its call by.
    core::Variable* call = nullptr;
    /// The body asks for that, beyond binding its variables as it starts.
    bool usesCall = false;
};

/// The `BodyFacts::tail` of the methods of this name.
std::string tailOfMethod(std::string_view name);

/// Null unless the words define something of an object, or look like the call of a method.
Node* lowerObjectCommand(Lowering& lowering, Location location, Words words);
/// Null unless they call a method of a computed object, or are `my`, `self`, `next` or `variable` in a method.
Node* lowerMethodCall(Lowering& lowering, Location location, Words words);

/// Lowers a method, and gives its body as the word to define it with. `title` is for the call stack.
Node* lowerMethodBody(Lowering& lowering, std::string_view name, std::string_view title, const Signature& signature,
                      const Word& body, const NameSet& declared);
/// What the current function does first, after taking its arguments.
Node* startMethod(Lowering& lowering, Location location);

} // namespace farrier::cloverfield
