// `oo::copy`.
#include "runtime-lib/cloverfield/control/error_info.h"
#include "runtime-lib/cloverfield/objects/calls.h"
#include "runtime-lib/cloverfield/objects/compiled_code.h"
#include "runtime-lib/cloverfield/objects/lifetime.h"
#include "runtime-lib/cloverfield/variables/variables.h"

namespace farrier::rt::cloverfield::oo {
namespace {

/// It has no compiled code.
Handle<Procedure> copyOf(const Procedure& original) {
    Handle<Procedure> copy = makeExtension<Procedure>(Tag::Datum, original.signature, original.body, original.dialect);
    copy->fallbacks = original.fallbacks;
    copy->keepsWords = original.keepsWords;
    copy->origin = original.origin;
    copy->name = original.name;
    return copy;
}

Handle<Method> copyOf(const Handle<Method>& original, Object& declarer) {
    if (!original) {
        return {};
    }
    Handle<Method> copy = makeExtension<Method>(Tag::Datum, *original);
    copy->declarer = declarer;
    if (original->procedure) {
        copy->procedure = copyOf(*original->procedure);
    }
    return copy;
}

void copyDefinitions(const Definitions& from, Object& declarer, Definitions& to) {
    for (const Handle<Method>& method : membersOf<Method>(from.methods)) {
        to.methods.insert(*method->name).assign(copyOf(method, declarer));
    }
    setMixins(declarer, to, from.mixins);
    to.filters = from.filters;
    to.variables = from.variables;
}

void copyClass(const Class& from, Class& to) {
    copyDefinitions(from, *to.object, to);
    if (!from.superclasses.empty()) {
        setSuperclasses(to, from.superclasses);
    }
    to.constructor = copyOf(from.constructor, *to.object);
    to.destructor = copyOf(from.destructor, *to.object);
}

/// By way of commands, which know of arrays and traces. The names are absolute.
Ref copyVariable(Value from, Value to, Dialect dialect) {
    const auto run = [&](std::initializer_list<Value> words) { return invoke({words.begin(), words.size()}, dialect); };
    FARRIER_TRY(isArray, run({intern("::array"), intern("exists"), from}));
    if (Text(isArray) == "1") {
        FARRIER_TRY(elements, run({intern("::array"), intern("get"), from}));
        return run({intern("::array"), intern("set"), to, elements});
    }
    FARRIER_TRY(value, probeVariable(from));
    return value.isAbsent() ? Ref() : writeVariable(to, value);
}

} // namespace

Ref copyContents(Object& from, Object& to, Dialect dialect) {
    const Handle<Namespace> source = namespaceOf(from);
    const Handle<Namespace> target = namespaceOf(to);
    for (const Handle<Command>& command : membersOf<Command>(source->commands)) {
        if (const auto* procedure = extensionAs<Procedure>(originOf(*command))) {
            const Handle<Procedure> copy = copyOf(*procedure);
            copy->compiled = procedure->compiled;
            defineCommand(*target, command->name->view(), *copy);
        }
    }
    std::vector<Ref> names;
    for (uint32_t position = 0; const Table::Entry* entry = variablesOf(*source).next(position);) {
        names.emplace_back(entry->key.value());
    }
    for (const Ref& name : names) {
        FARRIER_CHECK(copyVariable(*newString(source->absoluteNameOf(Text(name))),
                                   *newString(target->absoluteNameOf(Text(name))), dialect));
    }
    return {};
}

Ref copyCommand(Arguments arguments) {
    if (arguments.empty() || arguments.size() > 3) {
        return failUsage("oo::copy sourceName ?targetName? ?targetNamespace?");
    }
    FARRIER_NEED(found, requireObject(arguments[0]));
    const Handle<Object> original = *found;
    const Text name(arguments.size() > 1 ? arguments[1] : Value(intern("")));
    const Text spaceName(arguments.size() > 2 ? arguments[2] : Value(intern("")));
    if (spaceName != "" && findNamespace(currentNamespace(), spaceName) != nullptr) {
        return fail({spaceName, " refers to an existing namespace"});
    }
    if (original->asClass() == foundationOf(*original).classClass.get()) {
        return fail({"may not clone the class of classes"}, "TCL OO CLONING_CLASS");
    }
    FARRIER_NEED(copy, newNamedInstance(*original->type, name, spaceName));
    if (original->own() != nullptr) {
        copyDefinitions(*original->own(), *copy, editOwn(*copy));
    }
    if (original->asClass() != nullptr && copy->asClass() != nullptr) {
        copyClass(*original->asClass(), *copy->asClass());
    }
    const Ref originalName = nameOf(*original);
    const Value words[] = {*copy, intern("<cloned>"), originalName};
    if (callMethod(*copy, words, Private, arguments.dialect()).isFailed()) {
        addErrorContext({"while performing post-copy callback"});
        const SavedFailure failure;
        discard(*copy);
        return failure.restore();
    }
    return nameOf(*copy);
}

} // namespace farrier::rt::cloverfield::oo
