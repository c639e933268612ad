// Decides what each command's name means, and lowers the call: to a compiled form, a built-in command's function, a
// direct call of a procedure, or a call through the command table.
#include "frontend/cloverfield/lowering/lowering.h"

#include "frontend/cloverfield/builtins/unsupported.h"
#include "frontend/cloverfield/forms/forms.h"
#include "frontend/cloverfield/lower.h"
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

} // namespace

struct Lowering::Resolution {
    enum class Kind : uint8_t {
        Builtin,
        /// One procedure, once it has been defined.
        Procedure,
        /// Some procedure of the program.
        Table,
        /// Anything at all.
        Dynamic,
        Unknown,
    };
    Kind kind;
    const Builtin* builtin = nullptr;
    const Definition* definition = nullptr;
};

Lowering::Resolution Lowering::resolve(std::string_view name) {
    using enum Resolution::Kind;
    const std::string global = fullName("", name);
    const auto* builtin = findBuiltin(global);
    if (isAtRunTime()) {
        return builtin != nullptr && commands_->reliesOn(context.space.value_or(""), name)
                   ? Resolution{Builtin, builtin}
                   : Resolution{Dynamic};
    }
    const std::string_view tail = tailOf(name);
    const bool isProcedureName = plan.procedureTails.contains(tail);
    const std::string inner = fullName(context.space.value_or(""), name);
    const bool mayBeImported = !isAbsolute(name) && isProcedureName && (plan.importsCommands || !context.space);
    if (plan.isAltered(context.space, name)) {
        return {Dynamic};
    }
    const bool isShadowed = plan.shadowing.contains(inner);
    if (builtin != nullptr && !isShadowed &&
        !(mayBeImported && (isQualified(name) || plan.mayHideBuiltins(context.space)))) {
        reliedOn.emplace(context.space.value_or(""), name);
        return {Builtin, builtin};
    }
    // Outside a procedure, the command may well run before the one that hides it is defined.
    if (builtin != nullptr && (!isShadowed || facts().kind != BodyKind::Procedure)) {
        return {builtin->touches == Touches::Arguments && isProcedureName ? Table : Dynamic};
    }
    auto found = plan.procedures.find(inner);
    if (found != plan.procedures.end()) {
        survey.needsTable |= inner != global && (builtin != nullptr || plan.procedures.contains(global));
    } else {
        found = plan.procedures.find(global);
        // One on the namespace's path would come before it.
        const auto isNamesake = [&](const auto& other) { return other.first != global && tailOf(other.first) == tail; };
        if (mayBeImported && inner != global && std::ranges::any_of(plan.procedures, isNamesake)) {
            return {Table};
        }
    }
    if (found != plan.procedures.end() && found->second.size() == 1 && (context.space || isAbsolute(name))) {
        const Definition& definition = found->second.front();
        const BodyFacts& body = plannedFor(definition.body);
        if (definition.number < maxDirectProcedures && !body.needsWords && !body.hasTailCall) {
            return {Procedure, nullptr, &definition};
        }
    }
    const bool mayBeMath = plan.importsCommands && (findBuiltin(concat("tcl::mathfunc::", name)) != nullptr ||
                                                    findBuiltin(concat("tcl::mathop::", name)) != nullptr);
    return {isProcedureName || mayBeMath ? Table : builtin != nullptr ? Dynamic : Unknown};
}

const Builtin* Lowering::resolveBuiltin(std::string_view name) {
    return resolve(name).builtin;
}

Node* Lowering::command(const WrittenCommand& command, Use use) {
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
            warnings.push_back({Severity::Warning, word->location, *fault});
        }
    }
    const std::optional<std::string_view> name = words[0]->literal();
    return name ? invocation({command.location, *name, Words(words).subspan(1), use})
                : computedCommand(command.location, words);
}

Node* Lowering::computedCommand(Location location, Words words) {
    touch(Touches::Anything);
    const bool expandsFirst = hasExpansion(words.first(1));
    return hasExpansion(words.subspan(1))
               ? runCommands(location, prim::invokeList, {dialect(), list(location, words)})
               : runCommands(location, prim::invokeWords,
                             prepended({dialect(), build.boolean(expandsFirst)}, values(words)));
}

Node* Lowering::invocation(const CallSite& call) {
    const Builtin* builtin = resolveBuiltin(call.name);
    const bool isExpanded = hasExpansion(call.arguments);
    if (builtin == nullptr) {
        noteCall(tailOf(call.name), call.arguments);
    } else if (Node* compiled = lowerForm(*this, {call.location, builtin->name, call.arguments, call.use})) {
        return compiled;
    }
    const Touches touches = builtin != nullptr ? touchesOf(*builtin, call.literal(0).value_or("")) : Touches::Arguments;
    if (!isExpanded) {
        return builtin != nullptr ? callBuiltin(call.location, call.name, values(call.arguments), touches)
                                  : callByName(call.location, call.name, values(call.arguments));
    }
    const Resolution::Kind kind = resolve(call.name).kind;
    touch(kind == Resolution::Kind::Dynamic ? Touches::Anything : std::max(touches, Touches::Table));
    survey.needsTable = true;
    facts().callsUnknown |= kind == Resolution::Kind::Unknown;
    Node* name = apply(call.location, prim::makeList, {build.string(std::string(call.name))});
    Node* words = apply(call.location, prim::spliceLists, {name, list(call.location, call.arguments)});
    return runCommands(call.location, prim::invokeList, {dialect(), words});
}

void Lowering::noteCall(std::string_view tail, Words arguments, bool isTailCall) {
    constexpr size_t longestName = 200;
    CallFacts call{std::string(tail), {}, isTailCall};
    for (const Word* argument : arguments.first(std::min(arguments.size(), mostDirectArguments))) {
        if (argument->has(Modifier::Kind::Expand)) {
            break;
        }
        const std::optional<std::string_view> text = argument->literal();
        call.arguments.push_back(text && text->size() <= longestName ? std::optional<std::string>(text) : std::nullopt);
    }
    facts().calls.insert(std::move(call));
}

Node* Lowering::call(Location location, std::string_view name, Nodes arguments) {
    if (const Builtin* builtin = resolveBuiltin(name)) {
        return callBuiltin(location, name, std::move(arguments), builtin->touches);
    }
    noteCall(tailOf(name), {});
    return callByName(location, name, std::move(arguments));
}

Node* Lowering::callByName(Location location, std::string_view name, Nodes arguments) {
    const Resolution resolution = resolve(name);
    if (resolution.kind == Resolution::Kind::Unknown) {
        return callUnknown(location, name, std::move(arguments));
    }
    if (resolution.definition != nullptr && arguments.size() <= mostDirectArguments) {
        return callProcedure(location, name, *resolution.definition, std::move(arguments));
    }
    survey.needsTable = true;
    if (resolution.kind == Resolution::Kind::Dynamic) {
        touch(Touches::Anything);
    }
    return callThroughTable(location, name, std::move(arguments));
}

Node* Lowering::runCommands(Location location, const Primitive& primitive, Nodes operands,
                            std::vector<std::string> names) {
    ++exposingCount_;
    if (plan.hasLooseCodes) {
        expectCodes();
    }
    return applyExposing(location, primitive, std::move(operands), std::move(names));
}

Node* Lowering::callBuiltin(Location location, std::string_view name, Nodes arguments, Touches touches) {
    touch(touches);
    const Builtin& builtin = *findBuiltin(fullName("", name));
    if (isAtRunTime()) {
        return callThroughTable(location, concat("::", builtin.name), std::move(arguments),
                                touches == Touches::Anything);
    }
    Nodes operands = prepended({dialect()}, arguments);
    if (touches == Touches::Arguments) {
        return builtin.callsHandlers && plan.isOpen ? applyExposing(location, *builtin.primitive, std::move(operands))
                                                    : apply(location, *builtin.primitive, std::move(operands));
    }
    return runCommands(location, *builtin.primitive, std::move(operands));
}

Node* Lowering::callThroughTable(Location location, std::string_view name, Nodes arguments, bool mayRunScripts) {
    Nodes operands = prepended({dialect(), build.string(std::string(name))}, arguments);
    if (!mayRunScripts) {
        return applyExposing(location, prim::invokeNamed, std::move(operands));
    }
    if (context.frame->isEntered) {
        return runCommands(location, prim::invokeNamed, std::move(operands));
    }
    return runCommands(location, prim::invokeFrom, std::move(operands), {context.space.value_or("")});
}

Node* Lowering::callUnknown(Location location, std::string_view name, Nodes arguments) {
    facts().callsUnknown = true;
    if (plan.isOpen) {
        if (isUnsupportedCommand(name)) {
            warnings.push_back({Severity::Warning, location, explainMissingCommand(name)});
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
                        concat(explainMissingCommand(name), isUnsupportedCommand(name) ? "" : nearest.hint())});
    return build.sequence(std::move(arguments));
}

Node* Lowering::failAsUnknown(Location location, std::string_view name) {
    return apply(location, prim::failWith, {}, {explainMissingCommand(name), codeAbout("TCL LOOKUP COMMAND", name)});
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
    Node* isDefined = apply({}, prim::isDefined, {build.integer(definition.number)});
    return letAll(arguments, [&](std::span<core::Variable* const> values) {
        Node* direct = callDirectly(location, definition.body, definition.signature, useAll(values));
        Node* otherwise =
            plan.needsTable ? callThroughTable(location, name, useAll(values)) : failAsUnknown(location, name);
        return build.ifElse(isDefined, direct, otherwise, core::Expect::True);
    });
}

Node* Lowering::callDirectly(Location location, const BodyKey& body, const Signature& signature, Nodes arguments) {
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
    ++exposingCount_;
    if (plan.hasLooseCodes) {
        expectCodes();
    }
    core::Call* node = build.call(location, closureOf(location, body), nullptr, arguments);
    node->exposesScope = context.frame->planned.needsFrame;
    return node;
}

} // namespace farrier::cloverfield
