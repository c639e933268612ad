// Objects, classes and methods.
//
// An object starts as one small block: its class, its number, and a cell for each variable. Its command, its namespace
// and the text of its name are made when something first asks for them (presence.h).
#pragma once

#include "runtime-lib/cloverfield/interpreter/procedure.h"
#include "runtime-lib/cloverfield/objects/chains.h"
#include "runtime-lib/cloverfield/values/list.h"
#include "runtime-lib/cloverfield/values/object_name.h"
#include "runtime-lib/cloverfield/variables/variable.h"

#include <map>
#include <memory>
#include <optional>

namespace farrier::rt::cloverfield::oo {

struct Class;
struct CompiledMethod;
struct Foundation;

/// Each is interned.
using Names = std::vector<String*>;
using Classes = std::vector<Handle<Class>>;
/// A method that is written in C++. It runs in its caller's frame.
using CoreFunction = Ref (*)(MethodCall& call, Arguments arguments);

/// It has a procedure, a prefix or a core function; or none, if it only exports or hides what is inherited.
struct Method : Extension {
    static constexpr std::string_view className = "method";

    Method(String& name, Object& declarer, bool isOfClass);
    Method(const Method& other);
    ~Method();

    bool isImplemented() const { return procedure || prefix || core != nullptr; }

    String* name;
    Handle<Object> declarer;
    /// Whether the declarer has it for its instances, rather than for itself.
    bool isOfClass;
    bool isPublic;

    Handle<Procedure> procedure;
    Handle<CompiledMethod> compiled;
    /// What it forwards to.
    Handle<List> prefix;
    CoreFunction core = nullptr;
};

/// What a class says of its instances, or an object of itself.
struct Definitions {
    Method* methodNamed(std::string_view name) const;

    Table methods;
    Classes mixins;
    Names filters;
    Names variables;
};

struct Class : Extension, Definitions {
    static constexpr std::string_view className = "class";

    explicit Class(Foundation& foundation);
    ~Class();

    /// Whether it is that class, or has it as a superclass or mixin, however indirectly.
    bool reaches(const Class& other) const;
    /// Where its instances keep the variable, if they have room for it.
    uint32_t placeOf(String& variable);

    Foundation& foundation;
    Handle<Object> object;
    Classes superclasses;
    Handle<Method> constructor;
    Handle<Method> destructor;

    std::vector<Class*> subclasses;
    /// The objects and classes that mix it in, by number, each as often as it does.
    std::multimap<uint64_t, Object*> mixers;
    /// In no order. This is what keeps an object until it is destroyed.
    std::vector<Handle<Object>> instances;

    /// For the instances that have no definitions of their own.
    ChainTable chains;
    /// The variables of its instances, by place. It only grows.
    Names layout;
    /// The `classEpoch` at which that last took in all declared variables.
    uintptr_t layoutEpoch = 0;
    /// Whether it is a metaclass, as of then.
    bool makesClasses = false;
    /// Some chain or layout has been built from it.
    bool isInUse = false;
};

/// What an object that has been changed by `oo::objdefine` has.
struct OwnDefinitions : Definitions {
    ChainTable chains;
};

/// What many objects never need.
struct ObjectExtras {
    struct FoundVariable {
        const String* name = nullptr;
        Handle<Variable> variable;
    };

    /// The `epoch` of a command while it is known to have the name that it was born with, and no traces.
    static constexpr uintptr_t stillNamed = UINTPTR_MAX;

    /// The text of the object as a value.
    Handle<String> firstName;
    /// Its name when it lost its command.
    Handle<String> lastName;
    Handle<Command> command;
    Handle<Command> my;
    Handle<Namespace> space;
    /// Those of that namespace, by place, as of `variablesEpoch`.
    std::vector<FoundVariable> variables;
    uintptr_t variablesEpoch = 0;
    std::unique_ptr<OwnDefinitions> own;
    Handle<Class> asClass;
};

struct Object : Extension {
    static constexpr std::string_view className = "object";
    static constexpr size_t mostCells = 1024;

    enum class State : uint8_t { Alive, Destructed, Dying, Dead };

    Object(Class& type, Namespace& standIn, uint64_t number, uint16_t cellCount)
        : Extension{}, chains(&type.chains), space(&standIn), type(type), number(number), cellCount(cellCount) {}

    /// They follow it. One is null until a method uses its variable.
    std::span<Handle<Cell>> cells() { return {reinterpret_cast<Handle<Cell>*>(this + 1), cellCount}; }
    ObjectExtras& needExtras() { return *(extras ? extras : extras = std::make_unique<ObjectExtras>()); }
    Class* asClass() const { return extras ? extras->asClass.get() : nullptr; }
    OwnDefinitions* own() const { return extras ? extras->own.get() : nullptr; }
    bool hasNamespace() const { return extras && extras->space; }
    bool isDead() const { return state == State::Dead; }
    /// Whether the object, as a value, is sure to name its command. A dead one has no chains.
    bool isNamedByItself() const {
        return !extras || !extras->command || extras->command->epoch == ObjectExtras::stillNamed;
    }

    ChainTable* chains;
    /// Its own, or else the stand-in.
    Namespace* space;
    std::unique_ptr<ObjectExtras> extras;
    /// The calls that have a frame in the stand-in, latest first.
    MethodCall* calls = nullptr;
    Handle<Class> type;
    /// As in `::oo::Obj12`.
    uint64_t number;
    /// Among the instances of its class.
    uint32_t position = 0;
    /// None once it has a namespace.
    uint16_t cellCount;
    State state = State::Alive;
    /// A filter of it is running, so its calls are not filtered.
    bool isFiltering = false;
};

/// What an interpreter keeps for TclOO.
struct Foundation : InterpPart {
    void close() override;

    Handle<Class> objectClass;
    Handle<Class> classClass;
    /// The class of dead classes. It has no object.
    Handle<Class> noClass;
    Handle<Namespace> home;
    Handle<Namespace> helpers;
    /// Where the methods of an object run until it has a namespace. It has no name, and holds only a `my`.
    Handle<Namespace> standIn;
    uint64_t lastNumber = 0;
    /// The living objects by number. It is kept only from the first time that one is looked for by its text.
    std::optional<std::unordered_map<uint64_t, Object*>> index;
    /// A command or namespace of an object is being made, so a name that is not found must stay so.
    bool isSupplying = false;
};

inline Foundation& foundationOf(const Object& object) {
    return object.type->foundation;
}

inline Link& findChain(Object& object, String& name, Request request) {
    Link* known = object.chains->find(name, request);
    return known != nullptr ? *known : buildChain(object, name, request);
}

/// Gives it a table of chains of its own, which is then empty, so call this before any change.
OwnDefinitions& editOwn(Object& object);
/// Call this with any change to the class's definitions.
void noteChange(Class& changed);

void setSuperclasses(Class& subclass, Classes superclasses);
/// `definitions` are the mixer's own, or those that it has as a class.
void setMixins(Object& mixer, Definitions& definitions, Classes mixins);

/// In the order of their making.
std::vector<Handle<Object>> instancesOf(const Class& type);

} // namespace farrier::rt::cloverfield::oo
