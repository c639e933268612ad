// A variable, or a part of its value: what a name, a reference or `upvar` to an element leads to. Nothing here runs a
// trace; access.h does that.
#pragma once

#include "runtime-lib/cloverfield/values/value.h"
#include "runtime-lib/core/labelled_alias.h"

#include <boost/container/small_vector.hpp>

namespace farrier::rt::cloverfield {

class TracedVariable;

/// The base of all the aliases that a variable's cell may hold.
struct VariableAlias : LabelledAlias {
    VariableAlias();

    static Ref readForCode(Alias& self, String& label);
    static Ref writeForCode(Alias& self, Ref value, String& label);
};

struct Step {
    bool isKey;
    /// A plain key, or a plain index or range.
    Ref selector;
};

using Steps = boost::container::small_vector<Step, 1>;

/// `$v{index}`, where the index may be a range.
Ref selectByPosition(Value list, Value index);

class Address {
public:
    /// The slot may hold a cell, and that an alias.
    explicit Address(Slot& slot, const Steps& steps = {});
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
    std::span<const Step> path() const { return {steps_.data(), steps_.size()}; }

    Handle<Cell> cell_;
    /// It has the value, or else an alias that has it.
    Slot* holder_;
    Steps steps_;
    size_t linkedSteps_ = 0;
};

/// As `Address::link`, for a cell that holds an array.
Ref linkToElement(Cell& array, Value plainKey);

} // namespace farrier::rt::cloverfield
