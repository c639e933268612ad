// The answers of `typeinfo`. A value "has" a type if it is of that type or inherits from something that is.
#pragma once

#include "runtime-lib/core/value.h"

namespace farrier::rt::s2::prim {

bool canNew(Value value);
bool hasArray(Value value);
bool hasBuffer(Value value);
bool hasEnum(Value value);
bool hasException(Value value);
bool hasHash(Value value);
bool hasNative(Value value);
bool hasObject(Value value);
bool hasPrototype(Value value);
bool isBuffer(Value value);
bool isCallable(Value value);
bool isEnum(Value value);
bool isException(Value value);
bool isHash(Value value);
bool isIterating(Value value);
bool isIteratingList(Value value);
bool isIteratingProps(Value value);
bool isNative(Value value);
bool isNewing(Value value);
bool isNumeric(Value value);
bool mayIterate(Value value);
bool mayIterateList(Value value);
Ref typeName(Value value);
/// Zero for a value that is not counted, or that lives as long as the program.
int64_t referenceCount(Value value);

} // namespace farrier::rt::s2::prim
