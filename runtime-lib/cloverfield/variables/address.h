// A variable, or a part of its value: what a name, a reference or `upvar` to an element leads to. Nothing here runs a
// trace; access.h does that.
#pragma once

#include "runtime-lib/cloverfield/values/value.h"
#include "runtime-lib/core/labelled_alias.h"

#include <vector>

namespace farrier::rt::cloverfield {

class TracedVariable;

/// The base of all the aliases that a variable's cell may hold.
struct VariableAlias : LabelledAlias {
    VariableAlias();
};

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
    /// Of a cell or an alias.
    static Address of(Value link);

    /// The value of the whole variable.
    Slot& variable() const;
    /// The variable is moved to one if need be.
    Cell& cell() const { return cell_ ? *cell_ : share(*holder_); }
    /// Null unless it has traces.
    TracedVariable* traced() const;
    /// Why it cannot be set; empty if it can.
    std::string_view obstacle() const;

    bool isWhole() const { return steps_.empty(); }
    size_t depth() const { return steps_.size(); }
    /// Whether the way to it led through a link to a part of the variable.
    bool isBehindLink() const { return linkedSteps_ > 0; }
    /// Absent unless the path starts with a key.
    Value firstKey() const { return !isWhole() && steps_[0].isKey ? Value(steps_[0].selector) : Value::absent(); }
    /// The same, as `toKey` gives it.
    Ref elementKey() const;
    void narrow(Value plainKey) { steps_.push_back({true, plainKey}); }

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
    /// The same for what the name in an access means, without the keys that follow it.
    Ref linkForName() const;

private:
    Handle<Cell> cell_;
    /// It has the value, or else an alias that has it.
    Slot* holder_;
    Steps steps_;
    size_t linkedSteps_ = 0;
};

} // namespace farrier::rt::cloverfield
