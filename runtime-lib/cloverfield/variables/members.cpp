// Links to the variables of a namespace whose name is computed.
#include "runtime-lib/cloverfield/variables/members.h"

#include "frontend/source/concat.h"
#include "runtime-lib/cloverfield/interpreter/namespace_command.h"
#include "runtime-lib/cloverfield/interpreter/namespace_names.h"
#include "runtime-lib/cloverfield/values/list.h"
#include "runtime-lib/cloverfield/variables/links.h"

namespace farrier::rt::cloverfield {
namespace {

Namespace* knownNamespaceOf(Value name) {
    return name.is(Tag::String) ? knownNamespace(currentInterp(), name.as<String>()) : nullptr;
}

Handle<String> withQualifiers(Value prefix, const String& name) {
    const Handle<String> text = toText(prefix);
    return text ? newString(concat(text->view(), "::", name.view())) : text;
}

} // namespace

Variable& findMember(Namespace& space, String& name, Cache& cache) {
    Table& variables = variablesOf(space);
    const Slot* slot = variables.find(name);
    if (slot == nullptr) {
        makeVariable(space, name.view());
        slot = variables.find(name);
    }
    cache.index = variables.offsetOf(*slot);
    // The interned name takes the place of an equal key, so that the next comparison of pointers succeeds.
    variables.entryAtOffset(cache.index)->key.assign(name);
    return slot->value().as<Variable>();
}

namespace prim {

Ref namespaceToLink(Value name) {
    if (const Namespace* known = knownNamespaceOf(name)) [[likely]] {
        return *known;
    }
    FARRIER_TRY(plainName, plain(name));
    FARRIER_NEED(space, commands::namespaceForUpvar(plainName));
    return *space;
}

Ref declareQualified(String& name, Cache& cache, Value prefix) {
    if (Namespace* space = knownNamespaceOf(prefix)) [[likely]] {
        Variable& variable = memberOf(*space, name, cache);
        variable.declare();
        return cellOf(variable.slot);
    }
    FARRIER_NEED(whole, withQualifiers(prefix, name));
    FARRIER_NEED(variable, declareVariableNamed(whole->view()));
    return cellOf(variable->slot);
}

Ref cellOfQualified(String& name, Cache& cache, Value level, Value prefix) {
    FARRIER_NEED(frame, frameAt(level));
    if (Namespace* space = knownNamespaceOf(prefix)) [[likely]] {
        return cellOf(memberOf(*space, name, cache).slot);
    }
    FARRIER_NEED(whole, withQualifiers(prefix, name));
    return linkVariable(*frame, *whole);
}

Ref wordsOfFrame() {
    return newList(running.frame->words);
}

} // namespace prim
} // namespace farrier::rt::cloverfield
