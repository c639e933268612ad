// The start and end of an s2 program, and its exceptions.
#include "runtime-lib/s2/program.h"

#include "runtime-lib/library/dialect.h"
#include "runtime-lib/library/exception.h"
#include "runtime-lib/s2/enum.h"
#include "runtime-lib/s2/errors.h"
#include "runtime-lib/s2/functions.h"
#include "runtime-lib/s2/library.h"

namespace farrier::rt::s2::prim {

void start(bool importsCanChange) {
    installErrorHooks();
    installPrototypes();
    installFunctions(importsCanChange);
    library::dialect.unwrap = unwrapEntry;
    replacedMethods = {};
}

int64_t finish(bool exitSetsStatus) {
    if (exitSetsStatus && pendingKind() == Unwind::Exit && pendingValue().is(Tag::Int)) {
        return takePending().asInt();
    }
    return library::reportUncaught();
}

Ref catchPending() {
    const bool isException = pendingKind() == Unwind::Error || pendingKind() == Unwind::Thrown;
    return isException ? library::catchPending() : Ref::failed();
}

Ref newException(const Site& site, Value code, Value message) {
    return library::newException(exceptionCodeOf(code), message, site);
}

} // namespace farrier::rt::s2::prim
