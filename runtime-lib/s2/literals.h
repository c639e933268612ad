// The steps by which the literals of containers are built.
#pragma once

#include "runtime-lib/core/object.h"

namespace farrier::rt::s2::prim {

Ref newTuple(MovedValues values);
/// Takes the elements out of the array.
Ref arrayToTuple(Array& array);
Ref spreadElements(Array& target, Value source);
Ref spreadProperties(Object& target, Value source);
/// For a plain object that has just been made.
Ref withPrototype(Ref object, Value prototype);
void sealConstructor(Object& type);
Ref newHash();
Ref addHashEntry(Native& hash, Value key, bool isConstant, Value value);

} // namespace farrier::rt::s2::prim
