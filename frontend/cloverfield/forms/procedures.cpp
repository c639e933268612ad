// `proc`, `apply` and `rename`.
#include "frontend/cloverfield/forms/forms.h"

#include "frontend/cloverfield/foresight/foresight.h"
#include "frontend/cloverfield/foresight/primitives.h"
#include "frontend/cloverfield/lowering/lenience.h"
#include "frontend/cloverfield/text/error_text.h"
#include "frontend/cloverfield/text/names.h"
#include "frontend/source/concat.h"

#include <algorithm>

namespace farrier::cloverfield {
namespace {

/// The number follows from the name, so that cached code stays valid when the program gains a procedure.
int64_t takeNumber(std::set<int64_t>& taken, std::string_view name) {
    if (std::ssize(taken) == maxDirectProcedures) {
        return maxDirectProcedures;
    }
    // FNV-1a, which unlike std::hash is the same on every host.
    uint32_t hash = 2166136261U;
    for (const char byte : name) {
        hash = (hash ^ static_cast<uint8_t>(byte)) * 16777619U;
    }
    int64_t number = hash % maxDirectProcedures;
    while (!taken.insert(number).second) {
        number = (number + 1) % maxDirectProcedures;
    }
    return number;
}

/// Gives the definition's number.
int64_t noteDefinition(Lowering& lowering, const std::string& name, const BodyKey& body, const Signature& signature) {
    Survey& survey = lowering.survey;
    const std::string_view tail = tailOf(name);
    if (findBuiltin(name) != nullptr) {
        survey.altered.emplace(tail);
    } else if (findBuiltin(tail) != nullptr) {
        survey.shadowing.insert(name);
    }
    survey.isOpen |= isInBuiltinEnsemble(name);
    if (!survey.procedureTails.emplace(tail).second && !survey.procedures.contains(name)) {
        survey.unsteadyTails.emplace(tail);
    }
    std::vector<Definition>& definitions = survey.procedures[name];
    if (std::ranges::find(definitions, body, &Definition::body) == definitions.end()) {
        const int64_t number = definitions.empty() ? takeNumber(lowering.procedureNumbers, name) : maxDirectProcedures;
        const bool comesWithFile = lowering.facts().kind != BodyKind::Procedure && lowering.isOutsideBranches();
        definitions.push_back({body, signature, number, comesWithFile});
    }
    return std::ranges::find(definitions, body, &Definition::body)->number;
}

/// For a procedure that no call can be bound to while building. As much of its name as is written out is doubted.
void noteUnboundDefinition(Lowering& lowering, const Word& name) {
    if (const std::optional<std::string_view> whole = name.literal()) {
        lowering.survey.noteAltered(lowering.context.space, *whole);
    } else if (!name.parts.empty() && isQualified(name.parts.back().text)) {
        lowering.survey.noteAltered(std::nullopt, tailOf(name.parts.back().text));
    }
    lowering.touch(Touches::Anything);
}

Node* lowerProc(Lowering& lowering, const CallSite& call) {
    const std::optional<Signature> parameters = signatureOf(call[1]);
    const std::optional<std::string_view> written = call.literal(0);
    const bool isBound = written && !lowering.context.isPortable && (lowering.context.space || isAbsolute(*written));
    if (!parameters || !call.literal(2) || (parameters->fault && !(isBound && call.literal(1)))) {
        noteUnboundDefinition(lowering, call[0]);
        return nullptr;
    }
    const Signature& signature = *parameters;
    const Lenience lenience(lowering.warnings, !call.literal(1) || !isBound);
    lowering.onceSeemedOpen |= !call.literal(1);
    if (signature.fault) {
        return lowering.deferError(call[1].location, signature.fault->message, signature.fault->errorCode);
    }
    core::Builder& build = lowering.build;
    const std::string name =
        isBound ? fullName(lowering.context.space.value_or(""), *written) : std::string(call[0].location.text());
    const Location source = lowering.sources.textOf(call[2]);
    const BodyKey key = BodyKey::at(source, isBound ? std::optional<std::string>(qualifiersOf(name)) : std::nullopt);
    const int64_t number = isBound ? noteDefinition(lowering, name, key, signature) : -1;
    if (!lowering.isAtRunTime()) {
        lowering.procedure(key, name, signature, source);
        ++lowering.definitionCount;
    }
    // A namespace that is made at run time, or not at all, takes the table to tell.
    lowering.survey.needsTable |=
        !isBound || !lowering.knowsNamespace(qualifiersOf(name)) || signature.hasComputedDefaults;
    if (!lowering.plan.needsTable && isBound) {
        return build.sequence({lowering.apply({}, prim::markDefined, {build.integer(number)}), lowering.empty()});
    }
    const Nodes operands{build.integer(number), lowering.dialect(),
                         isBound && !isAbsolute(*written) ? build.string(name) : lowering.text(call[0]),
                         call.literal(1) ? build.string(std::string(*call.literal(1))) : lowering.value(call[1]),
                         build.string(std::string(call.literal(2).value_or("")))};
    if (!isBound) {
        noteUnboundDefinition(lowering, call[0]);
    } else if (findBuiltin(tailOf(name)) != nullptr || lowering.facts().kind == BodyKind::Procedure) {
        lowering.expectUnknownCode();
    }
    core::Apply* define =
        lowering.compiledBody(source, prim::defineProcedure, operands, lowering.isAtRunTime() ? nullptr : &key);
    // The command that it replaces may have traces.
    define->exposesScope = true;
    if (lowering.plan.isOpen || !isBound) {
        return build.sequence({define, lowering.empty()});
    }
    return build.sequence({define, lowering.apply({}, prim::markDefined, {build.integer(number)}), lowering.empty()});
}

/// The program makes the namespace somewhere, but may not have done so yet.
Node* ifNamespaceExists(Lowering& lowering, Location location, const std::string& space, Node* action) {
    if (space.empty() || space == lowering.context.space) {
        return action;
    }
    const std::string name = "::" + space;
    Node* refuse =
        lowering.apply(location, prim::failWith, {},
                       {concat("namespace \"", name, "\" not found"), codeAbout("TCL LOOKUP NAMESPACE", name)});
    return lowering.build.ifElse(lowering.apply({}, prim::holdsIn, {lowering.build.string(space)}, {""}), action,
                                 refuse, core::Expect::True);
}

Node* applyAtRunTime(Lowering& lowering, const CallSite& call) {
    if (lowering.isAtRunTime()) {
        return nullptr;
    }
    lowering.touch(Touches::Anything);
    const Nodes first{lowering.dialect(), lowering.build.string("apply")};
    return lowering.runCommands(call.location, prim::applyWords, prepended(first, lowering.values(call.arguments)));
}

Node* lowerApply(Lowering& lowering, const CallSite& call) {
    const std::optional<Lambda> lambda = lowering.context.isPortable ? std::nullopt : lowering.readLambda(call[0]);
    if (!lambda || !lambda->signature.accepts(call.size() - 1)) {
        return applyAtRunTime(lowering, call);
    }
    const Location source = lowering.sources.textOf(lambda->body);
    const BodyKey key = BodyKey::at(source, lambda->space);
    const std::string name = concat("lambda at line ", key.line);
    const std::string_view text = call.literal(0).value_or(call[0].location.text());
    lowering.outliner.addScript(source, {.label = lambdaLabel(text), .kind = Span::Kind::Function});
    lowering.procedure(key, name, lambda->signature, source);
    if (lowering.plannedFor(key).isCalledByTable()) {
        offerBody(lowering, key, lambda->signature, source, std::string(lambda->body.literal().value_or("")));
        return applyAtRunTime(lowering, call);
    }
    const Words arguments = call.arguments.subspan(1);
    lowering.noteCall(name, arguments);
    lowering.assumeAllOf(key);
    return lowering.letAll(lowering.values(arguments), [&](std::span<core::Variable* const> values) {
        return ifNamespaceExists(lowering, call.location, lambda->space,
                                 lowering.callDirectly(call.location, key, lambda->signature, lowering.useAll(values)));
    });
}

Node* lowerRename(Lowering& lowering, const CallSite& call) {
    Survey& survey = lowering.survey;
    const std::optional<std::string_view> from = call.literal(0);
    const std::optional<std::string_view> to = call.literal(1);
    // A procedure that is called directly is checked for at each call, but a built-in command is not.
    if (from && findBuiltin(fullName("", *from)) != nullptr) {
        survey.altered.emplace(tailOf(*from));
    }
    survey.unsteadyTails.emplace(tailOf(from.value_or("")));
    if (to && !to->empty()) {
        survey.noteAltered(lowering.context.space, *to);
    }
    lowering.expectUnknownCode();
    // Only the guards of an open program notice what becomes of a built-in command that is not named.
    const bool isFollowed = from && to && !isInBuiltinEnsemble(fullName("", *from));
    return lowering.callBuiltin(call.location, "rename", lowering.values(call.arguments),
                                isFollowed ? Touches::Table : Touches::Anything);
}

} // namespace

std::span<const CompiledForm> procedureForms() {
    static constexpr CompiledForm forms[] = {
        {"proc", "", 3, 3, lowerProc},
        {"apply", "", 1, CompiledForm::many, lowerApply},
        {"rename", "", 2, 2, lowerRename},
        {"tailcall", "", 1, CompiledForm::many, lowerTailcall, true},
    };
    return forms;
}

} // namespace farrier::cloverfield
