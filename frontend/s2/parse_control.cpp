// Parses `if` and the loops.
#include "frontend/s2/parsing.h"
#include "frontend/source/concat.h"

namespace farrier::s2 {

ast::Ref Parser::parseIf(const Token& keyword) {
    ast::If result;
    const Token* branchKeyword = &keyword;
    while (branchKeyword) {
        const Ref condition = parseCondition(*branchKeyword);
        if (seesEndOfExpression()) {
            fail(peek().location, "The body of an 'if' cannot be left out; write {} for an empty one");
        }
        const bool isBlock = sees(Braces) || sees(Heredoc);
        result.branches.push_back({condition, parseBranchBody()});
        if (!acceptElse(isBlock)) {
            break;
        }
        branchKeyword = keywordOf(peek()) == Keyword::If ? &take() : nullptr;
    }
    if (!branchKeyword) {
        result.otherwise = parseBranchBody();
    }
    return make(keyword.location, std::move(result));
}

ast::Ref Parser::parseBranchBody() {
    const Ref body = parseBody();
    if (sees(Colon) && cursor_.next != cursor_.bodyEnd) {
        failUnexpected();
    }
    return body;
}

/// A body without braces ends with a semicolon, which belongs to the `if` only when an `else` follows.
bool Parser::acceptElse(bool followsBlock) {
    const Token* word = cursor_.next;
    if (!followsBlock && word->kind == Semicolon) {
        word = word->next();
    } else if (!followsBlock && word != cursor_.lineEnd) {
        return false;
    }
    if (failure_ || word->kind != Identifier || word->text() != "else") {
        return false;
    }
    cursor_.next = word->next();
    cursor_.lineEnd = nullptr;
    return true;
}

ast::Ref Parser::parseCondition(const Token& keyword) {
    const Token* group = expectParenthesesAfter(keyword);
    return group ? parseGroup(*group, "condition") : fail(keyword.location, {});
}

ast::Ref Parser::parseBody() {
    if (sees(Braces) || sees(Heredoc)) {
        const Ref block = parseDeferredBlock(take());
        cursor_.bodyEnd = cursor_.next;
        return block;
    }
    if (sees(Semicolon) || sees(End)) {
        return make(peek().location, ast::Block{});
    }
    const Override<bool> deferred(isDeferred_, true);
    const Override<std::vector<const Token*>*> notResumed(cursor_.resumePoints, nullptr);
    return parseExpression();
}

ast::Ref Parser::parseWhile(const Token& keyword) {
    const Ref condition = parseCondition(keyword);
    return make(keyword.location, ast::For{.condition = condition, .body = parseBody()});
}

ast::Ref Parser::parseDoWhile(const Token& keyword) {
    const bool isBlock = sees(Braces) || sees(Heredoc);
    const Ref body = parseBody();
    if (!isBlock && !std::exchange(cursor_.lineEnd, nullptr)) {
        expect(Semicolon, "after the body of 'do'");
    }
    if (keywordOf(peek()) != Keyword::While) {
        return fail(peek().location, concat("Expecting 'while' after the body of 'do', but found ", describe(peek())));
    }
    return make(keyword.location, ast::DoWhile{body, parseCondition(take())});
}

ast::Ref Parser::parseFor(const Token& keyword) {
    ast::For loop{};
    if (const Token* header = expectParenthesesAfter(keyword)) {
        refuseForeignLoop(keyword, *header);
        inside(*header, [&] {
            loop.start = sees(Semicolon) ? nullptr : parseExpression();
            expect(Semicolon, "after the first part of 'for'");
            loop.condition = sees(Semicolon) ? nullptr : parseExpression();
            expect(Semicolon, "after the condition of 'for'");
            return loop.step = sees(End) ? nullptr : parseExpression();
        });
    }
    loop.body = parseBody();
    return make(keyword.location, loop);
}

ast::Ref Parser::parseForeach(const Token& keyword) {
    ast::Foreach loop{ast::Visit::Default};
    if (const Token* header = expectParenthesesAfter(keyword)) {
        refuseForeignLoop(keyword, *header);
        inside(*header, [&] {
            if (sees(At) || sees(Hash)) {
                loop.visit = take().kind == At ? ast::Visit::Elements : ast::Visit::Entries;
            }
            loop.operand = parseAssignment();
            expect(FatArrow, "after the operand of 'foreach'");
            loop.names.push_back(parseNewName("variable"));
            if (accept(Comma)) {
                loop.names.push_back(parseNewName("variable"));
            }
            return loop.operand;
        });
    }
    if (seesEndOfExpression() || (sees(Braces) && peek().isEmptyGroup())) {
        return fail(keyword.location, "The body of a 'foreach' cannot be empty");
    }
    loop.body = parseBody();
    return make(keyword.location, std::move(loop));
}

} // namespace farrier::s2
