#include "codegen/escape/unsought_scopes.h"

#include "codegen/escape/seekers.h"
#include "codegen/escape/tree_copier.h"
#include "frontend/primitives/sought_names.h"

#include <algorithm>
#include <set>
#include <unordered_map>

namespace farrier::codegen {

using namespace core;

namespace {

/// A Block that is to have two copies.
struct GuardedBlock {
    Function* function;
    /// Where the tree points to it.
    Node** place;
    /// For its test: those of the variables in it and around it, and of the constants that it takes for unshadowed.
    std::set<std::string> names;
    /// Of those constants.
    std::vector<Access*> reads;
    /// Those that it calls directly.
    std::set<const Function*> callees;
    bool publishes = false;

    bool isBody() const { return place == &function->body; }
};

void addNamesOf(const Scope& scope, std::set<std::string>& names) {
    for (const Variable* variable : scope.variables) {
        if (variable->kind == VariableKind::Named && !isGlobal(*variable)) {
            names.insert(variable->name);
        }
    }
}

/// Picks the whole body of a function that runs often, or else the outermost blocks that have loops.
class BlockChooser {
public:
    BlockChooser(const Inference& inference, int64_t allowance)
        : inference_(inference), seekers_(inference), allowance_(allowance) {
        for (const Instance* instance : inference.liveInstances()) {
            instances_[instance->function].push_back(instance);
        }
    }

    const Seekers& seekers() const { return seekers_; }

    std::vector<GuardedBlock> choose(std::span<Function* const> functions) {
        if (seekers_.isAnyAtLarge()) {
            return {};
        }
        for (Function* function : functions) {
            function_ = function;
            visit(function->body, function->index != 0 && std::ranges::any_of(instances_[function], &Instance::isHot));
        }
        coverCallees();
        return std::move(chosen_);
    }

private:
    void visit(Node*& node, bool isHot) {
        const TreeSummary& tree = inference_.factsOf(*function_).summary[*node];
        if (!isHot && !tree.hasLoop) {
            return;
        }
        GuardedBlock block{function_, &node};
        const bool isWholeProgram = function_->index == 0 && block.isBody();
        if (node->kind != NodeKind::Block || tree.size > allowance_ || isWholeProgram || !survey(*node, block)) {
            for (Node*& operand : node->operands) {
                visit(operand, /*isHot=*/false);
            }
        } else if (block.publishes || !block.reads.empty() || !block.callees.empty()) {
            for (const Scope* outer = node->as<Block>().scope->parent; outer != nullptr; outer = outer->parent) {
                addNamesOf(*outer, block.names);
            }
            allowance_ -= tree.size;
            chosen_.push_back(std::move(block));
        }
    }

    /// Returns false if no test before the tree could hold to its end.
    bool survey(Node& node, GuardedBlock& block) {
        if (node.kind == NodeKind::Block) {
            const Scope& scope = *node.as<Block>().scope;
            if (scope.kind != ScopeKind::Local || scope.open) {
                return false;
            }
            addNamesOf(scope, block.names);
            block.publishes |= inference_.storage().isEntered(scope);
        } else if (node.kind == NodeKind::Access && readsConstant(node.as<Access>())) {
            block.names.insert(unshadowedMark + node.as<Access>().reference.name);
            block.reads.push_back(&node.as<Access>());
        }
        for (const Instance* instance : instances_[function_]) {
            if (seekers_.mayRunText(*instance, node)) {
                return false;
            }
            for (const CallTarget& target : (*instance)[node].plan.targets) {
                block.callees.insert(target.function);
            }
        }
        return std::ranges::all_of(node.operands, [&](Node* operand) { return survey(*operand, block); });
    }

    /// Whether it means a global that never changes, unless a scope that no compiled code declares has that name.
    bool readsConstant(const Access& access) const {
        const Reference& reference = access.reference;
        const auto global = inference_.globals().find(reference.name);
        return reference.beyond == Beyond::Callers && reference.candidates.empty() && onlyReads(access) &&
               global != inference_.globals().end() && global->second.keepsItsValue &&
               !inference_.storage().publishes(reference.name);
    }

    /// A test that takes in the callees' names saves them theirs.
    void coverCallees() {
        std::unordered_map<const Function*, const GuardedBlock*> bodies;
        for (const GuardedBlock& block : chosen_) {
            if (block.isBody()) {
                bodies[block.function] = &block;
            }
        }
        for (bool grew = true; std::exchange(grew, false);) {
            for (GuardedBlock& block : chosen_) {
                const size_t countBefore = block.names.size();
                for (const Function* callee : block.callees) {
                    if (const auto body = bodies.find(callee); body != bodies.end() && body->second != &block) {
                        block.names.insert(body->second->names.begin(), body->second->names.end());
                    }
                }
                grew |= block.names.size() > countBefore;
            }
        }
    }

    const Inference& inference_;
    const Seekers seekers_;
    std::unordered_map<const Function*, std::vector<const Instance*>> instances_;
    int64_t allowance_;
    Function* function_ = nullptr;
    std::vector<GuardedBlock> chosen_;
};

/// Gives the function an outermost scope with no variables, and returns the place of the old body within it.
Node*& wrapBody(Function& function, TreeEditor& editor) {
    Scope& outermost = function.scopes.front();
    Scope& inner = editor.scope(nullptr);
    for (Scope& scope : function.scopes) {
        scope.parent = scope.parent == &outermost ? &inner : scope.parent;
    }
    inner.parent = &outermost;
    inner.variables = std::exchange(outermost.variables, {});
    for (Variable* variable : inner.variables) {
        variable->scope = &inner;
    }
    Node*& body = function.body->operands[0];
    return body = editor.block(inner, body);
}

/// Makes a function of the copy, so that the original stays small enough to inline. It is handed the original's value.
Node* callCopy(Program& program, const Function& original, const Summary& summary, const Node& body,
               TreeEditor& caller) {
    Function& twin = program.functions.emplace_back(Function{.name = original.name,
                                                             .location = original.location,
                                                             .beyond = original.beyond,
                                                             .index = static_cast<uint32_t>(program.functions.size())});
    TreeEditor editor(twin);
    Scope& outermost = editor.scope(nullptr);
    TreeCopier copier(editor, outermost, /*keepsNames=*/true);
    auto* callee = caller.make<Closure>();
    callee->function = &twin;
    auto* call = caller.make<Call>({callee});
    call->hasSelf = true;
    const auto pass = [&](Variable& input) {
        Variable& received = editor.variable(input.name);
        copier.replace(input, received);
        call->operands.push_back(summary[input].isRead ? caller.read(input) : caller.constant(Tag::Undefined));
        return &received;
    };
    twin.self = pass(*original.self);
    for (Variable* parameter : original.parameters) {
        twin.parameters.push_back(pass(*parameter));
    }
    twin.parameters.push_back(pass(*original.callee));
    twin.callee = &editor.variable("twin");
    twin.body = editor.block(outermost, copier.copy(body));
    return call;
}

void guard(Program& program, const GuardedBlock& block, const Summary& summary) {
    Function& function = *block.function;
    TreeEditor editor(function);
    const bool isBody = block.isBody();
    Node*& original = isBody ? wrapBody(function, editor) : *block.place;
    Node* copy = isBody && !function.usesArguments
                     ? callCopy(program, function, summary, *original, editor)
                     : TreeCopier(editor, *original->as<Block>().scope->parent, /*keepsNames=*/true).copy(*original);
    for (Access* read : block.reads) {
        read->reference.beyond = Beyond::Globals;
    }
    Node* test = editor.apply(*program.unseen.areUnsought, {}, {block.names.begin(), block.names.end()});
    original = editor.ifElse(test, original, copy, Expect::True);
}

} // namespace

bool guardUnsoughtScopes(Program& program, const Inference& inference, std::span<Function* const> functions,
                         int64_t allowance) {
    BlockChooser chooser(inference, allowance);
    const std::vector<GuardedBlock> blocks = chooser.choose(functions);
    if (blocks.empty()) {
        return false;
    }
    for (const GuardedBlock& block : blocks) {
        guard(program, block, inference.factsOf(*block.function).summary);
    }
    TreeEditor editor(program.functions.front());
    const std::set<std::string>& holders = chooser.seekers().holders();
    Node*& start = program.functions.front().body->operands[0];
    start = editor.sequence({editor.apply(*program.unseen.watchNames, {}, {holders.begin(), holders.end()}), start});
    return true;
}

} // namespace farrier::codegen
