// Fills the caches of names.
#include "runtime-lib/cloverfield/variables/name_cache.h"

#include "frontend/cloverfield/text/names.h"

namespace farrier::rt::cloverfield {
namespace {

/// Whether the name means this slot for as long as that has a value, whichever other variables are made.
bool isFirstChoice(const Slot& slot, Namespace& space, std::string_view name) {
    if (space.isGlobal() || syntax::isAbsolute(name)) {
        return true;
    }
    const Variable* own = variableIn(space, name);
    return own != nullptr && &own->slot == &slot;
}

} // namespace

void rememberSlot(Cache& cache, Slot& slot, const Namespace& start, std::string_view name) {
    cache = {
        .detail = &slot, .index = variableEpoch, .spare = syntax::isAbsolute(name) ? start.interpStamp : start.stamp};
}

Slot* findAndCache(Frame& frame, String& name, Cache& cache, bool create) {
    Slot* slot = findVariable(frame, name, create);
    if (slot == nullptr) {
        return nullptr;
    }
    const bool isQualified = syntax::isAbsolute(name.view()) || syntax::isQualified(name.view());
    if (frame.scope != nullptr && !isQualified) {
        cache = {.index = (reinterpret_cast<uintptr_t>(slot) - reinterpret_cast<uintptr_t>(frame.scope->slots)) /
                          sizeof(Slot)};
    } else if (isFirstChoice(*slot, *frame.space, name.view())) {
        rememberSlot(cache, *slot, *frame.space, name.view());
        cache.key = isQualified ? &name : nullptr;
    }
    return slot;
}

ComputedName::ComputedName(String& text)
    : Extension{}, hasParenthesis_(text.view().find('(') != std::string_view::npos) {
    const syntax::SplitName split = syntax::splitElement(text.view());
    Handle<String> variable = split.key ? newString(split.variable) : Handle<String>(text);
    // A procedure knows its locals by their interned names.
    if (String* interned = syntax::isAbsolute(split.variable) ? nullptr : findInterned(*variable)) {
        variable = *interned;
    }
    if (variable.get() != &text) {
        variable_ = std::move(variable);
    }
    if (split.key) {
        key_ = valueOfText(*split.key);
    }
}

Handle<ComputedName> ComputedName::of(String& text) {
    if (auto* known = formAs<ComputedName>(text)) {
        return *known;
    }
    Handle<ComputedName> made = makeExtension<ComputedName>(Tag::Datum, text);
    if (text.form == nullptr) {
        cacheForm(text, *made);
    }
    return made;
}

} // namespace farrier::rt::cloverfield
