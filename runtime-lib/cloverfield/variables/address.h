// A variable, or a part of its value: what a name, a reference or `upvar` to an element leads to.
#pragma once

#include "runtime-lib/cloverfield/values/value.h"
#include "runtime-lib/core/scope.h"

#include <vector>

namespace farrier::rt::cloverfield {

struct Step {
    bool isKey;
    /// A plain key, or a plain index or range.
    Ref selector;
};

using Steps = std::vector<Step>;

/// `$v{index}`, where the index may be a range.
Ref selectByPosition(Value list, Value index);

class Address {
public:
    /// The slot may hold a cell, and that an alias.
    explicit Address(Slot& slot, std::span<const Step> steps = {});

    /// The whole variable.
    Slot& variable() const { return *variable_; }
    bool isWhole() const { return steps_.empty(); }

    /// Where the path passes through a stored reference, starts again from that one's target, as reading does.
    Ref followReferences();

    /// Fails where a key is missing.
    Ref read() const;
    /// Absent where the variable or a key is.
    Ref probe() const;
    /// Gives the new value.
    Ref update(Change change) const;
    Ref write(Value value) const;
    bool unset() const;
    /// A cell for `upvar`: the variable's own, or one that holds an alias for the part.
    Ref link() const;

private:
    Handle<Cell> cell_;
    Slot* variable_;
    Steps steps_;
};

} // namespace farrier::rt::cloverfield
