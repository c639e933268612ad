// The allocator for tests. Each block comes from malloc, where a sanitizer can watch it, and stays in a register until
// it is freed. Two environment variables make rare events happen:
//
//     FARRIER_STRESS_COLLECTOR=1   collects cycles at every allocation of a traced value
//     FARRIER_FAIL_ALLOCATION=N    runs out of memory at the Nth allocation
#include "runtime-lib/core/pools.h"

#ifdef FARRIER_CHECKED_HEAP

#include "runtime-lib/core/object.h"
#include "runtime-lib/platform/environment.h"
#include "runtime-lib/platform/output.h"
#include "runtime-lib/platform/process.h"

#include <algorithm>
#include <cstdlib>
#include <string>

namespace farrier::rt {

constinit FreeBlock* freeLists[2 * poolCount] = {};

namespace {

constexpr int leakStatus = 70;
constexpr size_t mostLeaksShown = 20;
constexpr size_t longestTextShown = 60;
constexpr size_t fewestBytesCollected = size_t{1} << 20U;

/// Stands before each block. The records of one register form a ring with the register itself.
struct alignas(poolStep) Record {
    Record* previous;
    Record* next;
    size_t size;

    Heap& value() { return *reinterpret_cast<Heap*>(this + 1); }
};

constinit Record rawBlocks{&rawBlocks, &rawBlocks, 0};
constinit Record plainValues{&plainValues, &plainValues, 0};
constinit Record tracedValues{&tracedValues, &tracedValues, 0};

constinit uint64_t allocationCount = 0;
constinit size_t bytesAlive = 0;
constinit size_t bytesAtNextCollection = fewestBytesCollected;

uint64_t numberInEnvironment(const char* name) {
    return std::strtoull(platform::getEnvironment(name).value_or("0").c_str(), nullptr, 10);
}

void* allocateRecorded(Record& ring, size_t size) {
    static const uint64_t failingAllocation = numberInEnvironment("FARRIER_FAIL_ALLOCATION");
    const bool fails = ++allocationCount == failingAllocation || size > SIZE_MAX / 2;
    void* block = fails ? nullptr : std::malloc(sizeof(Record) + usableSize(size));
    if (block == nullptr) {
        platform::exitOutOfMemory();
    }
    auto* record = new (block) Record{ring.previous, &ring, size};
    ring.previous = ring.previous->next = record;
    bytesAlive += size;
    return record + 1;
}

void collectIfDue() {
    static const bool isStressed = numberInEnvironment("FARRIER_STRESS_COLLECTOR") != 0;
    if (isStressed || bytesAlive >= bytesAtNextCollection) {
        collectCycles();
        bytesAtNextCollection = bytesAlive + std::max(bytesAlive, fewestBytesCollected);
    }
}

std::string describeLeak(Value value) {
    std::string text(nameOf(value.tag));
    if (value.is(Tag::String)) {
        text.append(" \"").append(value.as<String>().view().substr(0, longestTextShown)).append("\"");
    } else if (value.is(Tag::Native)) {
        text.append(" ").append(value.as<Native>().type->name);
    } else if (value.isIn(TagSet::range(Tag::Big, Tag::Datum))) {
        text.append(" ").append(value.as<Extension>().type->name);
    }
    return text + " with count " + std::to_string(value.heap()->count);
}

} // namespace

void* allocateSlowly(uint8_t sizeClass, size_t size) {
    if (!isTracedClass(sizeClass)) {
        return allocateRecorded(plainValues, size);
    }
    collectIfDue();
    return allocateRecorded(tracedValues, size);
}

void freeUnpooled(void* block) {
    Record* record = static_cast<Record*>(block) - 1;
    record->previous->next = record->next;
    record->next->previous = record->previous;
    bytesAlive -= record->size;
    std::free(record);
}

void* allocateBytes(size_t size) {
    return allocateRecorded(rawBlocks, size);
}

void* reallocateBytes(void* bytes, size_t oldSize, size_t newSize) {
    void* moved = allocateBytes(newSize);
    if (bytes != nullptr) {
        std::memcpy(moved, bytes, std::min(oldSize, newSize));
        freeUnpooled(bytes);
    }
    return moved;
}

void freeBytes(void* bytes, size_t /*size*/) {
    freeUnpooled(bytes);
}

void forEachTraced(void (*visit)(Heap&)) {
    for (Record* record = tracedValues.next; record != &tracedValues; record = record->next) {
        visit(record->value());
    }
}

void accountForHeap() {
    if (bytesAlive == 0) {
        return;
    }
    std::string report = "error: " + std::to_string(bytesAlive) + " bytes of the heap are still in use at exit\n";
    for (Record* ring : {&tracedValues, &plainValues}) {
        size_t shown = 0;
        for (Record* record = ring->next; record != ring && shown++ < mostLeaksShown; record = record->next) {
            report += "  " + describeLeak(record->value()) + "\n";
        }
    }
    platform::writeError(report);
    platform::exitProgram(leakStatus);
}

} // namespace farrier::rt

#endif
