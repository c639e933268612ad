// Parses operators, from the comma down to calls and property access.
#include "frontend/s2/parsing.h"
#include "frontend/source/concat.h"

namespace farrier::s2 {
namespace {

namespace precedence {
enum Level : uint8_t {
    NotBinary,
    /// Unlike C, s2 gives `&&` and `||` one level.
    Logical,
    BitOr,
    BitXor,
    BitAnd,
    Equality,
    Relational,
    Shift,
    Additive,
    Multiplicative,
};
} // namespace precedence

/// Each resume point parses the rest of its `catch` again.
constexpr size_t maxResumePoints = 8;

bool isInherits(const Token& token) {
    return token.kind == TokenKind::Identifier && token.text() == "inherits";
}

precedence::Level precedenceOf(const Token& token) {
    using namespace precedence;
    using enum TokenKind;
    switch (token.kind) {
    case And:
    case Or:
    case OrValue:
    case Elvis: return Logical;
    case Bar: return BitOr;
    case Caret: return BitXor;
    case Ampersand: return BitAnd;
    case Equal:
    case NotEqual:
    case Identical:
    case NotIdentical: return Equality;
    case Less:
    case LessOrEqual:
    case Greater:
    case GreaterOrEqual:
    case Contains:
    case NotContains: return Relational;
    case ShiftLeft:
    case ShiftRight: return Shift;
    case Plus:
    case Minus: return Additive;
    case Star:
    case Slash:
    case Percent: return Multiplicative;
    case Not: return isInherits(*token.next()) ? Relational : NotBinary;
    default: return isInherits(token) ? Relational : NotBinary;
    }
}

bool isAssignment(TokenKind kind) {
    using enum TokenKind;
    switch (kind) {
    case Assign:
    case ConstAssign:
    case PlusAssign:
    case MinusAssign:
    case StarAssign:
    case SlashAssign:
    case PercentAssign:
    case ShiftLeftAssign:
    case ShiftRightAssign:
    case AmpersandAssign:
    case BarAssign:
    case CaretAssign: return true;
    default: return false;
    }
}

/// Whether the token continues an operand as tightly as a dot. An empty `[]` belongs to an assignment.
bool isSuffix(const Token& token) {
    using enum TokenKind;
    const TokenKind kind = token.kind;
    return kind == Dot || kind == DoubleColon || kind == Arrow || kind == Hash || kind == Parentheses ||
           (kind == Brackets && !token.isEmptyGroup());
}

bool mayEndAtNewline(Keyword keyword) {
    return keyword == Keyword::If || keyword == Keyword::For || keyword == Keyword::Foreach ||
           keyword == Keyword::While || keyword == Keyword::Scope || keyword == Keyword::Eval;
}

bool isJump(Keyword keyword) {
    return keyword == Keyword::Return || keyword == Keyword::Throw || keyword == Keyword::Break ||
           keyword == Keyword::Continue || keyword == Keyword::Exit || keyword == Keyword::Fatal;
}

bool isAssignable(ast::Ref target) {
    return target->as<ast::Name>() || target->as<ast::Member>();
}

std::string invalidTarget(const Token& op, std::string_view allowed) {
    return concat("Invalid LHS for ", quote(op.text()), ": it must be ", allowed);
}

} // namespace

ast::Ref Parser::parseExpression() {
    const Override<const Token*> start(cursor_.expressionStart, cursor_.next);
    const Ref expression = parseCommasAfter(parseAssignment());
    // As in `for (...) {...} return n`, which s2sh2 takes since it jumps before it has missed the semicolon.
    const Override<uint32_t> depth(depth_, depth_);
    if (isJump(keywordOf(peek())) && endsInBlock(expression) && descend()) {
        return make(expression->location, ast::Block{.statements = {expression, parseExpression()}, .isInline = true});
    }
    return expression;
}

/// Whether what has just been read is a control structure that nothing can go on with.
bool Parser::endsInBlock(Ref expression) const {
    if (expression->as<ast::If>() || expression->as<ast::For>() || expression->as<ast::Foreach>()) {
        return cursor_.next == cursor_.bodyEnd;
    }
    const bool followsBrace = (cursor_.next - 1)->kind == TokenKind::End;
    return expression->as<ast::DoWhile>() ||
           (followsBrace && (expression->as<ast::Eval>() || expression->as<ast::Catch>()));
}

ast::Ref Parser::parseCommasAfter(Ref first) {
    if (!sees(Comma)) {
        return first;
    }
    const Location location = peek().location;
    ast::Comma comma{{first}};
    while (accept(Comma)) {
        comma.operands.push_back(parseAssignment());
    }
    return make(location, std::move(comma));
}

ast::Ref Parser::parseAssignment() {
    const Override<uint32_t> depth(depth_, depth_);
    const Ref left = parseBinary(precedence::Logical);
    if (sees(Question) && descend()) {
        return parseConditional(left);
    }
    if ((isAssignment(peek().kind) || sees(Brackets)) && descend()) {
        return parseAssignmentTo(left);
    }
    return left;
}

ast::Ref Parser::parseAssignmentTo(Ref target) {
    if (accept(Brackets)) {
        const Token* op = expect(Assign, "after '[]', which appends to an array");
        return op ? make(op->location, ast::Append{target, parseAssignment()}) : target;
    }
    const Token& op = take();
    if (op.kind == ConstAssign && !target->as<ast::Member>()) {
        return fail(op.location, invalidTarget(op, "a property"));
    }
    if (!isAssignable(target)) {
        return fail(op.location, invalidTarget(op, "a variable or a property"));
    }
    return make(op.location, ast::Assign{op.kind, target, parseAssignment()});
}

ast::Ref Parser::parseConditional(Ref condition) {
    const Override<bool> deferred(isDeferred_, true);
    const Location location = take().location;
    const Ref whenTrue = parseAssignment();
    expect(Colon, "between the two values after '?'");
    return make(location, ast::Conditional{condition, whenTrue, parseAssignment()});
}

ast::Ref Parser::parseBinary(int minPrecedence) {
    const Override<uint32_t> depth(depth_, depth_);
    Ref left = parseUnary();
    while (precedenceOf(peek()) >= minPrecedence && descend()) {
        left = parseOperatorAfter(left, precedenceOf(peek()));
    }
    return left;
}

ast::Ref Parser::parseOperatorAfter(Ref left, int level) {
    const Token& op = take();
    if (level == precedence::Logical) {
        const Override<bool> deferred(isDeferred_, true);
        return make(op.location, ast::Logical{op.kind, left, parseBinary(level + 1)});
    }
    if (op.kind == Not || op.kind == Identifier) {
        const bool isNegated = op.kind == Not && accept(Identifier);
        return make(op.location, ast::Inherits{isNegated, left, parseBinary(level + 1)});
    }
    if (level == precedence::Shift && (sees(Plus) || sees(Minus))) {
        return fail(peek().location, concat("A signed operand of ", quote(op.text()), " needs parentheses"));
    }
    return make(op.location, ast::Binary{op.kind, left, parseBinary(level + 1)});
}

ast::Ref Parser::parseUnary() {
    const Override<uint32_t> depth(depth_, depth_);
    if (startsWithCaught_) {
        return parsePostfix(/*takesCalls=*/true);
    }
    if ((sees(Plus) || sees(Minus) || sees(Not) || sees(Tilde)) && descend()) {
        const Token& op = take();
        return make(op.location, ast::Unary{op.kind, parseUnary()});
    }
    if ((sees(Increment) || sees(Decrement)) && descend()) {
        const Token& op = take();
        return makeStep(op, /*isPrefix=*/true, parseUnary());
    }
    const Ref operand = parsePostfix(/*takesCalls=*/true);
    return sees(Increment) || sees(Decrement) ? makeStep(take(), /*isPrefix=*/false, operand) : operand;
}

ast::Ref Parser::makeStep(const Token& op, bool isPrefix, Ref target) {
    if (!isAssignable(target)) {
        return fail(op.location, invalidTarget(op, "a variable or a property"));
    }
    return make(op.location, ast::Step{op.kind, isPrefix, target});
}

ast::Ref Parser::parsePostfix(bool takesCalls) {
    const Override<uint32_t> depth(depth_, depth_);
    descend();
    const bool mayEndLine = cursor_.next == cursor_.expressionStart && mayEndAtNewline(keywordOf(peek()));
    Ref operand = parsePrimary();
    if (mayEndLine && cursor_.next == cursor_.bodyEnd && peek().followsNewline && !sees(Comma) && !sees(Colon)) {
        cursor_.lineEnd = cursor_.next;
    }
    while (isSuffix(peek()) && (takesCalls || !sees(Parentheses)) && descend()) {
        operand = parseSuffix(takesCalls ? markResumePoint(operand) : operand);
    }
    return takesCalls ? markResumePoint(operand) : operand;
}

ast::Ref Parser::parseSuffix(Ref operand) {
    const Token& op = peek();
    switch (op.kind) {
    case Parentheses: return parseCall(operand);
    case Brackets: return parseIndex(operand);
    case Dot:
        take();
        return accept(Hash) ? make(op.location, ast::Length{operand})
                            : make(op.location, ast::Member{operand, parseKey()});
    case DoubleColon: take(); return make(op.location, ast::Binary{op.kind, operand, parseKey()});
    default: take(); return make(op.location, ast::Binary{op.kind, operand, parseLookupOperand()});
    }
}

/// What follows `.` or `::`, where any word stands for itself.
ast::Ref Parser::parseKey() {
    if (sees(Identifier)) {
        return parseWordAsString();
    }
    if (peek().kind < Identifier || peek().kind > Braces) {
        return fail(peek().location, concat("Expecting a property key, but found ", describe(peek())));
    }
    return parsePrimary();
}

/// What follows `#` or `->`. An index binds to it, though a dot or a call does not.
ast::Ref Parser::parseLookupOperand() {
    Ref operand = parsePrimary();
    while (sees(Brackets) && !peek().isEmptyGroup() && descend()) {
        operand = parseIndex(operand);
    }
    return operand;
}

ast::Ref Parser::parseIndex(Ref object) {
    const Token& group = take();
    return make(group.location, ast::Member{object, parseGroup(group, "index")});
}

ast::Ref Parser::parseCall(Ref callee) {
    const Token& group = take();
    return recoveringInside(group, [&] { return make(group.location, ast::Call{callee, parseElements()}); });
}

/// In a braceless `catch`, notes that the rest of the expression applies to an exception that `operand` throws.
ast::Ref Parser::markResumePoint(Ref operand) {
    std::vector<const Token*>* points = cursor_.resumePoints;
    if (!points || points->size() >= maxResumePoints || seesEndOfExpression() || (sees(Comma) && cursor_.isInList)) {
        return operand;
    }
    const bool throwsAtItsEnd = operand->as<ast::Call>() || operand->as<ast::New>() || operand->as<ast::Block>() ||
                                operand->as<ast::Object>() || operand->as<ast::List>() || operand->as<ast::Enum>() ||
                                operand->as<ast::Using>() || operand->as<ast::Pragma>() || operand->as<ast::TypeInfo>();
    if (!throwsAtItsEnd && !(operand->as<ast::Name>() && sees(Dot))) {
        return operand;
    }
    points->push_back(cursor_.next);
    return make(operand->location, ast::ResumePoint{static_cast<uint32_t>(points->size() - 1), operand});
}

} // namespace farrier::s2
