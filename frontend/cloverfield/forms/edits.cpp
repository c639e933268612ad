// `lreplace` and the other commands that give a changed copy of a list, dict or string.
//
// Their primitives own the original, and edit that itself if nothing else holds it. So it is with what a call gives,
// and with a variable's last use (lowering/last_uses.h). Where the result replaces the original, in a variable, an
// element or an entry, one primitive does both, so that the place can let go of the original first.
#include "frontend/cloverfield/forms/edits.h"

#include "frontend/cloverfield/text/edit.h"

#include <algorithm>

namespace farrier::cloverfield {
namespace {

using core::Variable;

/// Yields the value of a hidden variable, which no longer holds it.
Node* moveOut(core::Builder& build, Variable* variable) {
    return build.let(build.use(variable),
                     [&](Variable* value) { return build.sequence({build.unset({}, variable), build.use(value)}); });
}

// Each of these gives the operands of an edit, of which the first is the original.

template <size_t indexCount>
Nodes withIndices(Lowering& lowering, const CallSite& call) {
    return valuesWithIndices(lowering, call.arguments, indexCount);
}

Nodes operandsOfConcat(Lowering& lowering, const CallSite& call) {
    Nodes operands = lowering.values(call.arguments);
    operands.insert(operands.begin() + 1, lowering.dialect());
    return operands;
}

Nodes operandsOfList(Lowering& lowering, const CallSite& call) {
    return {lowering.apply(call[0].location, prim::asList, {lowering.value(call[0])}),
            lowering.list(call.location, call.arguments.subspan(1))};
}

Nodes operandsOfStringReplace(Lowering& lowering, const CallSite& call) {
    Nodes operands = valuesWithIndices(lowering, call.arguments, 2);
    return call.size() == 3 ? prepended(std::move(operands), {lowering.empty()}) : operands;
}

/// `lassign` gives the range of the elements that it has not assigned.
Nodes operandsOfLassign(Lowering& lowering, const CallSite& call) {
    core::Builder& build = lowering.build;
    Variable* list = build.hidden("list");
    Nodes steps{build.set({}, list, lowering.apply(call.location, prim::asList, {lowering.value(call[0])}))};
    int64_t count = 0;
    for (const Word* name : call.arguments.subspan(1)) {
        Node* item = lowering.apply({}, prim::listItem, {build.use(list), build.integer(count++)});
        steps.push_back(lowering.assign(VariableName::named(name->literal().value_or(""), name->location), item));
    }
    steps.push_back(moveOut(build, list));
    return {build.sequence(std::move(steps)), build.integer(count), build.string("end")};
}

bool hasNoExpansion(const CallSite& call) {
    return !hasExpansion(call.arguments);
}

bool hasWholePairs(const CallSite& call) {
    return hasNoExpansion(call) && call.size() % 2 == 1;
}

bool startsWithExpansion(const CallSite& call) {
    return hasExpansion(call.arguments.first(1));
}

bool hasLiteralNames(const CallSite& call) {
    return hasNoExpansion(call) &&
           std::ranges::all_of(call.arguments.subspan(1), [](const Word* name) { return name->literal().has_value(); });
}

struct Editor {
    std::string_view command;
    std::string_view subcommand;
    /// How many arguments it takes, with the original.
    size_t least;
    size_t most;
    Edit edit;
    /// Gives a variable the result.
    const Primitive& setter;
    Nodes (*operandsOf)(Lowering& lowering, const CallSite& call);
    bool (*understands)(const CallSite& call) = hasNoExpansion;
};

constexpr size_t many = CompiledForm::many;

constexpr Editor editors[] = {
    {"lrange", "", 3, 3, Edit::ListRange, prim::setToRange, withIndices<2>},
    {"lassign", "", 2, many, Edit::ListRange, prim::setToRange, operandsOfLassign, hasLiteralNames},
    {"lreplace", "", 3, many, Edit::ListReplace, prim::setToReplaced, withIndices<2>},
    {"linsert", "", 2, many, Edit::ListInsert, prim::setToInserted, withIndices<1>},
    {"list", "", 2, many, Edit::ListExtend, prim::setToExtended, operandsOfList, startsWithExpansion},
    {"concat", "", 2, many, Edit::Concat, prim::setToConcatenated, operandsOfConcat},
    {"dict", "merge", 2, many, Edit::DictMerge, prim::setToMerged, withIndices<0>},
    {"dict", "replace", 3, many, Edit::DictReplace, prim::setToUpdated, withIndices<0>, hasWholePairs},
    {"dict", "remove", 2, many, Edit::DictRemove, prim::setToReduced, withIndices<0>},
    {"string", "replace", 3, 4, Edit::TextReplace, prim::setToReplacedText, operandsOfStringReplace},
};

/// The one part of a word that has nothing else but `{*}`, if it is of this kind.
const Part* onlyPart(const Word& word, Part::Kind kind) {
    const bool isBare =
        word.style == Word::Style::Bare && word.modifiers.size() == (word.has(Modifier::Kind::Expand) ? 1U : 0U);
    return isBare && word.parts.size() == 1 && word.parts[0].kind == kind ? word.parts.data() : nullptr;
}

/// The command of a part that substitutes just one, or else null.
const WrittenCommand* onlyCommand(const Part* part) {
    const bool hasOne = part != nullptr && part->kind == Part::Kind::Script && part->commands.size() == 1;
    return hasOne && !part->commands[0].words.empty() ? part->commands.data() : nullptr;
}

bool readsVariable(const Part* part, std::string_view name, size_t indexCount = 0) {
    return part != nullptr && part->kind == Part::Kind::Variable && part->indices.size() == indexCount &&
           part->name[0].literal() == name;
}

bool readsVariable(const Word& word, std::string_view name, size_t indexCount = 0) {
    return readsVariable(onlyPart(word, Part::Kind::Variable), name, indexCount);
}

/// Whether the word is `[lindex $name ...]` or `[dict get $name ...]`, by the look of it.
bool readsMember(const Word& word, std::string_view name) {
    const WrittenCommand* command = onlyCommand(onlyPart(word, Part::Kind::Script));
    return command != nullptr && command->words.size() >= 3 &&
           readsVariable(command->words[command->words.size() - 2], name);
}

/// A word that is nothing but a call of an editor.
class EditCall {
public:
    explicit EditCall(const Word& word) : command_(onlyCommand(onlyPart(word, Part::Kind::Script))) {
        const auto isCalled = [&](const Editor& editor) { return command_->words[0].literal() == editor.command; };
        if (command_ == nullptr || !word.modifiers.empty() || std::ranges::none_of(editors, isCalled)) {
            return;
        }
        words_ = presentWords(command_->words);
        for (const Editor& editor : editors) {
            const bool isMeant = isCalled(editor) && (editor.subcommand.empty() ||
                                                      (words_.size() > 1 && words_[1]->literal() == editor.subcommand));
            if (const CallSite own = isMeant ? callOf(editor) : CallSite{};
                own.size() >= editor.least && own.size() <= editor.most && editor.understands(own)) {
                editor_ = &editor;
            }
        }
    }

    /// Null if the word is no such call.
    const Word* original() const { return editor_ != nullptr ? callOf(*editor_).arguments[0] : nullptr; }
    bool isOfBuiltin(Lowering& lowering) const {
        return lowering.resolveBuiltin(editor_->command, editor_->subcommand) != nullptr;
    }
    Location location() const { return command_->location; }

    Node* setVariable(Lowering& lowering, std::string_view name) const {
        const bool setsFields = editor_->setter.flow == Flow::WritesKeys;
        return lowering.update(location(), name, editor_->setter, operands(lowering), /*mayCreate=*/true,
                               setsFields ? fieldsOfPairs(callOf(*editor_).arguments.subspan(1))
                                          : std::vector<std::string>{});
    }

    /// The original, the `Edit`, and the other operands.
    Nodes operandsWithEdit(Lowering& lowering) const {
        Nodes all = operands(lowering);
        all.insert(all.begin() + 1, lowering.build.integer(static_cast<int64_t>(editor_->edit)));
        return all;
    }

private:
    CallSite callOf(const Editor& editor) const {
        return {location(), editor.command, Words(words_).subspan(editor.subcommand.empty() ? 1 : 2)};
    }

    Nodes operands(Lowering& lowering) const {
        lowering.outliner.addCommand(*command_);
        return editor_->operandsOf(lowering, callOf(*editor_));
    }

    const WrittenCommand* command_;
    std::vector<const Word*> words_;
    const Editor* editor_ = nullptr;
};

/// A reference would be stored through, which only the commands do with its traces.
bool mayMeetReferences(const Lowering& lowering) {
    return lowering.plan.hasDatums || lowering.plan.hasDelays;
}

/// Whether a key may replace a command before the edit that follows it, which is then compiled without a guard.
bool mayReplaceCommands(const Lowering& lowering, const Word& key) {
    return lowering.context.frame->planned.reach.isUnbounded &&
           std::ranges::count(key.parts, Part::Kind::Script, &Part::kind) != 0;
}

bool emptiesVariable(const Part& part) {
    const WrittenCommand* command = onlyCommand(&part);
    if (command == nullptr) {
        return false;
    }
    const std::optional<std::string_view> name = command->words[0].literal();
    return name == "unset" || (name == "set" && command->words.size() == 3);
}

bool isUnsharing(const Word& word) {
    return word.parts.size() == 2 && word.parts[0].kind != Part::Kind::Text && emptiesVariable(word.parts[1]);
}

/// The value of a piece of a word, as it is before the next is substituted.
Node* pieceOf(Lowering& lowering, const Part& part) {
    if (part.kind == Part::Kind::Text) {
        return lowering.build.string(part.text);
    }
    Node* value = lowering.valueAlone(part);
    return lowering.plan.isOpen || lowering.plan.loadsUnknownFiles
               ? lowering.apply(part.location, prim::asPlain, {value})
               : value;
}

/// `set s "$s..."`
Node* extendText(Lowering& lowering, const VariableName& place, const Word& word) {
    Nodes pieces;
    for (const Part& part : word.parts) {
        pieces.push_back(pieceOf(lowering, part));
    }
    return lowering.update(place.location, place.variable, prim::setToExtendedText, std::move(pieces));
}

/// `set a(key) [lreplace $a(key) ...]`
Node* lowerSetElement(Lowering& lowering, const CallSite& call) {
    const EditCall edit(call[1]);
    const std::optional<VariableName> place = edit.original() != nullptr ? VariableName::of(call[0]) : std::nullopt;
    if (!place || !place->key || !readsVariable(*edit.original(), place->variable, 1) || mayMeetReferences(lowering) ||
        mayReplaceCommands(lowering, *place->key) || !edit.isOfBuiltin(lowering)) {
        return nullptr;
    }
    core::Builder& build = lowering.build;
    const std::string& name = place->variable;
    return build.let(lowering.value(*place->key), [&](Variable* key) {
        // A temporary would keep a count of the original until the edit is over.
        Variable* original = build.hidden("original");
        const Nodes operands = edit.operandsWithEdit(lowering);
        Node* change = lowering.letAll({operands.begin() + 1, operands.end()}, [&](std::span<Variable* const> rest) {
            const auto all = [&] { return prepended({moveOut(build, original)}, lowering.useAll(rest)); };
            Node* usual = lowering.update(edit.location(), name, prim::arraySetToEdited,
                                          prepended({build.use(key)}, all()), /*mayCreate=*/true, {name});
            usual = call.use == Use::Value ? lowering.apply({}, prim::dictGet, {usual, build.use(key)}) : usual;
            return lowering.unlessAliased(call.location, name, usual, prim::changeThrough, [&] {
                return Nodes{build.use(key), build.integer(static_cast<int64_t>(VariableChange::Set)),
                             lowering.apply(edit.location(), prim::edited, all())};
            });
        });
        return build.sequence({build.set({}, original, operands[0]), change});
    });
}

/// `dict set d key [lreplace [dict get $d key] ...]`, and the same with `lset` and `lindex`.
template <const Primitive& primitive>
Node* lowerSetMember(Lowering& lowering, const CallSite& call) {
    const EditCall edit(call[2]);
    const std::optional<VariableName> place = edit.original() != nullptr ? VariableName::of(call[0]) : std::nullopt;
    if (!place || place->key || !readsMember(*edit.original(), place->variable) || mayMeetReferences(lowering) ||
        mayReplaceCommands(lowering, call[1]) || !edit.isOfBuiltin(lowering)) {
        return nullptr;
    }
    constexpr bool isList = &primitive == &prim::setElementToEdited;
    Node* key = isList ? indexValue(lowering, call[1]) : lowering.value(call[1]);
    Node* change = lowering.update(edit.location(), place->variable, primitive,
                                   prepended({key}, edit.operandsWithEdit(lowering)), /*mayCreate=*/!isList);
    return lowering.afterTraces(call.location, place->variable, change, call.use);
}

template <Edit edit>
Node* lowerEdit(Lowering& lowering, const CallSite& call) {
    const Editor& editor = *std::ranges::find(editors, edit, &Editor::edit);
    if (mayMeetReferences(lowering) || !editor.understands(call)) {
        return nullptr;
    }
    Nodes operands = editor.operandsOf(lowering, call);
    operands.insert(operands.begin() + 1, lowering.build.integer(static_cast<int64_t>(edit)));
    return lowering.apply(call.location, editor.setter.type == Tag::List ? prim::editedList : prim::edited,
                          std::move(operands));
}

} // namespace

Node* lowerEditInPlace(Lowering& lowering, const VariableName& place, const Word& value) {
    if (place.key || lowering.plan.hasDelays) {
        return nullptr;
    }
    if (value.parts.size() > 1) {
        const bool extends = value.modifiers.empty() && readsVariable(value.parts.data(), place.variable);
        return extends && !isUnsharing(value) && !mayMeetReferences(lowering) ? extendText(lowering, place, value)
                                                                              : nullptr;
    }
    const EditCall edit(value);
    const bool replacesOriginal = edit.original() != nullptr && readsVariable(*edit.original(), place.variable);
    return replacesOriginal && edit.isOfBuiltin(lowering) ? edit.setVariable(lowering, place.variable) : nullptr;
}

Node* lowerUnsharing(Lowering& lowering, const Word& word) {
    if (!isUnsharing(word) || mayMeetReferences(lowering) || word.parts[0].kind == Part::Kind::Reference) {
        return nullptr;
    }
    return lowering.apply(word.location, prim::joinUnlessEmpty,
                          {pieceOf(lowering, word.parts[0]), pieceOf(lowering, word.parts[1])});
}

std::vector<std::string> fieldsOfPairs(Words pairs) {
    std::vector<std::string> fields;
    for (size_t i = 0; i < pairs.size(); i += 2) {
        fields.insert(fields.end(), {"", std::string(pairs[i]->literal().value_or(""))});
    }
    return fields;
}

std::span<const CompiledForm> editForms() {
    static constexpr CompiledForm forms[] = {
        {"set", "", 2, 2, lowerSetElement},
        {"lset", "", 3, 3, lowerSetMember<prim::setElementToEdited>},
        {"dict", "set", 3, 3, lowerSetMember<prim::setEntryToEdited>},
        {"lreplace", "", 3, many, lowerEdit<Edit::ListReplace>},
        {"linsert", "", 2, many, lowerEdit<Edit::ListInsert>},
        {"concat", "", 2, many, lowerEdit<Edit::Concat>},
        {"dict", "merge", 2, many, lowerEdit<Edit::DictMerge>},
        {"dict", "replace", 3, many, lowerEdit<Edit::DictReplace>},
        {"dict", "remove", 2, many, lowerEdit<Edit::DictRemove>},
        {"string", "replace", 3, 4, lowerEdit<Edit::TextReplace>},
    };
    return forms;
}

} // namespace farrier::cloverfield
