// `--emit=core`: the core tree of each instance, with what the analysis found. The user's code comes first.
#include "codegen/analysis/budget.h"
#include "codegen/codegen.h"
#include "codegen/escape/escape.h"
#include "codegen/report/source_lines.h"
#include "frontend/source/concat.h"

#include <algorithm>
#include <bit>
#include <charconv>

namespace farrier::codegen {

using namespace core;

namespace {

constexpr std::string_view accessNames[] = {"read", "probe",  "declare", "assign", "set",
                                            "bind", "update", "unset",   "share",  "is-private"};

std::string describe(const Constant& constant) {
    switch (constant.tag) {
    case Tag::Bool: return constant.bits != 0 ? "true" : "false";
    case Tag::Int32: return std::to_string(static_cast<int32_t>(constant.bits));
    case Tag::Int: return std::to_string(static_cast<int64_t>(constant.bits));
    case Tag::Double: {
        char digits[32];
        return {digits, std::to_chars(digits, std::end(digits), std::bit_cast<double>(constant.bits)).ptr};
    }
    case Tag::String: return concat('"', printable(constant.text), '"');
    default: return std::string(nameOf(constant.tag));
    }
}

std::string nameOf(const Function& function) {
    return function.index == 0 ? "top-level" : function.name.empty() ? "anonymous" : printable(function.name);
}

/// Made-up variables often share a name.
std::string nameOf(const Variable& variable) {
    return variable.kind == VariableKind::Named ? printable(variable.name)
                                                : concat(printable(variable.name), '#', variable.index);
}

class Printer {
public:
    Printer(const Inference& inference, const Instance& instance, SourceLines& lines, std::string& text)
        : inference_(inference), instance_(instance), text_(text), lines_(lines) {}

    /// The steps that `printInstance` has left out, if any.
    void printStartUp() {
        const std::vector<const Node*> steps = std::exchange(startUp_, {});
        isBeforeScript_ = false;
        text_ += steps.empty() ? "" : "start-up, which runs before the top level's first line\n";
        for (const Node* step : steps) {
            print(*step, 1);
        }
        text_ += steps.empty() ? "" : "\n";
    }

    void printInstance() {
        appendAll(text_, "function ", nameOf(*instance_.function), '(');
        const char* separator = "";
        for (size_t index = 0; const Variable* input : inputsOf(*instance_.function)) {
            if (const Type& type = instance_.inputs[index++]; (*instance_.summary)[*input].isRead) {
                appendAll(text_, std::exchange(separator, ", "), nameOf(*input), ": ", codegen::describe(type));
            }
        }
        appendAll(text_, "): ", codegen::describe(instance_.result.type), instance_.fails ? ", may fail\n" : "\n");
        print(*instance_.function->body, 1);
        text_ += '\n';
    }

private:
    void printLine(size_t depth, std::string_view line) {
        // Deeper indentation would make the output of a deep tree grow as its square.
        constexpr size_t deepest = 60;
        text_.append(2 * std::min(depth, deepest), ' ');
        appendAll(text_, line, '\n');
    }

    void print(const Node& node, size_t depth) {
        if (!instance_.reaches(node)) {
            return;
        }
        if (isBeforeScript_ && !holdsScript(node)) {
            startUp_.push_back(&node);
            return;
        }
        if (isStatement(node)) {
            isBeforeScript_ = false;
            const uint32_t line = node.location.position().line;
            printLine(depth, concat("; ", line, ": ", printable(lines_.line(*node.location.file, line))));
            print(*node.operands[0], depth);
            return;
        }
        if (node.kind == NodeKind::Block && node.as<Block>().scope->variables.empty() &&
            !node.as<Block>().scope->hasObject()) {
            print(*node.operands[0], depth);
            return;
        }
        printLine(depth, concat(heading(node), " : ", codegen::describe(instance_[node].type)));
        if (node.kind == NodeKind::Block) {
            for (const Variable* variable : node.as<Block>().scope->variables) {
                printVariable(*variable, depth + 1);
            }
        }
        for (const Node* operand : node.operands) {
            print(*operand, depth + 1);
        }
    }

    static bool isStatement(const Node& node) {
        return node.kind == NodeKind::Sequence && node.location.file != nullptr;
    }

    /// Whether some statement of the main script is at or below the node.
    bool holdsScript(const Node& node) const {
        const SourceFile* script = instance_.function->location.file;
        return instance_.reaches(node) &&
               ((isStatement(node) && (script == nullptr || node.location.file->name() == script->name())) ||
                std::ranges::any_of(node.operands, [&](const Node* operand) { return holdsScript(*operand); }));
    }

    void printVariable(const Variable& variable, size_t depth) {
        constexpr std::string_view storageNames[] = {"register", "published", "global"};
        const StorageKind storage = inference_.storage().of(variable);
        Type type = instance_.variables[variable.index].type;
        if (const auto global = inference_.globals().find(variable.name);
            storage == StorageKind::Global && global != inference_.globals().end()) {
            type = global->second.value.type.without(Tag::Absent);
        }
        const bool movesToCell = storage == StorageKind::Register && type.may.overlaps(Tag::Cell);
        printLine(depth, concat("variable ", nameOf(variable), " : ", codegen::describe(type), ", ",
                                movesToCell ? "cell" : storageNames[static_cast<size_t>(storage)]));
    }

    std::string heading(const Node& node) const {
        switch (node.kind) {
        case NodeKind::Constant: return describe(node.as<Constant>());
        case NodeKind::Sequence: return "sequence";
        case NodeKind::Block: return node.as<Block>().scope->hasObject() ? "open scope" : "scope";
        case NodeKind::If: return "if";
        case NodeKind::Loop: return "loop";
        case NodeKind::Label: return concat("label ", node.as<Label>().name);
        case NodeKind::Jump: return concat("jump ", node.as<Jump>().target->name);
        case NodeKind::Try: return "try";
        case NodeKind::Finally: return "finally";
        case NodeKind::Let: return concat("let ", nameOf(*node.as<Let>().temporary));
        case NodeKind::IsType: return concat("is ", codegen::describe(node.as<IsType>().tags));
        case NodeKind::Access: return heading(node.as<Access>());
        case NodeKind::Apply: return heading(*node.as<Apply>().primitive, node.as<Apply>().names);
        case NodeKind::Call: return heading(instance_[node].plan);
        case NodeKind::Closure: return concat("closure ", nameOf(*node.as<Closure>().function));
        case NodeKind::Inlined: return concat("inlined ", nameOf(*node.as<Inlined>().function));
        case NodeKind::IsFunction: return concat("is function ", nameOf(*node.as<IsFunction>().function));
        }
        return {};
    }

    static std::string heading(const Access& access) {
        const std::vector<Candidate>& candidates = access.reference.candidates;
        const Variable* variable = candidates.empty() ? nullptr : candidates.front().variable;
        return concat(accessNames[static_cast<size_t>(access.access)], access.constant ? " constant " : " ",
                      variable != nullptr ? nameOf(*variable) : printable(access.reference.name),
                      access.primitive != nullptr ? " with " + heading(*access.primitive, access.names) : "");
    }

    static std::string heading(const Primitive& primitive, const std::vector<std::string>& names) {
        std::string text(primitive.name);
        for (const std::string& name : names) {
            appendAll(text, " '", printable(name), "'");
        }
        return text;
    }

    static std::string heading(const CallPlan& plan) {
        std::string text = "call";
        for (const CallTarget& target : plan.targets) {
            appendAll(text, &target == &plan.targets.front() ? " " : " or ", nameOf(*target.function));
        }
        return plan.indirect ? text + (plan.targets.empty() ? " unknown" : " or unknown") : text;
    }

    const Inference& inference_;
    const Instance& instance_;
    std::string& text_;
    SourceLines& lines_;
    bool isBeforeScript_ = instance_.function->index == 0 && holdsScript(*instance_.function->body);
    std::vector<const Node*> startUp_;
};

} // namespace

std::string printCore(Program& program, unsigned optimisationLevel) {
    const std::unique_ptr<Analysis> analysis = optimiseTree(program, optimisationLevel);
    const Inference& inference = analysis->inference();
    std::string text;
    SourceLines lines;
    Printer topLevel(inference, inference.main(), lines, text);
    topLevel.printInstance();

    const std::string_view script = fileOf(*inference.main().function);
    for (const bool isOfScript : {true, false}) {
        for (const Instance* instance : inference.liveInstances()) {
            if (instance != &inference.main() && (fileOf(*instance->function) == script) == isOfScript) {
                Printer(inference, *instance, lines, text).printInstance();
            }
        }
    }

    topLevel.printStartUp();
    for (const auto& [name, global] : inference.globals()) {
        if (global.use.isDeclared) {
            appendAll(text, "global ", printable(name), " : ", codegen::describe(global.value.type), '\n');
        }
    }
    return text;
}

} // namespace farrier::codegen
