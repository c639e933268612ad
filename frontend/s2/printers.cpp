// The text of `--emit=tokens` and `--emit=ast` for s2.
#include "frontend/s2/printers.h"

#include "frontend/s2/lexer.h"
#include "frontend/s2/parser.h"
#include "frontend/source/tree_text.h"

namespace farrier::s2 {
namespace {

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

/// A part that is optional, or that needs a word to say which it is.
struct Labelled {
    std::string_view role;
    ast::Ref node;
};

std::string withName(std::string_view head, std::string_view name) {
    return concat(head, name.empty() ? "" : " ", name);
}

class AstPrinter {
public:
    std::string run(const ast::Script& script) {
        print(*script.body->as<ast::Block>());
        return tree_.text();
    }

private:
    template <typename... Parts>
    void form(std::string_view head, const Parts&... parts) {
        const auto children = tree_.node(head);
        (print(parts), ...);
    }

    template <typename Item>
    void print(const std::vector<Item>& items) {
        for (const Item& item : items) {
            print(item);
        }
    }

    void print(ast::Ref expr) {
        if (expr) {
            std::visit([this](const auto& node) { print(node); }, expr->node);
        }
    }

    void print(const Labelled& part) {
        if (part.node) {
            tree_.setRole(part.role);
            print(part.node);
        }
    }

    void binary(std::string_view op, ast::Ref left, ast::Ref right) { form(concat("binary ", op), left, right); }

    void print(Location name) { tree_.leaf("name: ", name.text()); }
    void print(const ast::Integer& node) { tree_.leaf("integer ", node.value); }
    void print(const ast::Double& node) { tree_.leaf("double ", node.text); }
    void print(const ast::String& node) { tree_.leaf("string ", inDoubleQuotes(node.value)); }
    void print(const ast::Constant& node) { tree_.leaf("builtin ", spelling(node.keyword)); }
    void print(const ast::Name& node) { tree_.leaf("variable ", node.text); }
    void print(const ast::Comma& node) { form("comma", node.operands); }
    void print(const ast::List& node) { form(node.isTuple ? "tuple" : "array", node.elements); }
    void print(const ast::Object& node) { form(node.isHash ? "hash" : "object", node.entries); }
    void print(const ast::Enum& node) { form(withName("enum", node.name), node.entries); }
    void print(const ast::Unary& node) { form(concat("unary ", spelling(node.op)), node.operand); }
    void print(const ast::Step& node) { form(concat(node.isPrefix ? "pre" : "post", spelling(node.op)), node.target); }
    void print(const ast::Binary& node) { binary(spelling(node.op), node.left, node.right); }
    void print(const ast::Logical& node) { binary(spelling(node.op), node.left, node.right); }
    void print(const ast::Inherits& node) { binary(node.isNegated ? "!inherits" : "inherits", node.left, node.right); }
    void print(const ast::Conditional& node) { form("conditional", node.condition, node.whenTrue, node.whenFalse); }
    void print(const ast::Assign& node) { form(concat("assign ", spelling(node.op)), node.target, node.value); }
    void print(const ast::Append& node) { form("append", node.array, node.value); }
    void print(const ast::Member& node) { form("property", node.object, Labelled{"key", node.key}); }
    void print(const ast::Length& node) { form("length", node.object); }
    void print(const ast::Call& node) { form("call", Labelled{"callee", node.callee}, node.arguments); }
    void print(const ast::Declare& node) { form("declare", node.variables); }
    void print(const ast::Unset& node) { form("unset", node.targets); }
    void print(const ast::If& node) { form("if", node.branches, Labelled{"else", node.otherwise}); }
    void print(const ast::Using& node) { form("using", node.function); }
    void print(const ast::Eval& node) { form(node.opensScope ? "scope" : "eval", node.operand); }
    void print(const ast::Reevaluate& node) { form("unary ->", node.operand); }
    void print(const ast::Catch& node) { form("catch", node.operand, node.continuations); }
    void print(const ast::ResumePoint& node) { form(concat("resume-", node.continuation), node.operand); }
    void print(const ast::Caught& /*node*/) { form("caught"); }
    void print(const ast::Jump& node) { form(spelling(node.keyword), node.operand); }
    void print(const ast::Assert& node) { form(node.isFatal ? "assert" : "affirm", node.condition); }
    void print(const ast::TypeInfo& node) { form(concat("typeinfo ", spelling(node.query)), node.operand); }
    void print(const ast::Pragma& node) { form(concat("pragma ", spelling(node.kind)), node.operand); }
    void print(const ast::NameOf& node) { tree_.leaf("nameof ", node.name); }
    void print(const ast::NewException& node) { form("exception", Labelled{"code", node.code}, node.message); }
    void print(const ast::Invalid& node) { tree_.leaf("malformed ", inDoubleQuotes(node.message)); }
    void print(const ast::Element& node) { node.isSpread ? form("spread", node.value) : print(node.value); }

    void print(const ast::Variable& node) {
        form(concat(node.isConst ? "const " : "var ", node.name.text()), node.value);
    }

    void print(const ast::Branch& node) {
        print(Labelled{"condition", node.condition});
        print(Labelled{"then", node.body});
    }

    void print(const ast::For& node) {
        form("for", Labelled{"setup", node.start}, Labelled{"condition", node.condition}, Labelled{"step", node.step},
             Labelled{"body", node.body});
    }

    void print(const ast::DoWhile& node) {
        form("do", Labelled{"body", node.body}, Labelled{"condition", node.condition});
    }

    void print(const ast::Block& node) {
        const auto children = tree_.node("block");
        for (const ast::Ref statement : node.statements) {
            tree_.setPlace(node.isInline ? Location{} : statement->location);
            print(statement);
        }
        if (node.dropsResult) {
            tree_.leaf("empty");
        }
    }

    void print(const ast::Entry& node) {
        node.key ? form(node.isConst ? "const-entry" : "entry", node.key, node.value) : form("spread", node.value);
    }

    void print(const ast::New& node) {
        form("new", Labelled{"constructor", node.type}, node.arguments, Labelled{"then", node.initializer});
    }

    void print(const ast::Foreach& node) {
        constexpr std::string_view heads[] = {"foreach", "foreach @", "foreach #"};
        form(heads[static_cast<size_t>(node.visit)], node.names, Labelled{"in", node.operand},
             Labelled{"body", node.body});
    }

    void print(const ast::Function& node) {
        const auto children = tree_.node(withName("proc", node.name));
        for (const ast::Variable& parameter : node.parameters) {
            form(concat("parameter: ", parameter.name.text()), parameter.value);
        }
        if (!node.imports.empty()) {
            form(node.hidesImports ? "using." : "using", node.imports);
        }
        print(Labelled{"body", node.body});
    }

    TreeText tree_;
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
