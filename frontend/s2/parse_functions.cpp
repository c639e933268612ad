// Parses function literals and `using`.
#include "frontend/s2/parsing.h"
#include "frontend/source/concat.h"

namespace farrier::s2 {

ast::Ref Parser::parseFunction(const Token& keyword) {
    ast::Function function{sees(Identifier) ? take().text() : ""};
    const Token* parameters = expectParenthesesAfter(keyword);
    const bool importsFirst = acceptImports(function);
    const Token* body = expect(Braces, "as the body of the function");
    if (!parameters || !body) {
        return fail(keyword.location, {});
    }
    {
        const Override<bool> deferred(isDeferred_, true);
        const Override<bool> inFunction(isInFunction_, true);
        const Ref invalid = parseParameters(*parameters, function);
        const Ref statements = parseBlock(*body);
        function.body = invalid ? invalid : statements;
    }
    const bool importsLast = !importsFirst && acceptImports(function);
    const bool isEmpty = parameters->isEmptyGroup() && body->isEmptyGroup() && !importsFirst && !importsLast;
    function.source = isEmpty ? "proc(){}" : keyword.location.through(cursor_.next[-1].location).text();
    return make(keyword.location, std::move(function));
}

/// Gives the error that a call will raise, or null.
ast::Ref Parser::parseParameters(const Token& group, ast::Function& function) {
    const Ref invalid = recoveringInside(group, [&] {
        cursor_.isInList = true;
        while (!sees(End)) {
            const Location name = parseNewName("parameter");
            if (sees(ConstAssign)) {
                fail(peek().location, "A parameter cannot be declared with ':='");
            }
            function.parameters.push_back({name, accept(Assign) ? parseAssignment() : nullptr});
            if (!sees(End) && !accept(Semicolon)) {
                expect(Comma, "between parameters");
            }
        }
        return Ref{};
    });
    if (invalid) {
        function.parameters.clear();
    }
    return invalid;
}

bool Parser::acceptImports(ast::Function& function) {
    if (keywordOf(peek()) != Keyword::Using) {
        return false;
    }
    take();
    function.hidesImports = accept(Dot);
    const Token& group = peek();
    if (sees(Braces) && group.inside()->kind == Hash) {
        fail(group.location, "'using' cannot import from a hash literal", ast::Fault::Type);
    } else if (sees(Braces)) {
        function.imports.push_back(parseObject(take()));
    } else if (!accept(Parentheses)) {
        fail(group.location, concat("Expecting (...) or {...} after 'using', but found ", describe(group)));
    } else if (group.isEmptyGroup()) {
        fail(group.location, "Empty 'using()' imports nothing");
    } else {
        inside(group, [&] {
            forEachItem([&] { function.imports.push_back(parseImport()); });
            return Ref{};
        });
    }
    return true;
}

/// An item of `using(...)`. A leading word is always the whole item.
ast::Ref Parser::parseImport() {
    if (!sees(Identifier)) {
        return parseAssignment();
    }
    if (keywordOf(peek()) != Keyword::None) {
        return fail(peek().location, concat("Cannot import the keyword ", describe(peek())));
    }
    const Ref name = parseName();
    if (!sees(Comma) && !sees(End)) {
        fail(peek().location, concat("Unexpected token ", describe(peek()),
                                     " in a 'using' list; an expression needs its own parentheses"));
    }
    return name;
}

ast::Ref Parser::parseUsing(const Token& keyword) {
    if (!sees(Parentheses)) {
        return make(keyword.location, ast::Using{});
    }
    const Token& group = take();
    return make(keyword.location, ast::Using{group.isEmptyGroup() ? nullptr : parseGroup(group, "operand")});
}

} // namespace farrier::s2
