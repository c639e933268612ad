// Parses operands: names, numbers, strings, and the literals of containers.
#include "frontend/s2/lexer.h"
#include "frontend/s2/parsing.h"
#include "frontend/source/concat.h"
#include "frontend/source/literals.h"
#include "frontend/source/stray_character.h"

namespace farrier::s2 {

ast::Ref Parser::parsePrimary() {
    const Token& token = peek();
    if (std::exchange(startsWithCaught_, false)) {
        return make(token.location, ast::Caught{});
    }
    switch (token.kind) {
    case Identifier: return keywordOf(token) == Keyword::None ? parseName() : parseKeyword(keywordOf(token));
    case Integer: return make(token.location, ast::Integer{literals::integerValue(take().text())});
    case Double: return make(token.location, ast::Double{literals::doubleValue(take().text()), token.text()});
    case String: return parseString(take());
    case Heredoc: return make(token.location, ast::String{std::string(heredocContents(take()).text())});
    case Parentheses: return parseGroup(take(), "'()'");
    case Brackets: return parseList(take());
    case Braces: return parseObject(take());
    case Stray: return fail(token.location, explainStrayCharacter(token.text()));
    case Comma: return fail(token.location, "Unexpected comma where a value belongs");
    default: return fail(token.location, concat("Expecting a value, but found ", describe(token)));
    }
}

ast::Ref Parser::parseName() {
    const Token& token = take();
    return make(token.location, ast::Name{token.text()});
}

ast::Ref Parser::parseString(const Token& token) {
    if (auto value = literals::quotedStringValue(token.text(), literals::Surrogates::Refuse)) {
        return make(token.location, ast::String{std::move(*value)});
    }
    return recover(fail(token.location, "This string has a \\uxxxx or \\Uxxxxxxxx escape that names no character"));
}

ast::Ref Parser::parseWordAsString() {
    const Token& word = take();
    return make(word.location, ast::String{std::string(word.text())});
}

/// Reads what follows an item of a list.
bool Parser::seesAnotherItem() {
    cursor_.lineEnd = nullptr;
    const Location separator = peek().location;
    if (sees(Semicolon)) {
        fail(separator, "Unexpected semicolon in a list");
    } else if (!sees(End) && !sees(Comma) && peek().kind <= Braces && !explainSuspiciousCharacter(peek().text())) {
        fail(separator, concat("Expecting a comma before ", describe(peek())));
    } else if (accept(Comma)) {
        if (sees(End)) {
            fail(separator, "Unexpected comma at the end of a list");
        }
        return !sees(End);
    }
    return false;
}

std::vector<ast::Element> Parser::parseElements() {
    std::vector<ast::Element> elements;
    forEachItem([&] {
        const bool isSpread = accept(At);
        elements.push_back({parseAssignment(), isSpread});
    });
    return elements;
}

ast::Ref Parser::parseList(const Token& group) {
    return recoveringInside(group, [&] {
        const bool isTuple = accept(Hash);
        return make(group.location, ast::List{isTuple, parseElements()});
    });
}

ast::Ref Parser::parseObject(const Token& group) {
    return recoveringInside(group, [&] {
        ast::Object object{accept(Hash)};
        forEachItem([&] { object.entries.push_back(parseEntry(object.isHash)); });
        return make(group.location, std::move(object));
    });
}

ast::Entry Parser::parseEntry(bool isHash) {
    const Token& first = peek();
    if (accept(At)) {
        if (isHash) {
            fail(first.location, "'@' cannot be used in a hash literal", ast::Fault::Type);
        } else if (sees(Comma) || seesEndOfExpression()) {
            fail(first.location, "'@' is followed by an empty expression");
        }
        return {nullptr, parseAssignment()};
    }
    Ref key = nullptr;
    switch (first.kind) {
    case Identifier: key = parseWordAsString(); break;
    case Brackets: key = parseGroup(take(), "key"); break;
    case Integer:
    case Double:
    case String: key = parsePrimary(); break;
    default:
        key = fail(first.location, concat("Expecting a word, number, string or [...] as a key, not ", describe(first)));
    }
    if (first.kind == Identifier && (sees(Comma) || sees(End))) {
        return {key, make(first.location, ast::Name{first.text()})};
    }
    const bool isConst = accept(ConstAssign);
    if (!isConst) {
        expect(Colon, "after the key");
    }
    return {key, parseAssignment(), isConst};
}

ast::Ref Parser::parseEnum(const Token& keyword) {
    ast::Enum result{sees(Identifier) ? take().text() : ""};
    const Token* body = expect(Braces, "after 'enum'");
    if (!body) {
        return fail(keyword.location, {});
    }
    return recoveringInside(*body, [&] {
        bool hasEntry = false;
        forEachItem([&] {
            hasEntry |= peek().text() != "prototype";
            result.entries.push_back(parseEnumEntry());
        });
        if (!hasEntry) {
            return fail(body->location, "An enum needs at least one entry");
        }
        return make(keyword.location, std::move(result));
    });
}

ast::Entry Parser::parseEnumEntry() {
    if (!sees(Identifier) && !sees(String)) {
        fail(peek().location, concat("Expecting the name of an enum entry, but found ", describe(peek())));
    }
    const Ref name = sees(Identifier) ? parseWordAsString() : parsePrimary();
    return {name, accept(Colon) ? parseAssignment() : name};
}

} // namespace farrier::s2
