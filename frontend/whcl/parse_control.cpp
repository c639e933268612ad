// The builtin commands that run blocks of code or leave them.
#include "frontend/source/concat.h"
#include "frontend/whcl/command_parser.h"

namespace farrier::whcl {
namespace {

using ast::NodePtr;

ast::JumpKind jumpKind(std::string_view command) {
    if (command == "break") {
        return ast::JumpKind::Break;
    }
    if (command == "continue") {
        return ast::JumpKind::Continue;
    }
    if (command == "return") {
        return ast::JumpKind::Return;
    }
    return command == "throw" ? ast::JumpKind::Throw : ast::JumpKind::Exit;
}

/// Scripts explain an assertion in a comment after it, and count on its message to show that.
Location withTrailingComment(Location code) {
    const std::string_view rest = code.file->text().substr(code.offset + code.length);
    const size_t start = rest.find_first_not_of(" \t");
    if (start != std::string_view::npos && rest.substr(start).starts_with("/*")) {
        code.length += static_cast<uint32_t>(rest.find("*/", start + 2) + 2);
    }
    return code;
}

} // namespace

NodePtr CommandParser::condition(const Token& token) {
    switch (token.kind) {
    case TokenKind::Braces:
    case TokenKind::Parentheses: return groupExpression(token);
    case TokenKind::Brackets: return operand(token);
    default:
        return malformed(token.location, ErrorCode::Syntax,
                         concat("a condition needs {...}, (...) or [...] around it: {", token.text(), "}"));
    }
}

NodePtr CommandParser::body(const Token& token, bool opensScope) {
    if (token.kind != TokenKind::Braces) {
        return malformed(token.location, ErrorCode::Type,
                         concat("expected a body in {...}, not ", quote(token.text())));
    }
    return block(token, opensScope);
}

/// whcl reads no further than the branch that it takes, so a fault in the tail is the last branch.
NodePtr CommandParser::ifCommand(CommandWords& command) {
    Words& words = command.words;
    ast::If chain;
    do {
        if (words.size() < 2) {
            chain.otherwise = misused(command, ErrorCode::Syntax);
            break;
        }
        NodePtr test = condition(words.take());
        chain.branches.push_back({std::move(test), body(words.take(), /*opensScope=*/true)});
        if (words.empty()) {
            break;
        }
        if (!words.accept("else")) {
            const std::string_view stray = words.front().text();
            chain.otherwise = malformed(words.front().location, ErrorCode::Syntax,
                                        concat("expected 'else', not ", quote(stray),
                                               stray.starts_with("el") ? "; did you mean 'else if'?" : ""));
        } else if (!words.accept("if")) {
            chain.otherwise =
                words.empty() ? misused(command, ErrorCode::Syntax) : body(words.take(), /*opensScope=*/true);
        }
    } while (!chain.otherwise);
    return makeNode(command.location(), std::move(chain));
}

NodePtr CommandParser::whileLoop(CommandWords& command) {
    ast::Loop loop;
    loop.condition = condition(command.words.take());
    loop.body = body(command.words.take());
    return makeNode(command.location(), std::move(loop));
}

NodePtr CommandParser::doLoop(CommandWords& command) {
    const Token& braces = command.words.take();
    if (!command.words.accept("while")) {
        return misused(command, ErrorCode::Syntax);
    }
    ast::Loop loop{.body = body(braces), .testsAfterBody = true};
    loop.condition = condition(command.words.take());
    return makeNode(command.location(), std::move(loop));
}

NodePtr CommandParser::forLoop(CommandWords& command) {
    const Token* parts[4];
    for (const Token*& part : parts) {
        part = command.words.takeIf(TokenKind::Braces);
        if (!part) {
            return misused(command, ErrorCode::Syntax);
        }
    }
    return makeNode(command.location(),
                    ast::Loop{block(*parts[0]), groupExpression(*parts[1]), block(*parts[2]), block(*parts[3])});
}

NodePtr CommandParser::foreachLoop(CommandWords& command) {
    Words& words = command.words;
    ast::Foreach loop{};
    if (NodePtr fault = readFlags(command, {{"-props", &loop.visitsProperties}})) {
        return fault;
    }
    if (words.size() == 4 && isPlainName(words.front())) {
        loop.index = words.take().location;
    }
    if (words.size() != 3 || !isPlainName(words.front()) || words.back().kind != TokenKind::Braces) {
        return misused(command, ErrorCode::Syntax);
    }
    loop.item = words.take().location;
    loop.iterable = operand(words.take());
    loop.body = block(words.take());
    return makeNode(command.location(), std::move(loop));
}

NodePtr CommandParser::jump(CommandWords& command) {
    return makeNode(command.location(), ast::Jump{jumpKind(command.name), finalValue(command)});
}

NodePtr CommandParser::catchCommand(CommandWords& command) {
    Words& words = command.words;
    bool sharesScope = false;
    if (NodePtr fault = readFlags(command, {{"-noscope", &sharesScope}})) {
        return fault;
    }
    ast::Catch guard;
    if (words.size() == 2) {
        const Token& name = words.take();
        guard.target = target(name);
        if (!guard.target) {
            return badTarget(command, name, ErrorCode::Syntax);
        }
    }
    if (!words.isOnly(TokenKind::Braces)) {
        return misused(command, ErrorCode::Syntax);
    }
    guard.body = block(words.take(), !sharesScope);
    return makeNode(command.location(), std::move(guard));
}

NodePtr CommandParser::assertion(CommandWords& command) {
    Words& words = command.words;
    const Location text = withTrailingComment(words.rest());
    NodePtr test = words.isOnly(TokenKind::Braces) ? block(words.take(), /*opensScope=*/true) : expression(words);
    return makeNode(command.location(), ast::Assertion{std::move(test), text, command.name == "assert"});
}

NodePtr CommandParser::with(CommandWords& command) {
    NodePtr object = operand(command.words.take());
    return makeNode(command.location(), ast::With{std::move(object), body(command.words.take())});
}

NodePtr CommandParser::eval(CommandWords& command) {
    Words& words = command.words;
    ast::Eval eval;
    if (NodePtr fault = readFlags(command, {{"-scope", &eval.opensScope}})) {
        return fault;
    }
    eval.runsResult = words.accept("->");
    if (words.empty()) {
        return misused(command);
    }
    const Token& code = words.take();
    if (!words.empty()) {
        diagnostics_.warning(words.rest(), "'eval' takes one token and ignores the rest", WarningKind::IgnoredWords);
    }
    eval.operand = code.kind == TokenKind::Braces ? block(code) : operand(code);
    return makeNode(command.location(), std::move(eval));
}

NodePtr CommandParser::debugBlock(CommandWords& command) {
    return makeNode(command.location(), ast::DebugBlock{body(command.words.take(), /*opensScope=*/true)});
}

} // namespace farrier::whcl
