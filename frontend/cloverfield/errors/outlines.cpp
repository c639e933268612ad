// Any other program carries neither its text nor the code that would read it.
#include "frontend/cloverfield/errors/outlines.h"

#include "frontend/cloverfield/errors/primitives.h"
#include "frontend/cloverfield/lowering/lowering.h"

namespace farrier::cloverfield {

void prepareForErrors(Lowering& lowering) {
    if (lowering.plan.describesErrors()) {
        lowering.preparations.emplace_back([&] { return lowering.build.apply({}, prim::keepTrails); });
    }
    if (lowering.plan.asksForCommands) {
        lowering.preparations.emplace_back([&] { return lowering.build.apply({}, prim::trackCommands); });
    }
}

void attachOutlines(Lowering& lowering) {
    if (!lowering.plan.describesErrors() && !lowering.plan.asksForCommands) {
        return;
    }
    lowering.sources.forEachSynthesised(
        [&](Location origin, const SourceFile& made) { lowering.outliner.place(made, origin); });
    lowering.build.program().outlines = lowering.outliner.write();
}

} // namespace farrier::cloverfield
