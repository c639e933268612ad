// Tells the outline of each body that tclsh would run as a script of its own.
#include "frontend/cloverfield/errors/bodies.h"

#include <algorithm>

namespace farrier::cloverfield {

Node* lowerBody(Lowering& lowering, const Word& word, Use use, ScriptRole role) {
    const Location source = lowering.sources.textOf(word);
    lowering.outliner.addScript(source, std::move(role));
    return lowering.script(source, use);
}

Merging mergingOf(Words words, Merging usual) {
    const auto readsAsWritten = [](const Word* word) { return word->literal() && word->verbatim(); };
    return std::ranges::all_of(words, readsAsWritten) ? usual : Merging::Never;
}

} // namespace farrier::cloverfield
