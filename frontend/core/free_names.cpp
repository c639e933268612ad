#include "frontend/core/free_names.h"

#include <algorithm>

namespace farrier::core {
namespace {

/// Walks a function in the order in which it runs, and knows which variables are sure to have been declared.
class FreeNameSearch {
public:
    explicit FreeNameSearch(const Function& function)
        : isDeclared_(function.variables.size()), isEverUnset_(function.variables.size()) {
        for (const auto& node : function.nodes) {
            if (const Variable* variable = targetOf(*node, AccessKind::Unset)) {
                isEverUnset_[variable->index] = true;
            }
        }
    }

    /// Returns false if the tree exposes its scope.
    bool visit(const Node& node) {
        const bool runsEachOperand = node.kind == NodeKind::Sequence || node.kind == NodeKind::Let ||
                                     node.kind == NodeKind::Access || node.kind == NodeKind::Apply ||
                                     node.kind == NodeKind::Call;
        for (const Node* operand : node.operands) {
            const size_t countBefore = declared_.size();
            if (!visit(*operand)) {
                return false;
            }
            const bool isCondition = node.kind == NodeKind::If && operand == node.operands.front();
            if (!runsEachOperand && !isCondition) {
                forgetAllBut(countBefore);
            }
        }
        switch (node.kind) {
        case NodeKind::Access: visitAccess(node.as<Access>()); return true;
        case NodeKind::Apply: return !node.as<Apply>().exposesScope;
        case NodeKind::Call: return !node.as<Call>().exposesScope;
        default: return true;
        }
    }

    std::set<std::string_view> takeNames() { return std::move(names_); }

private:
    /// Null unless the node is such an access, and of a variable.
    static const Variable* targetOf(const Node& node, AccessKind kind) {
        if (node.kind != NodeKind::Access || node.as<Access>().access != kind) {
            return nullptr;
        }
        const std::vector<Candidate>& candidates = node.as<Access>().reference.candidates;
        return candidates.empty() ? nullptr : candidates.front().variable;
    }

    void visitAccess(const Access& access) {
        const auto isSure = [&](const Candidate& each) {
            return each.variable != nullptr && isDeclared_[each.variable->index];
        };
        if (access.reference.beyond == Beyond::Callers && std::ranges::none_of(access.reference.candidates, isSure)) {
            names_.insert(access.reference.name);
        }
        const Variable* variable = targetOf(access, AccessKind::Declare);
        if (variable != nullptr && !isEverUnset_[variable->index] && !isDeclared_[variable->index]) {
            isDeclared_[variable->index] = true;
            declared_.push_back(variable);
        }
    }

    void forgetAllBut(size_t count) {
        for (; declared_.size() > count; declared_.pop_back()) {
            isDeclared_[declared_.back()->index] = false;
        }
    }

    /// Oldest first.
    std::vector<const Variable*> declared_;
    /// These two are by variable.
    std::vector<bool> isDeclared_;
    std::vector<bool> isEverUnset_;
    std::set<std::string_view> names_;
};

} // namespace

std::optional<std::set<std::string_view>> freeNamesOf(const Function& function) {
    FreeNameSearch search(function);
    return search.visit(*function.body) ? std::optional(search.takeNames()) : std::nullopt;
}

} // namespace farrier::core
