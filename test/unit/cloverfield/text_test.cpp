// The text of lists and numbers.
#include "frontend/cloverfield/text/list_syntax.h"
#include "frontend/cloverfield/text/number_syntax.h"

#include <doctest/doctest.h>

namespace farrier::cloverfield {

TEST_CASE("a list element is quoted as Tcl quotes it, and reads back") {
    const std::vector<std::pair<std::string, std::string>> samples{
        {"", "{}"},     {"a b", "{a b}"}, {"{", "\\{"},   {"a\"b", "a\\\"b"},    {"a{b}", "a{b}"},
        {"#a", "{#a}"}, {"a\\", "a\\\\"}, {"$x", "{$x}"}, {"} \n", "\\}\\ \\n"}, {"\"a", "{\"a}"},
    };
    for (const auto& [element, expected] : samples) {
        std::string list;
        appendListElement(list, element, true);
        CHECK(list == expected);
        CHECK((splitList(list) == std::vector{element}));
    }
}

TEST_CASE("a malformed list says why") {
    ListReader reader("{a}b c");
    CHECK(!reader.next());
    CHECK(reader.error() == R"(list element in braces followed by "b" instead of space)");
}

TEST_CASE("numbers are read in every base, and grow past 64 bits") {
    using Kind = ScannedNumber::Kind;
    CHECK(parseNumber(" -0x1F ").integer == -31);
    CHECK(parseNumber("017").integer == 15);
    CHECK(parseNumber("08").kind == Kind::None);
    CHECK(parseNumber("08.5").real == 8.5);
    CHECK(parseNumber("1e").kind == Kind::None);
    CHECK(parseNumber("-9223372036854775808").kind == Kind::Integer);
    CHECK(parseNumber("9223372036854775808").kind == Kind::Big);
}

TEST_CASE("a double's text is the shortest that reads back as a double") {
    CHECK(formatDouble(2) == "2.0");
    CHECK(formatDouble(-0.0) == "-0.0");
    CHECK(formatDouble(1e16) == "10000000000000000.0");
    CHECK(formatDouble(1e17) == "1e+17");
    CHECK(formatDouble(0.00015) == "0.00015");
    CHECK(formatDouble(1.5e-7) == "1.5e-7");
}

TEST_CASE("an index may count from the end and have one offset") {
    CHECK(parseIndex("end-2").value_or(ParsedIndex{}).offset == -2);
    CHECK(parseIndex("3+-1").value_or(ParsedIndex{}).offset == 2);
    CHECK(!parseIndex("end-"));
    CHECK(!parseIndex("1.0"));
}

} // namespace farrier::cloverfield
