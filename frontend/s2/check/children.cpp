// Lists the parts of each kind of node.
#include "frontend/s2/check/children.h"

namespace farrier::s2::ast {
namespace {

struct OperandList {
    std::vector<Ref> nodes;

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

    void add(Ref node) {
        if (node != nullptr) {
            nodes.push_back(node);
        }
    }

    void add(const Integer& /*node*/) {}
    void add(const Double& /*node*/) {}
    void add(const String& /*node*/) {}
    void add(const Constant& /*node*/) {}
    void add(const Name& /*node*/) {}
    void add(const Caught& /*node*/) {}
    void add(const NameOf& /*node*/) {}
    void add(const Invalid& /*node*/) {}
    void add(const Block& node) { all(node.statements); }
    void add(const Comma& node) { all(node.operands); }
    void add(const Element& node) { all(node.value); }
    void add(const List& node) { all(node.elements); }
    void add(const Entry& node) { all(node.key, node.value); }
    void add(const Object& node) { all(node.entries); }
    void add(const Enum& node) { all(node.entries); }
    void add(const Unary& node) { all(node.operand); }
    void add(const Step& node) { all(node.target); }
    void add(const Binary& node) { all(node.left, node.right); }
    void add(const Logical& node) { all(node.left, node.right); }
    void add(const Inherits& node) { all(node.left, node.right); }
    void add(const Conditional& node) { all(node.condition, node.whenTrue, node.whenFalse); }
    void add(const Assign& node) { all(node.target, node.value); }
    void add(const Append& node) { all(node.array, node.value); }
    void add(const Member& node) { all(node.object, node.key); }
    void add(const Length& node) { all(node.object); }
    void add(const Call& node) { all(node.callee, node.arguments); }
    void add(const New& node) { all(node.type, node.arguments, node.initializer); }
    void add(const Variable& node) { all(node.value); }
    void add(const Declare& node) { all(node.variables); }
    void add(const Unset& node) { all(node.targets); }
    void add(const Branch& node) { all(node.condition, node.body); }
    void add(const If& node) { all(node.branches, node.otherwise); }
    void add(const For& node) { all(node.start, node.condition, node.step, node.body); }
    void add(const DoWhile& node) { all(node.body, node.condition); }
    void add(const Foreach& node) { all(node.operand, node.body); }
    void add(const Function& node) { all(node.parameters, node.imports, node.body); }
    void add(const Using& node) { all(node.function); }
    void add(const Eval& node) { all(node.operand); }
    void add(const Reevaluate& node) { all(node.operand); }
    // Its continuations only repeat the end of its operand.
    void add(const Catch& node) { all(node.operand); }
    void add(const ResumePoint& node) { all(node.operand); }
    void add(const Jump& node) { all(node.operand); }
    void add(const Assert& node) { all(node.condition); }
    void add(const TypeInfo& node) { all(node.operand); }
    void add(const Pragma& node) { all(node.operand); }
    void add(const NewException& node) { all(node.code, node.message); }
};

} // namespace

std::vector<Ref> childrenOf(Ref node) {
    OperandList list;
    std::visit([&](const auto& form) { list.add(form); }, node->node);
    return std::move(list.nodes);
}

} // namespace farrier::s2::ast
