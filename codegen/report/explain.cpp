// `--explain=all`: by source line, what stayed dynamic and why.
#include "codegen/analysis/analysis.h"
#include "codegen/analysis/forms.h"
#include "codegen/codegen.h"
#include "codegen/report/source_lines.h"
#include "frontend/source/concat.h"

#include <algorithm>
#include <map>
#include <set>
#include <tuple>

namespace farrier::codegen {

using namespace core;

namespace {

class Explainer {
public:
    explicit Explainer(const Inference& inference) : inference_(inference) {}

    std::string run() {
        for (const Instance* instance : inference_.liveInstances()) {
            if (!instance->isFallback) {
                explain(*instance, *instance->function->body);
            }
        }
        std::string text;
        SourceLines lines;
        for (const auto& [place, notes] : notes_) {
            const auto& [name, line] = place;
            appendAll(text, printable(name), ':', line, ": ", printable(lines.line(*notes.file, line)), '\n');
            for (const std::string& note : notes.texts) {
                appendAll(text, "    ", note, '\n');
            }
        }
        return text.empty() ? "Nothing stayed dynamic.\n" : text;
    }

private:
    struct Notes {
        const SourceFile* file = nullptr;
        std::vector<std::string> texts;
    };

    void note(Location location, std::string text) {
        if (location.file == nullptr) {
            return;
        }
        Notes& notes = notes_[{location.file->name(), location.position().line}];
        notes.file = location.file;
        if (std::ranges::find(notes.texts, text) == notes.texts.end()) {
            notes.texts.push_back(std::move(text));
        }
    }

    void explain(const Instance& instance, const Node& node) {
        if (!instance.reaches(node)) {
            return;
        }
        for (size_t index = 0; index < node.operands.size(); ++index) {
            if (!isUnexpected(node, index) || instance[node].expect == Expect::Either) {
                explain(instance, *node.operands[index]);
            }
        }
        switch (node.kind) {
        case NodeKind::Block:
            for (const Variable* variable : node.as<Block>().scope->variables) {
                explainVariable(instance, *variable);
            }
            break;
        case NodeKind::Access: explainAccess(instance[node], node.as<Access>()); break;
        case NodeKind::Apply: explainApply(instance, node.as<Apply>()); break;
        case NodeKind::Call: explainCall(instance, node.as<Call>()); break;
        default: break;
        }
    }

    void explainVariable(const Instance& instance, const Variable& variable) {
        const Type& type = instance.variables[variable.index].type;
        const std::string name = quote(variable.name);
        if (const Node* cause = inference_.storage().causeOf(variable)) {
            const std::string where =
                cause->location.file != nullptr ? concat(" from line ", cause->location.position().line) : "";
            note(variable.location, concat(name, " is kept in a named slot: code that runs", where, " can look it up"));
        } else if (inference_.storage().of(variable) == StorageKind::Global) {
            note(variable.location, concat(name, " is kept in memory: it is a global that other code uses"));
        } else if (type.may.overlaps(Tag::Cell)) {
            note(variable.location, concat(name, " is kept in a heap cell: it has another name"));
        } else if (!type.empty() && !type.may.isSingle() && variable.kind == VariableKind::Named) {
            note(variable.location, concat(name, " carries a tag: it may be ", describe(type)));
        }
    }

    void explainAccess(const NodeFacts& facts, const Access& access) {
        for (const Place& place : facts.places) {
            if (place.kind == Place::Kind::Callers) {
                note(access.location,
                     concat(quote(access.reference.name), " is looked up by name: a caller may declare it"));
            } else if (place.kind == Place::Kind::ScopeObject) {
                note(access.location, concat(quote(access.reference.name),
                                             " is looked up by name: a scope here takes declarations at run time"));
            }
        }
    }

    void explainApply(const Instance& instance, const Apply& apply) {
        if (apply.exposesScope) {
            note(apply.location,
                 concat(apply.primitive->name, " works on text or names that are known only at run time"));
        }
        std::vector<TagSet> operands;
        std::string types;
        for (const Node* operand : apply.operands) {
            if (!instance.reaches(*operand) || instance[*operand].type.empty()) {
                return;
            }
            operands.push_back(instance[*operand].type.may);
            appendAll(types, types.empty() ? "" : ", ", describe(instance[*operand].type));
        }
        const bool isOpen = !std::ranges::all_of(operands, &TagSet::isSingle);
        if (isOpen && !possibleForms(*apply.primitive, operands).forms.empty()) {
            note(apply.location, concat(apply.primitive->name, " tests its operands' tags: they may be ", types));
        } else if (apply.primitive->flow == Flow::ReadsKey && !apply.names.empty()) {
            note(apply.location, concat("property ", quote(apply.names.front()), " is found through a cache"));
        }
    }

    void explainCall(const Instance& instance, const Call& call) {
        const CallPlan& plan = instance[call].plan;
        if (plan.indirect && plan.targets.empty()) {
            note(call.location, "the call goes through the callee's value: it is not known which function that is");
        }
        for (const CallTarget& target : plan.targets) {
            const std::string name =
                target.function->name.empty() ? "an anonymous function" : quote(target.function->name);
            if (plan.indirect || plan.targets.size() > 1) {
                note(call.location, concat(name, " is called directly after a test: the callee may be another"));
            }
            if (target.guessed != nullptr) {
                note(call.location,
                     concat(name, " has a copy for numbers, chosen by a test: its arguments' types are not proved"));
            }
        }
    }

    const Inference& inference_;
    std::map<std::pair<std::string_view, uint32_t>, Notes> notes_;
};

} // namespace

std::string explain(Program& program) {
    return Explainer(Analysis(program).inference()).run();
}

} // namespace farrier::codegen
