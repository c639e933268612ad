// The commands that get at other frames and namespaces: `global`, `variable`, `upvar`, `uplevel`, `namespace`.
#include "frontend/cloverfield/forms/forms.h"

#include "frontend/cloverfield/grammar/options.h"
#include "frontend/cloverfield/text/names.h"
#include "frontend/cloverfield/variables/computed_names.h"
#include "frontend/cloverfield/variables/primitives.h"
#include "frontend/source/concat.h"

#include <algorithm>

namespace farrier::cloverfield {
namespace {

bool isInProcedure(const Lowering& lowering) {
    return lowering.facts().kind == BodyKind::Procedure;
}

bool isWholeVariable(std::optional<std::string_view> name) {
    return name && !splitElement(*name).key;
}

/// Whether every `step`th word from `first` on is the literal name of a whole variable, which compiled code can link.
bool canLink(const CallSite& call, size_t first, size_t step) {
    for (size_t i = first; i < call.size(); i += step) {
        if (!isWholeVariable(call.literal(i))) {
            return false;
        }
    }
    return true;
}

/// Notes that the code looks up a variable of some namespace.
void noteMember(Lowering& lowering, std::string_view tail) {
    lowering.survey.globalsAreOpen = lowering.facts().needsFrame = true;
    lowering.noteOuterVariable(tail);
}

Node* lowerGlobal(Lowering& lowering, const CallSite& call) {
    if (lowering.facts().kind == BodyKind::Borrowed || !canLink(call, 0, 1)) {
        return nullptr;
    }
    Nodes nodes;
    for (const Word* word : isInProcedure(lowering) ? call.arguments : Words{}) {
        const std::string_view name = word->literal().value_or("");
        nodes.push_back(lowering.linkToGlobal(word->location, tailOf(name), fullName("", name)));
    }
    nodes.push_back(lowering.empty());
    return lowering.build.sequence(std::move(nodes));
}

/// Only a search by name could tell that a variable with no value has been declared.
Node* declareIfUnset(Lowering& lowering, const std::string& global) {
    core::Builder& build = lowering.build;
    if (!lowering.plan.globalsAreOpen || lowering.context.isPortable) {
        return build.undefined();
    }
    return lowering.when(build.isType(build.probe({}, lowering.global(global)), Tag::Absent),
                         lowering.apply({}, prim::declareVariable, {}, {global}), core::Expect::False);
}

Node* declareVariable(Lowering& lowering, const Word& word) {
    if (const std::optional<QualifiedName> member = QualifiedName::of(word)) {
        noteMember(lowering, member->tail);
        Node* cell = lowering.applyExposing(word.location, prim::declareQualified, {lowering.value(member->prefix)},
                                            {member->tail});
        return lowering.link(word.location, member->tail, cell);
    }
    const std::string_view name = word.literal().value_or("");
    if (!lowering.context.space) {
        return lowering.linkToNamespace(word.location, tailOf(name), name, false);
    }
    const std::string global = fullName(*lowering.context.space, name);
    lowering.survey.globals.insert(global);
    if (isInProcedure(lowering)) {
        return lowering.build.sequence(
            {declareIfUnset(lowering, global), lowering.linkToGlobal(word.location, tailOf(name), global)});
    }
    lowering.context.frame->isDeclared[std::string(name)] = true;
    return lowering.apply({}, prim::declareVariable, {}, {global});
}

bool canDeclare(const Lowering& lowering, const Word& word) {
    if (!isWholeVariable(word.literal())) {
        return isInProcedure(lowering) && QualifiedName::of(word);
    }
    const std::string_view name = word.literal().value_or("");
    const std::optional<std::string>& space = lowering.context.space;
    return !space || !isQualified(name) || lowering.knowsNamespace(qualifiersOf(fullName(*space, name)));
}

Node* lowerVariable(Lowering& lowering, const CallSite& call) {
    for (size_t i = 0; i < call.size(); i += 2) {
        if (lowering.facts().kind == BodyKind::Borrowed || !canDeclare(lowering, call[i])) {
            return nullptr;
        }
    }
    return afterSubstituting(lowering, call, 1, [&](const CallSite& held) {
        Nodes nodes;
        for (size_t i = 0; i < held.size(); i += 2) {
            // Of a computed name, the end is enough.
            const std::string_view name = held[i].parts.empty() ? "" : std::string_view(held[i].parts.back().text);
            nodes.push_back(declareVariable(lowering, held[i]));
            if (i + 1 < held.size()) {
                nodes.push_back(lowering.write(call.location, isInProcedure(lowering) ? tailOf(name) : name,
                                               lowering.value(held[i + 1])));
            }
        }
        nodes.push_back(lowering.empty());
        return lowering.build.sequence(std::move(nodes));
    });
}

void reachUp(Lowering& lowering, std::optional<Level> level) {
    Reach& reach = lowering.facts().reach;
    const bool isGlobal = level && level->isAbsolute && level->count == 0;
    lowering.survey.globalsAreOpen |= isGlobal;
    if (!isGlobal) {
        reach.levels = std::max(reach.levels, level && !level->isAbsolute ? level->count : Reach::everyLevel);
        lowering.facts().needsFrame = true;
    }
}

/// The parameter that a word is nothing but the value of, while it still holds its argument.
std::optional<size_t> argumentIn(const Lowering& lowering, const Word& word) {
    const Frame& frame = *lowering.context.frame;
    const std::optional<size_t> position = frame.parameterIn(word);
    const bool isUnchanged =
        position && !lowering.context.isInLoop && !frame.assigned.contains(frame.signature->parameters[*position].name);
    return isUnchanged ? position : std::nullopt;
}

/// Notes which variables `other` may name, in the frame at `level`.
void exposeOther(Lowering& lowering, std::optional<Level> level, const Word& other) {
    if (const std::optional<QualifiedName> member = QualifiedName::of(other)) {
        reachUp(lowering, level);
        return noteMember(lowering, member->tail);
    }
    BodyFacts& facts = lowering.facts();
    const std::optional<VariableName> place = VariableName::of(other);
    const bool isCaller = level && !level->isAbsolute && level->count > 0;
    const std::optional<size_t> parameter = isCaller ? argumentIn(lowering, other) : std::nullopt;
    reachUp(lowering, level);
    lowering.survey.hasAliases |= place ? place->key.has_value() : !parameter;
    if (parameter) {
        facts.reach.namingParameters.insert(*parameter);
        return;
    }
    const auto expose = [&](Exposure& exposure) {
        exposure.isTotal |= !place;
        if (place) {
            exposure.names.insert(place->variable);
        }
    };
    if (!level || level->count > 0) {
        expose(facts.reach.variables);
    }
    if (!level || level->isAbsolute == (level->count > 0)) {
        expose(facts.exposure);
    }
}

/// Whether the variable is known without looking for a frame: a global, or one of the current frame.
bool isAtHand(std::optional<Level> level, const Word& other) {
    return level && level->count == 0 && isWholeVariable(other.literal());
}

Node* cellOfElement(Lowering& lowering, core::Variable* level, const VariableName& element) {
    core::Builder& build = lowering.build;
    return build.let(element.key ? lowering.value(*element.key) : build.absent(), [&](core::Variable* key) {
        Node* array = lowering.applyExposing(element.location, prim::cellAtLevel,
                                             {build.use(level), build.string(element.variable)});
        return lowering.applyExposing(element.location, prim::cellOfElement, {array, build.use(key)},
                                      {element.variable});
    });
}

Node* linkLocals(Lowering& lowering, const CallSite& call, size_t firstPair, std::optional<Level> level) {
    core::Builder& build = lowering.build;
    return build.let(firstPair > 0 ? lowering.value(call[0]) : build.integer(1), [&](core::Variable* heldLevel) {
        Nodes nodes;
        for (size_t i = firstPair; i < call.size(); i += 2) {
            const std::string_view other = call.literal(i).value_or("");
            const std::string_view local = call.literal(i + 1).value_or("");
            lowering.noteOuterVariable(splitElement(other).variable);
            if (const std::optional<QualifiedName> member = QualifiedName::of(call[i])) {
                Node* cell =
                    lowering.applyExposing(call.location, prim::cellOfQualified,
                                           {build.use(heldLevel), lowering.value(member->prefix)}, {member->tail});
                nodes.push_back(lowering.link(call.location, local, cell));
            } else if (const auto element = VariableName::of(call[i]);
                       element && element->key && !isQualified(element->variable)) {
                nodes.push_back(lowering.link(call.location, local, cellOfElement(lowering, heldLevel, *element)));
            } else if (!level || !isAtHand(level, call[i])) {
                Node* cell = lowering.applyExposing(call.location, prim::cellAtLevel,
                                                    {build.use(heldLevel), lowering.value(call[i])});
                nodes.push_back(lowering.link(call.location, local, cell));
            } else if (level->isAbsolute) {
                nodes.push_back(lowering.linkToGlobal(call.location, local, fullName("", other)));
            } else {
                nodes.push_back(lowering.link(call.location, local, lowering.cell(call.location, other)));
            }
        }
        return build.sequence(std::move(nodes));
    });
}

Node* lowerUpvar(Lowering& lowering, const CallSite& call) {
    WrittenWords words(call.arguments);
    const size_t firstPair = grammar::readUpvar(words);
    if (!words.isSound()) {
        return nullptr;
    }
    const std::optional<Level> level = firstPair > 0 ? parseLevel(call.literal(0).value_or("")) : Level{};
    bool linksLocals = isInProcedure(lowering) && canLink(call, firstPair + 1, 2);
    for (size_t i = firstPair; i < call.size(); i += 2) {
        const std::string_view local = call.literal(i + 1).value_or("");
        const bool mayBeOwnFrame = !level || (!level->isAbsolute && level->count == 0);
        const bool mayBeItself = mayBeOwnFrame && (call.literal(i) == local || lowering.mayHaveOwnValue(local));
        linksLocals = linksLocals && !isQualified(local) && !mayBeItself;
    }
    for (size_t i = firstPair; i < call.size(); i += 2) {
        if (!linksLocals || !isAtHand(level, call[i])) {
            exposeOther(lowering, level, call[i]);
        }
    }
    if (!linksLocals) {
        lowering.survey.hasAliases = true;
        return lowering.callBuiltin(call.location, "upvar", lowering.values(call.arguments), Touches::Variables);
    }
    return afterSubstituting(lowering, call, firstPair + 1,
                             [&](const CallSite& held) { return linkLocals(lowering, held, firstPair, level); });
}

/// For the words of `namespace upvar`.
Node* linkToMembers(Lowering& lowering, const CallSite& call) {
    core::Builder& build = lowering.build;
    Node* found = lowering.apply(call.location, prim::namespaceToLink, {lowering.value(call[0])});
    return build.let(found, [&](core::Variable* space) {
        Nodes nodes;
        for (size_t i = 1; i < call.size(); i += 2) {
            const std::string name(call.literal(i).value_or(""));
            lowering.noteOuterVariable(splitElement(name).variable);
            Node* cell =
                isWholeVariable(call.literal(i)) && !isQualified(name)
                    ? lowering.applyExposing(call.location, prim::cellOfMember, {build.use(space)}, {name})
                    : lowering.apply(call.location, prim::cellOfNamespace, {build.use(space), lowering.value(call[i])});
            nodes.push_back(lowering.link(call.location, call.literal(i + 1).value_or(""), cell));
        }
        return build.sequence(std::move(nodes));
    });
}

Node* lowerNamespaceUpvar(Lowering& lowering, const CallSite& call) {
    if (!isInProcedure(lowering) || call.size() % 2 == 0 || !canLink(call, 2, 2)) {
        return nullptr;
    }
    for (size_t i = 2; i < call.size(); i += 2) {
        if (isQualified(call.literal(i).value_or(""))) {
            return nullptr;
        }
    }
    // The link may lead to an element, and the namespace may be made by any command.
    lowering.survey.isOpen = lowering.facts().needsFrame = true;
    return afterSubstituting(lowering, call, 1, [&](const CallSite& held) { return linkToMembers(lowering, held); });
}

Node* lowerUplevel(Lowering& lowering, const CallSite& call) {
    WrittenWords words(call.arguments);
    const size_t script = grammar::readUplevel(words);
    const bool isExpanded = hasExpansion(call.arguments);
    // A lone word is the script, or else an error.
    const bool isKnown = words.isSound() || (call.size() == 1 && !isExpanded && !words.fault());
    reachUp(lowering, !isKnown ? std::nullopt : script > 0 ? parseLevel(call.literal(0).value_or("")) : Level{});
    lowering.facts().reach.variables.isTotal = true;
    if (!isKnown || isExpanded || call.size() != script + 1) {
        return nullptr;
    }
    Nodes arguments = lowering.values(call.arguments.first(script));
    arguments.push_back(lowering.scriptArgument(call.last(), std::nullopt));
    return lowering.callBuiltin(call.location, "uplevel", std::move(arguments), Touches::Anything);
}

Node* lowerInfoLevel(Lowering& lowering, const CallSite& call) {
    BodyFacts& facts = lowering.facts();
    facts.needsFrame = true;
    facts.needsWords |= call.size() == 1;
    if (call.literal(0) != "0") {
        facts.reach.levels = Reach::everyLevel;
        lowering.survey.asksForWords |= call.size() == 1;
    }
    if (call.literal(0) == "0" && isInProcedure(lowering)) {
        return lowering.apply(call.location, prim::wordsOfFrame);
    }
    return lowering.callBuiltin(call.location, "info",
                                prepended({lowering.build.string("level")}, lowering.values(call.arguments)),
                                Touches::Arguments);
}

Node* lowerNamespaceEval(Lowering& lowering, const CallSite& call) {
    const std::optional<std::string_view> name = call.literal(0);
    if (!name || !call.literal(1) || lowering.context.isPortable || (!lowering.context.space && !isAbsolute(*name)) ||
        (name->empty() && lowering.context.space != "")) {
        const Nodes arguments{lowering.build.string("eval"), lowering.value(call[0]),
                              lowering.scriptArgument(call[1], std::nullopt)};
        return lowering.callBuiltin(call.location, "namespace", arguments, Touches::Anything);
    }
    const std::string space = fullNamespaceName(lowering.context.space.value_or(""), *name);
    for (std::string_view outer = space; !outer.empty(); outer = qualifiersOf(outer)) {
        lowering.survey.namespaces.emplace(outer);
    }
    Node* create = lowering.apply({}, prim::createNamespace, {}, {space});
    return lowering.build.sequence({create, lowering.inNamespace(call.location, space, &call,
                                                                 [&] { return lowering.script(call[1], call.use); })});
}

Node* lowerNamespaceCurrent(Lowering& lowering, const CallSite& /*call*/) {
    if (lowering.context.space) {
        return lowering.build.string(concat("::", *lowering.context.space));
    }
    lowering.facts().needsFrame = true;
    return lowering.apply({}, prim::nameOfNamespace);
}

Node* noteImport(Lowering& lowering, const CallSite& call) {
    // In the global namespace, a built-in command yields only to force.
    if (!lowering.context.space) {
        lowering.survey.isOpen = true;
    } else if (lowering.context.space != "" || call.literal(0).value_or("-force") == "-force") {
        lowering.survey.hidingSpaces.insert(*lowering.context.space);
    }
    lowering.expectUnknownCode();
    lowering.survey.importsCommands = true;
    return nullptr;
}

} // namespace

std::span<const CompiledForm> scopeForms() {
    static constexpr CompiledForm forms[] = {
        {"global", "", 0, CompiledForm::many, lowerGlobal},
        {"variable", "", 1, CompiledForm::many, lowerVariable},
        {"upvar", "", 0, CompiledForm::many, lowerUpvar},
        {"uplevel", "", 0, CompiledForm::many, lowerUplevel, true},
        {"info", "level", 0, 1, lowerInfoLevel},
        {"namespace", "eval", 2, 2, lowerNamespaceEval},
        {"namespace", "upvar", 3, CompiledForm::many, lowerNamespaceUpvar},
        {"namespace", "current", 0, 0, lowerNamespaceCurrent},
        {"namespace", "import", 1, CompiledForm::many, noteImport, true},
        {"namespace", "path", 1, 1, noteImport},
    };
    return forms;
}

} // namespace farrier::cloverfield
