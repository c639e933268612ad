// Finds the namespaces that compiled code names.
#include "runtime-lib/cloverfield/primitives/frames.h"

#include "runtime-lib/cloverfield/interpreter/calls.h"

#include <algorithm>

namespace farrier::rt::cloverfield {

Namespace& findCompiledNamespace(String& fullName, Cache& cache) {
    Namespace& space = makeNamespace(*rootInterp->global, fullName.view());
    space.isAssumed = true;
    cache = {.key = rootInterp, .detail = &space, .index = bindingEpoch};
    return space;
}

Namespace& compiledNamespace(String& fullName) {
    NameForm* form = formAs<NameForm>(fullName);
    return compiledNamespace(fullName,
                             form != nullptr && form->found.key == rootInterp ? form->found : rememberIn(fullName));
}

namespace prim {

void enterNamespace(String& space, Cache& cache, bool seesCaller, Values words) {
    Frame& frame = pushFrame(compiledNamespace(space, cache), nullptr, seesCaller);
    if (!words.empty()) {
        // The words are constants, but their row is a temporary.
        auto* kept = new Value[words.size()];
        frame.words = {kept, std::ranges::copy(words, kept).out};
        frame.onLeave = [](Frame& left) { delete[] std::exchange(left.words, {}).data(); };
    }
}

void createNamespace(std::string_view fullName) {
    makeNamespace(*rootInterp->global, fullName);
}

Ref nameOfNamespace() {
    return newString(currentNamespace().absoluteName());
}

} // namespace prim
} // namespace farrier::rt::cloverfield
