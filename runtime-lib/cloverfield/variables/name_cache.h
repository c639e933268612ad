// Finds variables by name, with a cache of where each was last time. Code has a cache for each name that it spells out,
// and a computed name carries its own.
#pragma once

#include "runtime-lib/cloverfield/variables/variable.h"

namespace farrier::rt::cloverfield {

/// `start` is where a relative name starts from.
void rememberSlot(Cache& cache, Slot& slot, const Namespace& start, std::string_view name);

inline Slot* rememberedSlot(const Cache& cache, const Namespace& start) {
    const bool holds = cache.index == variableEpoch && (cache.spare == start.stamp || cache.spare == start.interpStamp);
    return holds ? static_cast<Slot*>(cache.detail) : nullptr;
}

Slot* findAndCache(Frame& frame, String& name, Cache& cache, bool create);

/// As `findVariable`. The cache has a key if the name is qualified, and else may have the position of a local.
inline Slot* findCached(Frame& frame, String& name, Cache& cache, bool create) {
    if (const Scope* scope = frame.scope; scope != nullptr && cache.key == nullptr) {
        if (cache.index < scope->layout->count && scope->layout->names[cache.index] == &name) {
            return &scope->slots[cache.index];
        }
    } else if (Slot* slot = rememberedSlot(cache, *frame.space);
               slot != nullptr && throughCell(*slot).tag != Tag::Absent) {
        return slot;
    }
    return findAndCache(frame, name, cache, create);
}

/// `x`, `ns::x` or `a(key)`, taken apart. The text keeps this as its form, unless it has another.
class ComputedName : public Extension {
public:
    static constexpr std::string_view className = "variable name";

    explicit ComputedName(String& text);

    static Handle<ComputedName> of(String& text);

    /// `text` is the one that this was made of.
    Slot* find(Frame& frame, String& text, bool create) {
        return findCached(frame, variable_ ? *variable_ : text, cache_, create);
    }
    /// As `toKey` gives it, or absent for a whole variable.
    Value key() const { return key_; }
    /// If so, it cannot be the name of an array before a key.
    bool hasParenthesis() const { return hasParenthesis_; }

private:
    /// Empty if it is the text itself, which could not be freed if its own form held it.
    Handle<String> variable_;
    Ref key_ = Value::absent();
    Cache cache_{};
    bool hasParenthesis_;
};

} // namespace farrier::rt::cloverfield
