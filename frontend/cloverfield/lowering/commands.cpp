// Lowers each call: to a compiled form, a built-in command's function, a direct call of a procedure, or a call through
// the command table.
#include "frontend/cloverfield/lowering/lowering.h"

#include "frontend/cloverfield/builtins/unsupported.h"
#include "frontend/cloverfield/coroutines/primitives.h"
#include "frontend/cloverfield/errors/calls.h"
#include "frontend/cloverfield/errors/primitives.h"
#include "frontend/cloverfield/foresight/foresight.h"
#include "frontend/cloverfield/forms/children.h"
#include "frontend/cloverfield/forms/forms.h"
#include "frontend/cloverfield/lower.h"
#include "frontend/cloverfield/objects/objects.h"
#include "frontend/cloverfield/text/list_syntax.h"
#include "frontend/cloverfield/text/names.h"
#include "frontend/language.h"
#include "frontend/source/concat.h"
#include "frontend/source/nearest_name.h"
#include "frontend/source/stray_character.h"

#include <algorithm>
#include <deque>

namespace farrier::cloverfield {
namespace {

constexpr size_t mostDirectArguments = 64;

/// Cloverfield's rule 2, for a literal first word. New words are kept in `storage`.
void flattenFirstWord(std::vector<const Word*>& words, std::deque<Word>& storage) {
    for (uint32_t round = 0; !words.empty() && words[0]->literal() && round < maxNestingDepth; ++round) {
        const std::string_view text = words[0]->literal().value_or("");
        const std::optional<std::vector<std::string>> elements = splitList(text);
        if (!elements || (elements->size() == 1 && (round > 0 || elements->front() == text))) {
            return;
        }
        std::vector<const Word*> expanded;
        for (const std::string& element : *elements) {
            expanded.push_back(&storage.emplace_back(literalWord(element, words[0]->location)));
        }
        words.insert(words.erase(words.begin()), expanded.begin(), expanded.end());
    }
}

/// A curly quote does not open a word, nor does a no-break space end one, but their author nearly always meant them to.
std::optional<std::string> explainFalseSyntax(const Word& word) {
    if (word.style != Word::Style::Bare || word.parts.empty() || word.parts[0].text.empty()) {
        return std::nullopt;
    }
    const std::string_view text = word.location.text().substr(0, word.parts[0].text.size());
    const size_t place = text.starts_with("\u201C") || text.starts_with("\u201D") ? 0 : text.find("\u00A0");
    // A word of that one character is meant as it stands.
    const bool isAlone = word.parts.size() == 1 && text.size() <= std::size("\u201C") - 1;
    return !isAlone && place != std::string_view::npos ? explainSuspiciousCharacter(text.substr(place)) : std::nullopt;
}

/// Whether some built-in command could be imported under this name.
bool isTailOfBuiltin(std::string_view tail) {
    return std::ranges::any_of(builtins(), [&](const Builtin& builtin) { return tailOf(builtin.name) == tail; });
}

} // namespace

Node* Lowering::command(const WrittenCommand& command, Use use) {
    outliner.addCommand(command);
    std::vector<const Word*> words = presentWords(command.words);
    std::deque<Word> storage;
    if (context.dialect == Dialect::Cloverfield) {
        flattenFirstWord(words, storage);
    }
    if (words.empty()) {
        return empty();
    }
    for (const Word* word : words) {
        if (const std::optional<std::string> fault = explainFalseSyntax(*word)) {
            warnings.push_back({Severity::Warning, word->location, *fault, WarningKind::StrayCharacter});
        }
    }
    noteCodeParameters(*this, words);
    Node* preparation = foreseeArguments(*this, words);
    Node* call = lowerObjectCommand(*this, command.location, words);
    if (call == nullptr) {
        const std::optional<std::string_view> name = words[0]->literal();
        preparation = preparation != nullptr ? preparation : prepareChildScript(*this, words);
        call = name ? invocation({command.location, *name, Words(words).subspan(1), use})
                    : computedCommand(command.location, words);
    }
    return preparation != nullptr ? build.sequence({preparation, call}) : call;
}

Node* Lowering::computedCommand(Location location, Words words) {
    touch(Touches::Anything);
    const bool expandsFirst = hasExpansion(words.first(1));
    if (hasExpansion(words.subspan(1))) {
        return expandedCommand(location, value(*words[0]), expandsFirst, words.subspan(1));
    }
    // Without arguments, it is most often a generator.
    return runCommands(location, words.size() == 1 ? prim::resumeWords : prim::invokeWords,
                       prepended({dialect(), build.boolean(expandsFirst)}, values(words)));
}

/// Some of the arguments are expanded. It is nearly always just the last, and then no list need be made of them.
Node* Lowering::expandedCommand(Location location, Node* first, bool expandsFirst, Words arguments) {
    const Words leading = arguments.first(arguments.size() - 1);
    if (hasExpansion(leading) || isAtRunTime()) {
        Node* start = apply(location, expandsFirst ? prim::asList : prim::makeList, {first});
        Node* words = apply(location, prim::spliceLists, {start, list(location, arguments)});
        return runCommands(location, prim::invokeList, {dialect(), words});
    }
    Nodes operands = prepended({dialect(), build.boolean(expandsFirst), first}, values(leading));
    operands.push_back(apply(arguments.back()->location, prim::asList, {value(*arguments.back())}));
    return runCommands(location, prim::invokeWithTail, std::move(operands));
}

Node* Lowering::invocation(const CallSite& call) {
    const Builtin* builtin = resolveBuiltin(call.name, call.literal(0));
    const bool isExpanded = hasExpansion(call.arguments);
    if (builtin == nullptr) {
        noteCall(tailOf(call.name), call.arguments, false, resolveAmongNamesakes(call.name));
    } else if (Node* compiled = lowerForm(*this, {call.location, builtin->name, call.arguments, call.use})) {
        return compiled;
    }
    const Touches touches = builtin != nullptr ? touchesOf(*builtin, call.literal(0).value_or("")) : Touches::Arguments;
    if (!isExpanded) {
        return builtin != nullptr ? callBuiltin(call.location, call.name, values(call.arguments), touches)
                                  : callByName(call.location, call.name, values(call.arguments));
    }
    if (builtin == nullptr) {
        prepareCall(call.name);
    }
    touch(std::max(touches, Touches::Table));
    survey.needsTable = true;
    return expandedCommand(call.location, build.string(std::string(call.name)), false, call.arguments);
}

void Lowering::noteCall(std::string_view tail, Words arguments, bool isTailCall, const Definition* definition) {
    constexpr size_t longestName = 200;
    CallFacts call{std::string(tail), {}, isTailCall, context.isInLoop, context.isCaught};
    for (const Word* argument : arguments.first(std::min(arguments.size(), mostDirectArguments))) {
        if (argument->has(Modifier::Kind::Expand)) {
            break;
        }
        const std::optional<std::string_view> text = argument->literal();
        call.arguments.push_back(text && text->size() <= longestName ? std::optional<std::string>(text) : std::nullopt);
    }
    if (definition != nullptr) {
        call.callee = definition->body;
    }
    const bool isUnbounded =
        call.callee ? plannedFor(*call.callee).reach.isUnbounded : plan.unboundedTails.contains(tail);
    context.unknownCalls += isUnbounded ? 1 : 0;
    facts().calls.insert(std::move(call));
}

Node* Lowering::call(Location location, std::string_view name, Nodes arguments) {
    if (const Builtin* builtin = resolveBuiltin(name)) {
        return callBuiltin(location, name, std::move(arguments), builtin->touches);
    }
    noteCall(tailOf(name), {}, false, resolveAmongNamesakes(name));
    return callByName(location, name, std::move(arguments));
}

Lowering::Callee Lowering::prepareCall(std::string_view name) {
    const Callee callee = resolveOther(name);
    if (callee.kind == Callee::Kind::Dynamic) {
        touch(Touches::Anything);
    } else if (callee.kind == Callee::Kind::Unknown) {
        facts().callsUnknown = true;
        ++context.unknownCalls;
    } else if (!context.frame->planned.reach.isUnbounded) {
        const Definition* chosen = resolveAmongNamesakes(name);
        assume({Assumption::Sealed, name, chosen != nullptr ? std::to_string(chosen->number) : ""});
    }
    return callee;
}

Node* Lowering::callByName(Location location, std::string_view name, Nodes arguments) {
    const Callee callee = prepareCall(name);
    if (callee.kind == Callee::Kind::Unknown) {
        return callUnknown(location, name, std::move(arguments));
    }
    if (callee.definition != nullptr && arguments.size() <= mostDirectArguments) {
        return callProcedure(location, name, *callee.definition, std::move(arguments));
    }
    survey.needsTable = true;
    return callThroughTable(location, name, std::move(arguments));
}

Node* Lowering::runCommands(Location location, const Primitive& primitive, Nodes operands,
                            std::vector<std::string> names) {
    if (plan.hasLooseCodes) {
        expectCodes();
    }
    return trackCommand(*this, applyExposing(location, primitive, std::move(operands), std::move(names)));
}

Node* Lowering::callBuiltin(Location location, std::string_view name, Nodes arguments, Touches touches) {
    touch(touches);
    const Builtin& builtin = *findBuiltin(fullName("", name));
    Nodes operands = prepended({dialect()}, arguments);
    if (isAtRunTime()) {
        operands = prepended({build.integer(&builtin - builtins().data())}, operands);
        return touches == Touches::Anything ? runCommands(location, prim::invokeBuiltin, std::move(operands))
                                            : applyExposing(location, prim::invokeBuiltin, std::move(operands));
    }
    if (touches == Touches::Arguments) {
        return builtin.callsHandlers && plan.isOpen ? applyExposing(location, *builtin.primitive, std::move(operands))
                                                    : apply(location, *builtin.primitive, std::move(operands));
    }
    return runCommands(location, *builtin.primitive, std::move(operands));
}

Node* Lowering::callThroughTable(Location location, std::string_view name, Nodes arguments) {
    Nodes operands = prepended({dialect(), build.string(std::string(name))}, arguments);
    if (context.frame->isEntered) {
        const bool mayBeCoroutine = arguments.size() <= 1 && plan.isAltered(context.space, name);
        return runCommands(location, mayBeCoroutine ? prim::resumeNamed : prim::invokeNamed, std::move(operands));
    }
    return runCommands(location, prim::invokeFrom, std::move(operands), {context.space.value_or("")});
}

Node* Lowering::callUnknown(Location location, std::string_view name, Nodes arguments) {
    if (plan.isOpen) {
        if (isUnsupportedCommand(name)) {
            warnings.push_back({Severity::Warning, location, explainMissingCommand(name), WarningKind::UnknownCommand});
        }
        return callThroughTable(location, name, std::move(arguments));
    }
    NearestName nearest(name);
    for (const Builtin& builtin : builtins()) {
        nearest.consider(builtin.name);
    }
    for (const std::string& procedure : plan.procedureTails) {
        nearest.consider(procedure);
    }
    arguments.push_back(failAsUnknown(location, name));
    warnings.push_back({Severity::Warning, location,
                        concat(explainMissingCommand(name), isUnsupportedCommand(name) ? "" : nearest.hint()),
                        WarningKind::UnknownCommand});
    return build.sequence(std::move(arguments));
}

Node* Lowering::failAsUnknown(Location location, std::string_view name) {
    return apply(location, prim::failWith, {}, {explainMissingCommand(name), codeAbout("TCL LOOKUP COMMAND", name)});
}

Node* Lowering::isDefined(std::string_view name, const Definition& definition) {
    if (!plan.needsTable) {
        return hasBeenDefined(definition);
    }
    const std::string number = std::to_string(definition.number);
    const Assumption defined{Assumption::Defined, name, number};
    Assumptions expected;
    expected.add(defined);
    if (context.frame->method == nullptr || isAbsolute(name)) {
        return apply({}, prim::holdsIn, {build.string(context.space.value_or(""))}, {expected.text()});
    }
    // A method finds names from its object's namespace, which only a frame tells of.
    if (context.frame->isEntered) {
        return apply({}, prim::holdsHere, {}, {expected.text()});
    }
    assume(defined);
    return build.boolean(true);
}

Node* Lowering::hasBeenDefined(const Definition& definition) {
    return apply({}, prim::isDefined, {build.integer(definition.number)});
}

/// Whether the name means nothing until the procedure has been defined, and that procedure ever after.
bool Lowering::staysDefined(Location call, std::string_view name, const Definition& definition) const {
    const std::string_view tail = tailOf(name);
    // That of another file may be loaded when it is first called.
    return !plan.needsTable ||
           (!plan.isOpen && !(plan.importsCommands && isTailOfBuiltin(tail)) && !plan.unsteadyTails.contains(tail) &&
            findBuiltin(tail) == nullptr && definition.body.file == call.file->name());
}

/// A sealed body that checks as it starts needs no other way to make the call. It is evaluated for as long as that
/// check fails, so the callee must not be one that the program may well do without.
bool Lowering::mayAssumeDefined(Location call, const Definition& definition) const {
    return plan.isOpen && !plan.limitsRecursion && facts().kind == BodyKind::Procedure &&
           !context.frame->planned.reach.isUnbounded && definition.comesWithFile &&
           (definition.body.file == call.file->name() || isOutsideBranches());
}

Node* Lowering::callKnown(Location location, std::string_view name, const Definition& definition, Nodes arguments) {
    if (!plan.asksForErrorStack || !(context.isCaught || context.frame->planned.runsUnderCatch)) {
        return callDirectly(location, definition.body, definition.signature, std::move(arguments));
    }
    return letAll(arguments, [&](std::span<core::Variable* const> values) {
        // The place goes into the trace after the words, as for a call through the table.
        Node* call = callDirectly({}, definition.body, definition.signature, useAll(values));
        const Nodes words = prepended({build.string(std::string(name))}, useAll(values));
        return build.tryElse(call, build.apply(location, prim::failAsCall, words));
    });
}

Node* Lowering::callProcedure(Location location, std::string_view name, const Definition& definition, Nodes arguments) {
    if (!definition.signature.accepts(arguments.size())) {
        if (plan.needsTable) {
            return callThroughTable(location, name, std::move(arguments));
        }
        arguments.push_back(deferError(
            location, concat("wrong # args: should be \"", definition.signature.usage(name), '"'), "TCL WRONGARGS"));
        return build.sequence(std::move(arguments));
    }
    if (definition.signature.hasComputedDefaults && arguments.size() < definition.signature.fixedCount()) {
        return callThroughTable(location, name, std::move(arguments));
    }
    if (mayAssumeDefined(location, definition)) {
        const std::string number = std::to_string(definition.number);
        assume({Assumption::Defined, name, number});
        return callKnown(location, name, definition, std::move(arguments));
    }
    return letAll(arguments, [&](std::span<core::Variable* const> values) {
        Node* direct = callKnown(location, name, definition, useAll(values));
        if (staysDefined(location, name, definition)) {
            return build.ifElse(hasBeenDefined(definition), direct, failAsUnknown(location, name), core::Expect::True);
        }
        return build.ifElse(isDefined(name, definition), direct, callThroughTable(location, name, useAll(values)),
                            core::Expect::True);
    });
}

Nodes Lowering::completedArguments(Location location, const Signature& signature, Nodes arguments) {
    const size_t fixed = signature.fixedCount();
    while (arguments.size() < fixed) {
        arguments.push_back(constant(signature.parameters[arguments.size()].fallback.value_or("")));
    }
    if (signature.isVariadic) {
        Node* rest =
            apply(location, prim::makeList, {arguments.begin() + static_cast<ptrdiff_t>(fixed), arguments.end()});
        arguments.resize(fixed);
        arguments.push_back(rest);
    }
    return arguments;
}

Node* Lowering::callDirectly(Location location, const BodyKey& body, const Signature& signature, Nodes arguments) {
    if (plan.hasLooseCodes) {
        expectCodes();
    }
    core::Call* node = build.call(location, closureOf(location, body), nullptr,
                                  completedArguments(location, signature, std::move(arguments)));
    node->exposesScope = context.frame->planned.needsFrame;
    // Only such a callee can lead to `info frame`.
    return plannedFor(body).reach.levels == Reach::everyLevel ? trackCommand(*this, node) : node;
}

} // namespace farrier::cloverfield
