#include "codegen/escape/private_loops.h"

#include "codegen/analysis/summary.h"
#include "codegen/escape/tree_copier.h"
#include "codegen/escape/watchers.h"
#include "frontend/primitives/primitives.h"

#include <algorithm>
#include <unordered_set>

namespace farrier::codegen {

using namespace core;

namespace {

/// Builds the two versions of one loop.
class PrivateLoop : private TreeCopier {
public:
    PrivateLoop(TreeEditor& editor, Scope& scope, const UnwatchedLoop& survey)
        : TreeCopier(editor, editor.scope(&scope), /*keepsNames=*/false), survey_(survey) {}

    void moveToRegister(const OuterName& name) {
        Variable& made = editor().variable(std::string(name.second), &scope());
        registers_[name] = &made;
        if (name.first != nullptr) {
            replace(*name.first, made);
        }
    }

    Node* build(Node& loop) {
        TreeEditor::Nodes steps;
        for (const auto& [name, copy] : registers_) {
            steps.push_back(moveIn(name, *copy));
        }
        steps.push_back(leavingByExits(copy(loop)));
        Node* inRegisters = editor().block(scope(), editor().sequence(std::move(steps)));
        return editor().ifElse(isUnwatched(), inRegisters, &loop, Expect::True);
    }

private:
    Node* isUnwatched() {
        Label* answer = label("unwatched");
        TreeEditor::Nodes tests;
        const auto require = [&](Node* condition) {
            Node* refusal = jump(*answer, editor().constant(Tag::Bool, 0));
            tests.push_back(editor().ifElse(condition, nothing(), refusal, Expect::True));
        };
        for (const Apply* guard : survey_.guards) {
            require(copy(*guard));
        }
        for (const auto& [name, use] : survey_.uses) {
            if (!registers_.contains(name)) {
                require(editor().isType(access(AccessKind::Probe, name), tags::all - Tag::Alias));
                continue;
            }
            Access* isPrivate = access(AccessKind::IsPrivate, name);
            isPrivate->constant = !use.isWritten;
            require(isPrivate);
            if (use.mustBePresent) {
                require(isPresent(access(AccessKind::Probe, name)));
            }
        }
        tests.push_back(editor().constant(Tag::Bool, 1));
        answer->operands = {editor().sequence(std::move(tests))};
        return answer;
    }

    /// A variable that is written gives its value up, which can then be changed in place.
    Node* moveIn(const OuterName& name, Variable& copy) {
        const OuterUse use = survey_.uses.lookup(name);
        // The test has been made already. Here it only tells the analysis.
        const TagSet ruledOut = use.mustBePresent ? Tag::Alias | Tag::Absent : Tag::Alias;
        Node* fill = editor().let(access(AccessKind::Probe, name), [&](Variable& value) {
            return editor().ifElse(editor().isType(editor().read(value), ruledOut), editor().apply(prim::resumeUnwind),
                                   editor().set(copy, editor().read(value)), Expect::False);
        });
        return editor().sequence({fill, use.isWritten ? access(AccessKind::Unset, name) : nothing(), nothing()});
    }

    Node* moveAllBack() {
        TreeEditor::Nodes steps;
        for (const auto& [name, copy] : registers_) {
            if (survey_.uses.lookup(name).isWritten) {
                Node* store = access(AccessKind::Set, name, {editor().probe(*copy)});
                steps.push_back(editor().ifElse(isPresent(editor().probe(*copy)), store, nothing(), Expect::Either));
            }
        }
        return editor().sequence(std::move(steps));
    }

    /// A loop ends by a jump or a failure, so no part of this yields.
    Node* leavingByExits(Node* loop) {
        Node* handler = editor().sequence({moveAllBack(), editor().apply(prim::resumeUnwind)});
        Node* body = editor().make<NodeOf<NodeKind::Try>>({loop, handler});
        for (const auto& [target, exit] : exits_) {
            exit->operands = {body};
            body = editor().let(exit, [&](Variable& value) {
                return editor().sequence({moveAllBack(), jump(*target, editor().read(value))});
            });
        }
        return body;
    }

    Node* copy(const Node& node) override {
        if (guardOf(node) != nullptr) {
            return copy(*node.operands[1]);
        }
        Node* made = TreeCopier::copy(node);
        if (node.kind == NodeKind::Call) {
            made->as<Call>().exposesScope = false;
        } else if (node.kind == NodeKind::Access) {
            redirectGlobal(made->as<Access>().reference);
        }
        return made;
    }

    const Label* replaceOuter(const Label& outer) override {
        return exits_.emplace_back(&outer, label(outer.name)).second;
    }

    void redirectGlobal(Reference& reference) const {
        Variable* global = reference.candidates.empty() ? registers_.lookup({nullptr, reference.name}) : nullptr;
        if (global != nullptr && reference.beyond == Beyond::Globals) {
            reference.candidates = {{global}};
            reference.beyond = Beyond::Nothing;
        }
    }

    Access* access(AccessKind kind, const OuterName& name, TreeEditor::Nodes operands = {}) {
        auto* made = editor().make<Access>(std::move(operands));
        made->access = kind;
        made->reference.name = name.second;
        if (name.first != nullptr) {
            made->reference.candidates = {{name.first}};
        } else {
            made->reference.beyond = Beyond::Globals;
        }
        return made;
    }

    Label* label(std::string name) {
        auto* made = editor().make<Label>();
        made->name = std::move(name);
        return made;
    }

    Node* jump(const Label& target, Node* value) {
        auto* made = editor().make<Jump>({value});
        made->target = &target;
        return made;
    }

    Node* isPresent(Node* value) { return editor().isType(value, tags::all - Tag::Absent); }
    Node* nothing() { return editor().constant(Tag::Undefined); }

    const UnwatchedLoop& survey_;
    llvm::MapVector<OuterName, Variable*, std::map<OuterName, unsigned>> registers_;
    /// Each label outside the loop that it jumps to, with the one that the copy jumps to first.
    std::vector<std::pair<const Label*, Label*>> exits_;
};

/// Chooses among the loops of one function.
class LoopChooser {
public:
    LoopChooser(const Program& program, Function& function) : program_(program), function_(function) {}

    bool run() {
        noteExposure(*function_.body, nullptr);
        if (exposed_.empty() && !hasOpenGlobals()) {
            return false;
        }
        visit(function_.body, nullptr);
        if (hasChanged_) {
            editor_.commit(*function_.body);
        }
        return hasChanged_;
    }

private:
    /// In any other function, a caller may well have linked them to variables of its own.
    bool hasOpenGlobals() const { return function_.index == 0 && program_.unseen.usesGlobals; }

    void noteExposure(const Node& node, const Scope* scope) {
        scope = node.kind == NodeKind::Block ? node.as<Block>().scope : scope;
        for (const Node* operand : node.operands) {
            noteExposure(*operand, scope);
        }
        for (const Scope* seen = exposesScope(node) ? scope : nullptr; seen != nullptr; seen = seen->parent) {
            exposed_.insert(seen);
        }
        const AccessKind kind = node.kind == NodeKind::Access ? node.as<Access>().access : AccessKind::Read;
        if (kind == AccessKind::Bind || kind == AccessKind::Share) {
            linked_.insert(node.as<Access>().reference.name);
        }
    }

    void visit(Node*& node, Scope* scope) {
        if (Node* versions = node->kind == NodeKind::Loop ? makePrivate(*node, *scope) : nullptr) {
            node = versions;
            hasChanged_ = true;
            return;
        }
        for (size_t index = 0; index < node->operands.size(); ++index) {
            if (!isUnexpected(*node, index)) {
                visit(node->operands[index], node->kind == NodeKind::Block ? node->as<Block>().scope : scope);
            }
        }
    }

    Node* makePrivate(Node& loop, Scope& scope) {
        const std::optional<UnwatchedLoop> survey = surveyWatchers(loop, program_);
        const auto isMovable = [&](const std::pair<OuterName, OuterUse>& entry) {
            const auto& [variable, name] = entry.first;
            const bool isSeen = variable == nullptr ? hasOpenGlobals() && !survey->showsGlobals
                                                    : variable->kind == VariableKind::Named &&
                                                          variable->scope->kind == ScopeKind::Local &&
                                                          exposed_.contains(variable->scope);
            return isSeen && !entry.second.staysInPlace && !linked_.contains(name);
        };
        if (!survey || std::ranges::none_of(survey->uses, isMovable)) {
            return nullptr;
        }
        PrivateLoop versions(editor_, scope, *survey);
        for (const auto& entry : survey->uses) {
            if (isMovable(entry)) {
                versions.moveToRegister(entry.first);
            }
        }
        return versions.build(loop);
    }

    const Program& program_;
    Function& function_;
    TreeEditor editor_{function_};
    std::unordered_set<const Scope*> exposed_;
    /// The names that the function itself gives a second one.
    std::unordered_set<std::string_view> linked_;
    bool hasChanged_ = false;
};

} // namespace

bool makeLoopsPrivate(Program& program) {
    // Any call could then be one that looks for a variable of its caller.
    const auto seesCallers = [](const Function& function) {
        return function.beyond == Beyond::Callers && function.scopes.front().kind != ScopeKind::Inherited;
    };
    if (program.unseen.seesCallers || std::ranges::any_of(program.functions, seesCallers)) {
        return false;
    }
    bool hasChanged = false;
    for (Function& function : program.functions) {
        hasChanged |= LoopChooser(program, function).run();
    }
    return hasChanged;
}

} // namespace farrier::codegen
