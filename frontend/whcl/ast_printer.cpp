// Prints the syntax tree, one node a line with its children indented beneath it.
#include "frontend/source/tree_text.h"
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
        return tree_.text();
    }

private:
    void print(const Node& node, std::string_view role) {
        tree_.setRole(role);
        spelling_ = node.location.text();
        std::visit([this](const auto& form) { describe(form); }, node.form);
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
        const auto below = tree_.node(role, ": ", name.text());
        child(value);
    }

    void describe(const Malformed& form) { tree_.leaf("malformed ", inDoubleQuotes(form.message)); }
    void describe(const Integer& form) { tree_.leaf("integer ", form.value); }
    void describe(const Double&) { tree_.leaf("double ", spelling_); }
    void describe(const String& form) { tree_.leaf("string ", inDoubleQuotes(form.value)); }
    void describe(const Builtin& form) { tree_.leaf("builtin ", spelling(form.value)); }
    void describe(const Variable& form) { tree_.leaf("variable ", form.name); }
    void describe(const WithObject& form) { tree_.leaf("with-object ", form.levelsUp); }

    void describe(const Property& form) {
        const auto below = tree_.node("property");
        child(form.object);
        child(form.key, "key");
    }

    void describe(const Expando& form) {
        const auto below = tree_.node("expando");
        child(form.list);
    }

    void describe(const Unary& form) {
        const auto below = tree_.node("unary ", form.op);
        child(form.operand);
    }

    void describe(const Binary& form) {
        const auto below = tree_.node("binary ", form.op);
        child(form.left);
        child(form.right);
    }

    void describe(const Block& form) {
        const auto below = tree_.node(form.opensScope ? "scope" : "block");
        for (const NodePtr& command : form.commands) {
            tree_.setPlace(command->location);
            child(command);
        }
    }

    void describe(const Call& form) {
        const auto below = tree_.node("call");
        child(form.callee, "callee");
        children(form.arguments);
    }

    void describe(const Declare& form) {
        const auto below = tree_.node(form.isConst ? "const" : "decl");
        for (const Binding& binding : form.bindings) {
            named("name", binding.name, binding.value);
        }
    }

    void describe(const Set& form) {
        const auto below = tree_.node("set", when(form.makesConst, " -const"));
        child(form.target, "target");
        child(form.value);
    }

    void describe(const Step& form) {
        const auto below = tree_.node(form.isDownward ? "decr" : "incr");
        child(form.target, "target");
        child(form.amount);
    }

    void describe(const Unset& form) {
        const auto below = tree_.node("unset");
        children(form.targets);
    }

    void describe(const Alias& form) {
        const auto below = tree_.node("alias", when(form.isReadOnly, " -ro"), when(form.isWeak, " -weak"));
        child(form.target, "target");
        child(form.interceptor, "interceptor");
    }

    void describe(const If& form) {
        const auto below = tree_.node("if");
        for (const Branch& branch : form.branches) {
            child(branch.condition, "condition");
            child(branch.body, "then");
        }
        child(form.otherwise, "else");
    }

    void describe(const Loop& form) {
        const auto below = tree_.node(form.setup ? "for" : form.testsAfterBody ? "do" : "while");
        child(form.setup, "setup");
        child(form.condition, "condition");
        child(form.step, "step");
        child(form.body, "body");
    }

    void describe(const Foreach& form) {
        const auto below = tree_.node("foreach", when(form.visitsProperties, " -props"));
        if (form.index) {
            named("index", *form.index);
        }
        named("item", form.item);
        child(form.iterable, "in");
        child(form.body, "body");
    }

    void describe(const Jump& form) {
        constexpr std::string_view names[] = {"break", "continue", "return", "throw", "exit"};
        const auto below = tree_.node(names[static_cast<size_t>(form.kind)]);
        child(form.value);
    }

    void describe(const Catch& form) {
        const auto below = tree_.node("catch");
        child(form.target, "target");
        child(form.body, "body");
    }

    void describe(const Exception& form) {
        const auto below = tree_.node("exception");
        child(form.code, "code");
        child(form.message, "message");
    }

    void describe(const Assertion& form) {
        const auto below = tree_.node(form.isFatal ? "assert" : "affirm");
        child(form.condition);
    }

    void describe(const Echo& form) {
        const auto below = tree_.node("echo", when(!form.endsLine, " -n"), when(!form.separates, " -s"));
        children(form.arguments);
    }

    void describe(const Concat& form) {
        const auto below = tree_.node("concat");
        children(form.parts);
    }

    void describe(const ArrayLiteral& form) {
        const auto below = tree_.node("array");
        children(form.elements);
    }

    void describe(const ObjectLiteral& form) {
        const auto below = tree_.node("object");
        for (const Member& member : form.members) {
            child(member.key, "key");
            child(member.value, "value");
        }
    }

    void describe(const ScopeObject& form) {
        const auto below = tree_.node(form.bindsThis ? "object -this" : "object -scope");
        child(form.body);
    }

    void describe(const Proc& form) {
        constexpr std::string_view placements[] = {" -anon", " -local", " -global"};
        const auto below =
            tree_.node("proc", placements[static_cast<size_t>(form.placement)], when(form.seesCaller, " -xsym"));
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
        const auto below = tree_.node("new");
        child(form.constructor, "constructor");
        children(form.arguments);
        child(form.afterwards, "-post");
    }

    void describe(const With& form) {
        const auto below = tree_.node("with");
        child(form.object);
        child(form.body, "body");
    }

    void describe(const Eval& form) {
        const auto below = tree_.node("eval", when(form.opensScope, " -scope"), when(form.runsResult, " ->"));
        child(form.operand);
    }

    void describe(const DebugBlock& form) {
        const auto below = tree_.node("__debug");
        child(form.body);
    }

    void describe(const Info& form) {
        const auto below = tree_.node("info ", form.query);
        child(form.operand);
    }

    void describe(const Pragma& form) {
        const auto below = tree_.node("pragma ", form.name, when(form.readsFile, " -f"));
        child(form.operand);
    }

    TreeText tree_;
    /// The source text of the node that is being described.
    std::string_view spelling_;
};

} // namespace

std::string print(const Node& node) {
    return Printer().run(node);
}

} // namespace farrier::whcl::ast
