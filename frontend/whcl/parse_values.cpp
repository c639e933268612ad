// The builtin commands that make, print and examine values.
#include "frontend/source/concat.h"
#include "frontend/source/nearest_name.h"
#include "frontend/whcl/command_parser.h"

#include <algorithm>

namespace farrier::whcl {
namespace {

using ast::NodePtr;

constexpr std::string_view pragmaNames[] = {"__debug", "dump-tokens", "memory-metrics", "trace-assert", "vacuum"};

bool hasParameter(const ast::Proc& proc, std::string_view name) {
    return std::ranges::any_of(proc.parameters, [&](const ast::Parameter& other) { return other.name.text() == name; });
}

} // namespace

NodePtr CommandParser::expr(CommandWords& command) {
    return expression(command.words);
}

NodePtr CommandParser::echo(CommandWords& command) {
    bool keepsLineOpen = false;
    bool joins = false;
    if (NodePtr fault = readFlags(command, {{"-n", &keepsLineOpen}, {"-s", &joins}})) {
        return fault;
    }
    return makeNode(command.location(), ast::Echo{arguments(command.words), !keepsLineOpen, !joins});
}

NodePtr CommandParser::concatenation(CommandWords& command) {
    ast::Concat concat;
    while (!command.words.empty()) {
        concat.parts.push_back(operand(command.words.take()));
    }
    return makeNode(command.location(), std::move(concat));
}

NodePtr CommandParser::array(CommandWords& command) {
    Words& words = command.words;
    return words.isOnly(TokenKind::Parentheses) ? memberValue(words.take()) : arrayLiteral(words);
}

NodePtr CommandParser::arrayLiteral(Words& words) {
    ast::ArrayLiteral array;
    while (!words.empty()) {
        array.elements.push_back(words.startsWith(TokenKind::At) ? argument(words) : memberValue(words.take()));
    }
    return makeNode(words.whole(), std::move(array));
}

NodePtr CommandParser::object(CommandWords& command) {
    Words& words = command.words;
    bool fromScope = false;
    bool bindsThis = false;
    if (NodePtr fault = readFlags(command, {{"-scope", &fromScope}, {"-this", &bindsThis}})) {
        return fault;
    }
    if (!fromScope && !bindsThis) {
        return words.isOnly(TokenKind::Braces) ? memberValue(words.take()) : objectLiteral(words);
    }
    if (!words.isOnly(TokenKind::Braces)) {
        return misused(command);
    }
    return makeNode(command.location(), ast::ScopeObject{block(words.take()), bindsThis});
}

NodePtr CommandParser::objectLiteral(Words& words) {
    ast::ObjectLiteral object;
    while (!words.empty()) {
        if (words.takeIf(TokenKind::Semicolon)) {
            continue;
        }
        const Token& key = words.take();
        ast::Member& member = object.members.emplace_back(memberKey(key));
        member.value =
            words.empty() || words.startsWith(TokenKind::Semicolon)
                ? malformed(key.location, ErrorCode::Syntax, concat("key ", quote(key.text()), " has no value"))
                : memberValue(words.take());
    }
    return makeNode(words.whole(), std::move(object));
}

NodePtr CommandParser::memberKey(const Token& token) {
    switch (token.kind) {
    case TokenKind::Identifier: return makeNode(token.location, ast::String{std::string(token.text())});
    case TokenKind::PropertyAccess:
        return malformed(token.location, ErrorCode::Type, concat("as a key, a property needs (", token.text(), ")"));
    case TokenKind::Flag:
    case TokenKind::Operator:
    case TokenKind::Heredoc:
        return malformed(token.location, ErrorCode::Type, concat(quote(token.text()), " is no key"));
    default: return operand(token);
    }
}

/// Inside `array` and `object`, braces make an object and parentheses an array.
NodePtr CommandParser::memberValue(const Token& token) {
    if (token.kind != TokenKind::Braces && token.kind != TokenKind::Parentheses) {
        return operand(token);
    }
    const Level level(*this);
    Words words(token);
    return token.kind == TokenKind::Braces ? objectLiteral(words) : arrayLiteral(words);
}

NodePtr CommandParser::exception(CommandWords& command) {
    Words& words = command.words;
    ast::Exception exception;
    if (words.size() > 1 && !isBuiltinCommand(words.front().text())) {
        exception.code = operand(words.take());
    }
    exception.message = finalValue(command);
    return makeNode(command.location(), std::move(exception));
}

NodePtr CommandParser::newCommand(CommandWords& command) {
    Words& words = command.words;
    bool hasBlock = false;
    if (NodePtr fault = readFlags(command, {{"-post", &hasBlock}})) {
        return fault;
    }
    if (words.empty()) {
        return misused(command);
    }
    ast::New construction{.constructor = variableOrOperand(words.take())};
    const Token* afterwards = hasBlock ? words.takeLastIf(TokenKind::Braces) : nullptr;
    construction.arguments = arguments(words);
    construction.afterwards = afterwards ? block(*afterwards) : nullptr;
    return makeNode(command.location(), std::move(construction));
}

NodePtr CommandParser::proc(CommandWords& command) {
    Words& words = command.words;
    ast::Proc proc;
    bool isAnonymous = false;
    bool isLocal = false;
    bool isGlobal = false;
    if (NodePtr fault = readFlags(
            command,
            {{"-anon", &isAnonymous}, {"-local", &isLocal}, {"-global", &isGlobal}, {"-xsym", &proc.seesCaller}})) {
        return fault;
    }
    if (isGlobal) {
        proc.placement = ast::Placement::Global;
    } else if (isLocal || (!isAnonymous && command.position == Position::Line)) {
        proc.placement = ast::Placement::Local;
    }
    if (!words.empty() && isPlainName(words.front())) {
        proc.name = words.take().location;
    }
    const Token* parameters = words.takeIf(TokenKind::Braces);
    const Token* body = words.takeIf(TokenKind::Braces);
    if (!body) {
        return misused(command, ErrorCode::Syntax);
    }
    if (!proc.name && proc.placement != ast::Placement::Anonymous) {
        return malformed(command.location(), ErrorCode::Syntax,
                         "a procedure without a name cannot be declared; use -anon");
    }
    // A fault among the parameters is raised by a call, so it stands for the body.
    proc.body = readParameters(*parameters, proc);
    if (!proc.body) {
        proc.body = block(*body);
    }
    if (NodePtr fault = readImports(command, proc)) {
        return fault;
    }
    return makeNode(command.location(), std::move(proc));
}

/// Yields null unless a parameter is faulty.
NodePtr CommandParser::readParameters(const Token& braces, ast::Proc& proc) {
    Words words(braces);
    while (const Token* flag = words.takeIf(TokenKind::Flag)) {
        proc.flags.push_back(flag->location);
    }
    while (!words.empty()) {
        const Token& token = words.take();
        Words parts = token.kind == TokenKind::Braces ? Words(token) : Words({&token, 1}, token.location);
        if (parts.empty() || parts.size() > 2 || !isPlainName(parts.front())) {
            return malformed(token.location, ErrorCode::Syntax,
                             concat(quote(token.text()), " is not a parameter; expected NAME or {NAME DEFAULT}"));
        }
        const ast::Name name = parts.take().location;
        if (hasParameter(proc, name.text()) || name.text() == "argv" ||
            (proc.name && proc.name->text() == name.text())) {
            return malformed(name, ErrorCode::AlreadyExists,
                             concat(quote(name.text()), " is already declared in this scope"));
        }
        proc.parameters.push_back({name, parts.empty() ? nullptr : operand(parts.take())});
    }
    return nullptr;
}

/// Yields null unless the words after the body are faulty.
NodePtr CommandParser::readImports(CommandWords& command, ast::Proc& proc) {
    Words& words = command.words;
    if (words.empty()) {
        return nullptr;
    }
    proc.declaresImports = !words.accept("-using");
    if (proc.declaresImports && !words.accept("using")) {
        return misused(command, ErrorCode::Syntax);
    }
    const bool fromScope = words.accept("-scope");
    if (!words.isOnly(TokenKind::Braces)) {
        return misused(command, ErrorCode::Syntax);
    }
    const Token& braces = words.take();
    proc.imports = fromScope ? makeNode(braces.location, ast::ScopeObject{block(braces)}) : memberValue(braces);
    return nullptr;
}

NodePtr CommandParser::info(CommandWords& command) {
    Words& words = command.words;
    const Token& query = words.take();
    const std::string_view name = query.text();
    if (std::ranges::find(infoQueryNames(), name) == infoQueryNames().end()) {
        return malformed(query.location, ErrorCode::Misuse,
                         concat("'info' has no query ", quote(name), didYouMean(name, infoQueryNames())));
    }
    if (words.empty()) {
        NodePtr self = makeNode(query.location, ast::Builtin{BuiltinValue::This});
        return name == "is-newing" ? makeNode(command.location(), ast::Info{name, std::move(self)}) : misused(command);
    }
    const Token& subject = words.take();
    if (name != "is-local" && name != "is-declared") {
        return makeNode(command.location(), ast::Info{name, operand(subject)});
    }
    if (!isPlainName(subject)) {
        return malformed(subject.location, ErrorCode::Type,
                         concat("'info ", name, "' needs the bare name of a variable"));
    }
    return makeNode(command.location(), ast::Info{name, variableOrOperand(subject)});
}

NodePtr CommandParser::pragma(CommandWords& command) {
    Words& words = command.words;
    const Token& name = words.take();
    if (std::ranges::find(pragmaNames, name.text()) == std::end(pragmaNames)) {
        return malformed(name.location, ErrorCode::NotFound,
                         concat("there is no pragma ", quote(name.text()), didYouMean(name.text(), pragmaNames)));
    }
    ast::Pragma pragma{.name = name.text()};
    if (name.text() == "dump-tokens") {
        pragma = tokenDump(words);
    } else if (!words.empty()) {
        pragma.operand = operand(words.take());
    }
    return makeNode(command.location(), std::move(pragma));
}

/// The operand is the name of a file, or else the text whose tokens are wanted.
ast::Pragma CommandParser::tokenDump(Words& words) {
    ast::Pragma pragma{.name = "dump-tokens"};
    while (const Token* flag = words.takeIf(TokenKind::Flag)) {
        pragma.readsFile = pragma.readsFile || flag->text() == "-f";
    }
    if (pragma.readsFile && !words.empty()) {
        pragma.operand = operand(words.take());
    } else {
        const std::string_view text = words.empty() ? words.whole().file->text() : words.rest().text();
        pragma.operand = makeNode(words.whole(), ast::String{std::string(text)});
    }
    return pragma;
}

} // namespace farrier::whcl
