#include "codegen/escape/watchers.h"

#include "codegen/analysis/summary.h"
#include "frontend/source/override.h"

#include <algorithm>
#include <unordered_set>

namespace farrier::codegen {

using namespace core;

namespace {

/// In nodes, with those of the callees.
constexpr size_t maxSurveyed = 4000;

bool isSameGuard(const Apply& left, const Apply& right) {
    const auto isSame = [](const Node* one, const Node* other) {
        const auto contentOf = [](const Constant& each) { return std::tie(each.tag, each.bits, each.text); };
        return contentOf(one->as<Constant>()) == contentOf(other->as<Constant>());
    };
    return left.primitive == right.primitive && left.names == right.names &&
           std::ranges::equal(left.operands, right.operands, isSame);
}

bool testsForAlias(const Node& node) {
    return node.kind == NodeKind::If && node.operands[0]->kind == NodeKind::IsType &&
           node.operands[0]->as<IsType>().tags == Tag::Alias;
}

/// Each visit returns false if it has found a watcher.
class WatcherSurvey {
public:
    explicit WatcherSurvey(const Program& program) : program_(program) {}

    std::optional<UnwatchedLoop> run(const Node& loop) {
        found_.showsGlobals = !program_.unseen.passedLinks.empty();
        const bool isUnwatched = visit(loop) && (found_.guards.empty() || !runsScripts_);
        return isUnwatched ? std::optional(std::move(found_)) : std::nullopt;
    }

private:
    bool visit(const Node& node) {
        if (++surveyed_ > maxSurveyed) {
            return false;
        }
        if (const Apply* guard = guardOf(node)) {
            return visitGuard(*guard) && visit(*node.operands[1]);
        }
        if (testsForAlias(node) && program_.unseen.passedLinks.empty()) {
            return visit(*node.operands[0]) && visit(*node.operands[2]);
        }
        switch (node.kind) {
        case NodeKind::Block: return visitBlock(node.as<Block>());
        case NodeKind::If: {
            const bool isUnwatched = visit(*node.operands[0]);
            const Override<bool> within(isSureToRun_, false);
            return isUnwatched && visit(*node.operands[1]) && visit(*node.operands[2]);
        }
        case NodeKind::Finally: {
            const Override<bool> within(mayHaveMoved_, true);
            return visitOperands(node);
        }
        case NodeKind::Access: return visitOperands(node) && visitAccess(node.as<Access>());
        case NodeKind::Apply:
            return visitOperands(node) && !exposesScope(node) && visitRow(*node.as<Apply>().primitive, node);
        case NodeKind::Call: return visitOperands(node) && visitCall(node.as<Call>());
        default: return visitOperands(node);
        }
    }

    bool visitOperands(const Node& node) {
        return std::ranges::all_of(node.operands, [&](const Node* operand) { return visit(*operand); });
    }

    bool visitGuard(const Apply& guard) {
        if (std::ranges::none_of(found_.guards, [&](const Apply* other) { return isSameGuard(guard, *other); })) {
            found_.guards.push_back(&guard);
        }
        return !mayHaveMoved_;
    }

    bool visitBlock(const Block& block) {
        inner_.insert(block.scope->variables.begin(), block.scope->variables.end());
        return block.scope->kind == ScopeKind::Local && !block.scope->open && visitOperands(block);
    }

    bool visitRow(const Primitive& row, const Node& node) {
        found_.showsGlobals |= reenters(row, program_.unseen);
        runsScripts_ |= row.has(effects::reenters) && !row.has(effects::passesOn);
        const bool findsByName = node.kind == NodeKind::Apply && row.takes(Passing::Key) && node.operands.empty();
        return !findsByName && !row.type.overlaps(Tag::Cell);
    }

    bool visitCall(const Call& call) {
        if (call.operands[0]->kind != NodeKind::Closure) {
            found_.showsGlobals = runsScripts_ = true;
            return !call.exposesScope;
        }
        const Function& callee = *call.operands[0]->as<Closure>().function;
        const Override<bool> within(isInCallee_, true);
        return !callees_.insert(&callee).second || visit(*callee.body);
    }

    bool visitAccess(const Access& access) {
        const Reference& reference = access.reference;
        for (const Candidate& candidate : reference.candidates) {
            Variable* variable = candidate.variable;
            if (variable != nullptr && variable->kind != VariableKind::Temporary && !inner_.contains(variable)) {
                noteUse({variable, variable->name}, access);
            }
        }
        if (reference.beyond == Beyond::Globals) {
            noteUse({nullptr, reference.name}, access).staysInPlace |= !reference.candidates.empty();
        }
        return access.access != AccessKind::Share && reference.beyond != Beyond::Callers &&
               (access.primitive == nullptr || visitRow(*access.primitive, access));
    }

    OuterUse& noteUse(const OuterName& name, const Access& access) {
        const bool isFirst = !found_.uses.contains(name);
        const Reference& reference = access.reference;
        const bool hidesOthers = !reference.candidates.empty() && reference.candidates.front().variable == name.first &&
                                 (reference.candidates.size() > 1 || reference.beyond != Beyond::Nothing);
        OuterUse& use = found_.uses[name];
        use.isWritten |= !onlyReads(access);
        use.mustBePresent |= hidesOthers || (isFirst && isSureToRun_ && access.access == AccessKind::Read);
        use.staysInPlace |= isInCallee_ || access.access == AccessKind::Bind || access.access == AccessKind::Declare ||
                            access.access == AccessKind::Unset;
        return use;
    }

    const Program& program_;
    UnwatchedLoop found_;
    std::unordered_set<const Variable*> inner_;
    std::unordered_set<const Function*> callees_;
    size_t surveyed_ = 0;
    bool isSureToRun_ = true;
    bool isInCallee_ = false;
    /// They cannot see the function's variables, but a guard need not outlast them.
    bool runsScripts_ = false;
    /// Something has been entered that a Finally will leave, so a guard may mean something else than before the loop.
    bool mayHaveMoved_ = false;
};

} // namespace

std::optional<UnwatchedLoop> surveyWatchers(const Node& loop, const Program& program) {
    return WatcherSurvey(program).run(loop);
}

const Apply* guardOf(const Node& node) {
    if (node.kind != NodeKind::If || node.as<If>().expect != Expect::True ||
        node.operands[0]->kind != NodeKind::Apply) {
        return nullptr;
    }
    const auto& condition = node.operands[0]->as<Apply>();
    const auto isConstant = [](const Node* operand) { return operand->kind == NodeKind::Constant; };
    const bool isGuard = condition.primitive->result == Result::Bool && condition.primitive->has(effects::pure) &&
                         std::ranges::all_of(condition.operands, isConstant);
    return isGuard ? &condition : nullptr;
}

} // namespace farrier::codegen
