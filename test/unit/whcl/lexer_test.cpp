// whcl's tokens, the tree they form and the values of its literals.
#include "frontend/language.h"
#include "frontend/source/literals.h"
#include "frontend/whcl/lexer.h"

#include <doctest/doctest.h>

using namespace farrier;
using namespace farrier::literals;
using namespace farrier::whcl;

namespace {

/// The top-level tokens of the tree, joined by '|'.
std::string topLevel(const std::string& text) {
    const SourceFile file("a.whcl", text);
    Diagnostics diagnostics;
    std::string joined;
    for (const Token& token : buildTokenTree(file, diagnostics)) {
        joined += joined.empty() ? "" : "|";
        joined += token.text();
    }
    CHECK_FALSE(diagnostics.hasErrors());
    return joined;
}

std::vector<std::string> tokenErrors(const std::string& text) {
    const SourceFile file("a.whcl", text);
    Diagnostics diagnostics;
    buildTokenTree(file, diagnostics);
    std::vector<std::string> messages;
    for (const Diagnostic& diagnostic : diagnostics.all()) {
        if (diagnostic.severity == Severity::Error) {
            messages.push_back(diagnostic.message);
        }
    }
    return messages;
}

bool isRefusedWith(const std::string& text, std::string_view phrase) {
    const auto messages = tokenErrors(text);
    return messages.size() == 1 && messages[0].find(phrase) != std::string::npos;
}

} // namespace

TEST_CASE("whcl: touching tokens stay apart, and a dash joins whatever it touches") {
    CHECK(topLevel("a:b\"c\"'d'") == "a|:|b|\"c\"|'d'");
    CHECK(topLevel("$n-1 1+2 10- 3 -$x --long") == "$n-1|1|+2|10|-|3|-|$x|--long");
    CHECK(topLevel("1<<2>>1 -> ||") == "1|<<|2|>>|1|->|||");
}

TEST_CASE("whcl: '#' opens a comment only at the start of a line or after a semicolon") {
    CHECK(topLevel("  # one\na # b; # two") == "\n|a|#|b|;");
    CHECK(topLevel("/* */ # a // b") == "#|a");
    CHECK(topLevel("a \\\r\n b") == "a|b");
}

TEST_CASE("whcl: a chain of property accesses is one token") {
    CHECK(topLevel("o[a].b.0.c [f].g o [f] if[f] 1[x]") == "o[a].b.0.c|[f].g|o|[f]|if|[f]|1[x]");
    CHECK(topLevel(".x ..y[0] . z") == ".x|..y[0]|.|z");

    const SourceFile file("a.whcl", "$o.a[1]");
    Diagnostics diagnostics;
    CHECK(printTokenTree(buildTokenTree(file, diagnostics)) == "1:1 property-access\n"
                                                               "  1:1 dereference '$o'\n"
                                                               "  1:3 dot-key\n"
                                                               "    1:4 identifier 'a'\n"
                                                               "  1:5 bracket-key\n"
                                                               "    1:6 integer '1'\n");
}

TEST_CASE("whcl: each faulty token is refused with its cause") {
    CHECK(isRefusedWith("1e5", "exponent"));
    CHECK(isRefusedWith("010", "leading zero"));
    CHECK(isRefusedWith("1_", "end with a digit"));
    CHECK(isRefusedWith("0b12", "not one of its digits"));
    CHECK(isRefusedWith("1.to-string", "brackets"));
    CHECK(isRefusedWith("a.1.2", "fraction"));
    CHECK(isRefusedWith("(a).b", "cannot follow"));
    CHECK(isRefusedWith("{ 'open }", "string is never closed"));
    CHECK(isRefusedWith("<<<END text", "heredoc is never closed"));
    CHECK(isRefusedWith("a \\ \nb", "backslash"));
    CHECK(isRefusedWith("[a; b]", "';'"));
    CHECK(isRefusedWith("f []", "empty"));
    CHECK(isRefusedWith("{ (1 }", "expected ')'"));
    CHECK(isRefusedWith("(1 === 1)", "'=='"));
    CHECK(tokenErrors("echo `\necho $ 1e3 }").size() == 4);
}

TEST_CASE("whcl: groups nest up to the limit and no further") {
    const auto nested = [](size_t depth) { return std::string(depth, '(') + "1" + std::string(depth, ')'); };
    CHECK(tokenErrors(nested(maxNestingDepth)).empty());
    CHECK(isRefusedWith(nested(maxNestingDepth + 1), "nest more than"));
}

TEST_CASE("whcl: the values of literals") {
    CHECK(integerValue("0b_1011_0111") == 183);
    CHECK(integerValue("-0o10") == -8);
    CHECK(integerValue("0Xffff_ffff_ffff_ffff") == -1);
    CHECK(integerValue("9223372036854775808") == INT64_MIN);
    CHECK(doubleValue("+10.250") == 10.25);
    CHECK(quotedStringValue(R"("a\t\"\x41\u00e9")") == "a\t\"\\x41é");
    CHECK_FALSE(quotedStringValue(R"("\u12")"));
    CHECK(heredocValue("<<<ABC defABC") == "def");
    CHECK(heredocValue("<<<:'x'  a  'x'") == " a ");
    CHECK(heredocValue("{{{ \n }}}").empty());
}
