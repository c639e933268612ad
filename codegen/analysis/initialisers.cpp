#include "codegen/analysis/initialisers.h"

#include "codegen/analysis/summary.h"

#include <unordered_map>
#include <utility>

namespace farrier::codegen {

using namespace core;

namespace {

/// Walks the entry function in the order in which it runs.
class InitialiserSearch {
public:
    explicit InitialiserSearch(const Program& program) : unseen_(program.unseen), isMade_(program.functions.size()) {}

    std::unordered_set<const Node*> run(const Function& entry) {
        visit(*entry.body);
        std::unordered_set<const Node*> found;
        for (const auto& [name, declaration] : declarations_) {
            found.insert(declaration);
        }
        return found;
    }

private:
    void visit(const Node& node) {
        if (node.kind != NodeKind::Loop) {
            visitOperands(node);
        }
        if (node.kind == NodeKind::Access || node.kind == NodeKind::Closure || node.kind == NodeKind::Loop) {
            // For all that this knows, it may lead to a use of any global.
            for (const std::string_view name : std::exchange(skippable_, {})) {
                declarations_.erase(name);
            }
        }
        if (node.kind == NodeKind::Access) {
            visitAccess(node.as<Access>());
        } else if (node.kind == NodeKind::Closure || node.kind == NodeKind::Loop) {
            noteMentionsIn(node);
        }
        if (mayRunFunction(node)) {
            usedNames_.insert(mentionedNames_.begin(), mentionedNames_.end());
            mentionedNames_.clear();
        }
    }

    void visitOperands(const Node& node) {
        const bool mayBeCutShort =
            node.kind == NodeKind::If || node.kind == NodeKind::Label || node.kind == NodeKind::Try;
        for (const Node* operand : node.operands) {
            const size_t countBefore = sure_.size();
            visit(*operand);
            for (; mayBeCutShort && sure_.size() > countBefore; sure_.pop_back()) {
                skippable_.push_back(sure_.back());
            }
        }
    }

    void visitAccess(const Access& access) {
        const std::string_view name = access.reference.name;
        const bool isFirstUse = mayMeanGlobal(access.reference) && usedNames_.insert(name).second;
        if (isFirstUse && access.access == AccessKind::Declare) {
            declarations_.emplace(name, &access);
            sure_.push_back(name);
        }
    }

    /// A loop is taken to, since it is not looked into.
    bool mayRunFunction(const Node& node) const {
        switch (node.kind) {
        case NodeKind::Loop:
        case NodeKind::Call: return true;
        case NodeKind::Apply: return reenters(*node.as<Apply>().primitive, unseen_) || exposesScope(node);
        case NodeKind::Access: {
            const AccessKind kind = node.as<Access>().access;
            return kind == AccessKind::Update || (kind != AccessKind::Declare && unseen_.leavesAliases());
        }
        default: return false;
        }
    }

    /// With those in the functions that the tree makes.
    void noteMentionsIn(const Node& tree) {
        for (std::vector<const Node*> work{&tree}; !work.empty();) {
            const Node& node = *work.back();
            work.pop_back();
            work.insert(work.end(), node.operands.begin(), node.operands.end());
            if (node.kind == NodeKind::Access && mayMeanGlobal(node.as<Access>().reference)) {
                mentionedNames_.push_back(node.as<Access>().reference.name);
            } else if (node.kind == NodeKind::Closure && !isMade_[node.as<Closure>().function->index]) {
                isMade_[node.as<Closure>().function->index] = true;
                work.push_back(node.as<Closure>().function->body);
            }
        }
    }

    const UnseenCode& unseen_;
    /// By function.
    std::vector<bool> isMade_;
    /// By the functions that have been made since one last may have run.
    std::vector<std::string_view> mentionedNames_;
    /// Those that something may have used by now.
    std::unordered_set<std::string_view> usedNames_;
    std::unordered_map<std::string_view, const Node*> declarations_;
    /// The declared names, by whether control can have got here without passing their declarations.
    std::vector<std::string_view> sure_;
    std::vector<std::string_view> skippable_;
};

} // namespace

std::unordered_set<const Node*> findInitialisers(const Program& program) {
    return InitialiserSearch(program).run(program.functions.front());
}

} // namespace farrier::codegen
