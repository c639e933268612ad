// The trees that whcl's parser builds, and the faults that it defers.
#include "frontend/language.h"
#include "frontend/whcl/parser.h"

#include <doctest/doctest.h>

#include <algorithm>

using namespace farrier;
using namespace farrier::whcl;

namespace {

/// The printed tree of a script's only command on one line, each level of indentation as a '>'.
std::string treeOf(const std::string& text) {
    const SourceFile file("a.whcl", text);
    Diagnostics diagnostics;
    const ast::NodePtr script = parse(file, diagnostics);
    REQUIRE_FALSE(diagnostics.hasErrors());
    std::string tree = ast::print(*script->as<ast::Block>()->commands.at(0));
    tree.pop_back();
    for (size_t at = 0; (at = tree.find("  ", at)) != std::string::npos;) {
        tree.replace(at, 2, ">");
    }
    std::ranges::replace(tree, '\n', ' ');
    return tree;
}

bool warnsOf(const std::string& text, std::string_view phrase) {
    const SourceFile file("a.whcl", text);
    Diagnostics diagnostics;
    parse(file, diagnostics);
    return !diagnostics.hasErrors() && diagnostics.all().size() == 1 &&
           diagnostics.all()[0].message.find(phrase) != std::string::npos;
}

bool isAccepted(std::string_view start, std::string_view repeated, size_t count) {
    std::string text(start);
    for (size_t i = 0; i < count; ++i) {
        text += repeated;
    }
    const SourceFile file("a.whcl", text);
    Diagnostics diagnostics;
    parse(file, diagnostics);
    return !diagnostics.hasErrors();
}

} // namespace

TEST_CASE("whcl: operators have the precedence of C") {
    CHECK(treeOf("expr 1 - 2 - 3") == "binary - >binary - >>integer 1 >>integer 2 >integer 3");
    CHECK(treeOf("expr 0 && 1 || 5") == "binary || >binary && >>integer 0 >>integer 1 >integer 5");
    CHECK(treeOf("expr $a | b == 1") == "binary | >variable a >binary == >>string \"b\" >>integer 1");
    CHECK(treeOf("expr - $a * 2") == "binary * >unary - >>variable a >integer 2");
}

TEST_CASE("whcl: a word is a variable, a string or a builtin value by its place") {
    CHECK(treeOf("f g true") == "call >callee: variable f >string \"g\" >builtin true");
    CHECK(treeOf("o.true[true]") == "call >callee: property >>property >>>variable o >>>key: string \"true\" "
                                    ">>key: builtin true");
    CHECK(treeOf("echo @a @ b") == "echo >expando >>variable a >string \"@\" >string \"b\"");
    CHECK(treeOf("return concat a") == "return >concat >>string \"a\"");
}

TEST_CASE("whcl: inside array and object, groups are arrays and objects") {
    CHECK(treeOf("array (1 (2))") == "array >integer 1 >array >>integer 2");
    CHECK(treeOf("object (1) {a (2)}") == "object >key: integer 1 >value: object >>key: string \"a\" >>value: array "
                                          ">>>integer 2");
}

TEST_CASE("whcl: a procedure is declared only by a command on a line of its own") {
    CHECK(treeOf("proc f {-v a {b 1}} {}") ==
          "proc -local >name: f >flag: -v >parameter: a >parameter: b >>integer 1 >body: block");
    CHECK(treeOf("return proc f {} {} -using {}") == "return >proc -anon >>name: f >>body: block >>-using: object");
}

TEST_CASE("whcl: faults that valid tokens make are warnings") {
    CHECK(warnsOf("expr 1 +", "a value must follow '+'"));
    CHECK(warnsOf("expr $x -1", "write '- 1'"));
    CHECK(warnsOf("if {$a = 1} {}", "did you mean '=='?"));
    CHECK(warnsOf("if {1} {} elseif {2} {}", "did you mean 'else if'?"));
    CHECK(warnsOf("if $x {}", "a condition needs"));
    CHECK(warnsOf("set $x 1", "drop the '$'"));
    CHECK(warnsOf("info is-aray 1", "did you mean 'is-array'?"));
    CHECK(warnsOf("proc -globl f {} {}", "did you mean '-global'?"));
    CHECK(warnsOf("while {1} { # note\n}", "opens a comment only"));
    CHECK(warnsOf("decl x 1 # note", "write ';#'"));
    CHECK(warnsOf("incr x # one more", "write ';#'"));
    CHECK(warnsOf("if {1} {} # note", "write ';#'"));
    CHECK(warnsOf("decl x = 5", "'decl' takes no '='"));
    CHECK(warnsOf("set x = 5", "'set' takes no '='"));
    CHECK(warnsOf("echo “hello”", "quote"));
    CHECK(warnsOf("while {1}", "usage: while {CONDITION} {BODY}"));
}

TEST_CASE("whcl: chains that need no brackets are bounded too") {
    for (const auto& [start, repeated] :
         {std::pair{"expr 1", " + 1"}, {"echo o", ".a"}, {"", "return "}, {"expr", " -"}}) {
        CHECK(isAccepted(start, repeated, maxNestingDepth - 10));
        CHECK_FALSE(isAccepted(start, repeated, 100 * maxNestingDepth));
    }
}
