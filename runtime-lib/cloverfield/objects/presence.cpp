// Makes the name, the command and the namespace of an object.
#include "runtime-lib/cloverfield/objects/presence.h"

#include "frontend/cloverfield/text/number_syntax.h"
#include "runtime-lib/cloverfield/interpreter/calls.h"
#include "runtime-lib/cloverfield/objects/calls.h"
#include "runtime-lib/cloverfield/objects/lifetime.h"

#include <algorithm>

namespace farrier::rt::cloverfield::oo {
namespace {

constexpr std::string_view numberedPrefix = "Obj";

std::string numberedTail(uint64_t number) {
    return std::string(numberedPrefix) + std::to_string(number);
}

/// An object's command, or its `my`.
struct ObjectCommand : Command {
    static constexpr std::string_view className = "command of an object";

    ObjectCommand(Object& object, Request request) : Command(forward), object(object), request(request) {}

    static Ref forward(Command& self, Values words, Dialect dialect) {
        const auto& command = static_cast<ObjectCommand&>(self);
        const Handle<Object> object = command.object;
        return object ? callMethod(*object, words, command.request, dialect) : runFound(nullptr, words, dialect);
    }

    Handle<Object> object;
    Request request;
};

/// Keeps the supplier from answering while the thing that it would supply is being made.
class Supplying {
public:
    explicit Supplying(Foundation& foundation)
        : foundation_(foundation), wasSupplying_(std::exchange(foundation.isSupplying, true)) {}
    Supplying(const Supplying&) = delete;
    Supplying& operator=(const Supplying&) = delete;
    ~Supplying() { foundation_.isSupplying = wasSupplying_; }

private:
    Foundation& foundation_;
    bool wasSupplying_;
};

Handle<String> textOfObject(Value value) {
    auto& object = value.as<Object>();
    Handle<String>& name = object.needExtras().firstName;
    if (!name) {
        name = newString("::oo::" + numberedTail(object.number));
    }
    // The two hold each other until the object is destroyed.
    if (name->form == nullptr && !object.isDead()) {
        cacheForm(*name, object);
    }
    return name;
}

Ref invokeObject(Values words, Dialect dialect) {
    if (Object* object = objectNamedDirectly(words[0]); object != nullptr && object->space->interp->runsFreely()) {
        return callMethod(*object, words, Public, dialect);
    }
    return runFound(findCommand(searchedNamespace(), Text(words[0])), words, dialect);
}

bool isStillNamed(Object& object) {
    if (object.isNamedByItself()) {
        return true;
    }
    Command& command = *object.extras->command;
    if (command.isWatched || command.home == nullptr ||
        findCommand(*command.home, textOfObject(object)->view()) != &command) {
        return false;
    }
    command.epoch = ObjectExtras::stillNamed;
    return true;
}

void addToIndex(Foundation& foundation, const Class& type) {
    for (const Handle<Object>& instance : type.instances) {
        foundation.index->emplace(instance->number, instance.get());
    }
    for (const Class* subclass : type.subclasses) {
        if (subclass->superclasses.front().get() == &type) {
            addToIndex(foundation, *subclass);
        }
    }
}

void supply(Object& object, Namespace::Members wanted) {
    if (wanted == Namespace::Members::Commands) {
        commandOf(object);
    } else {
        namespaceOf(object);
    }
}

void supplyObjects(Interp& interp, Namespace::Members wanted, std::string_view pattern) {
    auto& foundation = interp.part<Foundation>();
    const bool isPattern = pattern.find_first_of("*?[\\") != std::string_view::npos;
    if (foundation.isSupplying || !foundation.objectClass || !(isPattern || pattern.starts_with(numberedPrefix))) {
        return;
    }
    if (!foundation.index) {
        foundation.index.emplace();
        addToIndex(foundation, *foundation.objectClass);
    }
    if (isPattern) {
        for (const auto& [number, object] : *foundation.index) {
            if (commands::matchesGlob(pattern, numberedTail(number), false)) {
                supply(*object, wanted);
            }
        }
    } else if (const auto number = syntax::parseUsualInteger(pattern.substr(numberedPrefix.size()))) {
        if (const auto found = foundation.index->find(*number); found != foundation.index->end()) {
            supply(*found->second, wanted);
        }
    }
}

Namespace& namespaceOfFrame(Frame& frame) {
    return namespaceOf(*frame.method->object);
}

/// The `my` of the stand-in.
Ref callCurrentObject(Command& /*self*/, Values words, Dialect dialect) {
    return callMethod(*running.frame->method->object, words, Private, dialect);
}

struct StandInCommand : Command {
    static constexpr std::string_view className = "command of the stand-in";

    StandInCommand() : Command(callCurrentObject) {}
};

Cell& cellInNamespace(Object& object, String& name, uint32_t place) {
    Namespace& space = namespaceOf(object);
    ObjectExtras& extras = *object.extras;
    if (std::exchange(extras.variablesEpoch, variableEpoch) != variableEpoch) {
        extras.variables.clear();
    }
    extras.variables.resize(std::max<size_t>(extras.variables.size(), place + 1));
    ObjectExtras::FoundVariable& found = extras.variables[place];
    if (found.name != &name) {
        found = {&name, makeVariable(space, name.view())};
        found.variable->declare();
    }
    return share(found.variable->slot);
}

} // namespace

Ref nameAfterChanges(Object& object) {
    if (isStillNamed(object)) {
        return object;
    }
    const ObjectExtras& extras = *object.extras;
    if (extras.command->home != nullptr) {
        return newString(extras.command->absoluteName());
    }
    return extras.lastName ? Ref(extras.lastName) : Ref(object);
}

Ref namesOf(const Names& names) {
    Handle<List> list = newList();
    for (const String* name : names) {
        list->elements.push(*name);
    }
    return list;
}

Ref namesOf(const Classes& classes) {
    Handle<List> list = newList();
    for (const Handle<Class>& each : classes) {
        list->elements.push(nameOf(*each->object));
    }
    return list;
}

Object* objectNamedDirectly(Value name) {
    Object* object = isObjectName(name)     ? &name.as<Object>()
                     : name.is(Tag::String) ? formAs<Object>(name.as<String>())
                                            : nullptr;
    const bool isHere = object != nullptr && !object->isDead() && object->space->interp == &currentInterp();
    return isHere && isStillNamed(*object) ? object : nullptr;
}

Object* findObject(Value name) {
    if (Object* object = objectNamedDirectly(name)) {
        return object;
    }
    Command* command = findCommand(searchedNamespace(), Text(name));
    const auto* found = command != nullptr ? extensionAs<ObjectCommand>(originOf(*command)) : nullptr;
    return found != nullptr && found->request == Public && found->object && !found->object->isDead()
               ? found->object.get()
               : nullptr;
}

Object* requireObject(Value name) {
    Object* object = findObject(name);
    if (object == nullptr) {
        fail({Text(name), " does not refer to an object"}, "TCL LOOKUP OBJECT", Text(name));
    }
    return object;
}

Class* requireClass(Value name, std::string_view refusal) {
    const Object* object = requireObject(name);
    if (object != nullptr && object->asClass() == nullptr) {
        const Text text(name);
        fail(refusal.empty() ? MessageParts{"\"", text, "\" is not a class"} : MessageParts{refusal},
             "TCL LOOKUP CLASS", text);
    }
    return object != nullptr ? object->asClass() : nullptr;
}

Command& commandOf(Object& object) {
    if (!object.needExtras().command) {
        giveName(object, *foundationOf(object).home, numberedTail(object.number));
    }
    return *object.extras->command;
}

void giveName(Object& object, Namespace& home, std::string_view tail) {
    const Supplying supplying(foundationOf(object));
    ObjectExtras& extras = object.needExtras();
    extras.command = *makeExtension<ObjectCommand>(Tag::Datum, object, Public);
    extras.command->onDelete = [](Command& self) { dismantle(*static_cast<ObjectCommand&>(self).object); };
    if (!extras.firstName) {
        extras.firstName = newString(home.absoluteNameOf(tail));
    }
    defineCommand(home, tail, extras.command);
}

void forgetCommand(Object& object) {
    static_cast<ObjectCommand&>(*object.extras->command).object = {};
}

Namespace& namespaceOf(Object& object) {
    if (!object.hasNamespace() && !object.isDead()) {
        Foundation& foundation = foundationOf(object);
        const Supplying supplying(foundation);
        giveNamespace(object, makeNamespace(*foundation.home, numberedTail(object.number)));
    }
    return *object.space;
}

void giveNamespace(Object& object, Namespace& space) {
    ObjectExtras& extras = object.needExtras();
    extras.space = space;
    object.space = &space;
    space.setPath({foundationOf(object).helpers});
    space.dependents.push_back(&commandOf(object));
    extras.my = *makeExtension<ObjectCommand>(Tag::Datum, object, Private);
    defineCommand(space, "my", extras.my);
    space.isOfObject = true;

    for (size_t place = 0; Handle<Cell> & cell : object.cells()) {
        if (cell) {
            Variable& variable = makeVariable(space, object.type->layout[place]->view());
            variable.declare();
            variable.slot.assign(std::move(cell));
        }
        ++place;
    }
    object.cellCount = 0;
    for (MethodCall* call = std::exchange(object.calls, nullptr); call != nullptr; call = call->earlier) {
        call->frame.space = &space;
        ++space.uses;
    }
}

Cell& cellOf(Object& object, String& name, uint32_t place) {
    if (place >= object.cellCount) {
        return cellInNamespace(object, name, place);
    }
    Handle<Cell>& cell = object.cells()[place];
    if (!cell) {
        // No cycle outlasts the object, so the collector need not know of it.
        cell = construct<Cell>(Tag::Cell, Tracing::None, sizeof(Cell));
    }
    return *cell;
}

Cell& cellNamed(Object& object, String& name) {
    const Names& layout = object.type->layout;
    if (const auto known = std::ranges::find(layout, findInterned(name)); known != layout.end()) {
        return cellOf(object, **known, static_cast<uint32_t>(known - layout.begin()));
    }
    Variable& variable = makeVariable(namespaceOf(object), name.view());
    variable.declare();
    return share(variable.slot);
}

void preparePresence(Foundation& foundation) {
    objectNames = {textOfObject, invokeObject};
    foundation.home->supplier = supplyObjects;
    foundation.standIn = makeExtension<Namespace>(Tag::Datum, *foundation.home, numberedPrefix);
    foundation.standIn->setPath({foundation.helpers});
    foundation.standIn->makeReal = namespaceOfFrame;
    defineCommand(*foundation.standIn, "my", *makeExtension<StandInCommand>(Tag::Datum));
}

uint64_t takeNumber(Foundation& foundation) {
    const Supplying supplying(foundation);
    const Namespace& home = *foundation.home;
    std::string tail;
    do {
        tail = numberedTail(++foundation.lastNumber);
    } while (home.child(tail) != nullptr || commandIn(home, tail) != nullptr);
    return foundation.lastNumber;
}

} // namespace farrier::rt::cloverfield::oo
