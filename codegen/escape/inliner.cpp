#include "codegen/escape/inliner.h"

#include "codegen/escape/layout.h"
#include "codegen/escape/parameters.h"
#include "frontend/primitives/primitives.h"
#include "frontend/source/override.h"

#include <unordered_map>

namespace farrier::codegen {

using namespace core;

namespace {

/// The nodes that may be inlined into one function.
constexpr uint32_t maxGrowth = 4000;
constexpr uint32_t maxDepth = 6;
constexpr size_t maxOperands = 16;

using Operands = std::span<Node* const>;
using Guard = std::function<Node*(const Node& callee)>;

class Inliner {
public:
    Inliner(TreeEditor& editor, const Makers& makers, bool isHot) : editor_(editor), makers_(makers), isHot_(isHot) {}

    Copy run(const Proofs& proofs) {
        Source own{proofs, FreshNodes(proofs, makers_)};
        const Override<Source*> within(source_, &own);
        Node* body = copy(*proofs.function().body);
        return {body, std::move(pinned_)};
    }

private:
    /// A body that is being copied.
    struct Source {
        const Proofs& proofs;
        FreshNodes fresh;
        /// Empty for the function's own body, which keeps its scopes and their variables.
        std::optional<Parameters> parameters;
        std::unordered_map<const Variable*, Variable*> variables;
        /// By temporary, a constant or a read that can be repeated in its place.
        std::unordered_map<const Variable*, const Node*> values;
        std::unordered_map<const Label*, const Label*> labels;
    };

    Node* copy(const Node& original) {
        if (!source_->proofs.reaches(original)) {
            return editor_.apply(prim::resumeUnwind);
        }
        const Node& node = source_->proofs.pruned(original);
        switch (node.kind) {
        case NodeKind::Block: return copyBlock(node.as<Block>());
        case NodeKind::Finally: return copyFinally(node);
        case NodeKind::Access: return copyAccess(node.as<Access>());
        case NodeKind::Call: return copyCall(node.as<Call>());
        case NodeKind::Let:
            return hold(*node.operands[0], Operands(node.operands).last(1), [&](const Node& value) {
                source_->values[node.as<Let>().temporary] = &value;
                return copy(*node.operands[1]);
            });
        default: return copyPlainly(node);
        }
    }

    Node* copyPlainly(const Node& node) {
        Node* made = editor_.copyAlone(node);
        if (node.kind == NodeKind::Label) {
            source_->labels[&node.as<Label>()] = &made->as<Label>();
        } else if (node.kind == NodeKind::Jump) {
            made->as<Jump>().target = source_->labels.at(node.as<Jump>().target);
        } else if (node.kind == NodeKind::If) {
            made->as<If>().expect = source_->proofs.expectationOf(node.as<If>());
        }
        const Override<bool> hot(isHot_, isHot_ || node.kind == NodeKind::Loop);
        for (const Node* operand : node.operands) {
            made->operands.push_back(copy(*operand));
        }
        // Only a variable can hold a container that is not built.
        if (roleOf(node) == Role::Reads && source_->fresh.has(*node.operands[0]) &&
            exactlyRead(*made->operands[0]) == nullptr) {
            return editor_.let(made->operands[0], [&](Variable& container) {
                made->operands[0] = editor_.read(container);
                return made;
            });
        }
        return made;
    }

    Node* copyBlock(const Block& block) {
        Scope* scope = source_->parameters ? &editor_.scope(scope_) : block.scope;
        for (Variable* variable : block.scope->variables) {
            source_->variables[variable] = source_->parameters ? &editor_.variable(variable->name, scope) : variable;
        }
        const Override<Scope*> within(scope_, scope);
        return editor_.block(*scope, copy(*block.operands[0]));
    }

    Node* copyFinally(const Node& guarded) {
        Node* made = editor_.copyAlone(guarded);
        made->operands = {copy(*guarded.operands[0]), copy(*guarded.operands[1])};
        // A cleanup must change no variable, so it could not build a container.
        pinAllIn(*made->operands[1]);
        return made;
    }

    void pinAllIn(const Node& node) {
        pinned_.insert(variableOf(node));
        for (const Node* operand : node.operands) {
            pinAllIn(*operand);
        }
    }

    Node* copyAccess(const Access& access) {
        Variable* variable = source_->proofs.registerOf(access);
        const Variable* input = source_->parameters ? source_->parameters->inputOf(variable) : nullptr;
        if (const auto value = source_->values.find(input != nullptr ? input : variable);
            value != source_->values.end()) {
            return editor_.copyAlone(*value->second);
        }

        Node* made = copyPlainly(access);
        Reference& reference = made->as<Access>().reference;
        if (variable != nullptr) {
            reference.candidates = {{variable}};
            reference.beyond = Beyond::Nothing;
        } else if (source_->parameters && reference.beyond == Beyond::Callers) {
            // No caller has the name, or the function could not be inlined.
            reference.beyond = Beyond::Globals;
        }
        const bool isPlain = variable != nullptr && isPlainAccess(access);
        for (Candidate& candidate : reference.candidates) {
            if (const auto renamed = source_->variables.find(candidate.variable); renamed != source_->variables.end()) {
                candidate.variable = renamed->second;
            }
            if (!isPlain) {
                pinned_.insert(candidate.variable);
            }
        }
        return made;
    }

    bool isPlainAccess(const Access& access) const {
        switch (access.access) {
        case AccessKind::Bind:
        case AccessKind::Unset:
        case AccessKind::Share: return false;
        case AccessKind::Update: return true;
        default: return !source_->proofs.fails(access);
        }
    }

    /// Evaluates `value`, and has `body` repeat the node that it is given wherever it needs the result. The trees in
    /// `meanwhile` run before the last of those uses.
    Node* hold(const Node& value, Operands meanwhile, const std::function<Node*(const Node&)>& body) {
        Node* made = copy(value);
        const Variable* read = source_->proofs.registerReadBy(source_->proofs.pruned(value));
        const auto mayChangeIt = [&](const Node* tree) {
            return (source_->proofs.summary()[*tree].writes.variables & Writes::bitOf(*read)) != 0 &&
                   mayWrite(*tree, *read);
        };
        if (made->kind == NodeKind::Constant || (read != nullptr && std::ranges::none_of(meanwhile, mayChangeIt))) {
            return body(*made);
        }
        return editor_.let(made, [&](Variable& held) { return body(*editor_.read(held)); });
    }

    Node* copyCall(const Call& call) {
        const auto isFresh = [&](const Node* node) { return source_->fresh.has(*node); };
        if (!isHot_ || depth_ == maxDepth || call.exposesScope || call.operands.size() > maxOperands ||
            !(isFresh(&call) || std::ranges::any_of(call.operands, isFresh))) {
            return copyPlainly(call);
        }
        const std::optional<Proofs> callee = source_->proofs.calleeOf(call);
        const uint32_t size = callee ? callee->summary()[*callee->function().body].size : 0;
        if (!callee || growth_ + size > maxGrowth || !callee->canBeInlined()) {
            return copyPlainly(call);
        }
        growth_ += size;
        return holdCallee(call, *callee);
    }

    Node* holdCallee(const Call& call, const Proofs& callee) {
        const Node& operand = *call.operands[0];
        const bool isNeeded = readsCallee(call, callee.summary(), callee.function());
        if (!isNeeded && !source_->proofs.mayCallOthers(call)) {
            const bool isIdle = operand.kind == NodeKind::Closure && operand.operands.empty();
            Node* evaluation = isIdle ? editor_.constant(Tag::Undefined) : copy(operand);
            return editor_.sequence({evaluation, holdOperands(call, callee, {editor_.constant(Tag::Undefined)}, {})});
        }
        Node* isExpected = isNeeded ? nullptr : peekAt(operand, callee.function());
        if (isExpected == nullptr) {
            return holdOperands(call, callee, {}, [&](const Node& held) {
                return editor_.isFunction(editor_.copyAlone(held), callee.function());
            });
        }
        // Only a surprising callee is really looked up, so the expected one takes no count, and no built receiver.
        Node* surprise = editor_.ifElse(isExpected, editor_.constant(Tag::Absent), copy(operand), Expect::True);
        return editor_.let(surprise, [&](Variable& kept) {
            return holdOperands(call, callee, {editor_.read(kept)},
                                [&](const Node& held) { return editor_.isType(editor_.copyAlone(held), Tag::Absent); });
        });
    }

    /// A test with no effect, which holds only if `lookup` would yield the function. Null if there is none.
    Node* peekAt(const Node& original, const Function& function) {
        const Proofs& proofs = source_->proofs;
        const Node& lookup = proofs.pruned(original);
        if (lookup.kind == NodeKind::If && proofs.isIdle(*lookup.operands[0]) &&
            proofs.expectationOf(lookup.as<If>()) == Expect::False) {
            Node* usually = peekAt(*lookup.operands[2], function);
            return usually != nullptr
                       ? editor_.ifElse(copy(*lookup.operands[0]), editor_.constant(Tag::Bool), usually, Expect::False)
                       : nullptr;
        }
        const Role role = roleOf(lookup);
        if ((role != Role::FindsMethod && role != Role::FindsOwnMethod) || !proofs.isIdle(*lookup.operands[0])) {
            return nullptr;
        }
        const Node& receiver = *lookup.operands[0];
        Node* found = editor_.apply(role == Role::FindsMethod ? prim::plainProperty : prim::ownProperty,
                                    {copy(receiver)}, lookup.as<Apply>().names);
        return editor_.ifElse(editor_.isType(copy(receiver), Tag::Object), editor_.isFunction(found, function),
                              editor_.constant(Tag::Bool), Expect::True);
    }

    /// `guard` makes the test that the held callee is the expected one, if that is in doubt.
    Node* holdOperands(const Call& call, const Proofs& callee, std::vector<const Node*> held, const Guard& guard) {
        if (held.size() < call.operands.size()) {
            const Operands rest = Operands(call.operands).subspan(held.size());
            return hold(*rest.front(), rest.subspan(1), [&](const Node& value) {
                held.push_back(&value);
                return holdOperands(call, callee, held, guard);
            });
        }
        Node* inlined = inlineBody(call, callee, held);
        if (!source_->proofs.mayCallOthers(call)) {
            return inlined;
        }
        Node* other = editor_.copyAlone(call);
        for (const Node* operand : held) {
            other->operands.push_back(editor_.copyAlone(*operand));
        }
        return editor_.ifElse(guard(*held.front()), inlined, other, Expect::True);
    }

    Node* inlineBody(const Call& call, const Proofs& callee, const std::vector<const Node*>& operands) {
        const Function& function = callee.function();
        std::unordered_map<const Variable*, const Node*> values;
        std::unordered_set<const Variable*> fresh;
        const auto pass = [&](const Variable* input, size_t operand) {
            values[input] = operand < operands.size() ? operands[operand] : editor_.constant(Tag::Absent);
            if (operand < operands.size() && source_->fresh.has(*call.operands[operand])) {
                fresh.insert(input);
            }
        };
        pass(function.callee, 0);
        pass(function.self, call.hasSelf ? 1 : 0);
        for (size_t operand = call.firstArgument(); const Variable* parameter : function.parameters) {
            pass(parameter, operand++);
        }

        Source source{callee, FreshNodes(callee, makers_, std::move(fresh)), Parameters(callee), {}, std::move(values)};
        const Override<Source*> within(source_, &source);
        const Override<uint32_t> deeper(depth_, depth_ + 1);
        auto* inlined = editor_.make<Inlined>({copy(*function.body)}, call.location);
        inlined->function = &function;
        return inlined;
    }

    TreeEditor& editor_;
    const Makers& makers_;
    bool isHot_;
    Source* source_ = nullptr;
    Scope* scope_ = nullptr;
    uint32_t depth_ = 0;
    uint32_t growth_ = 0;
    std::unordered_set<const Variable*> pinned_;
};

} // namespace

Copy copyAndInline(TreeEditor& editor, const Proofs& proofs, const Makers& makers) {
    return Inliner(editor, makers, proofs.isHot()).run(proofs);
}

} // namespace farrier::codegen
