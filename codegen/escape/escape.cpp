#include "codegen/escape/escape.h"

#include "codegen/escape/inliner.h"
#include "codegen/escape/splitter.h"

namespace farrier::codegen {

using namespace core;

namespace {

/// Returns whether any function has changed.
bool keepContainersOffHeap(Program& program, const Inference& inference) {
    // Reading a member could then run any code.
    if (program.hasAliases) {
        return false;
    }
    const Makers makers(inference);
    // Each new body waits beside the old one, which later functions may still have to copy.
    std::vector<std::pair<TreeEditor, Node*>> rewritten;
    for (Function& function : program.functions) {
        const Proofs& proofs = makers.proofsOf(function);
        if (!makers.isNear(function)) {
            continue;
        }
        TreeEditor editor(function);
        const Copy copy = copyAndInline(editor, proofs, makers);
        const Homes homes(*copy.body, proofs.isHot(), copy.pinned);
        if (homes.splitsAny()) {
            rewritten.emplace_back(editor, split(editor, *copy.body, homes));
        } else {
            editor.discard();
        }
    }
    for (auto& [editor, body] : rewritten) {
        editor.commit(*body);
    }
    return !rewritten.empty();
}

} // namespace

std::unique_ptr<Analysis> optimiseTree(Program& program, unsigned optimisationLevel) {
    auto analysis = std::make_unique<Analysis>(program);
    if (optimisationLevel >= 2 && keepContainersOffHeap(program, analysis->inference())) {
        analysis.reset();
        analysis = std::make_unique<Analysis>(program);
    }
    return analysis;
}

} // namespace farrier::codegen
