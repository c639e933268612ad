// `coroutine`, `yield`, `yieldto` and `info coroutine`.
#include "runtime-lib/cloverfield/coroutines/primitives.h"
#include "runtime-lib/cloverfield/values/list.h"

namespace farrier::rt::cloverfield {
namespace {

/// Null if none is running in the current interpreter.
Coroutine* currentCoroutine() {
    Coroutine* innermost = yieldableCoroutine != nullptr ? yieldableCoroutine : barredCoroutine;
    return innermost != nullptr && &innermost->interp == &currentInterp() ? innermost : nullptr;
}

} // namespace

Ref failToYield(std::string_view command) {
    if (currentCoroutine() == nullptr) {
        return fail({command, " can only be called in a coroutine"}, "TCL COROUTINE ILLEGAL_YIELD");
    }
    return fail({"cannot yield: C stack busy"}, "TCL COROUTINE CANT_YIELD");
}

namespace commands {

Ref coroutineCommand(Arguments arguments) {
    if (arguments.size() < 2) {
        return failUsage("coroutine name cmd ?arg ...?");
    }
    FARRIER_NEED(name, toText(arguments[0]));
    const auto [space, tail] = findHome(currentNamespace(), name->view());
    if (space == nullptr || space->state == Namespace::State::Dead) {
        return fail({"can't create procedure \"", name->view(), "\": unknown namespace"}, "TCL LOOKUP NAMESPACE");
    }
    return startCoroutine(*space, tail, arguments.subspan(1), arguments.dialect());
}

Ref yieldCommand(Arguments arguments) {
    if (arguments.size() > 1) {
        return failUsage("yield ?returnValue?");
    }
    return prim::yield(arguments.empty() ? emptyText() : Ref(arguments[0]));
}

Ref yieldtoCommand(Arguments arguments) {
    if (arguments.empty()) {
        return failUsage("yieldto command ?arg ...?");
    }
    if (yieldableCoroutine == nullptr) {
        return failToYield("yieldto");
    }
    if (!currentNamespace().isAlive()) {
        return fail({"yieldto called in deleted namespace"}, "TCL COROUTINE YIELDTO_IN_DELETED");
    }
    FARRIER_NEED(name, toText(arguments[0]));
    // The name is this namespace's, though the call will be made from the caller's.
    yieldableCoroutine->successor = findCommand(currentNamespace(), name->view());
    return suspend(*yieldableCoroutine, Coroutine::State::YieldedTo, *newList(arguments));
}

Ref infoCoroutine(Arguments /*arguments*/) {
    const Coroutine* coroutine = currentCoroutine();
    return coroutine != nullptr && !coroutine->isBeingDeleted ? Ref(newString(coroutine->absoluteName())) : Ref();
}

} // namespace commands
} // namespace farrier::rt::cloverfield
