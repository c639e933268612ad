// Compiles literal code that reaches the command which runs it by a way that only the run knows.
#pragma once

#include "frontend/cloverfield/lowering/lowering.h"

namespace farrier::cloverfield {

/// Notes which parameters of the current procedure these words of a command treat as code.
void noteCodeParameters(Lowering& lowering, Words words);
/// Compiles the literal code that the words hand to a helper. Gives what must run before the call, or null.
Node* foreseeArguments(Lowering& lowering, Words words);

/// Compiles a literal script or expression for whatever runs that very string after the node that this gives.
Node* foreseeText(Lowering& lowering, const Word& text, TextKind kind);
/// Has the program use a body that has been lowered for any procedure or lambda with this text and these parameters.
void offerBody(Lowering& lowering, const BodyKey& key, const Signature& signature, Location source, std::string text);
/// Compiles and offers a body, which may yet turn out to be data. `name` is for the call stack.
void foreseeBody(Lowering& lowering, std::string_view name, const Signature& signature, const Word& body,
                 const std::string& space);
/// The same for a braced word that looks like a lambda.
void foreseeLambda(Lowering& lowering, const Word& word);

/// The parameters of the procedure or method that these words call that are code, and the words after its name.
std::pair<const std::set<CodeParameter>*, Words> helperCalledBy(const Lowering& lowering, Words words);

} // namespace farrier::cloverfield
