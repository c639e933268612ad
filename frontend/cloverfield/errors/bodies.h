// Lowers the bodies of commands, with what tclsh says of an error in them.
#pragma once

#include "frontend/cloverfield/lowering/lowering.h"
#include "frontend/cloverfield/text/error_text.h"

namespace farrier::cloverfield {

/// `word` is literal.
Node* lowerBody(Lowering& lowering, const Word& word, Use use, ScriptRole role);

/// `usual` if all the words are written out as they read, which tclsh needs to merge a body; or else never.
Merging mergingOf(Words words, Merging usual);

} // namespace farrier::cloverfield
