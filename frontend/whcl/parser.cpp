// Scripts, commands and the operands that every command is made of.
#include "frontend/whcl/parser.h"

#include "frontend/language.h"
#include "frontend/source/concat.h"
#include "frontend/source/literals.h"
#include "frontend/source/nearest_name.h"
#include "frontend/source/override.h"
#include "frontend/source/stray_character.h"
#include "frontend/source/utf8.h"
#include "frontend/whcl/command_parser.h"
#include "frontend/whcl/lexer.h"

#include <algorithm>
#include <utility>

namespace farrier::whcl {
namespace {

using ast::NodePtr;

bool namesBuiltinCommand(const Token& token) {
    return token.kind == TokenKind::Identifier && isBuiltinCommand(token.text());
}

NodePtr word(Location location, std::string_view text) {
    return makeNode(location, ast::String{std::string(text)});
}

NodePtr namedValue(Location location, std::string_view name) {
    if (const auto builtin = findBuiltinValue(name)) {
        return makeNode(location, ast::Builtin{*builtin});
    }
    return makeNode(location, ast::Variable{name});
}

const Token* findFalseComment(const Words& words) {
    const auto found = std::ranges::find_if(words.all(), [](const Token* word) { return word->text() == "#"; });
    return found != words.all().end() ? *found : nullptr;
}

std::string explainNonCommand(const Token& token) {
    const std::string fact = concat(quote(token.text()), " is not a command");
    if (token.text() == "#") {
        return fact + "; '#' opens a comment only at the start of a line or after ';'";
    }
    if (token.kind == TokenKind::Braces) {
        return fact + "; a body must open on the line of its command";
    }
    if (token.kind == TokenKind::Parentheses) {
        return fact + "; an expression needs 'expr' here";
    }
    if (token.kind == TokenKind::Brackets) {
        return fact + "; drop the brackets, or reach a method of the result with '.name'";
    }
    return fact;
}

} // namespace

std::string explainFalseComment() {
    return "'#' opens a comment only where a command could start, so these words are arguments; write ';#'";
}

NodePtr makeNode(Location location, ast::Syntax form) {
    return std::make_unique<ast::Node>(location, std::move(form));
}

bool isPlainName(const Token& token) {
    return token.kind == TokenKind::Identifier && !isBuiltinCommand(token.text()) && !findBuiltinValue(token.text());
}

CommandParser::Level::Level(CommandParser& parser)
    : parser_(parser), heightOfSiblings_(std::exchange(parser.height_, 0)) {
    ++parser_.depth_;
}

CommandParser::Level::~Level() {
    --parser_.depth_;
    parser_.height_ = std::max(heightOfSiblings_, parser_.height_ + 1);
}

bool CommandParser::isTooDeep(Location location) {
    const bool tooDeep = depth_ + height_ > maxNestingDepth;
    if (tooDeep && !diagnostics_.hasErrors()) {
        diagnostics_.error(location, concat("commands and operators nest more than ", maxNestingDepth, " deep"));
    }
    return tooDeep;
}

/// Any character beyond ASCII may be part of a name, so a curly quote or a no-break space is no token error.
void CommandParser::warnOfSuspiciousCharacters(const Words& words) {
    for (const Token* token : words.all()) {
        const bool isName = token->kind == TokenKind::Identifier || token->kind == TokenKind::Dereference ||
                            token->kind == TokenKind::Flag;
        const std::string_view text = isName ? token->text() : "";
        for (uint32_t offset = 0; offset < text.size(); offset += unicode::decode(text, offset).length) {
            if (auto explanation = explainSuspiciousCharacter(text.substr(offset))) {
                diagnostics_.warning({token->location.file, token->location.offset + offset, 1},
                                     std::move(*explanation), WarningKind::StrayCharacter);
                break;
            }
        }
    }
}

NodePtr CommandParser::malformed(Location location, ErrorCode code, std::string message, WarningKind kind) {
    // Words that were meant as a comment upset a command in many ways, all with the same cause.
    if (falseComment_ != nullptr && location.offset + location.length > falseComment_->location.offset) {
        location = falseComment_->location;
        message = explainFalseComment();
        kind = WarningKind::Syntax;
    }
    diagnostics_.warning(location, message, kind);
    return makeNode(location, ast::Malformed{code, std::move(message)});
}

NodePtr CommandParser::misused(const CommandWords& command, ErrorCode code) {
    return malformed(command.location(), code,
                     concat("wrong arguments for '", command.name, "'; usage: ", command.name, ' ', command.usage),
                     WarningKind::ArgumentCount);
}

NodePtr CommandParser::script(std::span<const Token> tokens, Location whole, bool opensScope) {
    ast::Block block{.opensScope = opensScope};
    while (!tokens.empty()) {
        const auto line = tokens.first(std::ranges::find_if(tokens, &Token::endsCommand) - tokens.begin());
        if (!line.empty()) {
            Words words(line, line.front().location.through(line.back().location));
            block.commands.push_back(command(words, Position::Line));
        }
        tokens = tokens.subspan(std::min(line.size() + 1, tokens.size()));
    }
    return makeNode(whole, std::move(block));
}

NodePtr CommandParser::block(const Token& braces, bool opensScope) {
    return script(braces.children, braces.location, opensScope);
}

NodePtr CommandParser::command(Words& words, Position position) {
    const Level level(*this);
    if (words.empty() || isTooDeep(words.whole())) {
        return makeNode(words.whole(), ast::Builtin{BuiltinValue::Undefined});
    }
    words.narrowToRest();
    warnOfSuspiciousCharacters(words);
    return namesBuiltinCommand(words.front()) ? builtinCommand(words, position) : call(words);
}

NodePtr CommandParser::builtinCommand(Words& words, Position position) {
    constexpr size_t many = SIZE_MAX;
    struct Row {
        std::string_view name;
        NodePtr (CommandParser::*parse)(CommandWords&);
        size_t fewestWords;
        size_t mostWords;
        std::string_view usage;
    };
    using P = CommandParser;
    static constexpr Row rows[] = {
        {"__debug", &P::debugBlock, 1, 1, "{BODY}"},
        {"affirm", &P::assertion, 1, many, "EXPRESSION | {BODY}"},
        {"alias", &P::alias, 1, 4, "[-ro] [-weak] TARGET [INTERCEPTOR]"},
        {"array", &P::array, 0, many, "VALUE..."},
        {"assert", &P::assertion, 1, many, "EXPRESSION | {BODY}"},
        {"break", &P::jump, 0, many, "[VALUE]"},
        {"catch", &P::catchCommand, 1, 3, "[-noscope] [TARGET] {BODY}"},
        {"concat", &P::concatenation, 1, many, "VALUE..."},
        {"const", &P::declaration, 1, many, "NAME VALUE | {NAME VALUE ...}"},
        {"continue", &P::jump, 0, 0, "(alone)"},
        {"decl", &P::declaration, 1, many, "[-const] NAME [VALUE] | {NAME VALUE ...}"},
        {"decr", &P::step, 1, 2, "TARGET [AMOUNT]"},
        {"do", &P::doLoop, 3, 3, "{BODY} while {CONDITION}"},
        {"echo", &P::echo, 0, many, "[-n] [-s] VALUE..."},
        {"eval", &P::eval, 1, many, "[-scope] [->] VALUE | {BODY}"},
        {"exception", &P::exception, 1, many, "[CODE] MESSAGE"},
        {"exit", &P::jump, 0, many, "[VALUE]"},
        {"expr", &P::expr, 1, many, "EXPRESSION"},
        {"for", &P::forLoop, 4, 4, "{SETUP} {CONDITION} {STEP} {BODY}"},
        {"foreach", &P::foreachLoop, 3, 5, "[-props] [INDEX] NAME VALUE {BODY}"},
        {"if", &P::ifCommand, 2, many, "{CONDITION} {BODY} [else if {CONDITION} {BODY}]... [else {BODY}]"},
        {"incr", &P::step, 1, 2, "TARGET [AMOUNT]"},
        {"info", &P::info, 1, 2, "QUERY VALUE"},
        {"new", &P::newCommand, 1, many, "[-post] CONSTRUCTOR ARGUMENT... [{BODY}]"},
        {"object", &P::object, 0, many, "KEY VALUE ... | {KEY VALUE ...} | -scope {BODY} | -this {BODY}"},
        {"pragma", &P::pragma, 1, many, "NAME [VALUE]"},
        {"proc", &P::proc, 2, many, "[-anon|-local|-global] [-xsym] [NAME] {PARAMETERS} {BODY} [using {IMPORTS}]"},
        {"return", &P::jump, 0, many, "[VALUE]"},
        {"set", &P::assignment, 2, many, "[-const] TARGET VALUE"},
        {"throw", &P::jump, 1, many, "VALUE"},
        {"unset", &P::unset, 1, many, "TARGET..."},
        {"while", &P::whileLoop, 2, 2, "{CONDITION} {BODY}"},
        {"with", &P::with, 2, 2, "VALUE {BODY}"},
    };
    static_assert(std::ranges::is_sorted(rows, {}, &Row::name));

    const Row& row = *std::ranges::lower_bound(rows, words.take().text(), {}, &Row::name);
    CommandWords command{row.name, row.usage, words, position};
    const Override<const Token*> comment(falseComment_, findFalseComment(words));
    if (words.size() < row.fewestWords || words.size() > row.mostWords) {
        return misused(command);
    }
    return (this->*row.parse)(command);
}

NodePtr CommandParser::call(Words& words) {
    const Token& first = words.take();
    if (first.kind != TokenKind::Identifier && first.kind != TokenKind::Dereference &&
        first.kind != TokenKind::PropertyAccess) {
        return malformed(first.location, ErrorCode::NotFound, explainNonCommand(first));
    }
    return makeNode(words.whole(), ast::Call{variableOrOperand(first), arguments(words)});
}

NodePtr CommandParser::operand(const Token& token) {
    const std::string_view text = token.text();
    switch (token.kind) {
    case TokenKind::Integer: return makeNode(token.location, ast::Integer{literals::integerValue(text)});
    case TokenKind::Double: return makeNode(token.location, ast::Double{literals::doubleValue(text)});
    case TokenKind::QuotedString: return quotedString(token);
    case TokenKind::Heredoc: return word(token.location, heredocValue(text));
    case TokenKind::Braces: return word(token.location, text.substr(1, text.size() - 2));
    case TokenKind::Dereference: return namedValue(token.location, text.substr(1));
    case TokenKind::PropertyAccess: return propertyAccess(token);
    case TokenKind::WithObject: return makeNode(token.location, ast::WithObject{token.location.length - 1});
    case TokenKind::Parentheses: return groupExpression(token);
    case TokenKind::Brackets: {
        Words words(token);
        return command(words, Position::Nested);
    }
    case TokenKind::At:
        return malformed(token.location, ErrorCode::Syntax,
                         "'@' expands a list only among the arguments of a call, 'new', 'echo' or 'array'");
    default: return findBuiltinValue(text) ? namedValue(token.location, text) : word(token.location, text);
    }
}

/// For the places where `$` is optional.
NodePtr CommandParser::variableOrOperand(const Token& token) {
    return token.kind == TokenKind::Identifier ? namedValue(token.location, token.text()) : operand(token);
}

NodePtr CommandParser::quotedString(const Token& token) {
    if (auto value = literals::quotedStringValue(token.text())) {
        return makeNode(token.location, ast::String{std::move(*value)});
    }
    return malformed(token.location, ErrorCode::Syntax,
                     "'\\u' needs 4 hexadecimal digits and '\\U' needs 8, which must name a Unicode character");
}

NodePtr CommandParser::propertyAccess(const Token& token) {
    const Level level(*this);
    NodePtr node = variableOrOperand(token.children.front());
    for (const Token& key : std::span(token.children).subspan(1)) {
        if (isTooDeep(key.location)) {
            break;
        }
        node = makeNode(token.location.through(key.location), ast::Property{std::move(node), propertyKey(key)});
        ++height_;
    }
    return node;
}

NodePtr CommandParser::propertyKey(const Token& key) {
    Words words(key);
    if (words.size() != 1) {
        return malformed(key.location, ErrorCode::Syntax,
                         "a key in brackets is one token; write [(expression)] or [[command]], or put a space before "
                         "the '[' of a call");
    }
    const Token& token = words.take();
    const bool isBareName = key.kind == TokenKind::DotKey && token.kind == TokenKind::Identifier;
    return isBareName ? word(token.location, token.text()) : operand(token);
}

/// One operand, or an expando.
NodePtr CommandParser::argument(Words& words) {
    const Token& first = words.take();
    if (first.kind != TokenKind::At) {
        return operand(first);
    }
    if (words.empty() || !first.touches(words.front())) {
        return word(first.location, first.text());
    }
    const Token& list = words.take();
    NodePtr value = list.kind == TokenKind::Braces ? block(list, /*opensScope=*/true) : variableOrOperand(list);
    return makeNode(first.location.through(list.location), ast::Expando{std::move(value)});
}

ast::Nodes CommandParser::arguments(Words& words) {
    ast::Nodes nodes;
    while (!words.empty()) {
        nodes.push_back(argument(words));
    }
    return nodes;
}

/// The last argument of `set`, `return` and their kin: one operand, or a builtin command that needs no brackets.
NodePtr CommandParser::finalValue(CommandWords& command) {
    Words& words = command.words;
    if (words.empty()) {
        return nullptr;
    }
    if (namesBuiltinCommand(words.front())) {
        Words nested = words;
        return this->command(nested, Position::Nested);
    }
    if (words.size() > 1) {
        const bool storesValue = command.name == "set" || command.name == "decl" || command.name == "const";
        if (storesValue && words.front().text() == "=") {
            return malformed(words.front().location, ErrorCode::Syntax,
                             concat("'", command.name, "' takes no '='; write the value straight after the name"));
        }
        return malformed(words.rest(), storesValue ? ErrorCode::Syntax : ErrorCode::Misuse,
                         concat("'", command.name, "' takes one value; put a call in [...] or an expression in (...)"));
    }
    return operand(words.take());
}

/// Yields null unless a flag is unknown.
NodePtr CommandParser::readFlags(CommandWords& command, std::initializer_list<Flag> flags) {
    while (const Token* given = command.words.takeIf(TokenKind::Flag)) {
        const Flag* known = std::ranges::find(flags, given->text(), &Flag::spelling);
        if (known == flags.end()) {
            NearestName nearest(given->text());
            for (const Flag& flag : flags) {
                nearest.consider(flag.spelling);
            }
            return malformed(given->location, ErrorCode::Misuse,
                             concat("'", command.name, "' has no flag ", quote(given->text()), nearest.hint()),
                             WarningKind::UnknownOption);
        }
        *known->isGiven = true;
    }
    return nullptr;
}

NodePtr parse(const SourceFile& file, Diagnostics& diagnostics) {
    std::vector<Token> tokens = buildTokenTree(file, diagnostics);
    if (diagnostics.hasErrors()) {
        tokens.clear();
    }
    return CommandParser(diagnostics).script(tokens, {&file, 0, static_cast<uint32_t>(file.text().size())});
}

} // namespace farrier::whcl
