// The methods that all objects inherit.
#pragma once

#include "runtime-lib/core/primitives.h"

namespace farrier::rt::library {

/// Marks an object as being iterated over for as long as it lives. `flag` says which part.
class Visit {
public:
    Visit(Object& object, uint8_t flag) : object_(object), newlySet_(prim::beginVisit(object, flag)) {}
    Visit(const Visit&) = delete;
    Visit& operator=(const Visit&) = delete;
    ~Visit() { prim::endVisit(object_, newlySet_); }

private:
    Object& object_;
    int64_t newlySet_;
};

/// Copies the properties that are not hidden, with their flags, as assignments would.
Ref copyProperties(Object& source, Object& target);
/// As assigning to `prototype` does: null and undefined remove it, and a sealed object refuses.
Ref replacePrototype(Object& object, Value prototype);
/// Removes properties or elements, and yields whether any was there.
Ref unsetMembers(Object& object, Values keys);

namespace object {
// For any value.
Ref compare(const Invocation& call);
Ref toString(const Invocation& call);
Ref withThis(const Invocation& call);

Ref construct(const Invocation& call);
/// Forbids changes to the properties and the prototype of each argument.
Ref seal(const Invocation& call);

Ref clearProperties(Object& self, const Invocation& call);
Ref copyPropertiesTo(Object& self, const Invocation& call);
Ref eachProperty(Object& self, const Invocation& call);
Ref get(Object& self, const Invocation& call);
Ref hasOwnProperty(Object& self, const Invocation& call);
Ref isEmpty(Object& self, const Invocation& call);
Ref mayIterate(Object& self, const Invocation& call);
Ref propertyCount(Object& self, const Invocation& call);
Ref propertyKeys(Object& self, const Invocation& call);
Ref set(Object& self, const Invocation& call);
} // namespace object

} // namespace farrier::rt::library
