// The environment as the script sees it.
#include "runtime-lib/cloverfield/system/environment.h"

#include "runtime-lib/cloverfield/values/dict.h"
#include "runtime-lib/cloverfield/variables/address.h"
#include "runtime-lib/platform/environment.h"

namespace farrier::rt::cloverfield {
namespace {

constinit Cell* environmentCell = nullptr;

/// Absent in a program that has no use for `env`.
Value environmentArray() {
    const Slot* slot = environmentSlot();
    return slot != nullptr ? slot->value() : Value::absent();
}

} // namespace

Slot* environmentSlot() {
    if (environmentCell != nullptr) {
        return &Address::of(*environmentCell).variable();
    }
    Global* global = findGlobal(intern("env"));
    return global != nullptr ? &Address(global->slot).variable() : nullptr;
}

std::optional<std::string> environmentValue(const std::string& name) {
    const Dict* variables = knownDict(environmentArray());
    if (variables == nullptr) {
        return platform::getEnvironment(name);
    }
    const Slot* slot = variables->find(*newString(name));
    // The text of a delayed word would run script code.
    if (slot == nullptr || (hasDatums && !slot->value().isIn(tags::number | Tag::String))) {
        return std::nullopt;
    }
    return std::string(Text(slot->value()).view());
}

Ref exportEnvironment() {
    if (knownDict(environmentArray()) == nullptr) {
        return {};
    }
    FARRIER_TRY(array, plain(Ref(environmentArray())));
    FARRIER_NEED(variables, toDict(array));
    for (const platform::EnvironmentVariable& variable : platform::environmentVariables()) {
        if (variables->find(*newString(variable.name)) == nullptr) {
            platform::unsetEnvironment(variable.name);
        }
    }
    variables->forEach([](Value key, Value value) {
        const std::string name(Text(key).view());
        if (const std::string text(Text(value).view()); text != platform::getEnvironment(name)) {
            platform::setEnvironment(name, text);
        }
    });
    return {};
}

void prim::adoptEnvironment(Value cell) {
    environmentCell = &keepForever(cell).as<Cell>();
}

} // namespace farrier::rt::cloverfield
