// Command dispatch, constructors, and what the prologue of a procedure needs.
#include "runtime-lib/whcl/calls.h"

#include "frontend/source/nearest_name.h"
#include "runtime-lib/core/scope.h"
#include "runtime-lib/library/receiver.h"
#include "runtime-lib/library/text.h"

#include <vector>

namespace farrier::rt::whcl {
namespace {

constinit Name commandName{"__command"};

Object* functionPart(Value value) {
    return library::inheritedPart(value, Tag::Function);
}

Object* firstHolder(Value receiver) {
    return receiver.isObject() ? &receiver.as<Object>() : prototypeOf(receiver);
}

void suggestMethod(Value receiver, std::string_view name) {
    // The search must stay cheap for a program that catches this error in a loop.
    constexpr uint32_t mostCandidates = 64;
    NearestName nearest(name);
    for (Object* holder = firstHolder(receiver); holder != nullptr; holder = holder->prototype) {
        uint32_t position = 0;
        for (auto property = holder->next(position); property && position <= mostCandidates;
             property = holder->next(position)) {
            if (property.key.is(Tag::String) && property.slot->tag == Tag::Function) {
                nearest.consider(property.key.as<String>().view());
            }
        }
    }
    if (!nearest.name().empty()) {
        setPendingHint("did you mean '" + nearest.name() + "'?");
    }
}

[[gnu::cold]] Ref raiseMissingMethod(ErrorCode code, Value receiver, Value name) {
    // The text of a container could be of any length, and making it could run a script.
    FARRIER_TRY(shown, name.isObject() ? Ref(intern(library::builtinTypeName(name))) : library::toText(name));
    const std::string_view text = library::bytesOf(shown).value_or("");
    raise(code, {"this ", library::builtinTypeName(receiver), " has no method '", text, "'"});
    suggestMethod(receiver, text);
    return Ref::failed();
}

Ref subcommandOf(Value receiver, Value name) {
    FARRIER_TRY(method, name.isNullish() ? Ref() : getProperty(receiver, name));
    const Object* function = functionPart(method);
    return function != nullptr ? Ref(*function) : raiseMissingMethod(ErrorCode::NotFound, receiver, name);
}

Ref dispatch(const Invocation& invocation) {
    if (invocation.size() == 0) {
        return raise(ErrorCode::Misuse,
                     {"the name of a method must follow this ", library::builtinTypeName(invocation.self)});
    }
    FARRIER_TRY(method, subcommandOf(invocation.self, invocation[0]));
    return stackIsExhausted() ? raiseStackOverflow() : call(method, invocation.self, invocation.arguments.subspan(1));
}

bool isStandardDispatcher(Value command) {
    return command.is(Tag::Function) && command.as<Function>().entry == entryOf<dispatch>;
}

/// Stands for the method that its data names, of a value that does its own dispatching.
Ref forwardToCommand(const Invocation& invocation) {
    std::vector<Value> arguments{invocation.callee.data};
    arguments.insert(arguments.end(), invocation.arguments.begin(), invocation.arguments.end());
    return call(invocation.self, invocation.self, Values(arguments));
}

/// Relies on the shared cache, which knows when a lookup may be remembered. Both names have just been looked up.
void rememberSubcommand(Value receiver, String& name, Cache& cache) {
    const Ancestry ancestry(receiver);
    const auto inheritedSlot = [&](const String& key) -> const Slot* {
        const LookupEntry& entry = lookupEntryFor(ancestry.shape, ancestry.prototype, key);
        const bool isCurrent = entry.shape == ancestry.shape && entry.prototype == ancestry.prototype &&
                               entry.key == &key && entry.epoch == prototypeEpoch;
        return isCurrent ? entry.inherited : nullptr;
    };
    const Slot* command = inheritedSlot(commandName);
    const Slot* method = inheritedSlot(name);
    if (command != nullptr && command->isConstant() && method != nullptr) {
        cache = {ancestry.shape, ancestry.prototype, reinterpret_cast<uintptr_t>(method), cachedEpoch()};
    }
}

} // namespace

void defineDispatcher(Object& object) {
    object.define(commandName, newFunction(entryOf<dispatch>), Slot::hidden | Slot::constant);
}

Ref callAsCommand(Value callee, Value self, Values arguments) {
    if (const Object* function = functionPart(callee)) {
        return call(Ref(*function), self, arguments);
    }
    FARRIER_TRY(command, firstHolder(callee) != nullptr ? rt::prim::getMethod(callee, commandName) : Ref());
    if (!command.is(Tag::Function)) {
        return raise(ErrorCode::Type, {"a value of type ", library::builtinTypeName(callee), " is not a command",
                                       callee.isObject() ? ": it has no __command method" : ""});
    }
    return call(command, callee, arguments);
}

namespace prim {

Ref findMethodMiss(Value receiver, String& name) {
    Ref method = getMethodMiss(receiver, name);
    return method.is(Tag::Undefined) ? raiseMissingMethod(ErrorCode::Type, receiver, name) : std::move(method);
}

Ref findSubcommandMiss(Value receiver, String& name, Cache& cache) {
    const bool mayDispatch = firstHolder(receiver) != nullptr && functionPart(receiver) == nullptr;
    FARRIER_TRY(command, mayDispatch ? rt::prim::getMethod(receiver, commandName) : Ref());
    if (!isStandardDispatcher(command)) {
        return newFunction(entryOf<forwardToCommand>, name);
    }
    FARRIER_TRY(method, rt::prim::getMethod(receiver, name));
    if (!method.is(Tag::Function)) {
        return subcommandOf(receiver, name);
    }
    rememberSubcommand(receiver, name, cache);
    return method;
}

Ref findConstructorMiss(Value type, String& name, Cache& cache) {
    FARRIER_TRY(constructor, type.isObject() ? getPropertyMiss(type, name, cache) : Ref());
    if (!constructor.is(Tag::Function)) {
        return raise(ErrorCode::Type, "'new' needs a function, or an object with a __new method");
    }
    return constructor;
}

int64_t takeFlags(Array& argv, Keys flags) {
    for (String* flag : flags) {
        argv.define(*flag, Value::boolean(false));
    }
    int64_t count = 0;
    for (const Value argument : argv.elements) {
        Slot* flag = argument.is(Tag::String) ? argv.findOwn(argument) : nullptr;
        if (flag == nullptr) {
            break;
        }
        flag->assign(Value::boolean(true));
        ++count;
    }
    return count;
}

Ref declareImports(Function& function) {
    if (!function.imports.isObject()) {
        return {};
    }
    for (uint32_t position = 0; const auto property = function.imports.as<Object>().next(position);) {
        if (!property.key.is(Tag::String)) {
            continue;
        }
        Slot* variable = findInScope(*currentScope, property.key.as<String>(), /*create=*/true);
        if (variable == nullptr) {
            return Ref::failed();
        }
        if (variable->tag == Tag::Absent) {
            variable->initialise(property.slot->value());
            variable->flags = property.slot->flags & Slot::constant;
        }
    }
    return {};
}

Ref namedSymbol(Value method, String& name, Value value) {
    const bool isBuiltIn = method.is(Tag::Function) && method.as<Function>().info == nullptr;
    if (!isBuiltIn || value.isAbsent()) {
        return name;
    }
    Handle<Object> symbol = newObject();
    symbol->define(name, value);
    return symbol;
}

} // namespace prim

} // namespace farrier::rt::whcl
