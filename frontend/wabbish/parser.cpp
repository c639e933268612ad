// Parses statements by recursive descent, and the files that they include.
#include "frontend/wabbish/parser.h"

#include "frontend/source/concat.h"
#include "frontend/source/nearest_name.h"
#include "frontend/wabbish/expression_parser.h"
#include "frontend/wabbish/include_stack.h"

#include <array>
#include <utility>

namespace farrier::wabbish {
namespace {

using enum TokenKind;
using StatementNode = decltype(ast::Statement::node);

/// What stands between the quotes, with the same line ends however the file was saved.
std::string textValue(const Token& token) {
    const std::string_view quoted = token.text();
    std::string text;
    for (size_t i = 1; i + 1 < quoted.size(); ++i) {
        if (quoted.substr(i, 2) != "\r\n") {
            text += quoted[i];
        }
    }
    return text;
}

/// For a name that stands where a keyword should.
std::string keywordHint(std::string_view word) {
    if (word == "def" || word == "fn" || word == "function") {
        return "; a function is defined with 'func'";
    }
    if (word == "let" || word == "int" || word == "const") {
        return "; a variable is declared with 'var'";
    }
    return didYouMean(word, std::array{"print", "var", "if", "elif", "else", "while", "for", "func", "return"});
}

/// What the files of one program share.
struct Context {
    Diagnostics& diagnostics;
    std::optional<IncludeStack> includes;
    bool isComplete = true;
};

class Parser {
public:
    Parser(const SourceFile& file, Context& context, uint32_t depth)
        : tokens_(file, context.diagnostics, depth), context_(context) {}

    ast::Block parseFile() {
        ast::Block statements;
        parseStatements(statements);
        while (tokens_.at(RightBrace)) {
            tokens_.report(tokens_.take().location, "this '}' closes no block");
            parseStatements(statements);
        }
        return statements;
    }

private:
    void parseStatements(ast::Block& statements) {
        while (!tokens_.at(End) && !tokens_.at(RightBrace)) {
            if (tokens_.at(Semicolon)) {
                tokens_.report(tokens_.take().location, "no statement ends here; remove this ';'");
                continue;
            }
            statements.push_back({tokens_.peek().location, parseStatement()});
            if (tokens_.isLost()) {
                context_.isComplete = false;
                tokens_.recover();
            }
        }
    }

    ast::Block parseBlock() {
        const Location brace = tokens_.peek().location;
        ast::Block statements;
        if (tokens_.expect(LeftBrace, "to start a block")) {
            const TokenCursor::Nesting nesting(tokens_);
            parseStatements(statements);
            if (!tokens_.accept(RightBrace)) {
                tokens_.fail(brace, "this '{' has no matching '}'");
            }
        }
        return statements;
    }

    StatementNode parseStatement() {
        const Token first = tokens_.peek();
        if (isKeyword(first.kind) && tokens_.peek(1).kind == Assign) {
            return terminated(parseAssignment());
        }
        switch (first.kind) {
        case Print: return terminated(parsePrint());
        case Var: return terminated(parseDeclaration());
        case Return: return terminated(parseReturn());
        case If: return parseIf();
        case While: return parseWhile();
        case For: return parseFor();
        case Func: return parseFunction();
        case Hash: return parseInclude();
        case Elif:
        case Else: return refuseStatement(concat(quote(first.text()), " must follow the '}' of an 'if' or an 'elif'"));
        case Include: return refuseStatement("an include is written #include \"file\"");
        case LeftBrace: return refuseStatement("a block must follow 'if', 'elif', 'else', 'while', 'for' or 'func'");
        default: return terminated(parseSimpleStatement());
        }
    }

    StatementNode refuseStatement(std::string message) {
        tokens_.fail(tokens_.take().location, std::move(message));
        return {};
    }

    StatementNode terminated(StatementNode statement) {
        if (tokens_.accept(Semicolon)) {
            return statement;
        }
        if (tokens_.atNewLine() || tokens_.at(RightBrace) || tokens_.at(End)) {
            reportMissingSemicolon("expected ';' at the end of the statement");
        } else {
            tokens_.failExpecting("';' at the end of the statement");
        }
        return statement;
    }

    void reportMissingSemicolon(std::string message) {
        const Location last = tokens_.previous().location;
        tokens_.report({last.file, last.offset + last.length}, std::move(message));
    }

    StatementNode parseSimpleStatement() {
        const Token first = tokens_.peek();
        const Token second = tokens_.peek(1);
        const TokenKind third = tokens_.peek(2).kind;
        if (first.kind != Name) {
            return ast::ExpressionStatement{parseExpression(tokens_)};
        }
        if (second.kind == Assign) {
            return parseAssignment();
        }
        const bool isStep =
            third == second.kind && (third == Plus || third == Minus) && tokens_.peek(3).kind == Semicolon;
        if (isArithmetic(second.kind) && (third == Assign || isStep)) {
            const std::string inFull =
                concat(first.text(), " = ", first.text(), ' ', second.text(), isStep ? " 1" : " ...");
            return refuseStatement(
                concat("Wabbish has no '", second.text(), spelling(third), "'; write ", quote(inFull)));
        }
        ast::Expression value = parseExpression(tokens_);
        const bool isLoneWord = std::holds_alternative<ast::Name>(value.node);
        if (isLoneWord && !tokens_.at(Semicolon) && !tokens_.at(RightBrace) && !tokens_.at(End) &&
            !tokens_.atNewLine()) {
            tokens_.fail(first.location,
                         concat(quote(first.text()), " does not start a statement", keywordHint(first.text())));
        }
        return ast::ExpressionStatement{std::move(value)};
    }

    ast::Assignment parseAssignment() {
        const ast::Name name{tokens_.expectName("to assign to")};
        tokens_.expect(Assign, "after the variable");
        return {name, parseExpression(tokens_)};
    }

    StatementNode parsePrint() {
        tokens_.take();
        if (tokens_.at(QuotedText)) {
            return ast::PrintText{textValue(tokens_.take())};
        }
        return ast::Print{parseExpression(tokens_)};
    }

    ast::Declaration parseDeclaration() {
        tokens_.take();
        ast::Declaration declaration{{tokens_.expectName("after 'var'")}};
        if (tokens_.accept(Assign)) {
            declaration.value = parseExpression(tokens_);
        }
        return declaration;
    }

    ast::Return parseReturn() {
        const Location keyword = tokens_.take().location;
        if (tokens_.at(Semicolon)) {
            tokens_.report(keyword, "'return' needs a value; write 'return 0;'");
            return {{keyword, ast::Integer{}}};
        }
        return {parseExpression(tokens_)};
    }

    ast::If parseIf() {
        ast::If statement;
        do {
            const std::string_view keyword = tokens_.take().text();
            statement.branches.push_back({parseRelation(tokens_, keyword), parseBlock()});
        } while (atAnotherBranch());
        if (tokens_.accept(Else)) {
            statement.otherwise = parseBlock();
        }
        return statement;
    }

    /// Leaves the cursor on the branch's keyword.
    bool atAnotherBranch() {
        if (tokens_.at(Else) && tokens_.peek(1).kind == If) {
            const Location location = tokens_.take().location;
            tokens_.report(location.through(tokens_.peek().location), "'else if' is written 'elif'");
            return true;
        }
        return tokens_.at(Elif);
    }

    ast::While parseWhile() {
        tokens_.take();
        return {parseRelation(tokens_, "while"), parseBlock()};
    }

    StatementNode parseFor() {
        tokens_.take();
        if (tokens_.at(LeftParenthesis)) {
            return refuseStatement("'for' takes no parentheses; write 'for i = 1,10 {'");
        }
        const bool hasVar = tokens_.at(Var) && tokens_.peek(1).kind != Assign && tokens_.accept(Var);
        const Location beforeName = tokens_.previous().location;
        ast::Assignment start = parseAssignment();
        if (tokens_.accept(Comma)) {
            if (hasVar) {
                tokens_.report(beforeName, "this form of 'for' declares its variable itself; remove 'var'");
            }
            return ast::RangeFor{std::move(start), parseExpression(tokens_), parseBlock()};
        }
        if (!tokens_.accept(Semicolon)) {
            tokens_.failExpecting("',' and a last value, or ';' and a relation");
        }
        return parseClauses(std::move(start));
    }

    ast::ClauseFor parseClauses(ast::Assignment start) {
        ast::Relation test = parseRelation(tokens_, "for");
        tokens_.expect(Semicolon, "after the relation");
        auto step = std::make_unique<ast::Statement>(tokens_.peek().location);
        step->node = parseSimpleStatement();
        if (!tokens_.accept(Semicolon)) {
            reportMissingSemicolon("expected ';' here: all three clauses of 'for' end with one");
        }
        return {std::move(start), std::move(test), std::move(step), parseBlock()};
    }

    ast::Function parseFunction() {
        const Location keyword = tokens_.take().location;
        if (tokens_.depth() > 0) {
            tokens_.report(keyword, "a function can only be defined at the top level, outside any braces");
            context_.isComplete = false;
        }
        ast::Function function{tokens_.expectName("after 'func'")};
        tokens_.expect(LeftParenthesis, "after the function's name");
        if (!tokens_.at(RightParenthesis)) {
            do {
                function.parameters.push_back({tokens_.expectName("for a parameter")});
            } while (tokens_.accept(Comma));
        }
        tokens_.expect(RightParenthesis, "after the parameters");
        function.body = parseBlock();
        return function;
    }

    StatementNode parseInclude() {
        if (tokens_.peek(1).kind != Include) {
            return refuseStatement("'#' only starts an #include; a comment starts with '//'");
        }
        tokens_.take();
        tokens_.take();
        if (!tokens_.at(QuotedText)) {
            tokens_.failExpecting("a file name in double quotes");
            return {};
        }
        const Token path = tokens_.take();
        if (tokens_.at(Semicolon)) {
            tokens_.report(tokens_.take().location, "#include takes no ';'");
        }
        ast::Include include{textValue(path)};
        if (context_.includes && !context_.diagnostics.isFull()) {
            include.statements = parseIncluded(include.path, path.location);
        }
        return include;
    }

    ast::Block parseIncluded(std::string_view path, Location location) {
        const SourceFile* file = context_.includes->push(path, location);
        if (file == nullptr) {
            context_.isComplete = false;
            return {};
        }
        ast::Block statements = Parser(*file, context_, tokens_.depth()).parseFile();
        context_.includes->pop();
        return statements;
    }

    TokenCursor tokens_;
    Context& context_;
};

} // namespace

ast::Program parse(const SourceFile& file, SourceSet* sources, Diagnostics& diagnostics) {
    Context context{diagnostics};
    if (sources != nullptr) {
        context.includes.emplace(file, *sources, diagnostics);
    }
    ast::Block statements = Parser(file, context, 0).parseFile();
    return {std::move(statements), context.isComplete && !diagnostics.isFull()};
}

} // namespace farrier::wabbish
