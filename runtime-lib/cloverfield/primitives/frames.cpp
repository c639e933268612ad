// Finds the namespaces that compiled code names.
#include "runtime-lib/cloverfield/primitives/frames.h"

#include "runtime-lib/cloverfield/interpreter/calls.h"
#include "runtime-lib/cloverfield/interpreter/namespace_names.h"

#include <algorithm>

namespace farrier::rt::cloverfield {

Namespace& findCompiledNamespace(String& fullName, Cache& cache) {
    Namespace& space = makeNamespace(*rootInterp->global, fullName.view());
    space.isAssumed = true;
    cache = {.key = rootInterp, .detail = &space, .index = bindingEpoch, .spare = cache.spare};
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
    if (words.empty()) {
        return;
    }
    // The words are constants, but their row is a temporary. So the cache keeps a copy for good.
    if (cache.spare == 0) {
        auto* kept = new Value[words.size()];
        std::ranges::copy(words, kept);
        cache.spare = reinterpret_cast<uintptr_t>(kept);
    }
    frame.words = {reinterpret_cast<const Value*>(cache.spare), words.size()};
}

void createNamespace(std::string_view fullName) {
    makeNamespace(*rootInterp->global, fullName);
}

Ref nameOfNamespace() {
    return absoluteNameText(currentNamespace());
}

} // namespace prim
} // namespace farrier::rt::cloverfield
