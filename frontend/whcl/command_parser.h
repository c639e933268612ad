// The parser's state, shared by the files that parse operands, expressions and each family of builtin commands.
#pragma once

#include "frontend/source/diagnostics.h"
#include "frontend/whcl/ast.h"
#include "frontend/whcl/words.h"

#include <initializer_list>

namespace farrier::whcl {

class CommandParser {
public:
    explicit CommandParser(Diagnostics& diagnostics) : diagnostics_(diagnostics) {}

    ast::NodePtr script(std::span<const Token> tokens, Location whole, bool opensScope = false);

private:
    using NodePtr = ast::NodePtr;

    /// A command on a line of its own declares the procedure that it makes; one inside another does not.
    enum class Position : uint8_t { Line, Nested };

    /// A builtin command whose name has been taken.
    struct CommandWords {
        std::string_view name;
        std::string_view usage;
        Words& words;
        Position position;

        Location location() const { return words.whole(); }
    };

    struct Flag {
        std::string_view spelling;
        bool* isGiven;
    };

    /// Counts one level of the tree for as long as it lives.
    class Level {
    public:
        explicit Level(CommandParser& parser);
        ~Level();
        Level(const Level&) = delete;
        Level& operator=(const Level&) = delete;

    private:
        CommandParser& parser_;
        uint32_t heightOfSiblings_;
    };

    // parser.cpp
    NodePtr block(const Token& braces, bool opensScope = false);
    NodePtr command(Words& words, Position position);
    NodePtr builtinCommand(Words& words, Position position);
    NodePtr call(Words& words);
    NodePtr operand(const Token& token);
    NodePtr variableOrOperand(const Token& token);
    NodePtr quotedString(const Token& token);
    NodePtr propertyAccess(const Token& token);
    NodePtr propertyKey(const Token& key);
    NodePtr argument(Words& words);
    ast::Nodes arguments(Words& words);
    NodePtr finalValue(CommandWords& command);
    NodePtr readFlags(CommandWords& command, std::initializer_list<Flag> flags);
    NodePtr malformed(Location location, ErrorCode code, std::string message, WarningKind kind = WarningKind::Syntax);
    NodePtr misused(const CommandWords& command, ErrorCode code = ErrorCode::Misuse);
    void warnOfSuspiciousCharacters(const Words& words);
    bool isTooDeep(Location location);

    // parse_expressions.cpp
    NodePtr expression(Words& words);
    NodePtr groupExpression(const Token& group);
    NodePtr binary(Words& words, int loosestPrecedence);
    NodePtr unary(Words& words);
    NodePtr strayInExpression(Words& words, const ast::Node* previous);

    // parse_variables.cpp
    NodePtr declaration(CommandWords& command);
    NodePtr declarationGroup(const Token& braces, bool isConst);
    NodePtr findNameFault(const Token& name);
    NodePtr assignment(CommandWords& command);
    NodePtr step(CommandWords& command);
    NodePtr unset(CommandWords& command);
    NodePtr alias(CommandWords& command);
    NodePtr target(const Token& token);
    NodePtr badTarget(const CommandWords& command, const Token& token, ErrorCode code);

    // parse_control.cpp
    NodePtr ifCommand(CommandWords& command);
    NodePtr whileLoop(CommandWords& command);
    NodePtr doLoop(CommandWords& command);
    NodePtr forLoop(CommandWords& command);
    NodePtr foreachLoop(CommandWords& command);
    NodePtr condition(const Token& token);
    NodePtr body(const Token& token, bool opensScope = false);
    NodePtr jump(CommandWords& command);
    NodePtr catchCommand(CommandWords& command);
    NodePtr assertion(CommandWords& command);
    NodePtr with(CommandWords& command);
    NodePtr eval(CommandWords& command);
    NodePtr debugBlock(CommandWords& command);

    // parse_values.cpp
    NodePtr expr(CommandWords& command);
    NodePtr echo(CommandWords& command);
    NodePtr concatenation(CommandWords& command);
    NodePtr array(CommandWords& command);
    NodePtr arrayLiteral(Words& words);
    NodePtr object(CommandWords& command);
    NodePtr objectLiteral(Words& words);
    NodePtr memberKey(const Token& token);
    NodePtr memberValue(const Token& token);
    NodePtr exception(CommandWords& command);
    NodePtr newCommand(CommandWords& command);
    NodePtr proc(CommandWords& command);
    NodePtr readParameters(const Token& braces, ast::Proc& proc);
    NodePtr readImports(CommandWords& command, ast::Proc& proc);
    NodePtr info(CommandWords& command);
    NodePtr pragma(CommandWords& command);
    ast::Pragma tokenDump(Words& words);

    Diagnostics& diagnostics_;
    /// A `#` among the words of the builtin command that is being parsed.
    const Token* falseComment_ = nullptr;
    /// The levels above the node that is being parsed.
    uint32_t depth_ = 0;
    /// The levels that it has beneath it so far.
    uint32_t height_ = 0;
};

ast::NodePtr makeNode(Location location, ast::Syntax form);

/// An identifier that is not reserved.
bool isPlainName(const Token& token);

} // namespace farrier::whcl
