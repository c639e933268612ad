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
    struct Command {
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
    NodePtr finalValue(Command& command);
    NodePtr readFlags(Command& command, std::initializer_list<Flag> flags);
    NodePtr malformed(Location location, ErrorCode code, std::string message);
    NodePtr misused(const Command& command, ErrorCode code = ErrorCode::Misuse);
    void warnOfSuspiciousCharacters(const Words& words);
    bool isTooDeep(Location location);

    // parse_expressions.cpp
    NodePtr expression(Words& words);
    NodePtr groupExpression(const Token& group);
    NodePtr binary(Words& words, int loosestPrecedence);
    NodePtr unary(Words& words);
    NodePtr strayInExpression(Words& words, const ast::Node* previous);

    // parse_variables.cpp
    NodePtr declaration(Command& command);
    NodePtr declarationGroup(const Token& braces, bool isConst);
    NodePtr findNameFault(const Token& name);
    NodePtr assignment(Command& command);
    NodePtr step(Command& command);
    NodePtr unset(Command& command);
    NodePtr alias(Command& command);
    NodePtr target(const Token& token);
    NodePtr badTarget(const Command& command, const Token& token, ErrorCode code);

    // parse_control.cpp
    NodePtr ifCommand(Command& command);
    NodePtr whileLoop(Command& command);
    NodePtr doLoop(Command& command);
    NodePtr forLoop(Command& command);
    NodePtr foreachLoop(Command& command);
    NodePtr condition(const Token& token);
    NodePtr body(const Token& token, bool opensScope = false);
    NodePtr jump(Command& command);
    NodePtr catchCommand(Command& command);
    NodePtr assertion(Command& command);
    NodePtr with(Command& command);
    NodePtr eval(Command& command);
    NodePtr debugBlock(Command& command);

    // parse_values.cpp
    NodePtr expr(Command& command);
    NodePtr echo(Command& command);
    NodePtr concatenation(Command& command);
    NodePtr array(Command& command);
    NodePtr arrayLiteral(Words& words);
    NodePtr object(Command& command);
    NodePtr objectLiteral(Words& words);
    NodePtr memberKey(const Token& token);
    NodePtr memberValue(const Token& token);
    NodePtr exception(Command& command);
    NodePtr newCommand(Command& command);
    NodePtr proc(Command& command);
    NodePtr readParameters(const Token& braces, ast::Proc& proc);
    NodePtr readImports(Command& command, ast::Proc& proc);
    NodePtr info(Command& command);
    NodePtr pragma(Command& command);
    ast::Pragma tokenDump(Words& words);

    Diagnostics& diagnostics_;
    /// The levels above the node that is being parsed.
    uint32_t depth_ = 0;
    /// The levels that it has beneath it so far.
    uint32_t height_ = 0;
};

ast::NodePtr makeNode(Location location, ast::Form form);

/// An identifier that is not reserved.
bool isPlainName(const Token& token);

} // namespace farrier::whcl
