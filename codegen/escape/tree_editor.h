// Builds a new body for a finished function. The old one is left as it is until `commit`.
#pragma once

#include "frontend/core/tree.h"

#include <functional>

namespace farrier::codegen {

class TreeEditor {
public:
    using Nodes = std::vector<core::Node*>;

    explicit TreeEditor(core::Function& function)
        : function_(function), nodeCount_(function.nodes.size()), variableCount_(function.variables.size()),
          scopeCount_(function.scopes.size()) {}

    const core::Function& function() const { return function_; }
    /// Frees the nodes that are not in `body`.
    void commit(core::Node& body);
    /// Frees all that this editor has made.
    void discard();

    core::Scope& scope(core::Scope* parent);
    /// Without a scope, it is a temporary.
    core::Variable& variable(std::string name, core::Scope* scope = nullptr);

    template <typename Kind>
    Kind* make(Nodes operands = {}, Location location = {}) {
        auto node = std::make_unique<Kind>();
        Kind* made = node.get();
        made->index = static_cast<uint32_t>(function_.nodes.size());
        made->location = location;
        made->operands = std::move(operands);
        function_.nodes.push_back(std::move(node));
        return made;
    }
    /// With no operands. It still refers to the variables, scope or label of the original.
    core::Node* copyAlone(const core::Node& node);

    core::Node* constant(Tag tag, uint64_t bits = 0);
    core::Node* sequence(Nodes nodes) { return make<core::NodeOf<core::NodeKind::Sequence>>(std::move(nodes)); }
    core::Node* block(core::Scope& scope, core::Node* body);
    core::Node* ifElse(core::Node* condition, core::Node* whenTrue, core::Node* whenFalse, core::Expect expect);
    core::Node* isType(core::Node* value, TagSet tags);
    core::Node* isFunction(core::Node* value, const core::Function& function);
    core::Node* let(core::Node* value, const std::function<core::Node*(core::Variable&)>& body);
    core::Node* apply(const Primitive& primitive, Nodes operands = {}, std::vector<std::string> names = {});
    core::Node* read(core::Variable& variable) { return access(core::AccessKind::Read, variable, {}); }
    core::Node* probe(core::Variable& variable) { return access(core::AccessKind::Probe, variable, {}); }
    core::Node* bind(core::Variable& variable, core::Node* value) {
        return access(core::AccessKind::Bind, variable, {value});
    }
    core::Node* set(core::Variable& variable, core::Node* value) {
        return access(core::AccessKind::Set, variable, {value});
    }

private:
    core::Node* access(core::AccessKind kind, core::Variable& variable, Nodes operands);

    core::Function& function_;
    size_t nodeCount_;
    size_t variableCount_;
    size_t scopeCount_;
};

/// The variable of an access that has no other place to look, or null.
core::Variable* variableOf(const core::Node& node);
/// The same, if the access only reads.
core::Variable* exactlyRead(const core::Node& node);
/// Whether anything in the tree may write the variable.
bool mayWrite(const core::Node& tree, const core::Variable& variable);

} // namespace farrier::codegen
