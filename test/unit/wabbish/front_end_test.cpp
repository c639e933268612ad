// What the Wabbish front end says about programs.
#include "frontend/core/tree.h"
#include "frontend/source/concat.h"
#include "frontend/wabbish/wabbish.h"
#include "test/unit/folded_tree.h"

#include <doctest/doctest.h>

#include <map>

using namespace farrier;

namespace {

using Files = std::map<std::string, std::string>;

/// Each diagnostic as "line:column message", one a line.
std::string said(const std::string& text, const Files& files = {}) {
    SourceSet sources(
        [&](const std::string& path) { return files.contains(path) ? std::optional(files.at(path)) : std::nullopt; });
    Diagnostics diagnostics;
    const auto program = wabbish::lower(sources.addSaved("main.wb", text, diagnostics), sources, {}, diagnostics);
    CHECK((program == nullptr) == diagnostics.hasErrors());
    std::string lines;
    for (const Diagnostic& diagnostic : diagnostics.all()) {
        const auto [line, column] = diagnostic.location.file ? diagnostic.location.position() : LineAndColumn{0, 0};
        appendAll(lines, lines.empty() ? "" : "\n", line, ':', column, ' ', diagnostic.message);
    }
    return lines;
}

bool warns(const std::string& text) {
    const std::string messages = said(text);
    CHECK((messages.empty() || messages.find("may be read before") != std::string::npos));
    return !messages.empty();
}

std::string repeated(std::string_view text, size_t count) {
    std::string result;
    while (count-- > 0) {
        result += text;
    }
    return result;
}

/// Files "1" to `depth`, each of which includes the next `times` times.
Files includeChain(uint32_t depth, size_t times) {
    Files files{{concat(depth), ""}};
    for (uint32_t level = 1; level < depth; ++level) {
        files[concat(level)] = repeated(concat("#include \"", level + 1, "\"\n"), times);
    }
    return files;
}

} // namespace

TEST_CASE("wabbish: a chain of operators is shown with its parentheses") {
    CHECK(said("print 2 + 3 + 4;") == "1:13 an operator takes exactly two values; add parentheses: '(2 + 3) + 4'");
    CHECK(said("var x = 1; print 6 * x * x + 3 * x - 8;").ends_with("'(((6 * x) * x) + (3 * x)) - 8'"));
    CHECK(said("print 1 + -2 * (3 - 4);").ends_with("'1 + (-2 * (3 - 4))'"));
    CHECK(said("print 1" + repeated(" + 1", 100000) + ";").ends_with("add parentheses"));
}

TEST_CASE("wabbish: relations stand only where they belong") {
    CHECK(said("if argc { }") == "1:4 'if' needs a relation, not a value; compare it, as in 'argc != 0'");
    CHECK(said("if 1 < 2 { } elif 1 = 2 { }") == "1:21 '=' assigns; to compare two values, write '=='");
    CHECK(said("while (1 < 2) { }") == "1:7 the relation after 'while' takes no parentheses");
    CHECK(said("if 1 < 2 < 3 { }").starts_with("1:10 a relation compares exactly two values"));
    CHECK(said("print 1 < 2;").starts_with("1:9 a relation is not a value"));
    CHECK(said("if (1 + 2) < (3) { }").empty());
}

TEST_CASE("wabbish: habits of other languages are explained, once each") {
    const std::map<std::string, std::string> lessons{
        {"if 1 < 2 { } else if 2 < 3 { }", "1:14 'else if' is written 'elif'"},
        {"if 1 < 2 && 2 < 3 { }", "1:10 Wabbish has no '&&'; put one 'if' inside another"},
        {"arg1 += 2;", "1:1 Wabbish has no '+='; write 'arg1 = arg1 + ...'"},
        {"arg1++;", "1:1 Wabbish has no '++'; write 'arg1 = arg1 + 1'"},
        {"let x = 1;", "1:1 'let' does not start a statement; a variable is declared with 'var'"},
        {"prnit 1;", "1:1 'prnit' does not start a statement; did you mean 'print'?"},
        {"print 1.5;", "1:7 Wabbish has only integers, so a number has no decimal point"},
        {"var a_b;", "1:5 'a_b' is not a valid name; a name has only letters and digits"},
        {"var while = 2;", "1:5 'while' is a reserved word and cannot be a name"},
        {"/* a */ print 1;", "1:1 a comment starts with '//' and runs to the end of the line"},
        {"# a\nprint 1;", "1:1 '#' only starts an #include; a comment starts with '//'"},
        {"for (i = 0; i < 3; i++) { }", "1:5 'for' takes no parentheses; write 'for i = 1,10 {'"},
        {"for i = 0; i < 3; i = i + 1 { }", "1:28 expected ';' here: all three clauses of 'for' end with one"},
        {"func f() { return; }", "1:12 'return' needs a value; write 'return 0;'"},
        {"func f() { };", "1:13 no statement ends here; remove this ';'"},
        {"print(\"a\");", "1:7 text is not a value; it can only be printed on its own: print \"text\";"},
        {"print \"a;", "1:7 this text has no closing '\"'"},
        {"print\u00A01;", "1:6 unexpected no-break space (U+00A0); use an ordinary space"},
        {"while 1 == 1 { break; }",
         "1:16 'break' is not declared; a Wabbish loop ends only by its relation or by 'return'"},
        {"if 1 < 2 {\nprint 1;", "1:10 this '{' has no matching '}'"},
        {"print 1; }", "1:10 this '}' closes no block"},
        {"else { }", "1:1 'else' must follow the '}' of an 'if' or an 'elif'"},
        {"func f() { func g() { } }", "1:12 a function can only be defined at the top level, outside any braces"},
    };
    for (const auto& [text, lesson] : lessons) {
        CHECK(said(text) == lesson);
    }
}

TEST_CASE("wabbish: one run reports several errors") {
    CHECK(said("var a = 1\nprint b;") ==
          "1:10 expected ';' at the end of the statement\n2:7 'b' is not declared; declare it with 'var b;'");
    CHECK(said("print * 2;\nif 1 < { print 1; } else { print 2; }\nprint (1;\nprint 3;") ==
          "1:7 expected a number, a name or '(', found '*'\n"
          "2:8 expected a number, a name or '(', found '{'\n"
          "3:9 expected ')' to match the '(', found ';'");
    CHECK(said(repeated("print *;\n", 1000)).ends_with("only the first 50 are shown"));
}

TEST_CASE("wabbish: names are checked") {
    CHECK(said("var total = 1; totl = 2;") == "1:16 'totl' is not declared; did you mean 'total'?");
    CHECK(said("func square(x) { } sqare(1);") == "1:20 there is no function 'sqare'; did you mean 'square'?");
    CHECK(said("func f(x) { } f();") == "1:15 'f' takes 1 argument, but is given 0\n1:6 it is defined here");
    CHECK(said("func f() { } f;") == "1:14 'f' is not declared; to call the function, write 'f(...)'");
    CHECK(said("func f() { } func f() { }") == "1:19 'f' is already defined\n1:6 the first one is here");
    CHECK(said("var a; var a;").starts_with("1:12 'a' is already declared in this block"));
    CHECK(said("func f(a) { var a; }").starts_with("1:17 'a' is already a parameter"));
    CHECK(said("func f() { return arg1; }") == "1:19 'arg1' exists only at the top level; pass it to the function");
    CHECK(said("if 1 < 2 { var a = 1; } print a;") ==
          "1:31 'a' is not declared in this block or any around it\n1:16 this one is local to its own block");
}

TEST_CASE("wabbish: a read that may come before any assignment is a warning") {
    CHECK(said("var y; print y; print y;") ==
          "1:14 'y' may be read before it is assigned; it is 0 until then\n1:5 it is declared here");
    CHECK(warns("var y; if argc > 0 { y = 1; } print y;"));
    CHECK(warns("var y; while argc > 0 { y = 1; } print y;"));
    CHECK(warns("var y; for i = 1,argc { y = 1; } print y;"));
    CHECK(warns("func f() { var y = y + 1; }"));
    CHECK(warns("func f() { return g(); } func g() { return y; } f(); var y = 1;"));

    CHECK_FALSE(warns("var y; if argc > 0 { y = 1; } elif argc < 0 { return 0; } else { y = 2; } print y;"));
    CHECK_FALSE(warns("var y; for i = 1,3 { y = i; } print y;"));
    CHECK_FALSE(warns("var y; if 1 == 1 { y = 1; } print y;"));
    CHECK_FALSE(warns("var y; func set() { y = 1; } set(); print y;"));
    CHECK_FALSE(warns("func get() { return y; } var y = 1; print get();"));
}

TEST_CASE("wabbish: an include that cannot work is an error") {
    CHECK(said("#include \"lib/a\"") == "1:10 cannot read the included file 'lib/a'");
    CHECK(said("#include \"lib/a\"", {{"lib/a", "\n#include \"../main.wb\""}}) ==
          "2:10 circular #include: main.wb -> lib/a -> main.wb\n1:10 reached from this #include");
    CHECK(said("#include \"a\";", {{"a", ""}}) == "1:13 #include takes no ';'");
    CHECK(said("#include \"a\" #include \"a\"", {{"a", "func f() { }"}}) ==
          "1:6 'f' is already defined, because this file is included more than once");
}

TEST_CASE("wabbish: each limit is met on both sides") {
    const auto parentheses = [](size_t depth) {
        return "print " + repeated("(", depth) + "1" + repeated(")", depth) + ";";
    };
    const auto blocks = [](size_t depth) { return repeated("if 1 < 2 {\n", depth) + repeated("}", depth); };
    CHECK(said(parentheses(maxNestingDepth)).empty());
    CHECK(said(parentheses(100000)) == "1:1007 this is nested more than 1000 levels deep");
    CHECK(said(blocks(maxNestingDepth)).empty());
    CHECK(said(blocks(maxNestingDepth + 1)) == "1001:10 this is nested more than 1000 levels deep");
    CHECK(said("print " + repeated("-", 100000) + "1;") == "1:1007 this is nested more than 1000 levels deep");
    CHECK(said("if 1 < 2 { }" + repeated(" elif 1 < 2 { }", 20000)).empty());
    CHECK(said("#include \"1\"", includeChain(maxImportDepth, 1)).empty());
    CHECK(said("#include \"1\"", includeChain(maxImportDepth + 1, 1))
              .starts_with("1:10 files are included more than 200 levels deep"));
    CHECK(said("#include \"1\"", includeChain(40, 2)).find("add up to more than 64 MiB") != std::string::npos);
}

TEST_CASE("wabbish: tokens and the syntax tree can be printed") {
    Diagnostics diagnostics;
    CHECK(wabbish::printTokens({"a", "print x<=1; // c"}, diagnostics) ==
          "1:1 keyword print\n1:7 name x\n1:8 symbol <=\n1:10 integer 1\n1:11 symbol ;\n");
    const SourceFile file("a", "func f(a) { if a < 1 { f(-a); } else { var b = (a + 1) * 2; } } for i = 1,2 { }");
    CHECK(folded(wabbish::printAst(file, diagnostics)) ==
          "block(func f(parameter: a, body: block(if(condition: binary <(variable a, integer 1), "
          "then: block(call f(unary -(variable a))), "
          "else: block(var b(binary *(binary +(variable a, integer 1), integer 2)))))), "
          "for(setup: assign =(variable i, integer 1), last: integer 2, body: block))");
}
