// The parser's footing: reading tokens, failing and recovering, and blocks of statements.
#include "frontend/language.h"
#include "frontend/s2/lexer.h"
#include "frontend/s2/parsing.h"
#include "frontend/source/concat.h"

namespace farrier::s2 {

std::unique_ptr<ast::Script> parse(const SourceFile& file, SyntaxErrors policy, Diagnostics& diagnostics) {
    auto script = std::make_unique<ast::Script>();
    Diagnostics found;
    std::vector<Token> tokens = tokenize(file, found);
    if (found.hasErrors()) {
        // What follows a token error would only give misleading messages.
        tokens.erase(tokens.begin(), tokens.end() - 1);
    }
    script->body = Parser(*script, policy, found).parseScript(tokens);

    for (const Diagnostic& fault : found.all()) {
        if (fault.severity != Severity::Error || policy == SyntaxErrors::Refuse) {
            diagnostics.add(fault);
            continue;
        }
        diagnostics.warning(fault.location, fault.message, WarningKind::Syntax);
        if (!script->body->as<ast::Invalid>()) {
            const ast::Invalid invalid{ast::Fault::Syntax, fault.message};
            script->body = &script->nodes.emplace_back(ast::Expr{fault.location, invalid});
        }
    }
    return script;
}

Parser::Parser(ast::Script& script, SyntaxErrors policy, Diagnostics& diagnostics)
    : script_(script), diagnostics_(diagnostics), isDeferred_(policy == SyntaxErrors::RaiseOnArrival) {}

ast::Ref Parser::parseScript(const std::vector<Token>& tokens) {
    cursor_ = {tokens.data()};
    return parseStatements(peek().location);
}

const Token& Parser::peek() const {
    if (failure_ || cursor_.next == cursor_.lineEnd) {
        earlyEnd_.location = cursor_.next->location;
        return earlyEnd_;
    }
    return *cursor_.next;
}

const Token& Parser::take() {
    const Token& token = peek();
    if (token.kind != End) {
        cursor_.beforePrevious = std::exchange(cursor_.previous, &token);
        cursor_.next = token.next();
    }
    return token;
}

bool Parser::accept(TokenKind kind) {
    return sees(kind) && take().kind == kind;
}

const Token* Parser::expect(TokenKind kind, std::string_view where) {
    if (sees(kind)) {
        return &take();
    }
    const std::string wanted = kind > Braces ? quote(spelling(kind)) : std::string(spelling(kind));
    fail(peek().location, concat("Expecting ", wanted, ' ', where, ", but found ", describe(peek())));
    return nullptr;
}

const Token* Parser::expectParenthesesAfter(const Token& keyword) {
    return sees(Parentheses) ? &take() : expect(Parentheses, "after " + quote(keyword.text()));
}

Keyword Parser::keywordOf(const Token& token) {
    return token.kind == Identifier ? findKeyword(token.text()) : Keyword::None;
}

bool Parser::seesEndOfExpression() const {
    return sees(End) || sees(Semicolon) || sees(Colon);
}

std::string Parser::describe(const Token& token) {
    if (token.location.length == 0) {
        return "the end of the text";
    }
    return quote(token.innerCount > 0 ? token.text().substr(0, 1) : token.text());
}

/// Up to the next token, so with any comments that trail the expression.
std::string_view Parser::textSince(const Token& first) const {
    const Location start = first.location;
    const std::string_view text = start.file->text().substr(start.offset, cursor_.next->location.offset - start.offset);
    return text.substr(0, text.find_last_not_of(" \t\r\n") + 1);
}

ast::Ref Parser::fail(Location location, std::string message, ast::Fault fault) {
    if (!failure_) {
        failure_ = {location, {fault, std::move(message)}};
    }
    return make(location, ast::Invalid{});
}

void Parser::expectEnd() {
    cursor_.lineEnd = nullptr;
    if (!sees(End)) {
        failUnexpected();
    }
}

/// Reports a pending failure, and gives the node that raises it in place of `parsed`.
ast::Ref Parser::recover(Ref parsed) {
    if (!failure_ || isTooDeep_) {
        return parsed;
    }
    Failure failure = *std::exchange(failure_, std::nullopt);
    if (!isResuming_) {
        const Severity severity = isDeferred_ || mayHaveEnded_ ? Severity::Warning : Severity::Error;
        const Location place = failure.fix.value_or(failure.location);
        diagnostics_.add({severity, place, failure.invalid.message, WarningKind::Syntax});
        if (place.position().line != failure.location.position().line) {
            diagnostics_.note(failure.location, "the statement goes on here");
        }
    }
    failure.invalid.message += failure.referenceWording;
    return make(failure.location, std::move(failure.invalid));
}

/// Counts one more level of the tree, which the caller takes back. There is no recovery from going too deep.
bool Parser::descend() {
    if (++depth_ > maxNestingDepth && !failure_) {
        diagnostics_.error(peek().location, concat("Expressions are nested more than ", maxNestingDepth, " deep"));
        fail(peek().location, {});
        isTooDeep_ = true;
    }
    return !failure_;
}

void Parser::noteScopeUse(Location word) {
    if (!isResuming_) {
        script_.scopeUses.push_back(word.offset);
    }
}

ast::Ref Parser::parseStatements(Location location) {
    ast::Block block;
    while (!sees(End) && !diagnostics_.isFull()) {
        block.dropsResult = accept(Semicolon);
        if (!block.dropsResult) {
            block.statements.push_back(parseStatement());
            accept(Semicolon);
        }
    }
    return make(location, std::move(block));
}

ast::Ref Parser::parseStatement() {
    const Token* first = cursor_.next;
    const Ref statement = parseExpression();
    if (!sees(End) && !sees(Semicolon)) {
        failUnexpected();
    }
    cursor_.lineEnd = nullptr;
    if (failure_) {
        skipStatement(first);
    }
    return recover(statement);
}

/// Moves on to a semicolon, or to a line that follows a block or starts a declaration.
void Parser::skipStatement(const Token* first) {
    const Token*& next = cursor_.next;
    bool followsBlock = next != first && next == cursor_.bodyEnd;
    while (next->kind != End && next->kind != Semicolon) {
        const bool declares = next != first && (next->text() == "var" || next->text() == "const");
        if (next->followsNewline && (declares || (followsBlock && next->text() != "else"))) {
            return;
        }
        followsBlock = next->kind == Braces;
        next = next->next();
    }
}

ast::Ref Parser::parseBlock(const Token& group) {
    return inside(group, [&] { return parseStatements(group.location); });
}

ast::Ref Parser::parseDeferredBlock(const Token& group) {
    const Override<bool> deferred(isDeferred_, true);
    return group.kind == Heredoc ? parseHeredocBlock(group) : parseBlock(group);
}

ast::Ref Parser::parseHeredocBlock(const Token& heredoc) {
    Diagnostics tokenErrors;
    const std::vector<Token> tokens = tokenize(heredocContents(heredoc), tokenErrors);
    if (tokenErrors.hasErrors()) {
        const Diagnostic& first = tokenErrors.all().front();
        return recover(fail(first.location, first.message));
    }
    const Override<Cursor> entered(cursor_, {tokens.data()});
    return parseStatements(heredoc.location);
}

/// Parentheses or an index, whose mistakes belong to the statement around them.
ast::Ref Parser::parseGroup(const Token& group, std::string_view what) {
    return inside(group, [&] {
        ast::Block block{.isInline = true};
        while (!sees(End)) {
            block.dropsResult = accept(Semicolon);
            if (!block.dropsResult) {
                block.statements.push_back(parseExpression());
                if (!std::exchange(cursor_.lineEnd, nullptr) && !sees(Semicolon)) {
                    expectEnd();
                }
                accept(Semicolon);
            }
        }
        if (block.statements.empty()) {
            return fail(group.location, concat("Empty ", what, " is not allowed"));
        }
        return make(group.location, std::move(block));
    });
}

} // namespace farrier::s2
