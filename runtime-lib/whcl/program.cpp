// The start and the end of a whcl program, and its exceptions.
#include "runtime-lib/whcl/program.h"

#include "runtime-lib/core/language.h"
#include "runtime-lib/library/exception.h"
#include "runtime-lib/whcl/calls.h"
#include "runtime-lib/whcl/library.h"

namespace farrier::rt::whcl::prim {

void start() {
    const Prototypes& prototypes = installPrototypes();
    for (Object* root : {prototypes.object, prototypes.array, prototypes.tuple, prototypes.string, prototypes.number}) {
        defineDispatcher(*root);
    }
    replacedMethods = {};
    language.callOther = callAsCommand;
}

int64_t finishAfterFailure(bool exitSetsStatus) {
    if (exitSetsStatus && pendingKind() == Unwind::Exit && pendingValue().is(Tag::Int)) {
        return takePending().asInt();
    }
    return library::reportUncaught();
}

Ref newException(Value code, Value message, const Site& site) {
    return library::newException(exceptionCodeOf(code), message, site);
}

Ref catchException() {
    const bool isCatchable = pendingKind() == Unwind::Error || pendingKind() == Unwind::Thrown;
    return isCatchable ? library::catchPending() : Ref::failed();
}

} // namespace farrier::rt::whcl::prim
