// Strings: appending, interning, and finding characters.
#include "runtime-lib/core/string.h"

#include <doctest/doctest.h>

#include <random>
#include <string>
#include <vector>

using namespace farrier::rt;

TEST_CASE("appending changes a string in place only if nothing else holds it") {
    const Handle<String> shared = newString("ab");
    Handle<String> built = append(shared, "c");
    CHECK(shared->view() == "ab");

    int moves = 0;
    for (int round = 0; round < 100'000; ++round) {
        const String* before = built.get();
        built = append(std::move(built), "xyz");
        moves += built.get() != before ? 1 : 0;
    }
    CHECK(moves < 20);
    CHECK(built->length() == 300'003);
    CHECK(built->data()[built->size] == '\0');
}

TEST_CASE("a string can be appended to itself") {
    Handle<String> string = newString("ab");
    for (int round = 0; round < 6; ++round) {
        const std::string_view text = string->view();
        string = append(std::move(string), text);
    }
    CHECK(string->view().find_first_not_of("ab") == std::string_view::npos);
    CHECK(string->size == 128);
}

TEST_CASE("appending keeps the hash and the length right") {
    Handle<String> string = newString("a\xC3");
    CHECK(string->length() == 2);
    const uint32_t before = string->hash();
    string = append(std::move(string), "\xA9");
    CHECK(string->length() == 2);
    CHECK(string->hash() != before);
    CHECK(string->hash() == hashOf("aé"));
}

TEST_CASE("characters are found in any order, while the string grows") {
    const std::string_view characters[] = {"a", "é", "€", "😀", "\xFF", "\xE2"};
    std::mt19937 random(1);
    Handle<String> string = newString("");
    std::vector<uint32_t> offsets;
    bool agrees = true;
    for (int round = 0; round < 3000; ++round) {
        offsets.push_back(string->size);
        string = append(std::move(string), characters[random() % std::size(characters)]);
        const auto index = static_cast<uint32_t>(random() % offsets.size());
        const auto other = static_cast<uint32_t>(random() % offsets.size());
        agrees = agrees && string->length() == offsets.size() && string->offsetOf(index) == offsets[index] &&
                 string->indexAt(offsets[other]) == other;
    }
    CHECK(agrees);
    CHECK(string->offsetOf(3000) == string->size);
    CHECK(string->indexAt(string->size) == 3000);
}

TEST_CASE("a substring counts characters, and stops at the end") {
    const Handle<String> string = newString("añb€");
    CHECK(substring(*string, 1, 2)->view() == "ñb");
    CHECK(substring(*string, 3, UINT32_MAX)->view() == "€");
    CHECK(substring(*string, 9, 1)->view().empty());
}

TEST_CASE("there is one interned string for each text") {
    const Handle<String> text = newString("never seen before");
    CHECK(findInterned(*text) == nullptr);
    String& interned = intern("never seen before");
    CHECK(findInterned(*text) == &interned);
    CHECK(&intern(text->view()) == &interned);
}
