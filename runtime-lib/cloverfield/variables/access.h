// One use of a variable or element by a script, with the traces that it runs and the errors that it gives.
#pragma once

#include "frontend/cloverfield/text/variable_label.h"
#include "runtime-lib/cloverfield/variables/traces.h"

#include <optional>

namespace farrier::rt::cloverfield {

struct Frame;
struct List;
using syntax::VariableLabel;

class VariableAccess {
public:
    /// `text` holds the bytes of the label.
    VariableAccess(Address address, VariableLabel label, String& text)
        : address_(std::move(address)), label_(label), text_(text) {}

    /// For lowered code, which has a cell or an alias at hand. `key` is plain, or absent.
    static VariableAccess through(Value link, String& label, Value key = Value::absent());
    /// `name` is as in variables.h. With an `action`, such as "set", the variable is made if need be.
    static std::optional<VariableAccess> named(Frame& frame, Value name, std::string_view action = {});
    VariableAccess element(Value key) const;

    const Address& address() const { return address_; }
    std::string_view name() const { return label_.name; }

    /// Absent if there is none.
    Ref read() const;
    /// The same, and absent too if a trace fails.
    Ref readLeniently() const;
    Ref require() const;
    /// Gives a Bool.
    Ref exists() const;
    /// These give the value that it has once its write traces have run. Only the last two run read traces too. `action`
    /// is what cannot be done to an element of what is no array.
    Ref write(Value value) const;
    Ref change(Change change, std::string_view action = "set") const;
    Ref update(Change change) const;
    Ref increment(Value amount) const;
    /// Each piece is a write of its own.
    Ref append(Values pieces) const;
    /// `lappend`, which with no elements only reads a variable that is there.
    Ref push(Values elements) const;
    /// Gives a Bool: whether it was there.
    Ref unset() const;
    Ref unset(bool complains) const;
    /// For `array`, before it does anything else.
    Ref runArrayTraces() const { return runTraces(on::array); }

    /// Fails if the variable is gone for good.
    Ref expectAlive(std::string_view action) const;
    /// `can't read "x": no such variable`, or what else is missing of it.
    [[gnu::cold]] Ref failMissing(std::string_view action) const;
    /// With the key, if the access gives one.
    std::string writtenName() const;

private:
    /// Absent if the access gives none, even if a link leads to an element.
    Value writtenKey() const;
    Ref runTraces(VariableOperations operation) const;
    Ref runEach(const List* traces, VariableOperations operation, Value key) const;
    Ref failInTrace(VariableOperations operation) const;

    Address address_;
    VariableLabel label_;
    Handle<String> text_;
};

/// Unsets a variable whose frame or namespace is ending, if it has traces. A pending failure stays so.
void unsetAtEnd(Slot& slot, std::string_view name);

} // namespace farrier::rt::cloverfield
