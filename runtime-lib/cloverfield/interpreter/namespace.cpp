// Finds and makes namespaces.
#include "runtime-lib/cloverfield/interpreter/namespace.h"

#include "frontend/cloverfield/text/names.h"
#include "runtime-lib/cloverfield/interpreter/command.h"
#include "runtime-lib/cloverfield/interpreter/namespace_names.h"
#include "runtime-lib/cloverfield/variables/variable.h"

#include <algorithm>
#include <map>

namespace farrier::rt::cloverfield {
namespace {

/// Namespaces with the same path see the same built-in commands, so the objects of a class share their code's guards.
struct PathViews : InterpPart {
    std::map<std::vector<const Namespace*>, uintptr_t> byPath;
};

/// Just past the last two colons, or 0 if there are none.
size_t startOfTail(std::string_view name) {
    size_t start = name.size();
    while (start >= 2 && (name[start - 1] != ':' || name[start - 2] != ':')) {
        --start;
    }
    return start >= 2 ? start : 0;
}

Namespace* existingChild(Namespace& space, std::string_view tail) {
    return space.child(tail);
}

Namespace* childMadeIfMissing(Namespace& space, std::string_view tail) {
    if (Namespace* child = space.child(tail)) {
        return child;
    }
    const Handle<Namespace> made = makeExtension<Namespace>(Tag::Datum, space, tail);
    space.children.insert(*newString(tail)).assign(made);
    variablesOf(*made);
    return made.get();
}

template <Namespace* (*step)(Namespace&, std::string_view)>
Home follow(Namespace& start, std::string_view name) {
    Namespace* space = &start;
    for (size_t separator = name.find("::"); separator != std::string_view::npos; separator = name.find("::")) {
        if (space != nullptr) {
            space = separator == 0 ? start.interp->global.get() : step(*space, name.substr(0, separator));
        }
        name.remove_prefix(std::min(name.find_first_not_of(':', separator), name.size()));
    }
    return {space, name};
}

} // namespace

uintptr_t newStamp() {
    static constinit uintptr_t last = 0;
    return ++last;
}

Namespace::Namespace(Interp& interp)
    : Extension{}, interp(&interp), interpStamp(newStamp()), builtinView(interpStamp) {}

Namespace::Namespace(Namespace& parent, std::string_view tail)
    : Extension{}, interp(parent.interp), interpStamp(parent.interpStamp), builtinView(interpStamp), parent(parent),
      name(parent.isGlobal() ? std::string(tail) : std::string(parent.name).append("::").append(tail)) {}

Namespace* Namespace::child(std::string_view tail) const {
    const Slot* slot = children.find(tail);
    if (slot == nullptr && supplier != nullptr) {
        supply(Members::Children, tail);
        slot = children.find(tail);
    }
    return slot != nullptr ? &slot->value().as<Namespace>() : nullptr;
}

std::string Namespace::absoluteNameOf(std::string_view member) const {
    return absoluteName().append(isGlobal() ? "" : "::").append(member);
}

void Namespace::setPath(std::vector<Handle<Namespace>> spaces) {
    std::vector<const Namespace*> members;
    for (const Handle<Namespace>& space : spaces) {
        members.push_back(space.get());
        if (std::ranges::find(interp->searchedSpaces, space.get()) == interp->searchedSpaces.end()) {
            interp->searchedSpaces.push_back(space.get());
        }
    }
    path = std::move(spaces);
    stamp = newStamp();
    if (hidesBuiltins || isGlobal()) {
        builtinView = newStamp();
    } else {
        builtinView = interp->part<PathViews>().byPath.try_emplace(std::move(members), newStamp()).first->second;
    }
    // Code that was compiled for a namespace is among its commands, or else runs in one of its frames.
    if (commands.size() > 0 || uses > 1 || isGlobal()) {
        ++bindingEpoch;
    }
}

Home findHome(Namespace& start, std::string_view name) {
    const size_t tail = startOfTail(name);
    if (tail == 0) {
        return {&start, name};
    }
    if (tail == 2 || !name.starts_with("::")) {
        return follow<existingChild>(start, name);
    }
    const std::string_view qualifiers = name.substr(0, tail - 2);
    if (Namespace* known = knownNamespace(*start.interp, qualifiers)) [[likely]] {
        return {known, name.substr(tail)};
    }
    const Home home = follow<existingChild>(start, name);
    if (home.space != nullptr) {
        noteNamespaceName(*home.space, qualifiers);
    }
    return home;
}

Home makeHome(Namespace& start, std::string_view name) {
    return follow<childMadeIfMissing>(start, name);
}

Namespace* findNamespace(Namespace& start, std::string_view name) {
    // Only the global namespace has the empty name.
    if (name.empty()) {
        return start.isGlobal() ? &start : nullptr;
    }
    if (Namespace* known = name.starts_with("::") ? knownNamespace(*start.interp, name) : nullptr) {
        return known;
    }
    const auto [space, tail] = findHome(start, name);
    Namespace* found = space != nullptr && !tail.empty() ? space->child(tail) : space;
    if (found != nullptr) {
        noteNamespaceName(*found, name);
    }
    return found;
}

Namespace& makeNamespace(Namespace& start, std::string_view name) {
    if (Namespace* known = name.starts_with("::") ? knownNamespace(*start.interp, name) : nullptr) {
        return *known;
    }
    const auto [space, tail] = makeHome(start, name);
    return tail.empty() ? *space : *childMadeIfMissing(*space, tail);
}

} // namespace farrier::rt::cloverfield
