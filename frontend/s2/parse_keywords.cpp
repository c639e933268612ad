// Parses the keywords that declare, evaluate, jump and ask about values.
#include "frontend/s2/parsing.h"
#include "frontend/source/concat.h"
#include "frontend/source/literals.h"

namespace farrier::s2 {

ast::Ref Parser::parseKeyword(Keyword keyword) {
    const Token& token = take();
    switch (keyword) {
    case Keyword::Var:
    case Keyword::Const: return parseDeclaration(token);
    case Keyword::Unset: return parseUnset(token);
    case Keyword::If: return parseIf(token);
    case Keyword::While: return parseWhile(token);
    case Keyword::Do: return parseDoWhile(token);
    case Keyword::For: return parseFor(token);
    case Keyword::Foreach: return parseForeach(token);
    case Keyword::Function: return parseFunction(token);
    case Keyword::Using: return parseUsing(token);
    case Keyword::New: return parseNew(token);
    case Keyword::Enum: return parseEnum(token);
    case Keyword::Eval:
    case Keyword::Scope: return parseEval(token);
    case Keyword::Catch: return parseCatch(token);
    case Keyword::Continue: return make(token.location, ast::Jump{keyword});
    case Keyword::Break:
    case Keyword::Return:
    case Keyword::Throw:
    case Keyword::Exit:
    case Keyword::Fatal: return parseJump(token);
    case Keyword::Assert:
    case Keyword::Affirm: return parseAssert(token);
    case Keyword::TypeInfo: return parseTypeInfo(token);
    case Keyword::TypeName: return make(token.location, ast::TypeInfo{TypeQuery::Name, parseAssignment()});
    case Keyword::Pragma: return parsePragma(token);
    case Keyword::Exception: return parseNewException(token);
    case Keyword::NameOf: {
        const Token* name = expect(Identifier, "after 'nameof'");
        return make(name ? name->location : token.location, ast::NameOf{name ? name->text() : ""});
    }
    case Keyword::Inherits: return fail(token.location, "'inherits' needs a value on its left");
    case Keyword::Reserved: return failReserved(token);
    default: return make(token.location, ast::Constant{keyword});
    }
}

ast::Ref Parser::parseDeclaration(const Token& keyword) {
    const Override<bool> inList(cursor_.isInList, true);
    noteScopeUse(keyword.location);
    const bool areConst = keywordOf(keyword) == Keyword::Const;
    ast::Declare declare;
    do {
        ast::Variable variable{parseNewName("variable"), nullptr, areConst || sees(ConstAssign)};
        if (sees(Assign) || sees(ConstAssign)) {
            const Token& op = take();
            if (sees(Comma) || seesEndOfExpression()) {
                fail(op.location, concat("A value must follow ", quote(op.text())));
            }
            variable.value = parseAssignment();
        } else if (areConst) {
            fail(variable.name, concat("The constant ", quote(variable.name.text()), " needs a value"));
        } else if (!sees(Comma) && !seesEndOfExpression()) {
            failUnexpected();
        }
        declare.variables.push_back(variable);
    } while (accept(Comma));
    return make(keyword.location, std::move(declare));
}

Location Parser::parseNewName(std::string_view role) {
    const Location name = peek().location;
    if (keywordOf(peek()) != Keyword::None) {
        fail(name, concat("Cannot use keyword ", quote(name.text()), " as a ", role, " name"),
             ast::Fault::AlreadyExists);
    }
    expect(Identifier, concat("to name a ", role));
    return name;
}

ast::Ref Parser::parseUnset(const Token& keyword) {
    noteScopeUse(keyword.location);
    ast::Unset unset;
    do {
        const Ref target = parsePostfix(/*takesCalls=*/false);
        if (!target->as<ast::Name>() && !target->as<ast::Member>()) {
            fail(target->location, "'unset' takes variables and properties");
        }
        unset.targets.push_back(target);
    } while (accept(Comma));
    if (!seesEndOfExpression()) {
        failUnexpected();
    }
    return make(keyword.location, std::move(unset));
}

ast::Ref Parser::parseEval(const Token& keyword) {
    const bool opensScope = keywordOf(keyword) == Keyword::Scope;
    const Ref operand = sees(FatArrow) ? parseCapture(keyword) : parseCodeOperand(keyword);
    return make(keyword.location, ast::Eval{opensScope, operand});
}

ast::Ref Parser::parseCatch(const Token& keyword) {
    if (sees(FatArrow)) {
        return parseCapture(keyword);
    }
    const Override<bool> deferred(isDeferred_, true);
    if (sees(Braces) || sees(Arrow) || seesEndOfExpression()) {
        return make(keyword.location, ast::Catch{parseCodeOperand(keyword)});
    }
    std::vector<const Token*> resumePoints;
    const Override<std::vector<const Token*>*> collecting(cursor_.resumePoints, isResuming_ ? nullptr : &resumePoints);
    const Ref first = parseAssignment();
    // The commas of a list are its own again once something has been thrown, which is what the writer expects here.
    const bool takesCommas = !cursor_.isInList || (resumePoints.empty() && !first->as<ast::Call>());
    ast::Catch result{takesCommas ? parseCommasAfter(first) : first};
    for (const Token* point : resumePoints) {
        result.continuations.push_back(parseContinuation(point, takesCommas));
    }
    return make(keyword.location, std::move(result));
}

ast::Ref Parser::parseContinuation(const Token* start, bool takesCommas) {
    if (failure_) {
        return nullptr;
    }
    const Override<Cursor> rewound(cursor_, {.next = start, .isInList = cursor_.isInList});
    const Override<bool> resuming(isResuming_, true);
    const Override<bool> caught(startsWithCaught_, true);
    const Ref first = parseAssignment();
    return recover(takesCommas ? parseCommasAfter(first) : first);
}

bool Parser::acceptArrow() {
    if (sees(Arrow)) {
        noteScopeUse(peek().location);
    }
    return accept(Arrow);
}

/// The operand of `eval`, `scope` or `catch`, where braces hold code.
ast::Ref Parser::parseCodeOperand(const Token& keyword) {
    const Location arrow = peek().location;
    const bool runsAgain = acceptArrow();
    if (seesEndOfExpression()) {
        return fail(keyword.location, concat(quote(keyword.text()), " needs an expression or a {...} block"));
    }
    Ref operand = nullptr;
    if (sees(Braces)) {
        operand = parseBlock(take());
        cursor_.bodyEnd = cursor_.next;
    } else {
        operand = parseExpression();
    }
    return runsAgain ? make(arrow, ast::Reevaluate{operand}) : operand;
}

/// `=>` and the code whose text it stands for.
ast::Ref Parser::parseCapture(const Token& keyword) {
    const Location arrow = take().location;
    const Keyword kind = keywordOf(keyword);
    if (kind == Keyword::Scope || kind == Keyword::Catch || kind == Keyword::Throw) {
        return fail(arrow, "'=>' can follow only eval, return, break, exit and fatal");
    }
    const Token& first = peek();
    if (accept(Braces)) {
        cursor_.bodyEnd = cursor_.next;
        const std::string_view contents = first.text().substr(1, first.location.length - 2);
        return make(arrow, ast::String{std::string(literals::trimHeredoc(contents, /*keepsSpace=*/false))});
    }
    const Override<bool> deferred(isDeferred_, true);
    parseExpression();
    return make(arrow, ast::String{std::string(textSince(first))});
}

ast::Ref Parser::parseJump(const Token& keyword) {
    ast::Jump jump{keywordOf(keyword)};
    const Location arrow = peek().location;
    if (sees(FatArrow)) {
        jump.operand = parseCapture(keyword);
    } else if (acceptArrow()) {
        jump.operand = make(arrow, ast::Reevaluate{parseExpression()});
    } else if (!seesEndOfExpression() || jump.keyword == Keyword::Throw) {
        jump.operand = parseExpression();
    }
    mayHaveEnded_ |= !isInFunction_ && (jump.keyword == Keyword::Return || jump.keyword == Keyword::Exit);
    return make(keyword.location, jump);
}

ast::Ref Parser::parseAssert(const Token& keyword) {
    const Token& first = *cursor_.next;
    const Ref condition = parseExpression();
    return make(keyword.location, ast::Assert{keywordOf(keyword) == Keyword::Assert, condition, textSince(first)});
}

/// Words joined by hyphens, with no space between them.
std::optional<Location> Parser::parseTag(std::string_view owner) {
    const Token* first = expect(Identifier, concat("as the tag of ", owner));
    if (!first) {
        return std::nullopt;
    }
    Location tag = first->location;
    while (sees(Minus) && peek().next()->kind == Identifier &&
           peek().next()->location.offset == tag.offset + tag.length + 1) {
        take();
        tag = tag.through(take().location);
    }
    return tag;
}

ast::Ref Parser::parseTypeInfo(const Token& keyword) {
    return insideArguments(keyword, [&] {
        const std::string_view tag = parseTag("typeinfo").value_or(keyword.location).text();
        const std::optional<TypeQuery> query = findTypeQuery(tag);
        if (!query) {
            return fail(keyword.location, concat("typeinfo has no tag ", quote(tag), suggestTypeQuery(tag)));
        }
        Ref operand = nullptr;
        if (query == TypeQuery::IsDeclared || query == TypeQuery::IsLocal) {
            noteScopeUse(keyword.location);
            operand = sees(Identifier) ? parseName() : fail(peek().location, concat(quote(tag), " needs a name"));
        } else if (query != TypeQuery::IsNewing || !sees(End)) {
            operand = parseExpression();
            accept(Semicolon);
        }
        return make(keyword.location, ast::TypeInfo{*query, operand});
    });
}

ast::Ref Parser::parsePragma(const Token& keyword) {
    return insideArguments(keyword, [&] {
        const std::string_view tag = parseTag("pragma").value_or(keyword.location).text();
        const std::optional<PragmaKind> kind = findPragma(tag);
        if (!kind) {
            return fail(keyword.location, concat("There is no pragma ", quote(tag), suggestPragma(tag)));
        }
        Ref operand = nullptr;
        if (kind == PragmaKind::BuildOption || kind == PragmaKind::ResultCode) {
            operand =
                sees(Identifier) ? parseWordAsString() : fail(peek().location, concat(quote(tag), " needs a name"));
        } else if (kind == PragmaKind::RefCount || !sees(End)) {
            operand = parseExpression();
        }
        return make(keyword.location, ast::Pragma{*kind, operand});
    });
}

ast::Ref Parser::parseNewException(const Token& keyword) {
    if (!sees(Parentheses)) {
        return make(keyword.location, ast::Constant{Keyword::Exception});
    }
    return insideArguments(keyword, [&] {
        std::vector<Ref> arguments;
        forEachItem([&] { arguments.push_back(parseAssignment()); });
        if (arguments.empty() || arguments.size() > 2) {
            return fail(keyword.location, "exception(...) takes a message, or a code and a message");
        }
        const Ref code = arguments.size() == 2 ? arguments.front() : nullptr;
        return make(keyword.location, ast::NewException{code, arguments.back()});
    });
}

ast::Ref Parser::parseNew(const Token& keyword) {
    ast::New result{parsePostfix(/*takesCalls=*/false)};
    const Token* arguments = expect(Parentheses, "after the operand of 'new'");
    if (!arguments) {
        return result.type;
    }
    result.argumentList = arguments->location;
    const Ref invalid = recoveringInside(*arguments, [&] {
        result.arguments = parseElements();
        return Ref{};
    });
    if (sees(Braces)) {
        result.initializer = parseBlock(take());
    }
    return invalid ? invalid : make(keyword.location, std::move(result));
}

} // namespace farrier::s2
