// The methods of `oo::object` and `oo::class`.
#include "runtime-lib/cloverfield/objects/core_methods.h"

#include "frontend/cloverfield/text/names.h"
#include "runtime-lib/cloverfield/control/error_info.h"
#include "runtime-lib/cloverfield/evaluation/joined_scripts.h"
#include "runtime-lib/cloverfield/objects/define.h"
#include "runtime-lib/cloverfield/objects/lifetime.h"
#include "runtime-lib/cloverfield/variables/links.h"

namespace farrier::rt::cloverfield::oo {
namespace {

bool wasCalledPublicly(const MethodCall& call) {
    return (call.link->request & Private) == 0;
}

Ref cloned(MethodCall& call, Arguments arguments) {
    if (arguments.size() != 1) {
        return failMethodUsage(call, "originObject");
    }
    FARRIER_NEED(origin, requireObject(arguments[0]));
    return copyContents(*origin, *call.object, arguments.dialect());
}

Ref destroyMethod(MethodCall& call, Arguments arguments) {
    return arguments.empty() ? destroyObject(*call.object, arguments.dialect()) : failMethodUsage(call, "");
}

Ref evalMethod(MethodCall& call, Arguments arguments) {
    if (arguments.empty()) {
        return failMethodUsage(call, "arg ?arg ...?");
    }
    namespaceOf(*call.object);
    enterFrameOf(call, nullptr);
    Ref result = runJoined(arguments);
    leaveFrameOf(call);
    if (result.isFailed()) {
        const Ref name = wasCalledPublicly(call) ? nameOf(*call.object) : Ref(intern("my"));
        addErrorBody({"in \"", Text(name), " eval\" script"});
    }
    return result;
}

Ref variableMethod(MethodCall& call, Arguments arguments) {
    for (const Value word : arguments) {
        FARRIER_NEED(name, toText(word));
        if (syntax::isQualified(name->view())) {
            return fail({"variable name \"", name->view(), "\" illegal: must not contain namespace separator"},
                        "TCL UPVAR INVERTED");
        }
        if (syntax::splitElement(name->view()).key) {
            return fail({"can't define \"", name->view(), "\": name refers to an element in an array"},
                        "TCL UPVAR LOCAL_ELEMENT");
        }
        const Ref cell = cellNamed(*call.object, *name);
        if (running.frame->scope != nullptr || running.frame->space != call.object->space) {
            FARRIER_CHECK(bindVariable(name->view(), cell));
        }
    }
    return {};
}

Ref varnameMethod(MethodCall& call, Arguments arguments) {
    if (arguments.size() != 1) {
        return failMethodUsage(call, "varName");
    }
    FARRIER_NEED(name, toText(arguments[0]));
    Namespace& space = namespaceOf(*call.object);
    const std::string full =
        syntax::isAbsolute(name->view()) ? std::string(name->view()) : space.absoluteNameOf(name->view());
    const Home home = findHome(space, syntax::splitElement(full).variable);
    if (home.space == nullptr) {
        return fail({"can't refer to \"", full, "\": parent namespace doesn't exist"}, "TCL LOOKUP VARIABLE",
                    name->view());
    }
    makeVariable(*home.space, home.tail).declare();
    return newString(full);
}

Class* classOfCall(const MethodCall& call) {
    if (call.object->asClass() == nullptr) {
        fail({"object \"", Text(nameOf(*call.object)), "\" is not a class"}, "TCL OO INSTANTIATE_NONCLASS");
    }
    return call.object->asClass();
}

Ref newMethod(MethodCall& call, Arguments arguments) {
    FARRIER_NEED(type, classOfCall(call));
    return runConstructor(*newInstance(*type), call.words(), call.skipped, arguments.dialect());
}

/// The arguments start with the name of the object, and with `nameCount` 2 that of its namespace.
Ref createNamed(const MethodCall& call, const Arguments& arguments, size_t nameCount, std::string_view usage) {
    FARRIER_NEED(type, classOfCall(call));
    if (arguments.size() < nameCount) {
        return failMethodUsage(call, usage);
    }
    FARRIER_NEED(name, toText(arguments[0]));
    FARRIER_NEED(spaceName, nameCount > 1 ? toText(arguments[1]) : newString({}));
    if (name->size == 0 || (nameCount > 1 && spaceName->size == 0)) {
        return fail({name->size == 0 ? "object" : "namespace", " name must not be empty"}, "TCL OO EMPTY_NAME");
    }
    FARRIER_NEED(object, newNamedInstance(*type, name->view(), spaceName->view()));
    return runConstructor(*object, call.words(), call.skipped + nameCount, arguments.dialect());
}

Ref createMethod(MethodCall& call, Arguments arguments) {
    return createNamed(call, arguments, 1, "objectName ?arg ...?");
}

Ref createWithNamespaceMethod(MethodCall& call, Arguments arguments) {
    return createNamed(call, arguments, 2, "objectName namespaceName ?arg ...?");
}

Ref constructClass(MethodCall& call, Arguments arguments) {
    if (arguments.size() > 1) {
        return failMethodUsage(call, "?definitionScript?");
    }
    if (arguments.empty()) {
        return {};
    }
    // A definition that is written in Tcl learns its class from the second of these, with `info level`.
    static constinit Name define{"::oo::define"};
    const Ref name = nameOf(*call.object);
    const std::array<Value, 3> words{Value(define), name, arguments[0]};
    return runDefinition(*call.object, Defining::Class, words, arguments);
}

constexpr CoreMethod objectMethods[] = {
    {"<cloned>", cloned, false},         {"destroy", destroyMethod, true},
    {"eval", evalMethod, false},         {"unknown", refuseUnknownMethod, false},
    {"variable", variableMethod, false}, {"varname", varnameMethod, false},
};

constexpr CoreMethod classMethods[] = {
    {"create", createMethod, true},
    {"createWithNamespace", createWithNamespaceMethod, false},
    {"new", newMethod, true},
};

} // namespace

Ref refuseUnknownMethod(MethodCall& call, Arguments arguments) {
    return arguments.empty() ? failMethodUsage(call, "method ?arg ...?")
                             : failUnknownMethod(*call.object, arguments[0], !wasCalledPublicly(call));
}

void addCoreMethods(Object& declarer, Definitions& definitions, std::span<const CoreMethod> methods) {
    for (const CoreMethod& row : methods) {
        Method& method = addMethod(declarer, definitions, intern(row.name));
        method.core = row.function;
        method.isPublic = row.isPublic;
    }
}

void defineCoreMethods(Class& objectClass, Class& classClass) {
    addCoreMethods(*objectClass.object, objectClass, objectMethods);
    addCoreMethods(*classClass.object, classClass, classMethods);
    classClass.constructor = makeExtension<Method>(Tag::Datum, intern("<constructor>"), *classClass.object, true);
    classClass.constructor->core = constructClass;
    addMethod(*classClass.object, editOwn(*classClass.object), intern("new")).isPublic = false;
}

} // namespace farrier::rt::cloverfield::oo
