// The word parser and the expression parser, in both dialects.
#include "frontend/cloverfield/expression.h"
#include "frontend/cloverfield/parser.h"
#include "frontend/cloverfield/printer.h"
#include "frontend/language.h"

#include <doctest/doctest.h>

namespace farrier::cloverfield {
namespace {

using enum Dialect;

std::string tree(std::string text, Dialect dialect = Cloverfield) {
    const SourceFile file("test", std::move(text));
    const Script script = Parser(wholeOf(file), dialect).parseScript();
    return script.error ? script.error->message : printTree(script, dialect);
}

/// The values of the first command's words, with `?` for one that substitutes.
std::string words(std::string text, Dialect dialect = Cloverfield) {
    const SourceFile file("test", std::move(text));
    const Script script = Parser(wholeOf(file), dialect).parseScript();
    if (script.error) {
        return script.error->message;
    }
    std::string out;
    for (const Word& word : script.commands.at(0).words) {
        out += "<" + std::string(word.literal().value_or("?")) + ">";
    }
    return out;
}

std::string grouped(const Expression& node) {
    if (node.kind == Expression::Kind::Operand) {
        return std::string(node.word.location.text());
    }
    std::string out = node.kind == Expression::Kind::Unary ? "(" + std::string(spelling(node.operators[0])) : "(";
    for (size_t i = 0; i < node.operands.size(); ++i) {
        if (i > 0) {
            out += node.kind == Expression::Kind::Chain ? spelling(node.operators[i - 1]) : ",";
        }
        out += grouped(node.operands[i]);
    }
    return out + ")";
}

std::string grouped(std::string text) {
    const SourceFile file("test", std::move(text));
    const ParsedExpression parsed = parseExpression(wholeOf(file), Tcl);
    return parsed.error ? parsed.error->message.substr(0, parsed.error->message.find('\n')) : grouped(parsed.root);
}

} // namespace

TEST_CASE("quotes, comments and raw data hide a brace in Cloverfield only") {
    CHECK(words(R"(a {b "}" c})") == R"(<a><b "}" c>)");
    CHECK(words("a {b # }\n}") == "<a><b # }\n>");
    CHECK(words("a {{data}X\n} \\\n X}") == "<a><{data}X\n} \\\n X>");
    CHECK(words(R"(a {"[b "}"]"})") == R"(<a><"[b "}"]">)");
    CHECK(words(R"(a {#fff} {x"y})") == R"(<a><#fff><x"y>)");
    CHECK(words(R"(a {"})") == "missing close-brace");
    CHECK(words(R"(a {"})", Tcl) == R"(<a><">)");
}

TEST_CASE("a hash starts a comment at any word in Cloverfield, and at the first in Tcl") {
    CHECK(words("a #b c") == "<a>");
    CHECK(words("a #b c", Tcl) == "<a><#b><c>");
}

TEST_CASE("the dialects differ in backslash sequences") {
    CHECK(words(R"(\x0041 \U41 \501)") == "<A><U41><A>");
    CHECK(words(R"(\x4142 \U41 \501)", Tcl) == "<A42><A><(1>");
}

TEST_CASE("modifiers stack, outermost first") {
    CHECK(tree("{*}{meta m}(a $b)") == R"(block
  command <1:1>
    parenthesised
      modifier *
      modifier meta
        bare "m"
      bare "a"
      variable b
)");
    CHECK(words("{*} {null}") == "<*><null>");
    CHECK(words("{a}b") == R"(unknown word modifier "{a}")");
    CHECK(words("{null}b", Tcl) == "extra characters after close-brace");
}

TEST_CASE("indices apply to the variable that a name holds") {
    CHECK(tree("$&$p(k){0}") == R"(block
  command <1:1>
    reference
      name: variable p
      keys
        bare "k"
      positions
        bare "0"
)");
    CHECK(words(R"($ $& "5$")") == "<$><$&><5$>");
}

TEST_CASE("the commands before a syntax error are kept, and the error names its word") {
    const SourceFile file("test", "one\ntwo (a)b\nthree");
    const Script script = Parser(wholeOf(file), Cloverfield).parseScript();
    CHECK(script.commands.size() == 1);
    CHECK(script.error.value_or(SyntaxError{}).location.offset == 8);
}

TEST_CASE("nesting is accepted up to the limit and refused beyond it") {
    const auto nested = [](size_t depth) { return std::string(depth, '[') + std::string(depth, ']'); };
    CHECK(words(nested(maxNestingDepth)) == "<?>");
    CHECK(words(nested(maxNestingDepth + 1)).starts_with("nested more than"));
    CHECK(grouped(std::string(100000, '-') + "1").starts_with("nested more than"));
}

TEST_CASE("expr groups by Tcl's precedence") {
    CHECK(grouped("1 + 2 * 3 - $x") == "(1+(2*3)-$x)");
    CHECK(grouped("-2 ** 3 ** 2") == "((-2)**(3**2))");
    CHECK(grouped("1 < 2 eq 1 && !0 || 1 & 2") == "((((1<2)eq1)&&(!0))||(1&2))");
    CHECK(grouped("1 ? max(2, 3) : 4 ? 5 : 6") == "(1,(2,3),(4,5,6))");
}

TEST_CASE("expr names what is wrong") {
    CHECK(grouped("") == "empty expression");
    CHECK(grouped("1 +") == "missing operand at _@_");
    CHECK(grouped("1 2") == "missing operator at _@_");
    CHECK(grouped("(1") == "unbalanced open paren");
    CHECK(grouped("x + 1") == R"(invalid bareword "x")");
}

} // namespace farrier::cloverfield
