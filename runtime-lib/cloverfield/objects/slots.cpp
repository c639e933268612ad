// `oo::Slot`, and the slots that hold the filters, mixins, superclasses and variables of a definition.
#include "frontend/cloverfield/text/names.h"
#include "runtime-lib/cloverfield/interpreter/words.h"
#include "runtime-lib/cloverfield/objects/core_methods.h"
#include "runtime-lib/cloverfield/objects/define.h"
#include "runtime-lib/cloverfield/objects/lifetime.h"

#include <algorithm>

namespace farrier::rt::cloverfield::oo {
namespace {

Ref callOwn(const MethodCall& call, std::string_view method, Values arguments, Dialect dialect) {
    WordList words;
    words.add(Value(intern("my")));
    words.add(Value(intern(method)));
    words.add(arguments);
    return callMethod(*call.object, words, Private, dialect);
}

Ref setSlot(MethodCall& call, Arguments arguments) {
    const Handle<List> list = newList(arguments);
    const Value word = *list;
    return callOwn(call, "Set", {&word, 1}, arguments.dialect());
}

Ref clearSlot(MethodCall& call, Arguments arguments) {
    return arguments.empty() ? setSlot(call, arguments) : failMethodUsage(call, "");
}

Ref appendToSlotObject(MethodCall& call, Arguments arguments) {
    FARRIER_TRY(old, callOwn(call, "Get", {}, arguments.dialect()));
    FARRIER_NEED(list, toList(old));
    return setSlot(call, {WordList(*list, arguments), arguments.dialect()});
}

Ref applyDefaultOperation(MethodCall& call, Arguments arguments) {
    return !arguments.empty() && Text(arguments[0]).view().starts_with('-')
               ? callOnwards(call, call.link->next.get(), call.words(), call.skipped, arguments.dialect())
               : callOwn(call, "--default-operation", arguments, arguments.dialect());
}

Ref refuseAsUnimplemented(MethodCall& /*call*/, Arguments /*arguments*/) {
    return fail({"unimplemented"});
}

constexpr CoreMethod slotMethods[] = {
    {"-append", appendToSlotObject, true},
    {"-clear", clearSlot, true},
    {"-set", setSlot, true},
    {"Get", refuseAsUnimplemented, false},
    {"Set", refuseAsUnimplemented, false},
    {"unknown", applyDefaultOperation, false},
};

Names distinctNames(const List& words) {
    Names names;
    for (const Value word : words.elements) {
        if (String* name = &intern(Text(word)); std::ranges::find(names, name) == names.end()) {
            names.push_back(name);
        }
    }
    return names;
}

std::optional<Classes> classesNamed(const List& words, std::string_view refusal) {
    Classes classes;
    for (const Value word : words.elements) {
        Class* found = classForDefinition(word, refusal);
        if (found == nullptr) {
            return std::nullopt;
        }
        classes.emplace_back(*found);
    }
    return classes;
}

Ref setFilterSlot(const Defined& defined, const List& words) {
    defined.edit().filters = distinctNames(words);
    return {};
}

Ref setVariableSlot(const Defined& defined, const List& words) {
    Names names = distinctNames(words);
    for (const String* name : names) {
        if (syntax::isQualified(name->view()) || syntax::splitElement(name->view()).key) {
            return fail(
                {"invalid declared variable name \"", name->view(), "\": must not ",
                 syntax::isQualified(name->view()) ? "contain namespace separators" : "refer to an array element"},
                "TCL OO BAD_DECLVAR");
        }
    }
    defined.edit().variables = std::move(names);
    return {};
}

Ref setMixinSlot(const Defined& defined, const List& words) {
    FARRIER_NEED(mixins, classesNamed(words, "may only mix in classes"));
    for (const Handle<Class>& mixin : *mixins) {
        if (defined.asClass != nullptr && mixin->reaches(*defined.asClass)) {
            return fail({"may not mix a class into itself"}, "TCL OO SELF_MIXIN");
        }
    }
    setMixins(defined.object, defined.edit(), std::move(*mixins));
    return {};
}

Ref setSuperclassSlot(const Defined& defined, const List& words) {
    const Foundation& foundation = foundationOf(defined.object);
    Class& subclass = *defined.asClass;
    if (&subclass == foundation.objectClass.get()) {
        return fail({"may not modify the superclass of the root object"}, "TCL OO MONKEY_BUSINESS");
    }
    FARRIER_NEED(classes, classesNamed(words, "only a class can be a superclass"));
    for (auto each = classes->begin(); each != classes->end(); ++each) {
        if (std::any_of(classes->begin(), each, [&](const auto& other) { return other.get() == each->get(); })) {
            return fail({"class should only be a direct superclass once"}, "TCL OO REPETITIOUS");
        }
        if ((*each)->reaches(subclass)) {
            return fail({"attempt to form circular dependency graph"}, "TCL OO CIRCULARITY");
        }
    }
    if (classes->empty()) {
        const bool isMetaclass = &subclass != foundation.classClass.get() && subclass.reaches(*foundation.classClass);
        classes->push_back(isMetaclass ? foundation.classClass : foundation.objectClass);
    }
    defined.edit();
    setSuperclasses(subclass, std::move(*classes));
    return {};
}

template <auto member>
Ref contentsOfSlot(const Defined& defined) {
    const Definitions* definitions = defined.asClass;
    definitions = definitions != nullptr ? definitions : defined.object.own();
    return definitions != nullptr ? namesOf(definitions->*member) : emptyText();
}

Ref contentsOfSuperclassSlot(const Defined& defined) {
    return namesOf(defined.asClass->superclasses);
}

template <bool isForClass, Ref (*get)(const Defined&)>
Ref getterOf(MethodCall& call, Arguments arguments) {
    if (!arguments.empty()) {
        return failMethodUsage(call, "");
    }
    FARRIER_NEED(defined, currentlyDefined(isForClass));
    return get(*defined);
}

template <bool isForClass, Ref (*set)(const Defined&, const List&)>
Ref setterOf(MethodCall& call, Arguments arguments) {
    if (arguments.size() != 1) {
        return failMethodUsage(call, "list");
    }
    FARRIER_NEED(defined, currentlyDefined(isForClass));
    FARRIER_TRY(words, plain(arguments[0]));
    FARRIER_NEED(list, toList(words));
    return set(*defined, *list);
}

struct SlotRow {
    std::string_view name;
    CoreFunction get;
    CoreFunction set;
    /// Whether its default operation is `-set`, rather than `-append`.
    bool replaces;
};

template <bool isForClass, auto get, auto set>
constexpr SlotRow slotRow(std::string_view name, bool replaces) {
    return {name, getterOf<isForClass, get>, setterOf<isForClass, set>, replaces};
}

constexpr SlotRow slotRows[] = {
    slotRow<true, contentsOfSlot<&Definitions::filters>, setFilterSlot>("::oo::define::filter", false),
    slotRow<true, contentsOfSlot<&Definitions::mixins>, setMixinSlot>("::oo::define::mixin", true),
    slotRow<true, contentsOfSuperclassSlot, setSuperclassSlot>("::oo::define::superclass", true),
    slotRow<true, contentsOfSlot<&Definitions::variables>, setVariableSlot>("::oo::define::variable", false),
    slotRow<false, contentsOfSlot<&Definitions::filters>, setFilterSlot>("::oo::objdefine::filter", false),
    slotRow<false, contentsOfSlot<&Definitions::mixins>, setMixinSlot>("::oo::objdefine::mixin", true),
    slotRow<false, contentsOfSlot<&Definitions::variables>, setVariableSlot>("::oo::objdefine::variable", false),
};

void setDefaultOperation(Object& declarer, Definitions& definitions, std::string_view operation) {
    addMethod(declarer, definitions, intern("--default-operation")).prefix = listOf({intern("my"), intern(operation)});
}

} // namespace

void defineSlots(Foundation& foundation) {
    const Handle<Object> slotObject = newNamedInstance(*foundation.classClass, "::oo::Slot");
    Class& slotClass = *slotObject->asClass();
    addCoreMethods(*slotObject, slotClass, slotMethods);
    addMethod(*slotObject, slotClass, intern("destroy")).isPublic = false;
    setDefaultOperation(*slotObject, slotClass, "-append");
    for (const SlotRow& row : slotRows) {
        const Handle<Object> slot = newNamedInstance(slotClass, row.name);
        const CoreMethod accessors[] = {{"Get", row.get, false}, {"Set", row.set, false}};
        addCoreMethods(*slot, editOwn(*slot), accessors);
        if (row.replaces) {
            setDefaultOperation(*slot, editOwn(*slot), "-set");
        }
    }
}

} // namespace farrier::rt::cloverfield::oo
