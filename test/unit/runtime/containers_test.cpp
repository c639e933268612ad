// Elements and Table, each against a standard container under random operations.
#include "test/unit/runtime/probe.h"

#include <doctest/doctest.h>

#include <algorithm>
#include <deque>
#include <random>
#include <string>
#include <vector>

using namespace farrier;
using namespace farrier::rt;

namespace {

bool holdsTheSame(const Elements& elements, const std::deque<Ref>& model) {
    size_t index = 0;
    return elements.size() == model.size() &&
           std::ranges::all_of(model, [&](Value value) { return value.isIdentical(elements[index++]); });
}

void changeAtRandom(Elements& elements, std::deque<Ref>& model, const Ref& value, std::mt19937& random) {
    const size_t first = random() % (model.size() + 1);
    const size_t count = std::min<size_t>(random() % 4, model.size() - first);
    const auto start = model.begin() + static_cast<ptrdiff_t>(first);
    switch (random() % 7) {
    case 0: elements.push(model.emplace_back(value)); break;
    case 1: elements.unshift(model.emplace_front(value)); break;
    case 2:
        if (!model.empty()) {
            elements.shift();
            model.pop_front();
        }
        break;
    case 3:
        model.resize(model.size() + 1 - count);
        elements.resize(model.size());
        break;
    case 4:
        for (size_t index = first; index < first + count; ++index) {
            model.push_back(model[index]);
        }
        elements.append(elements, first, count);
        break;
    default:
        const std::vector<Value> values(random() % 4, value);
        model.insert(model.erase(start, start + static_cast<ptrdiff_t>(count)), values.begin(), values.end());
        elements.splice(first, count, values);
    }
}

} // namespace

TEST_CASE("elements behave as a deque does, and release what they drop") {
    int alive = 0;
    {
        std::mt19937 random(1);
        Elements elements;
        std::deque<Ref> model;
        bool agrees = true;
        for (int round = 0; round < 4000 && agrees; ++round) {
            changeAtRandom(elements, model, round % 2 == 0 ? newProbe(alive) : Ref(Value::integer(round)), random);
            agrees = holdsTheSame(elements, model);
        }
        CHECK(agrees);
        CHECK(holdsTheSame(Elements(elements), model));
    }
    CHECK(alive == 0);
}

TEST_CASE("a queue of steady length needs no more room as it runs") {
    Elements queue;
    queue.resize(100);
    for (int round = 0; round < 100'000; ++round) {
        queue.push(queue.shift());
    }
    CHECK(queue.capacity() < 400);
}

TEST_CASE("a table keeps the order of insertion through removals") {
    std::mt19937 random(1);
    Table table;
    std::vector<int> model;
    const auto keyOf = [](int number) -> Ref {
        return number % 2 == 0 ? Ref(Value::integer(number)) : Ref(newString(std::to_string(number)));
    };
    bool agrees = true;
    for (int round = 0; round < 20'000; ++round) {
        const int number = static_cast<int>(random() % 300);
        const bool isThere = std::ranges::count(model, number) != 0;
        agrees = agrees && (table.find(keyOf(number)) != nullptr) == isThere;
        // Phases in which it fills up alternate with phases in which it empties.
        if (random() % 20 < (round / 2000 % 2 == 0 ? 1U : 19U)) {
            agrees = agrees && table.remove(keyOf(number)) == isThere;
            std::erase(model, number);
        } else if (table.insert(keyOf(number)).assign(Value::integer(number)); !isThere) {
            model.push_back(number);
        }
    }
    CHECK(agrees);

    const Table copy = table;
    std::vector<int> found;
    for (uint32_t position = 0; const Table::Entry* entry = copy.next(position);) {
        found.push_back(static_cast<int>(entry->slot.bits));
    }
    CHECK(found == model);
    CHECK(copy.size() == model.size());
}

TEST_CASE("keys of different types differ") {
    Table table;
    const Ref keys[] = {Value::integer(1), Value::real(1), Value::boolean(true),
                        newString("1"),    newObject(),    newObject()};
    for (const Ref& key : keys) {
        table.insert(key).assign(key);
    }
    CHECK(table.size() == std::size(keys));
    CHECK(table.find(std::string_view("1"))->tag == Tag::String);
}
