// The command prefix behind `chan create` or `chan push`, whose first argument names a method.
#pragma once

#include "runtime-lib/cloverfield/io/driver.h"
#include "runtime-lib/cloverfield/io/handler_home.h"
#include "runtime-lib/cloverfield/values/list.h"

#include <initializer_list>
#include <vector>

namespace farrier::rt::cloverfield::commands {

class ScriptHandler {
public:
    /// Each call is given `handle` after the method.
    ScriptHandler(Handle<List> prefix, std::string_view handle, Dialect dialect)
        : prefix_(std::move(prefix)), handle_(newString(handle)), home_(dialect) {}

    const HandlerHome& home() const { return home_; }

    /// Calls `initialize`, which must list `required` and may list any of `known`.
    Ref initialize(Directions mode, std::span<const std::string_view> known,
                   std::initializer_list<std::string_view> required);
    bool has(std::string_view method) const;
    /// `chan handler "PREFIX" COMPLAINT`
    [[gnu::cold]] Ref failHandler(std::string_view complaint) const;
    /// Fails if it has the one method without the other.
    Ref expectBoth(std::string_view method, std::string_view needed) const;

    /// Gives a plain value. Any way of ending but normally or by `exit` becomes an error.
    Ref call(std::string_view method, std::initializer_list<Value> arguments = {}) const;
    /// For a call whose result nobody wants, even if it is an error.
    void tell(std::string_view method, std::initializer_list<Value> arguments = {}) const;
    /// Calls `finalize`, unless its interpreter has gone, and lets go of the prefix.
    platform::Status finalize();

private:
    Handle<List> prefix_;
    Handle<String> handle_;
    HandlerHome home_;
    std::vector<std::string_view> methods_;
};

/// A list of "read" and "write".
Ref listOfDirections(Directions directions);

} // namespace farrier::rt::cloverfield::commands
