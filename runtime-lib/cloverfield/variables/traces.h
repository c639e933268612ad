// Traces on variables: those of `trace`, and those with which a command watches a variable for itself.
//
// A name is as in variables.h, and is looked up in the current frame. Only a program that may run unknown code is
// compiled to notice a trace, so a command that sets one must touch `Anything`.
#pragma once

#include "frontend/cloverfield/text/dialect.h"
#include "runtime-lib/cloverfield/variables/address.h"

#include <functional>
#include <vector>

namespace farrier::rt::cloverfield {

/// A set of the bits below.
using VariableOperations = uint8_t;

namespace on {
inline constexpr VariableOperations array = 1;
inline constexpr VariableOperations read = 2;
inline constexpr VariableOperations write = 4;
inline constexpr VariableOperations unset = 8;
} // namespace on

/// "array", "read", "write" or "unset"
std::string_view nameOfOperation(VariableOperations one);

struct VariableEvent {
    VariableOperations operation;
    /// As the access wrote it, without the key.
    std::string_view name;
    /// Absent if the access named no element.
    Value key;
    /// The variable or element. What is done through this runs no trace.
    const Address& address;
};

/// Runs before a read and after a write or unset, in the frame of the access. If it fails, so does the access, with
/// `can't set "x": ` or the like before the message; but an unset goes on.
using VariableCallback = std::function<Ref(const VariableEvent&)>;

/// It lasts until it is removed, or its variable or element is unset.
struct VariableTrace : Extension {
    static constexpr std::string_view className = "variable trace";

    VariableTrace(VariableOperations operations, VariableCallback callback)
        : Extension{}, operations(operations), callback(std::move(callback)) {}

    /// Does nothing if it has ended.
    void remove();

    VariableOperations operations;
    VariableCallback callback;
    /// Absent unless a script set it.
    Ref command = Value::absent();
    /// Null once it has ended.
    TracedVariable* variable = nullptr;
    /// Absent unless it is on one element.
    Ref element = Value::absent();
};

/// The variable need not exist yet. The handle need not be kept, and is empty on failure.
Handle<VariableTrace> traceVariable(Value name, VariableOperations operations, VariableCallback callback);

// What `trace` does. With `isOldStyle` the command is given the operation's first letter.

Ref addScriptTrace(Value name, VariableOperations operations, Value command, syntax::Dialect dialect, bool isOldStyle);
Ref removeScriptTrace(Value name, VariableOperations operations, Value command);
/// The newest comes first.
std::vector<Handle<VariableTrace>> scriptTracesOf(Value name);

} // namespace farrier::rt::cloverfield
