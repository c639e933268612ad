// `info class` and `info object`.
#include "runtime-lib/cloverfield/interpreter/command_support.h"
#include "runtime-lib/cloverfield/interpreter/ensemble.h"
#include "runtime-lib/cloverfield/objects/foundation.h"
#include "runtime-lib/cloverfield/objects/presence.h"
#include "runtime-lib/cloverfield/values/dict.h"

#include <algorithm>

namespace farrier::rt::cloverfield::oo {
namespace {

/// What the first argument names, as an object or as a class.
struct Subject {
    /// Null for a class.
    Object* object;
    /// The class itself, or the object's.
    Class& type;
    const Definitions& definitions;
};

Ref parametersOf(const Procedure& procedure) {
    Handle<List> list = newList();
    for (size_t i = 0; const syntax::Parameter& parameter : procedure.signature.parameters) {
        const Ref name = newString(parameter.name);
        list->elements.push(parameter.fallback ? listOf({name, procedure.fallbacks[i]}) : listOf({name}));
        ++i;
    }
    return list;
}

const Method* methodOfSubject(const Subject& subject, Value name) {
    const Method* method = subject.definitions.methodNamed(Text(name));
    if (method == nullptr || !method->isImplemented()) {
        fail({"unknown method \"", Text(name), "\""}, "TCL LOOKUP METHOD", Text(name));
        return nullptr;
    }
    return method;
}

constexpr std::string_view noDefinition = "definition not available for this kind of method";

/// The names of the objects that the optional pattern matches.
Ref namesMatching(const std::vector<Handle<Object>>& objects, const Arguments& pattern) {
    Handle<List> names = newList();
    for (const Handle<Object>& object : objects) {
        if (Ref name = nameOf(*object); pattern.empty() || commands::matchesGlob(Text(pattern[0]), Text(name), false)) {
            names->elements.push(std::move(name));
        }
    }
    return names;
}

/// Those that mix the class in as classes, or else as objects.
void addMixers(std::vector<Handle<Object>>& objects, const Class& type, bool asClasses) {
    for (const auto& [number, mixer] : type.mixers) {
        const Definitions* definitions = asClasses ? static_cast<Definitions*>(mixer->asClass()) : mixer->own();
        if (definitions != nullptr && std::ranges::count(definitions->mixins, &type, &Handle<Class>::get) > 0 &&
            (asClasses || mixer->type.get() != &type)) {
            objects.emplace_back(*mixer);
        }
    }
}

bool mixesIn(const Object& object, const Class& type) {
    return object.own() != nullptr &&
           std::ranges::any_of(object.own()->mixins, [&](const Handle<Class>& mixin) { return mixin->reaches(type); });
}

// Each of these is given the arguments after the subject.

Ref infoCall(const Subject& subject, Arguments arguments) {
    String& name = intern(Text(arguments[0]));
    return describeChain(subject.object != nullptr ? findChain(*subject.object, name, Public)
                                                   : *chainOfClass(subject.type, name));
}

Ref infoClassOf(const Subject& subject, Arguments arguments) {
    if (arguments.empty()) {
        return nameOf(*subject.type.object);
    }
    FARRIER_NEED(other, requireClass(arguments[0]));
    return truth(subject.type.reaches(*other) || mixesIn(*subject.object, *other));
}

Ref infoConstructor(const Subject& subject, Arguments /*arguments*/) {
    const Method* method = subject.type.constructor.get();
    if (method == nullptr || !method->procedure) {
        return method == nullptr ? Ref() : fail({noDefinition}, "TCL OO METHOD_TYPE");
    }
    return listOf({parametersOf(*method->procedure), method->procedure->body});
}

Ref infoDestructor(const Subject& subject, Arguments /*arguments*/) {
    return subject.type.destructor ? subject.type.destructor->procedure->body : Ref();
}

Ref infoDefinition(const Subject& subject, Arguments arguments) {
    FARRIER_NEED(method, methodOfSubject(subject, arguments[0]));
    return method->procedure ? Ref(listOf({parametersOf(*method->procedure), method->procedure->body}))
                             : fail({noDefinition}, "TCL LOOKUP METHOD", Text(arguments[0]));
}

Ref infoForward(const Subject& subject, Arguments arguments) {
    FARRIER_NEED(method, methodOfSubject(subject, arguments[0]));
    return method->prefix ? Ref(method->prefix)
                          : fail({"prefix argument list not available for this kind of method"}, "TCL LOOKUP METHOD",
                                 Text(arguments[0]));
}

Ref infoMethodType(const Subject& subject, Arguments arguments) {
    FARRIER_NEED(method, methodOfSubject(subject, arguments[0]));
    return typeOfMethod(*method);
}

Ref infoMethods(const Subject& subject, Arguments arguments) {
    enum Option : uint8_t { All, LocalPrivate, WithPrivate };
    static constexpr std::string_view options[] = {"-all", "-localprivate", "-private"};
    bool includesInherited = false;
    size_t visibility = All;
    for (const Value word : arguments) {
        FARRIER_NEED(option, chooseFrom(options, word));
        includesInherited |= *option == All;
        visibility = *option == All ? visibility : *option;
    }
    // Only extensions in C can make such methods.
    if (visibility == LocalPrivate) {
        return {};
    }
    if (includesInherited) {
        return commands::listOfTexts(methodNames(subject.object, subject.type, visibility == WithPrivate));
    }
    Names names;
    for (const Handle<Method>& method : membersOf<Method>(subject.definitions.methods)) {
        if (method->isImplemented() && (method->isPublic || visibility == WithPrivate)) {
            names.push_back(method->name);
        }
    }
    return namesOf(names);
}

template <auto member>
Ref infoListed(const Subject& subject, Arguments /*arguments*/) {
    return namesOf(subject.definitions.*member);
}

Ref infoInstances(const Subject& subject, Arguments arguments) {
    std::vector<Handle<Object>> objects = instancesOf(subject.type);
    addMixers(objects, subject.type, false);
    return namesMatching(objects, arguments);
}

Ref infoSubclasses(const Subject& subject, Arguments arguments) {
    std::vector<Handle<Object>> objects;
    for (const Class* subclass : subject.type.subclasses) {
        objects.push_back(subclass->object);
    }
    addMixers(objects, subject.type, true);
    return namesMatching(objects, arguments);
}

Ref infoSuperclasses(const Subject& subject, Arguments /*arguments*/) {
    return namesOf(subject.type.superclasses);
}

Ref infoNamespace(const Subject& subject, Arguments /*arguments*/) {
    return newString(namespaceOf(*subject.object).absoluteName());
}

Ref infoVariablesSet(const Subject& subject, Arguments arguments) {
    Handle<List> names = newList();
    for (uint32_t position = 0; const Table::Entry* entry = variablesOf(namespaceOf(*subject.object)).next(position);) {
        if (hasValue(entry->slot.value().as<Variable>().slot) &&
            (arguments.empty() || commands::matchesGlob(Text(arguments[0]), Text(entry->key.value()), false))) {
            names->elements.push(entry->key.value());
        }
    }
    return names;
}

Ref infoIsA(Arguments arguments) {
    enum Category : uint8_t { IsClass, IsMetaclass, HasMixin, IsObject, IsOfType };
    static constexpr std::string_view names[] = {"class", "metaclass", "mixin", "object", "typeof"};
    FARRIER_NEED(category, chooseFrom(names, arguments[0], "category"));
    const bool takesClass = *category == HasMixin || *category == IsOfType;
    if (arguments.size() != (takesClass ? 3 : 2)) {
        return failUsage("info object isa " + std::string(names[*category]) +
                         (takesClass ? " objName className" : " objName"));
    }
    const Object* object = findObject(arguments[1]);
    const Object* other = findObject(arguments.back());
    const Class* type = other != nullptr ? other->asClass() : nullptr;
    if (object == nullptr || type == nullptr) {
        return truth(object != nullptr && *category == IsObject);
    }
    switch (*category) {
    case IsMetaclass: return truth(type->reaches(*foundationOf(*object).classClass));
    case HasMixin: return truth(mixesIn(*object, *type));
    case IsOfType: return truth(object->type->reaches(*type));
    default: return truth(true);
    }
}

template <Ref (*ask)(const Subject&, Arguments)>
Ref ofObject(Arguments arguments) {
    FARRIER_NEED(object, requireObject(arguments[0]));
    const Definitions none;
    return ask({object, *object->type, object->own() != nullptr ? *object->own() : none}, arguments.from(1));
}

template <Ref (*ask)(const Subject&, Arguments)>
Ref ofClass(Arguments arguments) {
    FARRIER_NEED(type, requireClass(arguments[0]));
    return ask({nullptr, *type, *type}, arguments.from(1));
}

constexpr Subcommand classRows[] = {
    {"call", ofClass<infoCall>, 2, 2, "className methodName"},
    {"constructor", ofClass<infoConstructor>, 1, 1, "className"},
    {"definition", ofClass<infoDefinition>, 2, 2, "className methodName"},
    {"destructor", ofClass<infoDestructor>, 1, 1, "className"},
    {"filters", ofClass<infoListed<&Definitions::filters>>, 1, 1, "className"},
    {"forward", ofClass<infoForward>, 2, 2, "className methodName"},
    {"instances", ofClass<infoInstances>, 1, 2, "className ?pattern?"},
    {"methods", ofClass<infoMethods>, 1, Subcommand::many, "className ?-option value ...?"},
    {"methodtype", ofClass<infoMethodType>, 2, 2, "className methodName"},
    {"mixins", ofClass<infoListed<&Definitions::mixins>>, 1, 1, "className"},
    {"subclasses", ofClass<infoSubclasses>, 1, 2, "className ?pattern?"},
    {"superclasses", ofClass<infoSuperclasses>, 1, 1, "className"},
    {"variables", ofClass<infoListed<&Definitions::variables>>, 1, 1, "className"},
};

constexpr Subcommand objectRows[] = {
    {"call", ofObject<infoCall>, 2, 2, "objName methodName"},
    {"class", ofObject<infoClassOf>, 1, 2, "objName ?className?"},
    {"definition", ofObject<infoDefinition>, 2, 2, "objName methodName"},
    {"filters", ofObject<infoListed<&Definitions::filters>>, 1, 1, "objName"},
    {"forward", ofObject<infoForward>, 2, 2, "objName methodName"},
    {"isa", infoIsA, 2, Subcommand::many, "category objName ?arg ...?"},
    {"methods", ofObject<infoMethods>, 1, Subcommand::many, "objName ?-option value ...?"},
    {"methodtype", ofObject<infoMethodType>, 2, 2, "objName methodName"},
    {"mixins", ofObject<infoListed<&Definitions::mixins>>, 1, 1, "objName"},
    {"namespace", ofObject<infoNamespace>, 1, 1, "objName"},
    {"variables", ofObject<infoListed<&Definitions::variables>>, 1, 1, "objName"},
    {"vars", ofObject<infoVariablesSet>, 1, 2, "objName ?pattern?"},
};

struct InfoCommand : Command {
    static constexpr std::string_view className = "subcommand of info";

    InfoCommand(std::string_view ensemble, const Subcommand& row) : Command(forward), ensemble(ensemble), row(row) {}

    static Ref forward(Command& self, Values words, Dialect dialect) {
        const auto& command = static_cast<InfoCommand&>(self);
        return runSubcommand(command.ensemble, command.row, {words.subspan(1), dialect});
    }

    std::string_view ensemble;
    const Subcommand& row;
};

void defineInfoEnsemble(Namespace& home, std::string_view tail, std::string_view asCalled, Subcommands rows) {
    Namespace& space = makeNamespace(home, tail);
    space.hidesBuiltins = true;
    space.builtinView = newStamp();
    const Handle<Dict> map = newDict();
    for (const Subcommand& row : rows) {
        defineCommand(space, row.name, *makeExtension<InfoCommand>(Tag::Datum, asCalled, row));
        map->put(*newString(row.name), newString(space.absoluteNameOf(row.name)));
    }
    const Handle<Ensemble> ensemble = newEnsemble(space);
    ensemble->set(Ensemble::Map, *map);
    defineCommand(home, tail, *ensemble);
}

} // namespace

void defineIntrospection(Namespace& home) {
    defineInfoEnsemble(home, "InfoClass", "info class", classRows);
    defineInfoEnsemble(home, "InfoObject", "info object", objectRows);
}

} // namespace farrier::rt::cloverfield::oo
