// The tokens of s2, and the faults that stop a script from loading.
#include "frontend/s2/lexer.h"
#include "frontend/s2/printers.h"

#include <doctest/doctest.h>

using namespace farrier;

namespace {

/// The text of each outermost token, with a bar after each.
std::string split(const std::string& text) {
    const SourceFile file("a.s2", text);
    Diagnostics diagnostics;
    const std::vector<s2::Token> tokens = s2::tokenize(file, diagnostics);
    CHECK_FALSE(diagnostics.hasErrors());
    std::string result;
    for (const s2::Token* token = tokens.data(); token->kind != s2::TokenKind::End; token = token->next()) {
        result.append(token->text()).append("¦");
    }
    return result;
}

std::string tokenError(const std::string& text) {
    const SourceFile file("a.s2", text);
    Diagnostics diagnostics;
    s2::tokenize(file, diagnostics);
    return diagnostics.hasErrors() ? diagnostics.all().front().message : "";
}

std::string heredoc(const std::string& text) {
    const SourceFile file("a.s2", text);
    Diagnostics diagnostics;
    return std::string(s2::heredocContents(s2::tokenize(file, diagnostics).front()).text());
}

} // namespace

TEST_CASE("s2 lexer: the longest operator wins") {
    CHECK(split("a|||b||c|=d|e") == "a¦|||¦b¦||¦c¦|=¦d¦|¦e¦");
    CHECK(split("a!==b=>c?:d::e:=f<<=g") == "a¦!==¦b¦=>¦c¦?:¦d¦::¦e¦:=¦f¦<<=¦g¦");
}

TEST_CASE("s2 lexer: a point belongs to a number only between digits") {
    CHECK(split("a.3.2.2") == "a¦.¦3.2¦.¦2¦");
    CHECK(split("1.5.ceil 0x1.5 0.x") == "1.5¦.¦ceil¦0x1¦.¦5¦0¦.¦x¦");
}

TEST_CASE("s2 lexer: a group is one token, whatever its strings and comments hold") {
    CHECK(split("f(')', /* ) */ [1]) {a // }\n}") == "f¦(')', /* ) */ [1])¦{a // }\n}¦");
}

TEST_CASE("s2 lexer: names may hold dollars and any non-ASCII character") {
    CHECK(split("$a é☺ _1") == "$a¦é☺¦_1¦");
    CHECK(s2::isIdentifier("é1"));
    CHECK_FALSE(s2::isIdentifier("1a"));
    CHECK_FALSE(s2::isIdentifier("a-b"));
}

TEST_CASE("s2 lexer: only the first line can be a shebang") {
    CHECK(split("#!/usr/bin/env x\na") == "a¦");
    CHECK(split("a\n#!b") == "a¦#¦!¦b¦");
}

TEST_CASE("s2 lexer: heredocs") {
    CHECK(heredoc("<<<X  here X") == "here");
    CHECK(heredoc("<<<X hereX") == "here");
    CHECK(heredoc("<<<:X  a  X") == " a ");
    CHECK(heredoc("<<<'a b' \\n 'a b'") == "\\n");
    CHECK(heredoc("{{{: a\n\n}}}") == "a\n");
    CHECK(heredoc("<<<X X").empty());
}

TEST_CASE("s2 lexer: token errors") {
    CHECK(tokenError("'a") == "This string has no closing quote");
    CHECK(tokenError("'a\\") == "This string has no closing quote");
    CHECK(tokenError("/*/") == "This comment has no closing '*/'");
    CHECK(tokenError("<<<END a") == "This heredoc has no closing 'END'");
    CHECK(tokenError("<<< X a X").starts_with("A heredoc needs"));
    CHECK(tokenError("{ ( }") == "This '(' is never closed");
    for (const char* number : {"010", "1e5", "1_", "0x", "0b2", "0B1", "1_0.5", "1.5_0", "1a"}) {
        CHECK_MESSAGE(tokenError(number).starts_with("Malformed"), number);
    }
}

TEST_CASE("s2 lexer: brackets nest 1000 deep and no deeper") {
    CHECK(tokenError(std::string(1000, '(') + std::string(1000, ')')).empty());
    CHECK(tokenError(std::string(1001, '(') + std::string(1001, ')')) == "Brackets are nested more than 1000 deep");
}

TEST_CASE("s2 lexer: the printed form shows places and nesting") {
    const SourceFile file("a.s2", "f(1)\n;");
    Diagnostics diagnostics;
    CHECK(s2::printTokens(file, diagnostics) == "1:1 identifier \"f\"\n1:2 (...)\n  1:3 integer \"1\"\n2:1 ;\n");
}
