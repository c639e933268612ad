// `--emit=tokens`, one a line, and `--emit=ast`.
#include "frontend/source/tree_text.h"
#include "frontend/wabbish/parser.h"
#include "frontend/wabbish/wabbish.h"

namespace farrier::wabbish {
namespace {

std::string_view category(TokenKind kind) {
    switch (kind) {
    case TokenKind::Invalid: return "invalid";
    case TokenKind::Name: return "name";
    case TokenKind::Integer: return "integer";
    case TokenKind::QuotedText: return "text";
    default: return isKeyword(kind) ? "keyword" : "symbol";
    }
}

class Outline {
public:
    std::string run(const ast::Block& statements) {
        add(statements);
        return tree_.text();
    }

private:
    template <typename... Parts>
    void form(std::string_view head, const Parts&... parts) {
        const auto children = tree_.node(head);
        (add(parts), ...);
    }

    template <typename Node>
    void addAs(std::string_view role, const Node& node) {
        tree_.setRole(role);
        add(node);
    }

    void add(const ast::Block& statements) {
        const auto children = tree_.node("block");
        for (const ast::Statement& statement : statements) {
            add(statement);
        }
    }

    void add(const ast::Statement& statement) {
        tree_.setPlace(statement.location);
        std::visit([this](const auto& node) { add(node); }, statement.node);
    }

    void add(const ast::Expression& expression) {
        std::visit([this](const auto& node) { add(node); }, expression.node);
    }

    void add(const ast::Integer& literal) { tree_.leaf("integer ", literal.value); }
    void add(const ast::Name& name) { tree_.leaf("variable ", name.location.text()); }
    void add(const ast::Negation& negation) { form("unary -", *negation.operand); }
    void add(const ast::Binary& pair) {
        form(concat("binary ", spelling(pair.operation.kind)), *pair.left, *pair.right);
    }
    void add(const ast::Print& statement) { form("print", statement.value); }
    void add(const ast::Assignment& statement) { form("assign =", statement.name, statement.value); }
    void add(const ast::ExpressionStatement& statement) { add(statement.value); }
    void add(const ast::Return& statement) { form("return", statement.value); }
    void add(const ast::Include& include) { tree_.leaf("include ", inDoubleQuotes(include.path)); }

    void add(const ast::PrintText& statement) {
        const auto children = tree_.node("print");
        tree_.leaf("string ", inDoubleQuotes(statement.text));
    }

    void add(const ast::Call& call) {
        const auto children = tree_.node("call ", call.name.text());
        for (const ast::Expression& argument : call.arguments) {
            add(argument);
        }
    }

    void add(const ast::Declaration& statement) {
        const auto children = tree_.node("var ", statement.name.location.text());
        if (statement.value) {
            add(*statement.value);
        }
    }

    void add(const ast::If& statement) {
        const auto children = tree_.node("if");
        for (const ast::Branch& branch : statement.branches) {
            addAs("condition", branch.test);
            addAs("then", branch.body);
        }
        if (!statement.otherwise.empty()) {
            addAs("else", statement.otherwise);
        }
    }

    void add(const ast::While& loop) {
        const auto children = tree_.node("while");
        addAs("condition", loop.test);
        addAs("body", loop.body);
    }

    void add(const ast::RangeFor& loop) {
        const auto children = tree_.node("for");
        addAs("setup", loop.start);
        addAs("last", loop.last);
        addAs("body", loop.body);
    }

    void add(const ast::ClauseFor& loop) {
        const auto children = tree_.node("for");
        addAs("setup", loop.start);
        addAs("condition", loop.test);
        addAs("step", *loop.step);
        addAs("body", loop.body);
    }

    void add(const ast::Function& function) {
        const auto children = tree_.node("func ", function.name.text());
        for (const ast::Name& parameter : function.parameters) {
            tree_.leaf("parameter: ", parameter.location.text());
        }
        addAs("body", function.body);
    }

    TreeText tree_;
};

} // namespace

std::string printTokens(const SourceFile& file, Diagnostics& diagnostics) {
    std::string text;
    for (const Token& token : tokenize(file, diagnostics)) {
        if (token.kind != TokenKind::End) {
            const auto [line, column] = token.location.position();
            appendAll(text, line, ':', column, ' ', category(token.kind), ' ', token.text(), '\n');
        }
    }
    return text;
}

std::string printAst(const SourceFile& file, Diagnostics& diagnostics) {
    return Outline().run(parse(file, nullptr, diagnostics).statements);
}

} // namespace farrier::wabbish
