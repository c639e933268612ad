// How diagnostics are collected, worded and shown.
#include "frontend/source/concat.h"
#include "frontend/source/diagnostics.h"
#include "frontend/source/nearest_name.h"
#include "frontend/source/stray_character.h"

#include <doctest/doctest.h>

#include <array>

using namespace farrier;

namespace {

/// An error on the word "bad" in `text`.
std::string shown(const std::string& text) {
    const SourceFile file("a.wb", text);
    return render({Severity::Error, {&file, static_cast<uint32_t>(text.find("bad")), 3}, "oops"}, false);
}

} // namespace

TEST_CASE("the caret lines up after tabs, wide characters and stray bytes") {
    CHECK(shown("\tx bad;\r\n") == "a.wb:1:4: error: oops\n        x bad;\n          ^~~\n");
    CHECK(shown("日本 bad") == "a.wb:1:4: error: oops\n    日本 bad\n         ^~~\n");
    CHECK(shown("\xE9\x1B bad") == "a.wb:1:4: error: oops\n    <E9><U+001B> bad\n                 ^~~\n");
}

TEST_CASE("a very long line is cut down to the part around the fault") {
    CHECK(shown(std::string(5000, 'x') + "bad" + std::string(5000, 'y')) ==
          concat("a.wb:1:5001: error: oops\n    ...", std::string(80, 'x'), "bad", std::string(77, 'y'), "...\n",
                 std::string(87, ' '), "^~~\n"));
}

TEST_CASE("errors are kept up to the limit, and the rest are dropped with their notes") {
    Diagnostics diagnostics;
    for (uint32_t i = 0; i < Diagnostics::maxReported; ++i) {
        diagnostics.error({}, concat("error ", i));
        diagnostics.error({}, concat("error ", i));
    }
    CHECK(diagnostics.all().size() == Diagnostics::maxReported);
    CHECK_FALSE(diagnostics.isFull());
    diagnostics.error({}, "one more");
    diagnostics.note({}, "about it");
    diagnostics.error({}, "and another");
    CHECK(diagnostics.isFull());
    CHECK(render(diagnostics.all().back(), false) == "note: too many errors; only the first 50 are shown\n");
}

TEST_CASE("only a near name is suggested") {
    const std::array names{"length", "count", "x", "print"};
    CHECK(didYouMean("lenght", names) == "; did you mean 'length'?");
    CHECK(didYouMean("cont", names) == "; did you mean 'count'?");
    CHECK(didYouMean("X", names) == "; did you mean 'x'?");
    CHECK(didYouMean("y", names).empty());
    CHECK(didYouMean("total", names).empty());
}

TEST_CASE("characters that only look like syntax are named") {
    CHECK(explainStrayCharacter("“hi”") == "unexpected curly quote (U+201C); use a straight quote (\")");
    CHECK(explainStrayCharacter("\u00A0") == "unexpected no-break space (U+00A0); use an ordinary space");
    CHECK(explainStrayCharacter("\xE9t") == "byte 0xE9 is not valid UTF-8; save the file as UTF-8");
    CHECK(explainStrayCharacter("été") == "unexpected character 'é'");
    CHECK_FALSE(explainSuspiciousCharacter("é"));
}

TEST_CASE("quoted text stays on one short line") {
    CHECK(quote("a\nb") == "'a...'");
    CHECK(quote(std::string(200, 'x')) == concat('\'', std::string(100, 'x'), "...'"));
    CHECK(concat(counted(1, "file"), ", ", counted(0, "line")) == "1 file, 0 lines");
}
