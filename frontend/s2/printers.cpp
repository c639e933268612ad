// The text of `--emit=tokens` and `--emit=ast` for s2.
#include "frontend/s2/printers.h"

#include "frontend/s2/lexer.h"
#include "frontend/s2/parser.h"
#include "frontend/source/concat.h"

namespace farrier::s2 {
namespace {

std::string inDoubleQuotes(std::string_view text) {
    std::string result = "\"";
    for (const char c : text) {
        if (c == '"' || c == '\\') {
            appendAll(result, '\\', c);
        } else if (c == '\n') {
            result += "\\n";
        } else if (static_cast<unsigned char>(c) < ' ') {
            appendAll(result, "\\u", hexadecimal(static_cast<unsigned char>(c), 4));
        } else {
            result += c;
        }
    }
    return result + '"';
}

void printGroup(const Token* token, size_t depth, std::string& out) {
    for (; token->kind != TokenKind::End; token = token->next()) {
        const LineAndColumn position = token->location.position();
        out.append(2 * depth, ' ');
        appendAll(out, position.line, ':', position.column, ' ', spelling(token->kind));
        if (token->kind <= TokenKind::Heredoc) {
            appendAll(out, ' ', inDoubleQuotes(token->text()));
        }
        out += '\n';
        if (token->innerCount > 0) {
            printGroup(token->inside(), depth + 1, out);
        }
    }
}

class AstPrinter {
public:
    std::string run(const ast::Script& script) {
        for (const ast::Ref statement : script.body->as<ast::Block>()->statements) {
            print(statement);
            out_ += '\n';
        }
        return std::move(out_);
    }

private:
    template <typename... Parts>
    void form(std::string_view head, const Parts&... parts) {
        appendAll(out_, '(', head);
        (part(parts), ...);
        out_ += ')';
    }

    template <typename Item>
    void part(const Item& item) {
        out_ += ' ';
        print(item);
    }

    template <typename Item>
    void part(const std::vector<Item>& items) {
        for (const Item& item : items) {
            part(item);
        }
    }

    void print(ast::Ref expr) {
        if (expr) {
            std::visit([this](const auto& node) { print(node); }, expr->node);
        } else {
            out_ += '_';
        }
    }

    void print(std::string_view word) { out_ += word.empty() ? "_" : word; }
    void print(Location word) { print(word.text()); }
    void print(const ast::Integer& node) { appendAll(out_, node.value); }
    void print(const ast::Double& node) { print(node.text); }
    void print(const ast::String& node) { out_ += inDoubleQuotes(node.value); }
    void print(const ast::Constant& node) { print(spelling(node.keyword)); }
    void print(const ast::Name& node) { print(node.text); }
    void print(const ast::Comma& node) { form(",", node.operands); }
    void print(const ast::List& node) { form(node.isTuple ? "tuple" : "array", node.elements); }
    void print(const ast::Object& node) { form(node.isHash ? "hash" : "object", node.entries); }
    void print(const ast::Enum& node) { form("enum", node.name, node.entries); }
    void print(const ast::Unary& node) { form(spelling(node.op), node.operand); }
    void print(const ast::Step& node) { form(concat(node.isPrefix ? "pre" : "post", spelling(node.op)), node.target); }
    void print(const ast::Binary& node) { form(spelling(node.op), node.left, node.right); }
    void print(const ast::Logical& node) { form(spelling(node.op), node.left, node.right); }
    void print(const ast::Inherits& node) { form(node.isNegated ? "!inherits" : "inherits", node.left, node.right); }
    void print(const ast::Conditional& node) { form("?", node.condition, node.whenTrue, node.whenFalse); }
    void print(const ast::Assign& node) { form(spelling(node.op), node.target, node.value); }
    void print(const ast::Append& node) { form("[]=", node.array, node.value); }
    void print(const ast::Member& node) { form(".", node.object, node.key); }
    void print(const ast::Length& node) { form(".#", node.object); }
    void print(const ast::Call& node) { form("call", node.callee, node.arguments); }
    void print(const ast::Variable& node) { form(node.isConst ? "const" : "var", node.name, node.value); }
    void print(const ast::Declare& node) { form("declare", node.variables); }
    void print(const ast::Unset& node) { form("unset", node.targets); }
    void print(const ast::Branch& node) { form("when", node.condition, node.body); }
    void print(const ast::If& node) { form("if", node.branches, node.otherwise); }
    void print(const ast::For& node) { form("for", node.start, node.condition, node.step, node.body); }
    void print(const ast::DoWhile& node) { form("do", node.body, node.condition); }
    void print(const ast::Using& node) { form("using", node.function); }
    void print(const ast::Eval& node) { form(node.opensScope ? "scope" : "eval", node.operand); }
    void print(const ast::Reevaluate& node) { form("->", node.operand); }
    void print(const ast::Catch& node) { form("catch", node.operand, node.continuations); }
    void print(const ast::ResumePoint& node) { form(concat("resume-", node.continuation), node.operand); }
    void print(const ast::Caught& /*node*/) { form("caught"); }
    void print(const ast::Jump& node) { form(spelling(node.keyword), node.operand); }
    void print(const ast::Assert& node) { form(node.isFatal ? "assert" : "affirm", node.condition); }
    void print(const ast::TypeInfo& node) { form("typeinfo", spelling(node.query), node.operand); }
    void print(const ast::Pragma& node) { form("pragma", spelling(node.kind), node.operand); }
    void print(const ast::NameOf& node) { form("nameof", node.name); }
    void print(const ast::NewException& node) { form("exception", node.code, node.message); }
    void print(const ast::Invalid& node) { form("invalid", ast::String{node.message}); }

    void print(const ast::Block& node) {
        node.dropsResult ? form("block", node.statements, std::string_view(";")) : form("block", node.statements);
    }

    void print(const ast::Element& node) { node.isSpread ? form("@", node.value) : print(node.value); }

    void print(const ast::Entry& node) {
        node.key ? form(node.isConst ? ":=" : ":", node.key, node.value) : form("@", node.value);
    }

    void print(const ast::New& node) {
        node.initializer ? form("new-then", node.type, node.arguments, node.initializer)
                         : form("new", node.type, node.arguments);
    }

    void print(const ast::Foreach& node) {
        constexpr std::string_view heads[] = {"foreach", "foreach@", "foreach#"};
        form(heads[static_cast<size_t>(node.visit)], node.operand, node.names, node.body);
    }

    void print(const ast::Function& node) {
        out_ += "(proc";
        part(node.name);
        part(node.parameters);
        if (!node.imports.empty()) {
            out_ += ' ';
            form(node.hidesImports ? "using." : "using", node.imports);
        }
        part(node.body);
        out_ += ')';
    }

    std::string out_;
};

} // namespace

std::string printTokens(const SourceFile& file, Diagnostics& diagnostics) {
    std::string out;
    printGroup(tokenize(file, diagnostics).data(), 0, out);
    return out;
}

std::string printAst(const SourceFile& file, Diagnostics& diagnostics) {
    return AstPrinter().run(*parse(file, SyntaxErrors::Refuse, diagnostics));
}

} // namespace farrier::s2
