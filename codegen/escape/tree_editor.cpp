#include "codegen/escape/tree_editor.h"

#include "codegen/analysis/summary.h"

#include <algorithm>

namespace farrier::codegen {

using namespace core;

namespace {

void markTree(const Node& node, std::vector<bool>& isInTree) {
    isInTree[node.index] = true;
    for (const Node* operand : node.operands) {
        markTree(*operand, isInTree);
    }
}

} // namespace

void TreeEditor::commit(Node& body) {
    function_.body = &body;
    std::vector<bool> isKept(function_.nodes.size());
    markTree(body, isKept);
    std::erase_if(function_.nodes, [&](const auto& node) { return !isKept[node->index]; });
    for (uint32_t index = 0; const auto& node : function_.nodes) {
        node->index = index++;
    }
}

void TreeEditor::discard() {
    function_.nodes.resize(nodeCount_);
    function_.variables.resize(variableCount_);
    function_.scopes.resize(scopeCount_);
}

Scope& TreeEditor::scope(Scope* parent) {
    const auto index = static_cast<uint32_t>(function_.scopes.size());
    return function_.scopes.emplace_back(Scope{.parent = parent, .index = index});
}

Variable& TreeEditor::variable(std::string name, Scope* scope) {
    const auto index = static_cast<uint32_t>(function_.variables.size());
    const VariableKind kind = scope != nullptr ? VariableKind::Hidden : VariableKind::Temporary;
    Variable& made = function_.variables.emplace_back(
        Variable{.name = std::move(name), .kind = kind, .scope = scope, .index = index});
    if (scope != nullptr) {
        scope->variables.push_back(&made);
    }
    return made;
}

Node* TreeEditor::copyAlone(const Node& node) {
    const auto copy = [&]<typename Kind>(const Kind& original, auto... fields) -> Node* {
        Kind* made = make<Kind>({}, node.location);
        ((made->*fields = original.*fields), ...);
        return made;
    };
    switch (node.kind) {
    case NodeKind::Constant: return copy(node.as<Constant>(), &Constant::tag, &Constant::bits, &Constant::text);
    case NodeKind::Block: return copy(node.as<Block>(), &Block::scope);
    case NodeKind::If: return copy(node.as<If>(), &If::expect);
    case NodeKind::Label: return copy(node.as<Label>(), &Label::name);
    case NodeKind::Jump: return copy(node.as<Jump>(), &Jump::target);
    case NodeKind::Let: return copy(node.as<Let>(), &Let::temporary);
    case NodeKind::IsType: return copy(node.as<IsType>(), &IsType::tags);
    case NodeKind::Access:
        return copy(node.as<Access>(), &Access::access, &Access::reference, &Access::label, &Access::constant,
                    &Access::slotFlags, &Access::primitive, &Access::mayCreate, &Access::names);
    case NodeKind::Apply: return copy(node.as<Apply>(), &Apply::primitive, &Apply::names, &Apply::exposesScope);
    case NodeKind::Call: return copy(node.as<Call>(), &Call::hasSelf, &Call::exposesScope);
    case NodeKind::Closure: return copy(node.as<Closure>(), &Closure::function);
    case NodeKind::Inlined: return copy(node.as<Inlined>(), &Inlined::function);
    case NodeKind::IsFunction: return copy(node.as<IsFunction>(), &IsFunction::function);
    case NodeKind::Sequence:
    case NodeKind::Loop:
    case NodeKind::Try:
    case NodeKind::Finally: break;
    }
    Node* plain = sequence({});
    plain->kind = node.kind;
    plain->location = node.location;
    return plain;
}

Node* TreeEditor::constant(Tag tag, uint64_t bits) {
    auto* made = make<Constant>();
    made->tag = tag;
    made->bits = bits;
    return made;
}

Node* TreeEditor::block(Scope& scope, Node* body) {
    auto* made = make<Block>({body});
    made->scope = &scope;
    return made;
}

Node* TreeEditor::ifElse(Node* condition, Node* whenTrue, Node* whenFalse, Expect expect) {
    auto* made = make<If>({condition, whenTrue, whenFalse});
    made->expect = expect;
    return made;
}

Node* TreeEditor::isType(Node* value, TagSet tags) {
    auto* made = make<IsType>({value});
    made->tags = tags;
    return made;
}

Node* TreeEditor::isFunction(Node* value, const Function& function) {
    auto* made = make<IsFunction>({value});
    made->function = &function;
    return made;
}

Node* TreeEditor::let(Node* value, const std::function<Node*(Variable&)>& body) {
    Variable& temporary = variable("value");
    auto* made = make<Let>({value, body(temporary)});
    made->temporary = &temporary;
    return made;
}

Node* TreeEditor::apply(const Primitive& primitive, Nodes operands, std::vector<std::string> names) {
    auto* made = make<Apply>(std::move(operands));
    made->primitive = &primitive;
    made->names = std::move(names);
    return made;
}

Node* TreeEditor::access(AccessKind kind, Variable& variable, Nodes operands) {
    auto* made = make<Access>(std::move(operands));
    made->access = kind;
    made->reference = {.name = variable.name, .candidates = {{&variable}}};
    return made;
}

Variable* variableOf(const Node& node) {
    if (node.kind != NodeKind::Access) {
        return nullptr;
    }
    const Reference& reference = node.as<Access>().reference;
    const bool isExact = reference.candidates.size() == 1 && reference.beyond == Beyond::Nothing;
    return isExact ? reference.candidates[0].variable : nullptr;
}

Variable* exactlyRead(const Node& node) {
    return node.kind == NodeKind::Access && onlyReads(node.as<Access>()) ? variableOf(node) : nullptr;
}

bool mayWrite(const Node& tree, const Variable& variable) {
    if (tree.kind == NodeKind::Access && !onlyReads(tree.as<Access>())) {
        const std::vector<Candidate>& candidates = tree.as<Access>().reference.candidates;
        if (std::ranges::find(candidates, &variable, &Candidate::variable) != candidates.end()) {
            return true;
        }
    }
    return std::ranges::any_of(tree.operands, [&](const Node* operand) { return mayWrite(*operand, variable); });
}

} // namespace farrier::codegen
