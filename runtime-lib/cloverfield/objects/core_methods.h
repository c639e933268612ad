// The methods that `oo::object` and `oo::class` start with, and the commands `self`, `next` and `nextto`.
#pragma once

#include "runtime-lib/cloverfield/objects/calls.h"

namespace farrier::rt::cloverfield::oo {

struct CoreMethod {
    std::string_view name;
    CoreFunction function;
    bool isPublic;
};

/// `definitions` are the declarer's own, or those that it has as a class.
void addCoreMethods(Object& declarer, Definitions& definitions, std::span<const CoreMethod> methods);

void defineCoreMethods(Class& objectClass, Class& classClass);
/// The `unknown` of `oo::object`.
Ref refuseUnknownMethod(MethodCall& call, Arguments arguments);

void defineHelpers(Namespace& helpers);
/// `self`, with a subcommand.
Ref describeCall(const MethodCall& call, Value subcommand);

} // namespace farrier::rt::cloverfield::oo
