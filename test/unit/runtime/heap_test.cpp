// Freeing values, and collecting cycles.
#include "runtime-lib/core/function.h"
#include "runtime-lib/core/scope.h"
#include "test/unit/runtime/probe.h"

#include <doctest/doctest.h>

#include <algorithm>
#include <set>
#include <vector>

using namespace farrier;
using namespace farrier::rt;

namespace {

Handle<Array> newCycle(Ref content) {
    Handle<Array> array = newArray();
    array->elements.push(*array);
    array->elements.push(std::move(content));
    return array;
}

} // namespace

TEST_CASE("a chain of three million arrays is freed without deep recursion") {
    int alive = 0;
    Ref chain = newProbe(alive);
    for (int link = 0; link < 3'000'000; ++link) {
        Handle<Array> outer = newArray();
        outer->elements.push(std::move(chain));
        chain = std::move(outer);
    }
    CHECK(alive == 1);
    chain = {};
    CHECK(alive == 0);
}

TEST_CASE("a cycle through every kind of edge is collected once nothing holds it") {
    int alive = 0;
    Handle<Object> prototype = newObject();
    {
        const Handle<Object> instance = newObject(prototype.get(), 0);
        Slot variable;
        variable.initialise(instance);
        share(variable);
        const Handle<Function> function = newFunction(nullptr, variable.take());
        const Handle<Array> tuple = newTuple(Elements(Values({*function, newProbe(alive)})));
        prototype->define(*tuple, Value::null());
    }
    collectCycles();
    CHECK(alive == 1);
    CHECK(prototype->count == 2);
    prototype = {};
    collectCycles();
    CHECK(alive == 0);
}

TEST_CASE("collected garbage gives up its counts of live values") {
    const Handle<Object> survivor = newObject();
    newCycle(survivor);
    CHECK(survivor->count == 2);
    collectCycles();
    CHECK(survivor->count == 1);
}

TEST_CASE("dropped cycles are collected unasked, also when their bulk is in large blocks") {
    int alive = 0;
    int mostAlive = 0;
    // After a large heap has died, the first collection is as late as that heap allowed.
    while (alive == mostAlive) {
        newCycle(newProbe(alive))->elements.reserve(1 << 17);
        ++mostAlive;
    }
    mostAlive = 0;
    for (int round = 0; round < 2000; ++round) {
        newCycle(newProbe(alive))->elements.reserve(1 << 17);
        mostAlive = std::max(mostAlive, alive);
    }
    CHECK(mostAlive < 20);
    collectCycles();
    CHECK(alive == 0);
}

TEST_CASE("pages that one size class has emptied serve another") {
    constexpr size_t total = size_t{8} << 20U;
    constexpr uintptr_t pageSize = 16 << 10U;
    std::set<uintptr_t> pages;
    for (size_t size = 256; size <= largestPooled; size += poolStep) {
        std::vector<void*> blocks(total / size);
        for (void*& block : blocks) {
            block = allocateBytes(size);
            pages.insert(reinterpret_cast<uintptr_t>(block) / pageSize);
        }
        for (void* block : blocks) {
            freeBytes(block, size);
        }
    }
    CHECK(pages.size() * pageSize < 8 * total);
}
