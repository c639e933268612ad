#include "codegen/escape/private_loops.h"

#include "codegen/analysis/summary.h"
#include "codegen/escape/tree_editor.h"
#include "codegen/escape/watchers.h"
#include "frontend/primitives/primitives.h"
#include "frontend/source/override.h"

#include <algorithm>
#include <unordered_map>
#include <unordered_set>

namespace farrier::codegen {

using namespace core;

namespace {

/// Builds the two versions of one loop.
class PrivateLoop {
public:
    PrivateLoop(TreeEditor& editor, Scope& scope, const UnwatchedLoop& survey)
        : editor_(editor), survey_(survey), scope_(&editor.scope(&scope)) {}

    void moveToRegister(const OuterName& name) {
        registers_[name] = &editor_.variable(std::string(name.second), scope_);
    }

    Node* build(Node& loop) {
        TreeEditor::Nodes steps;
        for (const auto& [name, copy] : registers_) {
            steps.push_back(moveIn(name, *copy));
        }
        steps.push_back(leavingByExits(copy(loop)));
        Node* inRegisters = editor_.block(*scope_, editor_.sequence(std::move(steps)));
        return editor_.ifElse(isUnwatched(), inRegisters, &loop, Expect::True);
    }

private:
    Node* isUnwatched() {
        Label* answer = label("unwatched");
        TreeEditor::Nodes tests;
        const auto require = [&](Node* condition) {
            Node* refusal = jump(*answer, editor_.constant(Tag::Bool, 0));
            tests.push_back(editor_.ifElse(condition, nothing(), refusal, Expect::True));
        };
        for (const Apply* guard : survey_.guards) {
            require(copy(*guard));
        }
        for (const auto& [name, use] : survey_.uses) {
            if (!registers_.contains(name)) {
                require(editor_.isType(access(AccessKind::Probe, name), tags::all - Tag::Alias));
                continue;
            }
            Access* isPrivate = access(AccessKind::IsPrivate, name);
            isPrivate->constant = !use.isWritten;
            require(isPrivate);
            if (use.mustBePresent) {
                require(isPresent(access(AccessKind::Probe, name)));
            }
        }
        tests.push_back(editor_.constant(Tag::Bool, 1));
        answer->operands = {editor_.sequence(std::move(tests))};
        return answer;
    }

    /// A variable that is written gives its value up, which can then be changed in place.
    Node* moveIn(const OuterName& name, Variable& copy) {
        const OuterUse use = survey_.uses.lookup(name);
        // The test has been made already. Here it only tells the analysis.
        const TagSet ruledOut = use.mustBePresent ? Tag::Alias | Tag::Absent : Tag::Alias;
        Node* fill = editor_.let(access(AccessKind::Probe, name), [&](Variable& value) {
            return editor_.ifElse(editor_.isType(editor_.read(value), ruledOut), editor_.apply(prim::resumeUnwind),
                                  editor_.set(copy, editor_.read(value)), Expect::False);
        });
        return editor_.sequence({fill, use.isWritten ? access(AccessKind::Unset, name) : nothing(), nothing()});
    }

    Node* moveAllBack() {
        TreeEditor::Nodes steps;
        for (const auto& [name, copy] : registers_) {
            if (survey_.uses.lookup(name).isWritten) {
                Node* store = access(AccessKind::Set, name, {editor_.probe(*copy)});
                steps.push_back(editor_.ifElse(isPresent(editor_.probe(*copy)), store, nothing(), Expect::Either));
            }
        }
        return editor_.sequence(std::move(steps));
    }

    /// A loop ends by a jump or a failure, so no part of this yields.
    Node* leavingByExits(Node* loop) {
        Node* handler = editor_.sequence({moveAllBack(), editor_.apply(prim::resumeUnwind)});
        Node* body = editor_.make<NodeOf<NodeKind::Try>>({loop, handler});
        for (const auto& [target, exit] : exits_) {
            exit->operands = {body};
            body = editor_.let(exit, [&](Variable& value) {
                return editor_.sequence({moveAllBack(), jump(*target, editor_.read(value))});
            });
        }
        return body;
    }

    Node* copy(const Node& node) {
        if (guardOf(node) != nullptr) {
            return copy(*node.operands[1]);
        }
        Node* made = editor_.copyAlone(node);
        const Override<Scope*> within(scope_, node.kind == NodeKind::Block ? &editor_.scope(scope_) : scope_);
        switch (node.kind) {
        case NodeKind::Block:
            made->as<Block>().scope = scope_;
            for (const Variable* variable : node.as<Block>().scope->variables) {
                inner_[variable] = &editor_.variable(variable->name, scope_);
            }
            break;
        case NodeKind::Let:
            made->as<Let>().temporary = inner_[node.as<Let>().temporary] =
                &editor_.variable(node.as<Let>().temporary->name);
            break;
        case NodeKind::Label: labels_[&node.as<Label>()] = &made->as<Label>(); break;
        case NodeKind::Jump: made->as<Jump>().target = copyOf(*node.as<Jump>().target); break;
        case NodeKind::Call: made->as<Call>().exposesScope = false; break;
        case NodeKind::Access: redirect(made->as<Access>().reference); break;
        default: break;
        }
        for (const Node* operand : node.operands) {
            made->operands.push_back(copy(*operand));
        }
        return made;
    }

    const Label* copyOf(const Label& original) {
        const Label*& made = labels_[&original];
        return made != nullptr ? made : made = exits_.emplace_back(&original, label(original.name)).second;
    }

    void redirect(Reference& reference) const {
        if (Variable* global = reference.candidates.empty() ? registers_.lookup({nullptr, reference.name}) : nullptr;
            global != nullptr && reference.beyond == Beyond::Globals) {
            reference.candidates = {{global}};
            reference.beyond = Beyond::Nothing;
            return;
        }
        for (Candidate& candidate : reference.candidates) {
            if (candidate.variable == nullptr) {
                continue;
            }
            const auto inner = inner_.find(candidate.variable);
            Variable* made = inner != inner_.end() ? inner->second
                                                   : registers_.lookup({candidate.variable, candidate.variable->name});
            candidate.variable = made != nullptr ? made : candidate.variable;
        }
    }

    Access* access(AccessKind kind, const OuterName& name, TreeEditor::Nodes operands = {}) {
        auto* made = editor_.make<Access>(std::move(operands));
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
        auto* made = editor_.make<Label>();
        made->name = std::move(name);
        return made;
    }

    Node* jump(const Label& target, Node* value) {
        auto* made = editor_.make<Jump>({value});
        made->target = &target;
        return made;
    }

    Node* isPresent(Node* value) { return editor_.isType(value, tags::all - Tag::Absent); }
    Node* nothing() { return editor_.constant(Tag::Undefined); }

    TreeEditor& editor_;
    const UnwatchedLoop& survey_;
    Scope* scope_;
    llvm::MapVector<OuterName, Variable*, std::map<OuterName, unsigned>> registers_;
    std::unordered_map<const Variable*, Variable*> inner_;
    std::unordered_map<const Label*, const Label*> labels_;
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
    bool hasOpenGlobals() const { return function_.index == 0 && program_.globalsAreOpen; }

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
    if (program.evaluatedFunctionsSeeCallers || std::ranges::any_of(program.functions, seesCallers)) {
        return false;
    }
    bool hasChanged = false;
    for (Function& function : program.functions) {
        hasChanged |= LoopChooser(program, function).run();
    }
    return hasChanged;
}

} // namespace farrier::codegen
