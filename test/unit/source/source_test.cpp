// Positions, saved files and paths.
#include "frontend/source/paths.h"
#include "frontend/source/source_set.h"

#include <doctest/doctest.h>

using namespace farrier;
using namespace std::string_literals;

namespace {

/// The text that `bytes` load as, or the error.
std::string saved(std::string bytes) {
    SourceSet sources;
    Diagnostics diagnostics;
    const SourceFile& file = sources.addSaved("a", std::move(bytes), diagnostics);
    return diagnostics.hasErrors() ? diagnostics.all().front().message : std::string(file.text());
}

} // namespace

TEST_CASE("a column counts characters, and a stray byte as one") {
    const SourceFile file("a", "x\r\n\xC3\xA9\xA9=1");
    CHECK(file.position(6).line == 2);
    CHECK(file.position(6).column == 3);
    CHECK(file.lineAt(1) == "x");
    CHECK(file.lineAt(8) == "\xC3\xA9\xA9=1");
}

TEST_CASE("columns stay right along a long line") {
    std::string line;
    for (int i = 0; i < 1000; ++i) {
        line += "€";
    }
    const SourceFile file("a", "\n" + line + "\nb");
    CHECK(file.position(1 + (3 * 777)).column == 778);
    CHECK(file.lineAt(2000) == line);
}

TEST_CASE("text cut from a file keeps its place") {
    const SourceFile file("a", "ab\ncd", {10, 5});
    CHECK(file.position(1).column == 6);
    CHECK(file.position(4).line == 11);
    CHECK(file.position(4).column == 2);
}

TEST_CASE("byte-order marks are dropped and UTF-16 is converted") {
    CHECK(saved("").empty());
    CHECK(saved("\xEF\xBB\xBF#!x") == "#!x");
    CHECK(saved("\xFF\xFEx\0\xE9\0\x3D\xD8\x00\xDE"s) == "xé😀");
    CHECK(saved("\xFE\xFF\0x\xD8\x3D\0y\0"s) == "x\uFFFDy\uFFFD");
    CHECK(saved("caf\xE9") == "caf\xE9");
}

TEST_CASE("CR alone ends a line only in a file that has no other line ends") {
    CHECK(saved("# note\recho 1\r") == "# note\necho 1\n");
    CHECK(saved("a\rb\rc\n") == "a\rb\rc\n");
}

TEST_CASE("files that are not scripts are refused") {
    CHECK(saved("\177ELF\2\1\1\0\0"s).starts_with("this is a binary file"));
    CHECK(saved("x\0y\0z\0"s).starts_with("this looks like UTF-16"));
    CHECK(saved(std::string(maxSourceBytes + 1, ' ')).starts_with("this is larger than the limit of 64 MiB"));
}

TEST_CASE("a file is read once, however its path is spelt") {
    int reads = 0;
    SourceSet sources([&](const std::string& path) {
        ++reads;
        return path == "a" ? std::optional("text"s) : std::nullopt;
    });
    Diagnostics diagnostics;
    const SourceFile* file = sources.load("a", diagnostics);
    CHECK(sources.load("./lib/../a", diagnostics) == file);
    CHECK(reads == 1);
    CHECK(sources.load("b", diagnostics) == nullptr);
}

TEST_CASE("a path is found beside a file") {
    CHECK(pathBeside("main.wb", "lib/a.wb") == "lib/a.wb");
    CHECK(pathBeside("./src/main.wb", "../lib//./a.wb") == "lib/a.wb");
    CHECK(pathBeside("../main.wb", "../a.wb") == "../../a.wb");
    CHECK(pathBeside("/main.wb", "../a.wb") == "/a.wb");
    CHECK(pathBeside("src/main.wb", "/lib/a.wb") == "/lib/a.wb");
    CHECK(pathBeside("src/main.wb", "..") == ".");
}
