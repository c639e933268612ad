// The builtin commands that declare, change and remove variables and properties.
#include "frontend/source/concat.h"
#include "frontend/whcl/command_parser.h"

namespace farrier::whcl {

using ast::NodePtr;

NodePtr CommandParser::declaration(CommandWords& command) {
    Words& words = command.words;
    bool isConst = command.name == "const";
    if (NodePtr fault = readFlags(command, {{"-const", &isConst}})) {
        return fault;
    }
    if (words.isOnly(TokenKind::Braces)) {
        return declarationGroup(words.take(), isConst);
    }
    if (words.size() < (isConst ? 2 : 1)) {
        return misused(command);
    }
    const Token& name = words.take();
    if (NodePtr fault = findNameFault(name)) {
        return fault;
    }
    ast::Declare declare{.isConst = isConst};
    declare.bindings.push_back({name.location, finalValue(command)});
    return makeNode(command.location(), std::move(declare));
}

NodePtr CommandParser::declarationGroup(const Token& braces, bool isConst) {
    ast::Declare declare{.isConst = isConst, .isGroup = true};
    for (Words words(braces); !words.empty();) {
        if (words.takeIf(TokenKind::Semicolon)) {
            continue;
        }
        const Token& name = words.take();
        if (NodePtr fault = findNameFault(name)) {
            return fault;
        }
        if (words.empty() || words.startsWith(TokenKind::Semicolon)) {
            return malformed(name.location, ErrorCode::Syntax, concat(quote(name.text()), " has no value"));
        }
        declare.bindings.push_back({name.location, operand(words.take())});
    }
    return makeNode(braces.location, std::move(declare));
}

/// Yields null for a name that a variable may have.
NodePtr CommandParser::findNameFault(const Token& name) {
    if (isPlainName(name)) {
        return nullptr;
    }
    if (findBuiltinValue(name.text())) {
        return malformed(name.location, ErrorCode::AlreadyExists, concat(quote(name.text()), " is a builtin value"));
    }
    const std::string_view reason = isBuiltinCommand(name.text())         ? ": it is a builtin command"
                                    : name.kind == TokenKind::Dereference ? "; drop the '$'"
                                                                          : "";
    return malformed(name.location, ErrorCode::Misuse, concat(quote(name.text()), " cannot name a variable", reason));
}

NodePtr CommandParser::assignment(CommandWords& command) {
    ast::Set set;
    if (NodePtr fault = readFlags(command, {{"-const", &set.makesConst}})) {
        return fault;
    }
    if (command.words.size() < 2) {
        return misused(command);
    }
    const Token& name = command.words.take();
    if (name.kind == TokenKind::QuotedString) {
        set.target = makeNode(name.location, ast::Variable{name.text().substr(1, name.text().size() - 2)});
    } else {
        set.target = target(name);
    }
    if (!set.target) {
        return badTarget(command, name, ErrorCode::Syntax);
    }
    if (set.makesConst && !set.target->as<ast::Property>()) {
        return malformed(name.location, ErrorCode::Syntax, "'set -const' is for properties; a variable needs 'const'");
    }
    set.value = finalValue(command);
    return makeNode(command.location(), std::move(set));
}

NodePtr CommandParser::step(CommandWords& command) {
    const Token& name = command.words.take();
    ast::Step step{.target = target(name), .isDownward = command.name == "decr"};
    if (!step.target) {
        return badTarget(command, name, ErrorCode::Type);
    }
    if (!command.words.empty()) {
        step.amount = operand(command.words.take());
    }
    return makeNode(command.location(), std::move(step));
}

NodePtr CommandParser::unset(CommandWords& command) {
    ast::Unset unset;
    while (!command.words.empty()) {
        const Token& name = command.words.take();
        unset.targets.push_back(target(name));
        if (!unset.targets.back()) {
            return badTarget(command, name, ErrorCode::Type);
        }
    }
    return makeNode(command.location(), std::move(unset));
}

NodePtr CommandParser::alias(CommandWords& command) {
    Words& words = command.words;
    ast::Alias alias;
    if (NodePtr fault = readFlags(command, {{"-ro", &alias.isReadOnly}, {"-weak", &alias.isWeak}})) {
        return fault;
    }
    if (words.empty() || words.size() > 2) {
        return misused(command);
    }
    const Token& name = words.take();
    alias.target = target(name);
    if (!alias.target) {
        return badTarget(command, name, ErrorCode::Misuse);
    }
    if (!words.empty()) {
        alias.interceptor = operand(words.take());
    }
    return makeNode(command.location(), std::move(alias));
}

/// Yields null unless the token names a variable or a property.
NodePtr CommandParser::target(const Token& token) {
    return isPlainName(token) || token.kind == TokenKind::PropertyAccess ? variableOrOperand(token) : nullptr;
}

NodePtr CommandParser::badTarget(const CommandWords& command, const Token& token, ErrorCode code) {
    return malformed(token.location, code,
                     concat("'", command.name, "' needs the name of a variable or a property, not ",
                            quote(token.text()), token.kind == TokenKind::Dereference ? "; drop the '$'" : ""));
}

} // namespace farrier::whcl
