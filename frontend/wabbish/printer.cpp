// `--emit=tokens`, one a line, and `--emit=ast`: statements as an indented outline, expressions in prefix form.
#include "frontend/source/concat.h"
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

std::string show(const ast::Expression& expression);

std::string show(const ast::Integer& literal) {
    return concat(literal.value);
}

std::string show(const ast::Name& name) {
    return concat(name.location.text());
}

std::string show(const ast::Negation& negation) {
    return concat("(- ", show(*negation.operand), ')');
}

std::string show(const ast::Binary& binary) {
    return concat('(', spelling(binary.operation.kind), ' ', show(*binary.left), ' ', show(*binary.right), ')');
}

template <typename Node>
std::string showEach(const std::vector<Node>& nodes) {
    std::string text;
    for (const Node& node : nodes) {
        appendAll(text, ' ', show(node));
    }
    return text;
}

std::string show(const ast::Call& call) {
    return concat("(call ", call.name.text(), showEach(call.arguments), ')');
}

std::string show(const ast::Expression& expression) {
    return std::visit([](const auto& node) { return show(node); }, expression.node);
}

class Outline {
public:
    std::string run(const ast::Block& statements) {
        add(statements);
        return std::move(text_);
    }

private:
    template <typename... Parts>
    void line(const Parts&... parts) {
        appendAll(text_, std::string(2 * depth_, ' '), parts..., '\n');
    }

    template <typename Node>
    void section(std::string_view heading, const Node& contents) {
        line(heading);
        ++depth_;
        add(contents);
        --depth_;
    }

    void add(const ast::Block& statements) {
        for (const ast::Statement& statement : statements) {
            add(statement);
        }
    }

    void add(const ast::Statement& statement) {
        std::visit([this](const auto& node) { add(node); }, statement.node);
    }

    void add(const ast::Print& statement) { line("print ", show(statement.value)); }
    void add(const ast::PrintText& statement) { line("print \"", statement.text, '"'); }
    void add(const ast::Assignment& statement) { line("assign ", show(statement.name), ' ', show(statement.value)); }
    void add(const ast::ExpressionStatement& statement) { line("evaluate ", show(statement.value)); }
    void add(const ast::Return& statement) { line("return ", show(statement.value)); }
    void add(const ast::Include& include) { line("include \"", include.path, '"'); }
    void add(const ast::While& loop) { section("while " + show(loop.test), loop.body); }

    void add(const ast::Declaration& statement) {
        line("var ", show(statement.name), statement.value ? ' ' + show(*statement.value) : "");
    }

    void add(const ast::If& statement) {
        for (const ast::Branch& branch : statement.branches) {
            section(concat(&branch == &statement.branches.front() ? "if " : "elif ", show(branch.test)), branch.body);
        }
        if (!statement.otherwise.empty()) {
            section("else", statement.otherwise);
        }
    }

    void add(const ast::RangeFor& loop) {
        section(concat(heading(loop.start), " through ", show(loop.last)), loop.body);
    }

    void add(const ast::ClauseFor& loop) {
        section(concat(heading(loop.start), " while ", show(loop.test)), loop.body);
        section("step", *loop.step);
    }

    void add(const ast::Function& function) {
        section(concat("func ", function.name.text(), showEach(function.parameters)), function.body);
    }

    static std::string heading(const ast::Assignment& start) {
        return concat("for ", show(start.name), " from ", show(start.value));
    }

    std::string text_;
    size_t depth_ = 0;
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
