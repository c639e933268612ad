// Keeps the index of absolute names, and spells them.
#include "runtime-lib/cloverfield/interpreter/namespace_names.h"

#include "runtime-lib/cloverfield/interpreter/interp.h"

namespace farrier::rt::cloverfield {
namespace {

struct NamespaceIndex : InterpPart {
    void close() override { byName.clear(); }

    Table byName;
};

Handle<String> joinedText(std::initializer_list<std::string_view> parts) {
    size_t size = 0;
    for (const std::string_view part : parts) {
        size += part.size();
    }
    Handle<String> text = newUnfilledString(size);
    char* next = text->data();
    for (const std::string_view part : parts) {
        copyBytes(std::exchange(next, next + part.size()), part);
    }
    return text;
}

} // namespace

Namespace* knownNamespace(Interp& interp, String& absoluteName) {
    const Table& byName = interp.part<NamespaceIndex>().byName;
    const Slot* slot = byName.find(absoluteName);
    if (slot == nullptr) {
        return nullptr;
    }
    // The same string is likely to ask again, and its bytes need then not be compared.
    byName.entryAtOffset(byName.offsetOf(*slot))->key.assign(absoluteName);
    return &slot->value().as<Namespace>();
}

Namespace* knownNamespace(Interp& interp, std::string_view absoluteName) {
    const Slot* slot = interp.part<NamespaceIndex>().byName.find(absoluteName);
    return slot != nullptr ? &slot->value().as<Namespace>() : nullptr;
}

void noteNamespaceName(Namespace& space, std::string_view name) {
    // A colon at the end would run into the two that join a member's name to it.
    if (name.starts_with("::") && name.substr(2) == space.name && !name.ends_with(':') && !space.interp->isDeleted) {
        space.interp->part<NamespaceIndex>().byName.insert(*newString(name)).assign(space);
    }
}

void forgetNamespaceNames(Namespace& space) {
    space.interp->part<NamespaceIndex>().byName.remove(*absoluteNameText(space));
    for (uint32_t position = 0; const Table::Entry* entry = space.children.next(position);) {
        forgetNamespaceNames(entry->slot.value().as<Namespace>());
    }
}

Handle<String> absoluteNameText(const Namespace& space) {
    return joinedText({"::", space.name});
}

Handle<String> absoluteNameText(const Namespace& space, std::string_view member) {
    return joinedText({"::", space.name, space.isGlobal() ? "" : "::", member});
}

} // namespace farrier::rt::cloverfield
