// `set l [lreplace $l ...]` and its kin, which would otherwise copy a list or dict only to drop the original.
#include "frontend/cloverfield/forms/forms.h"

namespace farrier::cloverfield {
namespace {

struct Edit {
    std::string_view command;
    std::string_view subcommand;
    /// How many arguments follow the list or dict, and how many of those are indices.
    size_t least;
    size_t most;
    size_t indices;
    const Primitive& primitive;
};

constexpr Edit edits[] = {
    {"lreplace", "", 2, CompiledForm::many, 2, prim::setToReplaced},
    {"linsert", "", 2, CompiledForm::many, 1, prim::setToInserted},
    {"lrange", "", 2, 2, 2, prim::setToRange},
    {"dict", "merge", 1, CompiledForm::many, 0, prim::setToMerged},
    {"dict", "replace", 2, CompiledForm::many, 0, prim::setToMerged},
    {"dict", "remove", 1, CompiledForm::many, 0, prim::setToReduced},
};

/// The one part of a word that has nothing else, if it is of this kind.
const Part* onlyPart(const Word& word, Part::Kind kind) {
    const bool isLone = word.style == Word::Style::Bare && word.modifiers.empty() && word.parts.size() == 1;
    return isLone && word.parts[0].kind == kind ? word.parts.data() : nullptr;
}

bool readsVariable(const Word& word, std::string_view name) {
    const Part* part = onlyPart(word, Part::Kind::Variable);
    return part != nullptr && part->indices.empty() && part->name[0].literal() == name;
}

Node* tryEdit(Lowering& lowering, const Edit& edit, const CallSite& command, std::string_view variable) {
    if (command.name != edit.command || (!edit.subcommand.empty() && command.literal(0) != edit.subcommand)) {
        return nullptr;
    }
    const CallSite call = command.from(edit.subcommand.empty() ? 0 : 1);
    const bool takesPairs = edit.subcommand == "replace";
    if (call.size() <= edit.least || call.size() - 1 > edit.most || (takesPairs && call.size() % 2 == 0) ||
        !readsVariable(call[0], variable) || lowering.resolveBuiltin(call.name, edit.subcommand) == nullptr) {
        return nullptr;
    }
    Nodes operands = valuesWithIndices(lowering, call.arguments, edit.indices);
    if (takesPairs) {
        operands = {operands[0], lowering.apply(call.location, prim::makeDict, {operands.begin() + 1, operands.end()})};
    }
    return lowering.update(call.location, variable, edit.primitive, std::move(operands));
}

} // namespace

Node* lowerEditInPlace(Lowering& lowering, const VariableName& place, const Word& value) {
    const Part* script = onlyPart(value, Part::Kind::Script);
    if (place.key || script == nullptr || script->commands.size() != 1 || lowering.plan.hasDelays) {
        return nullptr;
    }
    const std::vector<const Word*> words = presentWords(script->commands[0].words);
    if (words.empty() || hasExpansion(words)) {
        return nullptr;
    }
    const CallSite command{script->location, words[0]->literal().value_or(""), Words(words).subspan(1)};
    for (const Edit& edit : edits) {
        if (Node* node = tryEdit(lowering, edit, command, place.variable)) {
            return node;
        }
    }
    return nullptr;
}

} // namespace farrier::cloverfield
