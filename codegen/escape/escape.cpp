#include "codegen/escape/escape.h"

#include "codegen/analysis/heat.h"
#include "codegen/escape/inliner.h"
#include "codegen/escape/private_loops.h"
#include "codegen/escape/splitter.h"
#include "codegen/escape/unsought_scopes.h"
#include "frontend/core/verifier.h"

#include <llvm/ADT/Twine.h>
#include <llvm/Support/ErrorHandling.h>

namespace farrier::codegen {

using namespace core;

namespace {

/// In nodes. More would only be too much to optimise, and rewritten code is slower than the original unless it is.
int64_t allowedGrowth(const Program& program, unsigned optimisationLevel) {
    constexpr int64_t ofAnyProgram = 4000;
    int64_t size = 0;
    for (const Function& function : program.functions) {
        size += std::ssize(function.nodes);
    }
    return optimisationLevel >= 3 ? INT64_MAX / 2 : std::max(ofAnyProgram, size / 8);
}

int64_t sizeOf(const Node& node) {
    int64_t size = 1;
    for (const Node* operand : node.operands) {
        size += sizeOf(*operand);
    }
    return size;
}

std::vector<Function*> hottestFirst(Program& program, const Inference& inference) {
    const Heat heat(inference);
    std::vector<double> peaks(program.functions.size());
    for (const Instance* instance : inference.liveInstances()) {
        double& peak = peaks[instance->function->index];
        peak = std::max(peak, heat.peakOf(*instance));
    }
    std::vector<Function*> functions;
    for (Function& function : program.functions) {
        functions.push_back(&function);
    }
    std::ranges::sort(functions, {},
                      [&](const Function* function) { return std::pair(-peaks[function->index], function->index); });
    return functions;
}

void requireSound(const Program& program, Stage stage) {
    if (const std::optional<std::string> fault = verify(program, stage)) {
        llvm::report_fatal_error(llvm::Twine("the core tree is not valid: ") + *fault, false);
    }
}

/// Returns whether any function has changed.
bool keepContainersOffHeap(Program& program, const Inference& inference, int64_t allowance) {
    const Makers makers(inference);
    // Each new body waits beside the old one, which later functions may still have to copy.
    std::vector<std::pair<TreeEditor, Node*>> rewritten;
    for (Function* function : hottestFirst(program, inference)) {
        const Proofs& proofs = makers.proofsOf(*function);
        if (allowance <= 0 || !makers.isNear(*function)) {
            continue;
        }
        TreeEditor editor(*function);
        const Copy copy = copyAndInline(editor, proofs, makers);
        const Homes homes(*copy.body, proofs.isHot(), copy.pinned);
        Node* body = homes.splitsAny() ? split(editor, *copy.body, homes) : nullptr;
        const int64_t growth = body != nullptr ? sizeOf(*body) - proofs.summary()[*function->body].size : 0;
        if (body != nullptr && growth <= allowance) {
            allowance -= growth;
            rewritten.emplace_back(editor, body);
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
    requireSound(program, Stage::Lowered);
    if (optimisationLevel >= 2 && makeLoopsPrivate(program)) {
        requireSound(program, Stage::Rewritten);
    }
    auto analysis = std::make_unique<Analysis>(program);
    if (optimisationLevel < 2) {
        return analysis;
    }
    const auto analyseAgain = [&] {
        analysis.reset();
        requireSound(program, Stage::Rewritten);
        analysis = std::make_unique<Analysis>(program);
    };
    const int64_t allowance = allowedGrowth(program, optimisationLevel);
    if (program.unseen.usesGlobals && program.unseen.areUnsought != nullptr &&
        guardUnsoughtScopes(program, analysis->inference(), hottestFirst(program, analysis->inference()), allowance)) {
        analyseAgain();
    }
    if (keepContainersOffHeap(program, analysis->inference(), allowance)) {
        analyseAgain();
    }
    return analysis;
}

} // namespace farrier::codegen
