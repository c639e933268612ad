// The start and the end of a whcl program, its `whcl` object, and its exceptions.
#pragma once

#include "runtime-lib/core/object.h"

namespace farrier::rt::whcl {

/// Kept until the program ends. It is made on first use, so that a program that never names it does not link the APIs.
Object& rootObject();

namespace prim {

void start();
int64_t finishAfterFailure(bool exitSetsStatus);

inline Ref whclObject() {
    return Value::ofHeap(Tag::Object, rootObject());
}

Ref newException(Value code, Value message, const Site& site);
Ref catchException();

} // namespace prim

} // namespace farrier::rt::whcl
