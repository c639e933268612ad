// The birth and death of objects. A destructor may do anything, so each step looks again at what is left.
#include "runtime-lib/cloverfield/objects/lifetime.h"

#include "frontend/cloverfield/text/names.h"
#include "runtime-lib/cloverfield/control/error_info.h"
#include "runtime-lib/cloverfield/events/handlers.h"
#include "runtime-lib/cloverfield/objects/calls.h"
#include "runtime-lib/platform/process.h"

#include <algorithm>
#include <memory>

namespace farrier::rt::cloverfield::oo {
namespace {

constinit Name constructorName{"<constructor>"};
constinit Name destructorName{"<destructor>"};

/// No call finds a chain here.
ChainTable& noChains() {
    static auto& table = *new ChainTable;
    return table;
}

void layOutDeclared(Class& type, Class& ancestor) {
    ancestor.isInUse = true;
    for (const Classes* others : {&ancestor.superclasses, &ancestor.mixins}) {
        for (const Handle<Class>& other : *others) {
            layOutDeclared(type, *other);
        }
    }
    for (String* name : ancestor.variables) {
        type.placeOf(*name);
    }
}

Handle<Object> allocateObject(Class& type, Namespace& standIn, uint64_t number) {
    const auto cellCount = static_cast<uint16_t>(std::min(type.layout.size(), Object::mostCells));
    Handle<Object> object = construct<Object>(Tag::Datum, Tracing::None, sizeof(Object) + cellCount * sizeof(Cell*),
                                              type, standIn, number, cellCount);
    object->Extension::type = &heapClassOf<Object>;
    object->spare = objectNameMark;
    std::ranges::uninitialized_value_construct(object->cells());
    return object;
}

void joinClass(Object& object) {
    object.position = static_cast<uint32_t>(object.type->instances.size());
    object.type->instances.emplace_back(object);
}

void leaveClass(const Object& object) {
    std::vector<Handle<Object>>& instances = object.type->instances;
    instances.back()->position = object.position;
    instances[object.position] = std::move(instances.back());
    instances.pop_back();
}

void becomeClass(Object& object, Foundation& foundation) {
    const Handle<Class> made = makeExtension<Class>(Tag::Datum, foundation);
    made->object = object;
    object.needExtras().asClass = made;
    setSuperclasses(*made, {foundation.objectClass});
}

/// Destroys all that has the class as a mixin, a superclass or its class.
void discardDependents(Class& type) {
    std::vector<Handle<Object>> dependents;
    for (const auto& [number, mixer] : type.mixers) {
        dependents.emplace_back(*mixer);
    }
    for (const Class* subclass : type.subclasses) {
        dependents.push_back(subclass->object);
    }
    const auto discardAll = [&](const std::vector<Handle<Object>>& objects) {
        for (const Handle<Object>& object : objects) {
            if (object.get() != type.object.get()) {
                discard(*object);
            }
        }
    };
    discardAll(dependents);
    discardAll(instancesOf(type));
}

void clearDefinitions(Object& object, Definitions& definitions) {
    setMixins(object, definitions, {});
    definitions = {};
}

void stopBeingClass(Object& object) {
    const Handle<Class> type = std::move(object.extras->asClass);
    // Destructors may have made more of them.
    discardDependents(*type);
    if (!type->instances.empty() || !type->subclasses.empty() || !type->mixers.empty()) {
        noteChange(*type);
    }
    setSuperclasses(*type, {});
    clearDefinitions(object, *type);
    type->constructor = type->destructor = {};
    type->chains.clear();
}

Ref runDestructor(Object& object, Dialect dialect) {
    Link& chain = findChain(object, destructorName, Destructor);
    if (!chain.method || object.space->interp->isDeleted) {
        return {};
    }
    return callLink(object, chain, {}, 0, dialect);
}

/// Whether anything could tell that its namespace was deleted.
bool isObserved(Object& object) {
    return object.calls != nullptr || std::ranges::any_of(object.cells(), [](const Handle<Cell>& cell) {
               return cell && (cell->count > 1 || cell->slot.tag == Tag::Alias);
           });
}

void dismantleExtras(Object& object) {
    ObjectExtras& extras = *object.extras;
    if (extras.own) {
        clearDefinitions(object, *extras.own);
        extras.own->chains.clear();
    }
    if (extras.firstName && extras.firstName->form == &object) {
        extras.firstName->setForm({});
    }
    if (extras.my) {
        deleteCommand(*std::exchange(extras.my, {}));
    }
    if (extras.space) {
        std::erase(extras.space->dependents, extras.command.get());
        deleteNamespace(*extras.space);
        extras.variables.clear();
    }
    if (extras.command) {
        deleteCommand(*extras.command);
        forgetCommand(object);
    }
}

} // namespace

void makeRootClasses(Foundation& foundation) {
    for (Handle<Class>* type : {&foundation.objectClass, &foundation.classClass, &foundation.noClass}) {
        *type = makeExtension<Class>(Tag::Datum, foundation);
    }
    for (const Handle<Class>& type : {foundation.objectClass, foundation.classClass}) {
        type->object = allocateObject(*foundation.classClass, *foundation.standIn, ++foundation.lastNumber);
        type->object->needExtras().asClass = type;
        joinClass(*type->object);
    }
    setSuperclasses(*foundation.classClass, {foundation.objectClass});
    giveName(*foundation.objectClass->object, *foundation.home, "object");
    giveName(*foundation.classClass->object, *foundation.home, "class");
}

Handle<Object> newInstance(Class& type) {
    Foundation& foundation = type.foundation;
    if (type.layoutEpoch != classEpoch) [[unlikely]] {
        type.layoutEpoch = classEpoch;
        type.makesClasses = type.reaches(*foundation.classClass);
        layOutDeclared(type, type);
    }
    const uint64_t number = foundation.index ? takeNumber(foundation) : ++foundation.lastNumber;
    Handle<Object> object = allocateObject(type, *foundation.standIn, number);
    joinClass(*object);
    if (foundation.index) {
        foundation.index->emplace(number, object.get());
    }
    if (type.makesClasses) {
        becomeClass(*object, foundation);
    }
    return object;
}

Handle<Object> newNamedInstance(Class& type, std::string_view name, std::string_view spaceName) {
    const auto startOf = [](std::string_view any) -> Namespace& {
        return syntax::isAbsolute(any) ? globalNamespace() : currentNamespace();
    };
    const Home home = name.empty() ? Home{} : makeHome(startOf(name), name);
    if (home.space != nullptr && commandIn(*home.space, home.tail) != nullptr) {
        fail({"can't create object \"", name, "\": command already exists with that name"}, "TCL OO OVERWRITE_OBJECT");
        return {};
    }
    Namespace* space = !spaceName.empty() && findNamespace(startOf(spaceName), spaceName) == nullptr
                           ? &makeNamespace(startOf(spaceName), spaceName)
                           : nullptr;
    Handle<Object> object = newInstance(type);
    if (home.space != nullptr) {
        giveName(*object, *home.space, home.tail);
    } else if (space != nullptr) {
        giveName(*object, *space->parent, syntax::tailOf(space->name));
    }
    if (space != nullptr) {
        giveNamespace(*object, *space);
    }
    return object;
}

Ref runConstructor(Object& object, Values words, size_t skipped, Dialect dialect) {
    Link& chain = findChain(object, constructorName, Constructor);
    if (chain.method && callLink(object, chain, words, skipped, dialect).isFailed()) [[unlikely]] {
        const SavedFailure failure;
        discard(object);
        return failure.restore();
    }
    return object.state >= Object::State::Dying ? fail({"object deleted in constructor"}, "TCL OO STILLBORN")
                                                : nameOf(object);
}

void changeClass(Object& object, Class& type) {
    const Handle<Object> keepAlive = object;
    // Its cells are laid out for the old class.
    namespaceOf(object);
    editOwn(object);
    leaveClass(object);
    object.type = type;
    joinClass(object);
    Foundation& foundation = foundationOf(object);
    if (type.reaches(*foundation.classClass) == (object.asClass() != nullptr)) {
        return;
    }
    if (object.asClass() == nullptr) {
        becomeClass(object, foundation);
        return;
    }
    Classes mixins = object.own()->mixins;
    std::erase_if(mixins, [&](const Handle<Class>& mixin) { return mixin->reaches(*object.asClass()); });
    setMixins(object, editOwn(object), std::move(mixins));
    discardDependents(*Handle<Class>(*object.asClass()));
    if (object.asClass() != nullptr) {
        stopBeingClass(object);
    }
}

Ref destroyObject(Object& object, Dialect dialect) {
    if (object.state == Object::State::Alive) {
        object.state = Object::State::Destructed;
        if (runDestructor(object, dialect).isFailed()) [[unlikely]] {
            const SavedFailure failure;
            discard(object);
            return failure.restore();
        }
    }
    discard(object);
    return {};
}

void discard(Object& object) {
    if (object.state < Object::State::Dying && object.extras && object.extras->command) {
        deleteCommand(*object.extras->command);
    }
    dismantle(object);
}

void dismantle(Object& object) {
    if (object.state >= Object::State::Dying) {
        return;
    }
    const Handle<Object> keepAlive = object;
    const bool needsDestructor = std::exchange(object.state, Object::State::Dying) == Object::State::Alive;
    if (object.extras && object.extras->command && object.extras->command->home != nullptr) {
        object.extras->lastName = newString(object.extras->command->absoluteName());
    }
    if (Class* type = object.asClass()) {
        discardDependents(*Handle<Class>(*type));
    }
    if (needsDestructor && runDestructor(object, Dialect::Tcl).isFailed() && reportInBackground().isFailed() &&
        pendingKind() == Unwind::Exit) {
        // No caller can be told to unwind.
        platform::exitProgram(static_cast<int>(takePending().asInt()));
    }
    if (isObserved(object)) {
        namespaceOf(object);
    }
    Foundation& foundation = foundationOf(object);
    if (foundation.index) {
        foundation.index->erase(object.number);
    }
    const bool isClassOfClasses = object.asClass() == foundation.classClass.get();
    const bool wasClass = object.asClass() != nullptr;
    if (wasClass) {
        stopBeingClass(object);
    }
    object.state = Object::State::Dead;
    object.chains = &noChains();
    leaveClass(object);
    // A class may be an instance of itself, however indirectly, and would then never be freed.
    if (wasClass) {
        object.type = foundation.noClass;
    }
    std::ranges::destroy(object.cells());
    object.cellCount = 0;
    if (object.extras) {
        dismantleExtras(object);
    }
    if (isClassOfClasses) {
        discard(*foundation.objectClass->object);
    }
}

} // namespace farrier::rt::cloverfield::oo
