// The variables of namespaces, and how a name leads to one, or to a local.
#pragma once

#include "runtime-lib/cloverfield/interpreter/interp.h"

namespace farrier::rt::cloverfield {

/// What a namespace holds for a name. It stays while it has no value, since links and caches may point at its slot.
struct Variable : Extension {
    static constexpr std::string_view className = "variable";

    /// `compiled` is the static slot that compiled code uses for it, if there is one.
    explicit Variable(Slot* compiled = nullptr) : Extension{}, slot(compiled != nullptr ? *compiled : own_) {}
    Variable(const Variable&) = delete;
    Variable& operator=(const Variable&) = delete;
    ~Variable() { own_.clear(); }

    bool hasValue() const { return throughCell(slot).tag != Tag::Absent; }
    /// Whether names find it, rather than go on to the global namespace.
    bool exists() const { return hasValue() || isDeclared || isLink; }

    /// It may be absent, or hold a cell.
    Slot& slot;
    /// `variable` has named it.
    bool isDeclared = false;
    /// It is only another name for one elsewhere.
    bool isLink = false;

private:
    Slot own_{};
};

/// Goes up when a variable leaves its namespace, or a namespace its parent. Never 0.
extern constinit uintptr_t variableEpoch;

/// Its table, once that has taken in the static slots of compiled code.
Table& variablesOf(Namespace& space);
/// In this very namespace, or null.
Variable* variableIn(Namespace& space, std::string_view tail);
Variable& makeVariable(Namespace& space, std::string_view tail);
/// Where `name` leads from a namespace: there, unless only the global namespace has such a variable.
Home homeOfVariable(Namespace& space, std::string_view name);

void deleteVariablesOf(Namespace& space);

/// The slot of a whole variable, which may be absent or hold a cell. With `create`, null means failure.
Slot* findVariable(Frame& frame, String& name, bool create);

/// The cell of what `name` means in `frame`, for another variable to be bound to.
Ref linkVariable(Frame& frame, Value name);

/// `can't read "x": no such variable`
[[gnu::cold]] Ref failNoVariable(std::string_view action, std::string_view name);
/// Says what is missing of `array(key)`. The array may be absent.
[[gnu::cold]] Ref failNoElement(std::string_view action, std::string_view name, Value array, Value key);

} // namespace farrier::rt::cloverfield
