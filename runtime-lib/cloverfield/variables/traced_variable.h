// What the cell of a variable holds in place of its value while it has traces, or once its namespace is gone.
//
// Both are aliases. Code that may meet one tests the value's tag anyway, so other variables pay nothing.
#pragma once

#include "runtime-lib/cloverfield/values/list.h"
#include "runtime-lib/cloverfield/variables/traces.h"
#include "runtime-lib/core/table.h"

namespace farrier::rt::cloverfield {

struct GuardedVariable : VariableAlias {
    GuardedVariable() = default;
    GuardedVariable(const GuardedVariable&) = delete;
    GuardedVariable& operator=(const GuardedVariable&) = delete;
    ~GuardedVariable() { value.clear(); }

    Slot value;
};

struct DeadVariable : GuardedVariable {
    static constexpr std::string_view className = "dead variable";

    explicit DeadVariable(std::string_view reason) : reason(reason) {}

    /// Why it cannot be set.
    std::string_view reason;
};

/// Here a key is as `toKey` gives it, or absent for the whole variable.
class TracedVariable : public GuardedVariable {
public:
    static constexpr std::string_view className = "traced variable";

    /// Keeps the traces of a key from running again for as long as this lives.
    class Activity {
    public:
        Activity(TracedVariable& variable, Value key);
        Activity(const Activity&) = delete;
        Activity& operator=(const Activity&) = delete;
        ~Activity();

    private:
        Handle<TracedVariable> variable_;
        Ref key_;
    };

    TracedVariable(Cell& cell, String& name) : cell(cell), name(name) {}
    ~TracedVariable();
    void trace(Tracer& tracer) const;

    void add(VariableTrace& trace, Value key);
    void remove(VariableTrace& trace);
    /// A List of them, oldest first, which later changes leave alone. Empty if there are none.
    Handle<List> tracesOf(Value key) const;
    bool watches(Value key, VariableOperations operation) const;
    bool watchesElements() const { return traces_.size() > (traces_.find(wholeVariable) != nullptr ? 1U : 0U); }
    bool isActive(Value key) const;

    struct Ended {
        Ref key;
        Handle<List> traces;
    };
    /// Ends the traces of an element, or all of them, and gives them with those of the whole variable first.
    std::vector<Ended> endTraces(Value key);

    /// It stays after the traces have ended, for an update that has read through this and has yet to write.
    Handle<Cell> cell;
    /// The one that it was first traced under, for an access that has none.
    Handle<String> name;

private:
    static constexpr Value wholeVariable = Value::null();

    /// Gives the cell its value back, unless there is still something to keep track of.
    void settle();

    Table traces_;
    std::vector<Ref> activeKeys_;
};

} // namespace farrier::rt::cloverfield
