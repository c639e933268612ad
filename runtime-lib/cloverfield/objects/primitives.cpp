// The rare cases of the primitives of objects.
#include "runtime-lib/cloverfield/objects/primitives.h"

#include "runtime-lib/cloverfield/objects/compiled_code.h"
#include "runtime-lib/cloverfield/objects/core_methods.h"
#include "runtime-lib/cloverfield/primitives/commands.h"
#include "runtime-lib/cloverfield/values/datum.h"

namespace farrier::rt::cloverfield {
namespace {

/// A string that nothing else holds, so that it keeps the form.
Ref textWithForm(const String& text, Heap& form) {
    const Handle<String> copy = newUnfilledString(text.size);
    copyBytes(copy->data(), text.view());
    cacheForm(*copy, form);
    return copy;
}

} // namespace

constinit MethodCall oo::directCall;

Handle<Cell> oo::fieldOf(Object& object, String& name, uint32_t place) {
    return place == Link::nowhere ? newCell(Value::absent()) : Handle<Cell>(cellOf(object, name, place));
}

Ref oo::invokeOwnMethodSlowly(Object& object, Dialect dialect, Values words) {
    return currentInterp().runsFreely() ? callMethod(object, words, Private, dialect) : invoke(words, dialect);
}

namespace prim {

Ref compiledDefinition(String& text, Function& function, bool isPortable) {
    return textWithForm(text, *makeExtension<oo::CompiledScript>(Tag::Datum, function, isPortable));
}

Ref compiledMethod(const Site& site, std::string_view assumptions, String& text, String& description, Values body) {
    return textWithForm(text, *makeExtension<oo::CompiledMethod>(Tag::Datum, compiledBodyOf(assumptions, body),
                                                                 Origin{site.file, site.line, site.column},
                                                                 description.view()));
}

Ref invokeMethodAnywhere(String& name, int64_t dialect, Values words) {
    oo::Object* found = oo::objectNamedDirectly(words[0]);
    if (found == nullptr || !currentInterp().runsFreely()) {
        return invokeWords(dialect, false, words);
    }
    const Handle<oo::Object> object = *found;
    oo::Link* chain = oo::readyChain(*object, name, oo::Public, words.size() - 2);
    return chain != nullptr ? oo::callCompiled(*object, *chain, words, 2, static_cast<Dialect>(dialect))
                            : oo::callMethod(*object, words, oo::Public, static_cast<Dialect>(dialect));
}

Ref finishDirectCall(String& name, int64_t call, int64_t dialect, Values words) {
    oo::Object& object = call != 0 ? *oo::callAt(call).object : words[0].as<oo::Object>();
    // The trace of a variable may have changed the class meanwhile.
    oo::Link* chain = object.isDead() ? nullptr : object.chains->find(name, call != 0 ? oo::Private : oo::Public);
    if (chain == nullptr || !chain->method) {
        return finishFailedCall(words, static_cast<Dialect>(dialect));
    }
    return oo::finishFailedMethod({object, chain, words, 2}, static_cast<Dialect>(dialect));
}

Ref askSelf(int64_t call, String& subcommand) {
    return oo::describeCall(oo::callAt(call), subcommand);
}

Ref invokeNextMethod(int64_t call, int64_t dialect, Values words) {
    const MethodCall& current = oo::callAt(call);
    return oo::callOnwards(current, current.link->next.get(), words, 1, static_cast<Dialect>(dialect));
}

} // namespace prim
} // namespace farrier::rt::cloverfield
