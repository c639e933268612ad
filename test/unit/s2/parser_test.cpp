// The grammar of s2, and which mistakes refuse a build.
#include "frontend/s2/printers.h"
#include "frontend/source/concat.h"
#include "test/unit/folded_tree.h"

#include <doctest/doctest.h>

using namespace farrier;

namespace {

/// The statements, without the words for the commonest kinds of node.
std::string tree(const std::string& text) {
    const SourceFile file("a.s2", text);
    Diagnostics diagnostics;
    std::string printed = folded(s2::printAst(file, diagnostics));
    CHECK(diagnostics.all().empty());
    for (const std::string_view kind : {"binary ", "integer ", "variable ", "string "}) {
        for (size_t at = 0; (at = printed.find(kind, at)) != std::string::npos;) {
            printed.erase(at, kind.size());
        }
    }
    constexpr std::string_view start = "block(";
    return printed.substr(start.size(), printed.size() - start.size() - 1);
}

/// One line for each diagnostic: `E`, `W` or `N`, the line, and the message.
std::string faults(const std::string& text) {
    const SourceFile file("a.s2", text);
    Diagnostics diagnostics;
    s2::printAst(file, diagnostics);
    std::string result;
    for (const Diagnostic& each : diagnostics.all()) {
        appendAll(result, result.empty() ? "" : "\n", "NWWE"[static_cast<size_t>(each.severity)],
                  each.location.position().line, ' ', each.message);
    }
    return result;
}

std::string repeated(std::string_view text, size_t count) {
    std::string result;
    while (count-- > 0) {
        result += text;
    }
    return result;
}

} // namespace

TEST_CASE("s2 parser: precedence") {
    CHECK(tree("1 + 2 * -3 << 4 < 5 == 6 & 7 ^ 8 | 9") ==
          "|(^(&(==(<(<<(+(1, *(2, unary -(3))), 4), 5), 6), 7), 8), 9)");
    CHECK(tree("a || b && c ||| d ?: e") == "?:(|||(&&(||(a, b), c), d), e)");
    CHECK(tree("a = b ? c = 1 : d += 2, e") ==
          "comma(assign =(a, conditional(b, assign =(c, 1), assign +=(d, 2))), e)");
    CHECK(tree("a !inherits b == c") == "==(!inherits(a, b), c)");
    CHECK(tree("a.b[] = ++c.d") == "append(property(a, key: \"b\"), pre++(property(c, key: \"d\")))");
}

TEST_CASE("s2 parser: an index binds to the right of '#', and a dot or a call does not") {
    CHECK(tree("h # o[k]") == "#(h, property(o, key: block(k)))");
    CHECK(tree("h # o.k") == "property(#(h, o), key: \"k\")");
    CHECK(tree("h # f()") == "call(callee: #(h, f))");
}

TEST_CASE("s2 parser: a keyword without braces takes all that follows") {
    CHECK(tree("1 + eval 2 & 3, 4") == "+(1, eval(comma(&(2, 3), 4)))");
    CHECK(tree("1 + eval {2} & 3") == "&(+(1, eval(block(2))), 3)");
    CHECK(tree("a ? return : throw 1") == "conditional(a, return, throw(1))");
    CHECK(tree("typename a, b") == "comma(typeinfo name(a), b)");
}

TEST_CASE("s2 parser: a newline ends only a block keyword that starts its expression") {
    CHECK(tree("scope {1}\n+ 2") == "scope(block(1)), unary +(2)");
    CHECK(tree("scope {1} + 2") == "+(scope(block(1)), 2)");
    CHECK(tree("x = scope {1}\n+ 2") == "assign =(x, +(scope(block(1)), 2))");
    CHECK(tree("catch {1}\n.a") == "property(catch(block(1)), key: \"a\")");
    CHECK(tree("while (a) if (b) {c}\nd") ==
          "for(condition: block(a), body: if(condition: block(b), then: block(c))), d");
}

TEST_CASE("s2 parser: semicolons") {
    CHECK(tree("eval {1;}") == "eval(block(1))");
    CHECK(tree("eval {1;;}") == "eval(block(1, empty))");
    CHECK(tree("if (a) b; else c; d") == "if(condition: block(a), then: b, else: c), d");
    CHECK(tree("do a; while (b)") == "do(body: a, condition: block(b))");
}

TEST_CASE("s2 parser: literals") {
    CHECK(tree("[# 1, @a]") == "tuple(1, spread(a))");
    CHECK(tree("{a, 'b' := 1, [c]: 2.50, @d}") ==
          "object(entry(\"a\", a), const-entry(\"b\", 1), entry(block(c), double 2.50), spread(d))");
    CHECK(tree("enum E {a, b: 1}") == "enum E(entry(\"a\", \"a\"), entry(\"b\", 1))");
    CHECK(tree("proc f(a, b = 1) using.(c) {}") == "proc f(parameter: a, parameter: b(1), using.(c), body: block)");
    CHECK(tree("new a.b(1) {2}.c") ==
          "property(new(constructor: property(a, key: \"b\"), 1, then: block(2)), key: \"c\")");
    CHECK(tree("eval => 1 + 2 /* c */ ;") == "eval(\"1 + 2 /* c */\")");
}

TEST_CASE("s2 parser: a catch without braces goes on from where it was thrown") {
    CHECK(tree("catch f().a") ==
          "catch(property(resume-0(call(callee: f)), key: \"a\"), property(caught, key: \"a\"))");
    CHECK(tree("catch f()") == "catch(call(callee: f))");
}

TEST_CASE("s2 parser: each mistake in code that is sure to run is an error") {
    CHECK(faults("a = 1\nb = 2;\nc = [1,];\nvar if;") == "E1 A ';' is missing before 'b'\n"
                                                         "N2 the statement goes on here\n"
                                                         "E3 Unexpected comma at the end of a list\n"
                                                         "E4 Cannot use keyword 'if' as a variable name");
    CHECK(faults("scope { 1 + }") == "E1 Expecting a value, but found '}'");
    CHECK(faults("if (a) 1 +;") == "E1 Expecting a value, but found ';'");
    CHECK(faults("if (a) {} b") == "E1 A block needs a ';' or a line end after it, before 'b'");
    CHECK(faults("1 << -1") == "E1 A signed operand of '<<' needs parentheses");
}

TEST_CASE("s2 parser: a mistake in code that may never run is a warning") {
    for (const char* text : {"proc() { 1 2 }", "proc(a b) {}", "catch { 1 2 }", "if (a) { 1 2 }", "a && f(1 2)",
                             "exit; 1 2", "while (a) <<<X ' X"}) {
        CHECK_MESSAGE(faults(text).starts_with("W1"), text);
    }
}

TEST_CASE("s2 parser: a near tag is suggested") {
    CHECK(faults("typeinfo(isstrng a)") == "E1 typeinfo has no tag 'isstrng'; did you mean 'is-string'?");
    CHECK(faults("pragma(refcont a)") == "E1 There is no pragma 'refcont'; did you mean 'refcount'?");
}

TEST_CASE("s2 parser: depth is bounded, though length is not") {
    const std::string tooDeep = "E1 Expressions are nested more than 1000 deep";
    CHECK(faults(repeated("!", 900) + "a").empty());
    for (const char* link : {"!", "a + ", "a = ", "a ? 1 : ", "eval ", "new ", "a.", "if (a) "}) {
        CHECK_MESSAGE(faults(repeated(link, 20000) + "a") == tooDeep, link);
    }
    CHECK(faults(repeated("a, ", 20000) + "a").empty());
    CHECK(faults(repeated("if (a) {} else ", 20000) + "{}").empty());
}
