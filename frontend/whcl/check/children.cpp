// Lists the parts of each kind of node.
#include "frontend/whcl/check/children.h"

namespace farrier::whcl::ast {
namespace {

struct ChildList {
    std::vector<const Node*> nodes;

    template <typename... Parts>
    void all(const Parts&... parts) {
        (add(parts), ...);
    }

    template <typename Item>
    void add(const std::vector<Item>& items) {
        for (const Item& item : items) {
            add(item);
        }
    }

    void add(const NodePtr& node) {
        if (node) {
            nodes.push_back(node.get());
        }
    }

    void add(const Malformed& /*form*/) {}
    void add(const Integer& /*form*/) {}
    void add(const Double& /*form*/) {}
    void add(const String& /*form*/) {}
    void add(const Builtin& /*form*/) {}
    void add(const Variable& /*form*/) {}
    void add(const WithObject& /*form*/) {}
    void add(const Property& form) { all(form.object, form.key); }
    void add(const Expando& form) { all(form.list); }
    void add(const Unary& form) { all(form.operand); }
    void add(const Binary& form) { all(form.left, form.right); }
    void add(const Block& form) { all(form.commands); }
    void add(const Call& form) { all(form.callee, form.arguments); }
    void add(const Binding& form) { all(form.value); }
    void add(const Declare& form) { all(form.bindings); }
    void add(const Set& form) { all(form.target, form.value); }
    void add(const Step& form) { all(form.target, form.amount); }
    void add(const Unset& form) { all(form.targets); }
    void add(const Alias& form) { all(form.target, form.interceptor); }
    void add(const Branch& form) { all(form.condition, form.body); }
    void add(const If& form) { all(form.branches, form.otherwise); }
    void add(const Loop& form) { all(form.setup, form.condition, form.step, form.body); }
    void add(const Foreach& form) { all(form.iterable, form.body); }
    void add(const Jump& form) { all(form.value); }
    void add(const Catch& form) { all(form.target, form.body); }
    void add(const Exception& form) { all(form.code, form.message); }
    void add(const Assertion& form) { all(form.condition); }
    void add(const Echo& form) { all(form.arguments); }
    void add(const Concat& form) { all(form.parts); }
    void add(const ArrayLiteral& form) { all(form.elements); }
    void add(const Member& form) { all(form.key, form.value); }
    void add(const ObjectLiteral& form) { all(form.members); }
    void add(const ScopeObject& form) { all(form.body); }
    void add(const Parameter& form) { all(form.defaultValue); }
    void add(const Proc& form) { all(form.parameters, form.body, form.imports); }
    void add(const New& form) { all(form.constructor, form.arguments, form.afterwards); }
    void add(const With& form) { all(form.object, form.body); }
    void add(const Eval& form) { all(form.operand); }
    void add(const DebugBlock& form) { all(form.body); }
    void add(const Info& form) { all(form.operand); }
    void add(const Pragma& form) { all(form.operand); }
};

} // namespace

std::vector<const Node*> childrenOf(const Node& node) {
    ChildList list;
    std::visit([&](const auto& form) { list.add(form); }, node.form);
    return std::move(list.nodes);
}

} // namespace farrier::whcl::ast
