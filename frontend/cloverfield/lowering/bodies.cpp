// Lowers code that has variables of its own: procedures, lambdas, namespaces, and scripts for another frame.
#include "frontend/cloverfield/lowering/lowering.h"

#include "frontend/cloverfield/errors/calls.h"
#include "frontend/cloverfield/objects/objects.h"
#include "frontend/cloverfield/objects/primitives.h"
#include "frontend/cloverfield/text/error_text.h"
#include "frontend/cloverfield/text/list_syntax.h"
#include "frontend/cloverfield/text/names.h"

#include <algorithm>

namespace farrier::cloverfield {

std::optional<size_t> Frame::parameterIn(const Word& word) const {
    if (signature == nullptr || !word.modifiers.empty() || word.parts.size() != 1 ||
        word.parts[0].kind != Part::Kind::Variable || !word.parts[0].indices.empty()) {
        return std::nullopt;
    }
    const auto found =
        std::ranges::find(signature->parameters, word.parts[0].name[0].literal().value_or(""), &Parameter::name);
    const auto position = static_cast<size_t>(found - signature->parameters.begin());
    return position < signature->fixedCount() ? std::optional(position) : std::nullopt;
}

const BodyFacts& Lowering::plannedFor(const BodyKey& key) const {
    const auto found = plan.bodies.find(key);
    return found != plan.bodies.end() ? found->second : unplanned_;
}

Node* Lowering::inFrame(Node* enter, Node* body, const Primitive& leave) {
    return build.sequence(
        {enter, build.finally(body, plan.isOpen ? applyExposing({}, leave, {}) : build.apply({}, leave))});
}

Surroundings Lowering::surroundingsOf(Frame& frame, std::optional<std::string> space) const {
    // Whoever runs evaluated code checks its first stretch, and has it lowered again if that fails.
    return {.dialect = context.dialect,
            .space = context.isPortable ? std::nullopt : std::move(space),
            .frame = &frame,
            .isPortable = context.isPortable,
            .checkedCalls = isAtRunTime() ? 1U : 0U};
}

Node* Lowering::procedureBody(Frame& frame, Location source) {
    frame.exit = context.exit;
    if (!frame.planned.startsAgain || frame.planned.needsFrame) {
        return script(source, Use::Value);
    }
    // Each round has a scope of its own, so that only the parameters keep a value.
    frame.again = build.label("again");
    build.beginScope();
    Node* round = build.endScope(build.jump({}, frame.exit->label, script(source, Use::Value)));
    return build.loop(build.labelled(frame.again, round));
}

void Lowering::procedure(const BodyKey& key, std::string_view name, const Signature& signature, Location source,
                         MethodCode* method) {
    if (functions_.contains(key)) {
        return;
    }
    functions_[key] = &build.beginFunction(std::string(name), source, core::Beyond::Nothing);
    const BodyFacts& planned = plannedFor(key);
    Frame frame{survey.bodies[key], planned, planned.needsFrame, &signature, depth_ + 1};
    frame.facts.tail = tailOf(name);
    frame.name = name;
    frame.method = method;
    const Override own(context, surroundingsOf(frame, key.space));

    Nodes nodes;
    for (uint32_t i = 0; i < signature.parameters.size(); ++i) {
        nodes.push_back(build.set(source, local(signature.parameters[i].name), build.argument(i)));
    }
    if (method != nullptr) {
        nodes.push_back(startMethod(*this, source));
    }
    outliner.addScript(source, {.label = std::string(name), .kind = Span::Kind::Procedure});
    const BodyEnd end = planned.isCalledByTable() ? BodyEnd::TableProcedure : BodyEnd::DirectProcedure;
    Node* body = withCaughtTailCall(*this, end, returnable(end, [&] { return procedureBody(frame, source); }));
    build.scope().open = planned.needsFrame;
    if (planned.needsFrame && method != nullptr) {
        body = inFrame(applyExposing(source, prim::enterMethod, {}), body, prim::leaveMethod);
    } else if (planned.needsFrame) {
        body = inFrame(planned.needsWords
                           ? applyExposing(source, prim::enterCallee, {})
                           : applyExposing(source, prim::enterProcedure, {build.boolean(planned.reach.levels > 0)},
                                           {key.space.value_or("")}),
                       body);
    }
    nodes.push_back(body);
    entryAssumptions_[&build.endFunction(build.sequence(std::move(nodes)))] = std::move(frame.assumptions);
}

Node* Lowering::closureOf(Location location, const BodyKey& key) {
    // The procedure may not have been lowered yet, so `finish` names it.
    auto* closure = static_cast<core::Closure*>(build.closure(location, build.function()));
    closures_.emplace_back(closure, key);
    return closure;
}

core::Apply* Lowering::compiledBody(Location location, const Primitive& primitive, Nodes operands, const BodyKey* key) {
    if (key == nullptr) {
        return build.apply(location, primitive,
                           prepended(operands, {build.absent(), build.absent(), build.boolean(false)}), {""});
    }
    const bool isSealed = !plannedFor(*key).reach.isUnbounded;
    operands.insert(operands.end(), {closureOf(location, *key), key->space ? build.string(*key->space) : build.absent(),
                                     build.boolean(isSealed)});
    return build.apply(location, primitive, std::move(operands),
                       {isSealed ? entryAssumptions(*functions_.at(*key)) : ""});
}

void Lowering::finish() {
    for (const auto& [closure, key] : closures_) {
        closure->function = functions_[key];
    }
}

const core::Function& Lowering::borrowing(Location location, std::optional<std::string> space,
                                          const std::function<Node*()>& body) {
    const BodyKey key = BodyKey::at(location, "");
    Frame frame{survey.bodies[key], plannedFor(key)};
    frame.facts.kind = BodyKind::Borrowed;
    const Override own(context, surroundingsOf(frame, std::move(space)));
    outliner.addScript(location, {.kind = Span::Kind::Borrowed});
    build.beginFunction("", location, core::Beyond::Nothing);
    const core::Function& function = build.endFunction(body());
    entryAssumptions_[&function] = std::move(frame.assumptions);
    return function;
}

Node* Lowering::scriptArgument(const Word& word, std::optional<std::string> space) {
    if (!word.literal() || isAtRunTime()) {
        return value(word);
    }
    return build.closure(word.location,
                         borrowing(word.location, std::move(space), [&] { return script(word, Use::Value); }));
}

Node* Lowering::inNamespace(Location location, const std::string& space, const CallSite* call,
                            const std::function<Node*()>& body) {
    const bool isTopLevel = call == nullptr;
    const BodyKey key = isTopLevel ? BodyKey{} : BodyKey::at(location, space);
    const BodyFacts& planned = plannedFor(key);
    Frame frame{survey.bodies[key], planned, isTopLevel || planned.needsFrame};
    frame.facts.kind = BodyKind::Namespace;
    if (!isTopLevel) {
        outliner.addScript(sources.textOf(call->last()), {namespaceLabel("eval", "::" + space)});
        // The script is a call, as far as levels go.
        frame.facts.tail = "namespace eval " + space;
        noteCall(frame.facts.tail, {});
    }
    const Override ownSpace(context.space, std::optional(space));
    const Override ownFrame(context.frame, &frame);
    const Override<Assumptions*> ownAssumptions(context.assumptions, nullptr);
    const Override noBranch(context.scriptDepth, std::max(context.scriptDepth, 1U) - 1);
    ++context.unknownCalls;
    Node* node = body();
    if (isTopLevel || !planned.needsFrame) {
        return node;
    }
    Nodes operands{build.boolean(planned.reach.levels > 0)};
    if (planned.needsWords) {
        for (const std::string_view word :
             {call->name, std::string_view("eval"), call->literal(0).value_or(""), call->literal(1).value_or("")}) {
            operands.push_back(build.string(std::string(word)));
        }
    }
    return inFrame(apply(location, prim::enterNamespace, std::move(operands), {space}), node);
}

std::optional<Signature> signatureOf(const Word& word) {
    if (!word.isWrittenList()) {
        return word.literal() ? std::optional(Signature(*word.literal())) : std::nullopt;
    }
    std::string text;
    bool hasComputedDefaults = false;
    for (const Word* parameter : presentWords(word.subwords)) {
        std::string specifier(parameter->literal().value_or(""));
        if (!parameter->literal()) {
            const std::vector<const Word*> fields = presentWords(parameter->subwords);
            if (!parameter->isWrittenList() || fields.size() != 2 || !fields[0]->literal() || hasExpansion(fields)) {
                return std::nullopt;
            }
            for (const Word* field : fields) {
                appendListElement(specifier.append(1, ' '), field->literal().value_or(""), false);
                hasComputedDefaults |= !field->literal();
            }
        }
        appendListElement(text.append(1, ' '), specifier, false);
    }
    Signature signature(text);
    signature.hasComputedDefaults = hasComputedDefaults;
    return signature;
}

std::optional<Lambda> Lowering::readLambda(const Word& word) {
    const std::vector<Word> listed = sources.codeList(word, context.dialect).value_or(std::vector<Word>{});
    const std::vector<const Word*> fields = presentWords(word.isWrittenList() ? word.subwords : listed);
    if (fields.size() < 2 || fields.size() > 3 || !fields[1]->literal() || !fields.back()->literal()) {
        return std::nullopt;
    }
    const std::string space = fields.size() == 3 ? fullNamespaceName("", fields[2]->literal().value_or("")) : "";
    const std::optional<Signature> signature = signatureOf(*fields[0]);
    if (!signature || signature->fault || signature->hasComputedDefaults || !knowsNamespace(space)) {
        return std::nullopt;
    }
    return Lambda{*signature, *fields[1], space};
}

} // namespace farrier::cloverfield
