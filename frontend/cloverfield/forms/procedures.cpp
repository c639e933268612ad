// `proc`, `apply`, `rename`, `interp alias` and `tailcall`.
#include "frontend/cloverfield/forms/forms.h"

#include "frontend/cloverfield/builtins/unsupported.h"
#include "frontend/cloverfield/lowering/lenience.h"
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
    survey.procedureTails.emplace(tail);
    std::vector<Definition>& definitions = survey.procedures[name];
    if (std::ranges::find(definitions, body, &Definition::body) == definitions.end()) {
        const int64_t number = definitions.empty() ? takeNumber(lowering.procedureNumbers, name) : maxDirectProcedures;
        definitions.push_back({body, signature, number});
    }
    return std::ranges::find(definitions, body, &Definition::body)->number;
}

Node* lowerComputedProc(Lowering& lowering, const CallSite& call) {
    if (const std::optional<std::string_view> name = call.literal(0)) {
        lowering.survey.noteAltered(lowering.context.space, *name);
    } else {
        lowering.survey.definesComputedNames |= call[0].parts.size() == 1;
    }
    return nullptr;
}

Node* lowerProc(Lowering& lowering, const CallSite& call) {
    const std::optional<Signature> parameters = signatureOf(call[1]);
    if (!call.literal(0) || !parameters || !call.literal(2) || !lowering.context.space ||
        (parameters->fault && !call.literal(1))) {
        return lowerComputedProc(lowering, call);
    }
    const std::string name = fullName(*lowering.context.space, call.literal(0).value_or(""));
    const Signature& signature = *parameters;
    const Lenience lenience(lowering.warnings, !call.literal(1));
    lowering.onceSeemedOpen |= !call.literal(1);
    if (signature.fault) {
        return lowering.deferError(call[1].location, signature.fault->message, signature.fault->errorCode);
    }
    core::Builder& build = lowering.build;
    const Location source = lowering.sources.textOf(call[2]);
    const BodyKey key = BodyKey::at(source, std::string(qualifiersOf(name)));
    int64_t number = maxDirectProcedures;
    if (!lowering.isAtRunTime()) {
        number = noteDefinition(lowering, name, key, signature);
        lowering.procedure(key, name, signature, source);
        // A namespace that is made at run time, or not at all, takes the table to tell.
        lowering.survey.needsTable |= !lowering.knowsNamespace(key.space);
        lowering.survey.needsTable |= signature.hasComputedDefaults;
    }
    if (!lowering.plan.needsTable) {
        return build.sequence({lowering.apply({}, prim::markDefined, {build.integer(number)}), lowering.empty()});
    }
    Node* function = lowering.isAtRunTime() ? build.absent() : lowering.closureOf(source, key);
    const Nodes operands{build.integer(number),
                         lowering.dialect(),
                         build.string(name),
                         call.literal(1) ? build.string(std::string(*call.literal(1))) : lowering.value(call[1]),
                         build.string(std::string(call.literal(2).value_or(""))),
                         function};
    return build.sequence({lowering.runCommands(source, prim::defineProcedure, operands), lowering.empty()});
}

Node* lowerApply(Lowering& lowering, const CallSite& call) {
    const std::optional<Lambda> lambda = lowering.isAtRunTime() ? std::nullopt : lowering.readLambda(call[0]);
    if (!lambda || !lambda->signature.accepts(call.size() - 1)) {
        return nullptr;
    }
    const Location source = lowering.sources.textOf(lambda->body);
    const BodyKey key = BodyKey::at(source, lambda->space);
    const std::string name = concat("lambda at line ", key.line);
    lowering.procedure(key, name, lambda->signature, source);
    const BodyFacts& planned = lowering.plannedFor(key);
    if (planned.needsWords || planned.hasTailCall) {
        return nullptr;
    }
    const Words arguments = call.arguments.subspan(1);
    lowering.noteCall(name, arguments);
    return lowering.callDirectly(call.location, key, lambda->signature, lowering.values(arguments));
}

Node* lowerRename(Lowering& lowering, const CallSite& call) {
    Survey& survey = lowering.survey;
    const std::optional<std::string_view> from = call.literal(0);
    const std::optional<std::string_view> to = call.literal(1);
    // A procedure that is called directly is checked for at each call, but a built-in command is not.
    if (from && findBuiltin(fullName("", *from)) != nullptr) {
        survey.altered.emplace(tailOf(*from));
    }
    if (to && !to->empty()) {
        survey.noteAltered(lowering.context.space, *to);
    }
    survey.definesComputedNames |= !from && to != "";
    return lowering.callBuiltin(call.location, "rename", lowering.values(call.arguments),
                                to ? Touches::Table : Touches::Anything);
}

/// Only takes notes: the call itself is an ordinary one.
Node* noteInterp(Lowering& lowering, const CallSite& call) {
    const std::string_view subcommand = call.literal(0).value_or("alias");
    if (subcommand == "issafe") {
        return nullptr;
    }
    if (subcommand != "alias") {
        lowering.warnings.push_back({Severity::Warning, call.location, explainMissingCommand("interp")});
    } else if (const std::optional<std::string_view> name = call.literal(2)) {
        lowering.survey.noteAltered("", *name);
    } else {
        lowering.survey.definesComputedNames = true;
    }
    return nullptr;
}

Node* lowerTailcall(Lowering& lowering, const CallSite& call) {
    BodyFacts& facts = lowering.facts();
    facts.hasTailCall = true;
    lowering.expectCodes();
    const std::optional<std::string_view> name = call.literal(0);
    const bool isKnown =
        name && !lowering.plan.isAltered(lowering.context.space, *name) && !hasExpansion(call.arguments);
    const Builtin* builtin = isKnown ? findBuiltin(fullName("", *name)) : nullptr;
    const bool staysInside = builtin != nullptr ? builtin->touches == Touches::Arguments
                                                : isKnown && lowering.plan.procedureTails.contains(tailOf(*name));
    if (!staysInside) {
        // The command runs in the caller's frame.
        facts.reach.levels = std::max(facts.reach.levels, 1U);
        facts.reach.variables.isTotal = true;
        return nullptr;
    }
    lowering.noteCall(tailOf(*name), call.arguments.subspan(1), true);
    return lowering.callBuiltin(call.location, "tailcall", lowering.values(call.arguments), Touches::Table);
}

constexpr CompiledForm forms[] = {
    {"proc", "", 3, 3, lowerProc},
    {"apply", "", 1, CompiledForm::many, lowerApply},
    {"rename", "", 2, 2, lowerRename},
    {"interp", "", 1, CompiledForm::many, noteInterp, true},
    {"tailcall", "", 1, CompiledForm::many, lowerTailcall, true},
};

} // namespace

std::span<const CompiledForm> procedureForms() {
    return forms;
}

} // namespace farrier::cloverfield
