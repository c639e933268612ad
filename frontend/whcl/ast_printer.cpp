// Prints the syntax tree, one node a line with its children indented beneath it.
#include "frontend/source/concat.h"
#include "frontend/whcl/ast.h"

namespace farrier::whcl::ast {
namespace {

std::string_view when(bool condition, std::string_view text) {
    return condition ? text : "";
}

class Printer {
public:
    std::string run(const Node& root) {
        print(root, "");
        return std::move(text_);
    }

private:
    void print(const Node& node, std::string_view role) {
        startLine(role);
        spelling_ = node.location.text();
        ++depth_;
        std::visit([this](const auto& form) { describe(form); }, node.form);
        --depth_;
    }

    void startLine(std::string_view role) {
        text_.append(2 * depth_, ' ');
        appendAll(text_, role, when(!role.empty(), ": "));
    }

    template <typename... Parts>
    void head(const Parts&... parts) {
        appendAll(text_, parts..., '\n');
    }

    void child(const NodePtr& node, std::string_view role = "") {
        if (node) {
            print(*node, role);
        }
    }

    void children(const Nodes& nodes) {
        for (const NodePtr& node : nodes) {
            child(node);
        }
    }

    void named(std::string_view role, Name name, const NodePtr& value = nullptr) {
        startLine(role);
        head(name.text());
        ++depth_;
        child(value);
        --depth_;
    }

    void describe(const Malformed& form) { head("malformed (", form.message, ')'); }
    void describe(const Integer& form) { head("integer ", form.value); }
    void describe(const Double&) { head("double ", spelling_); }
    void describe(const String& form) { head("string ", quote(form.value)); }
    void describe(const Builtin& form) { head("builtin ", spelling(form.value)); }
    void describe(const Variable& form) { head("variable ", form.name); }
    void describe(const WithObject& form) { head("with-object ", form.levelsUp); }

    void describe(const Property& form) {
        head("property");
        child(form.object);
        child(form.key, "key");
    }

    void describe(const Expando& form) {
        head("expando");
        child(form.list);
    }

    void describe(const Unary& form) {
        head("unary ", form.op);
        child(form.operand);
    }

    void describe(const Binary& form) {
        head("binary ", form.op);
        child(form.left);
        child(form.right);
    }

    void describe(const Block& form) {
        head(form.opensScope ? "scope" : "block");
        children(form.commands);
    }

    void describe(const Call& form) {
        head("call");
        child(form.callee, "callee");
        children(form.arguments);
    }

    void describe(const Declare& form) {
        head(form.isConst ? "const" : "decl");
        for (const Binding& binding : form.bindings) {
            named("name", binding.name, binding.value);
        }
    }

    void describe(const Set& form) {
        head("set", when(form.makesConst, " -const"));
        child(form.target, "target");
        child(form.value);
    }

    void describe(const Step& form) {
        head(form.isDownward ? "decr" : "incr");
        child(form.target, "target");
        child(form.amount);
    }

    void describe(const Unset& form) {
        head("unset");
        children(form.targets);
    }

    void describe(const Alias& form) {
        head("alias", when(form.isReadOnly, " -ro"), when(form.isWeak, " -weak"));
        child(form.target, "target");
        child(form.interceptor, "interceptor");
    }

    void describe(const If& form) {
        head("if");
        for (const Branch& branch : form.branches) {
            child(branch.condition, "condition");
            child(branch.body, "then");
        }
        child(form.otherwise, "else");
    }

    void describe(const Loop& form) {
        head(form.setup ? "for" : form.testsAfterBody ? "do" : "while");
        child(form.setup, "setup");
        child(form.condition, "condition");
        child(form.step, "step");
        child(form.body, "body");
    }

    void describe(const Foreach& form) {
        head("foreach", when(form.visitsProperties, " -props"));
        if (form.index) {
            named("index", *form.index);
        }
        named("item", form.item);
        child(form.iterable, "in");
        child(form.body, "body");
    }

    void describe(const Jump& form) {
        constexpr std::string_view names[] = {"break", "continue", "return", "throw", "exit"};
        head(names[static_cast<size_t>(form.kind)]);
        child(form.value);
    }

    void describe(const Catch& form) {
        head("catch");
        child(form.target, "target");
        child(form.body, "body");
    }

    void describe(const Exception& form) {
        head("exception");
        child(form.code, "code");
        child(form.message, "message");
    }

    void describe(const Assertion& form) {
        head(form.isFatal ? "assert" : "affirm");
        child(form.condition);
    }

    void describe(const Echo& form) {
        head("echo", when(!form.endsLine, " -n"), when(!form.separates, " -s"));
        children(form.arguments);
    }

    void describe(const Concat& form) {
        head("concat");
        children(form.parts);
    }

    void describe(const ArrayLiteral& form) {
        head("array");
        children(form.elements);
    }

    void describe(const ObjectLiteral& form) {
        head("object");
        for (const Member& member : form.members) {
            child(member.key, "key");
            child(member.value, "value");
        }
    }

    void describe(const ScopeObject& form) {
        head(form.bindsThis ? "object -this" : "object -scope");
        child(form.body);
    }

    void describe(const Proc& form) {
        constexpr std::string_view placements[] = {" -anon", " -local", " -global"};
        head("proc", placements[static_cast<size_t>(form.placement)], when(form.seesCaller, " -xsym"));
        if (form.name) {
            named("name", *form.name);
        }
        for (const Name& flag : form.flags) {
            named("flag", flag);
        }
        for (const Parameter& parameter : form.parameters) {
            named("parameter", parameter.name, parameter.defaultValue);
        }
        child(form.body, "body");
        child(form.imports, form.declaresImports ? "using" : "-using");
    }

    void describe(const New& form) {
        head("new");
        child(form.constructor, "constructor");
        children(form.arguments);
        child(form.afterwards, "-post");
    }

    void describe(const With& form) {
        head("with");
        child(form.object);
        child(form.body, "body");
    }

    void describe(const Eval& form) {
        head("eval", when(form.opensScope, " -scope"), when(form.runsResult, " ->"));
        child(form.operand);
    }

    void describe(const DebugBlock& form) {
        head("__debug");
        child(form.body);
    }

    void describe(const Info& form) {
        head("info ", form.query);
        child(form.operand);
    }

    void describe(const Pragma& form) {
        head("pragma ", form.name, when(form.readsFile, " -f"));
        child(form.operand);
    }

    std::string text_;
    size_t depth_ = 0;
    /// The source text of the node that is being described.
    std::string_view spelling_;
};

} // namespace

std::string print(const Node& node) {
    return Printer().run(node);
}

} // namespace farrier::whcl::ast
