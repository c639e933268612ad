// The variables of namespaces, and how a name leads to one, or to a local.
//
// A variable lives in a slot. That holds a scalar, an array (values/array.h), or a cell, which is the variable's own
// unless the slot is marked as a link. In the cell there may be an alias, which has the traces (traced_variable.h).
#pragma once

#include "frontend/cloverfield/text/variable_label.h"
#include "runtime-lib/cloverfield/interpreter/interp.h"

namespace farrier::rt::cloverfield {

inline bool isLink(const Slot& slot) {
    return (slot.flags & syntax::linkSlotFlag) != 0;
}

bool hasValue(Slot& slot);

/// What a namespace holds for a name. It may stay while it has no value, since caches point at its slot.
struct Variable : Extension {
    static constexpr std::string_view className = "variable";

    /// `compiled` is the static slot that compiled code uses for it, if there is one.
    explicit Variable(Slot* compiled = nullptr) : Extension{}, slot(compiled != nullptr ? *compiled : own_) {}
    Variable(const Variable&) = delete;
    Variable& operator=(const Variable&) = delete;
    ~Variable() { own_.clear(); }

    /// `variable` has named it, so it is listed even without a value, until it is unset.
    void declare() { throughCell(slot).flags |= declaredFlag; }
    bool isListed() const { return isLink(slot) || (throughCell(slot).flags & declaredFlag) != 0 || hasValue(slot); }
    /// Whether names find it, rather than go on to the global namespace. A trace or a link to it is enough.
    bool exists() const;
    bool isCompiled() const { return &slot != &own_; }

    Slot& slot;

private:
    static constexpr uint32_t declaredFlag = 8;

    Slot own_{};
};

/// Goes up when a variable leaves its namespace, or a namespace its parent. Never 0.
extern constinit uintptr_t variableEpoch;

/// Its table, once that has taken in the static slots of compiled code. A new namespace must ask for it at once, since
/// an earlier one of its name may still have them.
Table& variablesOf(Namespace& space);
/// In this very namespace, or null.
Variable* variableIn(Namespace& space, std::string_view tail);
/// It may drop others that do not exist.
Variable& makeVariable(Namespace& space, std::string_view tail);
/// Where `name` leads from a namespace: there, unless only the global namespace has such a variable.
Home homeOfVariable(Namespace& space, std::string_view name);

/// Runs their unset traces.
void deleteVariablesOf(Namespace& space);

/// The slot of a whole variable, which may be absent or hold a cell. With `create`, null means failure.
Slot* findVariable(Frame& frame, String& name, bool create);

/// Calls `visit(name, slot)` for each local of a procedure, in the order of its text, and set or not.
template <typename Visit>
void forEachLocal(const Scope& scope, Visit visit) {
    for (uint32_t i = 0; i < scope.layout->count; ++i) {
        visit(*scope.layout->names[i], scope.slots[i]);
    }
    if (scope.object != nullptr) {
        // The object's own walk would look through cells, and so miss what is a link.
        const Table& added = *scope.object->table();
        for (uint32_t position = 0; const Table::Entry* entry = added.next(position);) {
            visit(entry->key.value().as<String>(), const_cast<Slot&>(entry->slot));
        }
    }
}

/// The cell of what `name` means in `frame`, for another variable to be bound to.
Ref linkVariable(Frame& frame, Value name);

/// `can't read "x": no such variable`
[[gnu::cold]] Ref failNoVariable(std::string_view action, const syntax::VariableLabel& label);
/// The same for the text of a label.
[[gnu::cold]] Ref failNoVariable(std::string_view action, std::string_view label);
/// Says what is missing of `array(key)`. The array may be absent.
[[gnu::cold]] Ref failNoElement(std::string_view action, std::string_view name, Value array, Value key);
[[gnu::cold]] Ref failNoNamespace(std::string_view action, std::string_view name);

} // namespace farrier::rt::cloverfield
