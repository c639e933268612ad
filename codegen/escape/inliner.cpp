#include "codegen/escape/inliner.h"

#include "codegen/escape/aliased_variables.h"
#include "codegen/escape/layout.h"
#include "codegen/escape/parameters.h"
#include "frontend/primitives/primitives.h"
#include "frontend/source/override.h"

#include <llvm/ADT/STLExtras.h>

#include <unordered_map>

namespace farrier::codegen {

using namespace core;

namespace {

/// The nodes that may be inlined into one function.
constexpr uint32_t maxGrowth = 4000;
constexpr uint32_t maxDepth = 6;
constexpr size_t maxOperands = 16;

using Operands = std::span<Node* const>;
/// Makes the test that a callee which has been evaluated is the function.
using Guard = std::function<Node*(const Node& callee, const Function& function)>;

/// A call that is being replaced.
struct Plan {
    const Call& call;
    /// Those of the call, but with `this` as it is before any mark of construction.
    std::vector<Node*> operands;
    /// The functions to inline.
    std::vector<Proofs> callees;
    /// Set if they are not all that the call is guessed to go to.
    bool leavesTargets = false;
    /// Null unless the call marks `this` as being under construction.
    const Node* mark = nullptr;
};

/// The Finally's call, if it is one of a constructor that marks its instance.
const Call* markingCallIn(const Node& guarded) {
    const Node& body = *guarded.operands[0];
    const bool marks =
        body.kind == NodeKind::Call && body.as<Call>().hasSelf && roleOf(*body.operands[1]) == Role::Constructs;
    return marks ? &body.as<Call>() : nullptr;
}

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
        Proofs proofs;
        FreshNodes fresh;
        /// Empty for the function's own body, which keeps its scopes and their variables.
        std::optional<Parameters> parameters;
        std::unordered_map<const Variable*, Variable*> variables;
        /// By temporary, a constant or a read that can be repeated in its place.
        std::unordered_map<const Variable*, const Node*> values;
        std::unordered_map<const Label*, const Label*> labels;
        /// The node at hand is in a copy that follows aliases.
        bool hasStandIns = false;
    };

    Node* copy(const Node& original) {
        if (!source_->proofs.reaches(original)) {
            return editor_.apply(prim::resumeUnwind);
        }
        const Node& node = source_->proofs.pruned(original);
        if (const std::vector<Variable*> aliased = aliasedVariablesOf(node, source_->proofs, source_->fresh);
            !aliased.empty() && !source_->hasStandIns) {
            return isHot_ ? copyTestingAliases(node, aliased) : copyWithStandIns(node, aliased);
        }
        switch (node.kind) {
        case NodeKind::Block: return copyBlock(node.as<Block>());
        case NodeKind::Finally: return copyFinally(node);
        case NodeKind::Access: return copyAccess(node.as<Access>());
        case NodeKind::Call: {
            Node* inlined = inlineCall(node.as<Call>(), nullptr);
            return inlined != nullptr ? inlined : copyPlainly(node);
        }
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

    /// Makes one copy for when none of the variables holds an alias, and a plain one for when some do.
    Node* copyTestingAliases(const Node& tree, const std::vector<Variable*>& variables) {
        Node* hasAlias = nullptr;
        for (const Variable* variable : variables) {
            Node* test = holdsAlias(*source_->variables.at(variable));
            hasAlias = hasAlias != nullptr
                           ? editor_.ifElse(test, editor_.constant(Tag::Bool, 1), hasAlias, Expect::False)
                           : test;
        }
        Node* withAliases = copyWithStandIns(tree, variables);
        std::vector<Variable*> plain = source_->proofs.withoutAlias();
        llvm::append_range(plain, variables);
        std::vector<Variable*> before = source_->proofs.assumeNoAliasIn(std::move(plain));
        Node* withoutAliases = copy(tree);
        source_->proofs.assumeNoAliasIn(std::move(before));
        return editor_.ifElse(hasAlias, withAliases, withoutAliases, Expect::False);
    }

    /// The copy follows aliases in variables of its own, so that the originals can still be split.
    Node* copyWithStandIns(const Node& tree, const std::vector<Variable*>& variables) {
        Scope& scope = editor_.scope(scope_);
        const Override<Scope*> within(scope_, &scope);
        const Override<bool> cold(isHot_, false);
        const Override<bool> following(source_->hasStandIns, true);
        const Override<decltype(Source::variables)> renamed(source_->variables, source_->variables);
        TreeEditor::Nodes before;
        TreeEditor::Nodes after;
        for (const Variable* variable : variables) {
            Variable& standIn = editor_.variable(variable->name, &scope);
            Variable& original = *std::exchange(source_->variables.at(variable), &standIn);
            pinned_.insert(&standIn);
            before.push_back(editor_.bind(standIn, editor_.probe(original)));
            if (mayWrite(tree, *variable)) {
                after.push_back(editor_.ifElse(holdsAlias(original), editor_.constant(Tag::Undefined),
                                               editor_.bind(original, editor_.probe(standIn)), Expect::Either));
            }
        }
        before.push_back(editor_.let(copy(tree), [&](Variable& value) {
            after.push_back(editor_.read(value));
            return editor_.sequence(std::move(after));
        }));
        return editor_.block(scope, editor_.sequence(std::move(before)));
    }

    Node* holdsAlias(Variable& variable) { return editor_.isType(editor_.probe(variable), Tag::Alias); }

    Node* copyBlock(const Block& block) {
        Scope* scope = source_->parameters ? &editor_.scope(scope_) : block.scope;
        for (Variable* variable : block.scope->variables) {
            source_->variables[variable] = source_->parameters ? &editor_.variable(variable->name, scope) : variable;
        }
        const Override<Scope*> within(scope_, scope);
        return editor_.block(*scope, copy(*block.operands[0]));
    }

    Node* copyFinally(const Node& guarded) {
        const Call* construction = markingCallIn(guarded);
        if (Node* inlined = construction != nullptr ? inlineCall(*construction, construction->operands[1]) : nullptr) {
            return inlined;
        }
        Node* body = construction != nullptr ? copyPlainly(*construction) : copy(*guarded.operands[0]);
        return finally(body, copy(*guarded.operands[1]));
    }

    Node* finally(Node* body, Node* cleanup) {
        Node* made = editor_.make<NodeOf<NodeKind::Finally>>({body, cleanup});
        // A cleanup must change no variable, so it could not build a container.
        pinAllIn(*cleanup);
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
        } else if (source_->parameters && reference.beyond == Beyond::Callers && !source_->proofs.findsByName(access)) {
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

    /// For an argument that may be an alias, which an inlined callee then replaces by what it stands for.
    Node* holdInVariable(const Node& value, const std::function<Node*(const Node&)>& body) {
        Node* made = copy(value);
        Scope& scope = editor_.scope(scope_);
        Variable& held = editor_.variable("argument", &scope);
        return editor_.block(scope, editor_.sequence({editor_.bind(held, made), body(*editor_.probe(held))}));
    }

    bool mayPassAlias(const Plan& plan, size_t operand) const {
        return operand >= plan.call.firstArgument() && operand < plan.operands.size() &&
               source_->proofs.mayYieldAlias(*plan.operands[operand]);
    }

    /// Null if it is to stay a call.
    Node* inlineCall(const Call& call, const Node* mark) {
        const auto isFresh = [&](const Node* node) { return source_->fresh.has(*node); };
        if (!isHot_ || depth_ == maxDepth || call.operands.size() > maxOperands || !source_->proofs.reaches(call) ||
            !(isFresh(&call) || std::ranges::any_of(call.operands, isFresh))) {
            return nullptr;
        }
        Plan plan{.call = call, .operands = call.operands, .mark = mark};
        if (mark != nullptr) {
            plan.operands[1] = mark->operands[0];
        }
        for (const Proofs& callee : source_->proofs.calleesOf(call)) {
            const uint32_t size = callee.summary()[*callee.function().body].size;
            // No mark is needed where nothing can see it.
            if (growth_ + size <= maxGrowth && callee.canBeInlined(editor_.function().beyond) &&
                (mark == nullptr || Parameters(callee).keepsSelfToItself())) {
                growth_ += size;
                plan.callees.push_back(callee);
            } else {
                plan.leavesTargets = true;
            }
        }
        return plan.callees.empty() ? nullptr : holdCallee(plan);
    }

    Node* holdCallee(const Plan& plan) {
        const Node& operand = *plan.operands[0];
        const Proofs& first = plan.callees.front();
        const bool isNeeded =
            plan.callees.size() > 1 || plan.leavesTargets || readsCallee(plan.call, first.summary(), first.function());
        if (!isNeeded && !source_->proofs.mayCallOthers(plan.call)) {
            const bool isIdle = operand.kind == NodeKind::Closure && operand.operands.empty();
            Node* evaluation = isIdle ? editor_.constant(Tag::Undefined) : copy(operand);
            return editor_.sequence({evaluation, holdOperands(plan, {editor_.constant(Tag::Undefined)}, {})});
        }
        Node* isExpected = isNeeded ? nullptr : peekAt(operand, first.function());
        if (isExpected == nullptr) {
            return holdOperands(plan, {}, [&](const Node& held, const Function& function) {
                return editor_.isFunction(editor_.copyAlone(held), function);
            });
        }
        // Only a surprising callee is really looked up, so the expected one takes no count, and no built receiver.
        Node* surprise = editor_.ifElse(isExpected, editor_.constant(Tag::Absent), copy(operand), Expect::True);
        return editor_.let(surprise, [&](Variable& kept) {
            return holdOperands(plan, {editor_.read(kept)}, [&](const Node& held, const Function&) {
                return editor_.isType(editor_.copyAlone(held), Tag::Absent);
            });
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
        if (lookup.kind == NodeKind::Access && lookup.as<Access>().access == AccessKind::Read &&
            proofs.registerOf(lookup.as<Access>()) == nullptr &&
            proofs.aliasedRegisterOf(lookup.as<Access>()) == nullptr) {
            Node* held = copy(lookup);
            held->as<Access>().access = AccessKind::Probe;
            return editor_.isFunction(held, function);
        }
        const Role role = roleOf(lookup);
        if ((role != Role::FindsMethod && role != Role::FindsOwnMethod) || !proofs.isIdle(*lookup.operands[0])) {
            return nullptr;
        }
        const Node& receiver = *lookup.operands[0];
        Node* found = editor_.apply(role == Role::FindsMethod ? prim::methodOrAbsent : prim::ownProperty,
                                    {copy(receiver)}, lookup.as<Apply>().names);
        return editor_.ifElse(editor_.isType(copy(receiver), Tag::Object), editor_.isFunction(found, function),
                              editor_.constant(Tag::Bool), Expect::True);
    }

    /// `guard` is used where the callee is in doubt.
    Node* holdOperands(const Plan& plan, std::vector<const Node*> held, const Guard& guard) {
        if (held.size() < plan.operands.size()) {
            const Operands rest = Operands(plan.operands).subspan(held.size());
            const auto holdRest = [&](const Node& value) {
                held.push_back(&value);
                return holdOperands(plan, held, guard);
            };
            return mayPassAlias(plan, held.size()) ? holdInVariable(*rest.front(), holdRest)
                                                   : hold(*rest.front(), rest.subspan(1), holdRest);
        }
        Node* choice = plan.leavesTargets || source_->proofs.mayCallOthers(plan.call) ? callOther(plan, held) : nullptr;
        Expect expect = plan.leavesTargets ? Expect::Either : Expect::True;
        for (const Proofs& callee : plan.callees) {
            Node* inlined = inlineBody(plan, callee, held);
            choice = choice != nullptr
                         ? editor_.ifElse(guard(*held.front(), callee.function()), inlined, choice, expect)
                         : inlined;
            expect = Expect::Either;
        }
        return choice;
    }

    Node* callOther(const Plan& plan, const std::vector<const Node*>& held) {
        Node* other = editor_.copyAlone(plan.call);
        for (const Node* operand : held) {
            other->operands.push_back(editor_.copyAlone(*operand));
        }
        if (plan.mark == nullptr) {
            return other;
        }
        return editor_.let(other->operands[1], [&](Variable& instance) {
            other->operands[1] = editor_.apply(prim::beginConstruction, {editor_.read(instance)});
            return finally(other, editor_.apply(prim::endConstruction, {editor_.read(instance)}));
        });
    }

    Node* inlineBody(const Plan& plan, const Proofs& callee, const std::vector<const Node*>& operands) {
        const Call& call = plan.call;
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
        std::vector<const Variable*> aliased;
        for (size_t operand = call.firstArgument(); const Variable* parameter : function.parameters) {
            if (mayPassAlias(plan, operand)) {
                aliased.push_back(parameter);
            }
            pass(parameter, operand++);
        }

        Source source{callee, FreshNodes(callee, makers_, std::move(fresh)), Parameters(callee), {}, std::move(values)};
        const Override<Source*> within(source_, &source);
        const Override<uint32_t> deeper(depth_, depth_ + 1);
        // In a variable of its own, `this` can be guessed to be of just the classes that have this method.
        const auto withOwnSelf = [&](Variable& self) {
            source.values[function.self] = editor_.read(self);
            return copyBodyFollowing(aliased);
        };
        const bool isOneOfMany = call.hasSelf && (plan.callees.size() > 1 || plan.leavesTargets);
        Node* body =
            isOneOfMany ? editor_.let(editor_.copyAlone(*operands[1]), withOwnSelf) : copyBodyFollowing(aliased);
        auto* inlined = editor_.make<Inlined>({body}, call.location);
        inlined->function = &function;
        return inlined;
    }

    /// The aliases that these parameters may have been passed are followed first, and in the caller's own variables.
    Node* copyBodyFollowing(const std::vector<const Variable*>& parameters) {
        TreeEditor::Nodes steps;
        for (const Variable* parameter : parameters) {
            if (const If* test = source_->proofs.aliasTestOf(*parameter)) {
                Node* follow = editor_.bind(*variableOf(*source_->values.at(parameter)), copy(*test->operands[1]));
                steps.push_back(
                    editor_.ifElse(copy(*test->operands[0]), follow, editor_.constant(Tag::Undefined), Expect::False));
            }
        }
        steps.push_back(copy(*source_->proofs.function().body));
        return steps.size() > 1 ? editor_.sequence(std::move(steps)) : steps.front();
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
