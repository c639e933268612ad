// Interned strings: one immortal string for each name, so that names compare by address.
#include "runtime-lib/core/module.h"

#include <algorithm>
#include <vector>

namespace farrier::rt {
namespace {

/// Each key is its own value.
[[clang::no_destroy]] constinit Table internTable;

/// Room for immortal strings, which lie outside the heap as static ones do.
void* allocateImmortal(size_t size) {
    constexpr size_t chunkSize = size_t{16} << 10U;
    [[clang::no_destroy]] static constinit std::vector<void*> chunks;
    static constinit std::span<char> room;

    size = (size + alignof(String) - 1) / alignof(String) * alignof(String);
    if (size > room.size()) {
        const size_t roomSize = std::max(size, chunkSize);
        room = {static_cast<char*>(chunks.emplace_back(operator new(roomSize))), roomSize};
    }
    return std::exchange(room, room.subspan(size)).data();
}

/// Some scope has had a variable whose name was not interned, so any new name may be that one.
constinit bool hasUninternedLocals = false;

void enrol(String& string, bool mayNameLocal) {
    string.flags |= String::interned | (mayNameLocal ? String::mayNameLocal : 0);
    internTable.insert(string).assign(string);
}

} // namespace

void adoptKeys(Keys keys) {
    internTable.reserve(keys.size());
    for (String* key : keys) {
        enrol(*key, true);
    }
}

String& intern(std::string_view text) {
    if (const Slot* known = internTable.find(text)) {
        return known->value().as<String>();
    }
    auto& string = *new (allocateImmortal(sizeof(String) + text.size() + 1)) String();
    string.count = immortalCount;
    string.packedTag = static_cast<PackedTag>(Tag::String);
    string.size = static_cast<uint32_t>(text.size());
    *std::ranges::copy(text, string.data()).out = '\0';
    enrol(string, hasUninternedLocals);
    return string;
}

String* findInterned(String& string) {
    if (string.isInterned()) {
        return &string;
    }
    const Slot* known = internTable.find(string);
    return known != nullptr ? &known->value().as<String>() : nullptr;
}

void noteLocalName(String& name) {
    if (String* interned = findInterned(name)) {
        interned->flags |= String::mayNameLocal;
    } else {
        hasUninternedLocals = true;
    }
}

void releaseInternTable() {
    internTable.clear();
}

} // namespace farrier::rt
