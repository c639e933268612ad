// The commands that read text as code: `expr`, `eval`, `subst`, `source` and their kin.
#include "frontend/cloverfield/forms/forms.h"

#include "frontend/cloverfield/errors/bodies.h"
#include "frontend/cloverfield/grammar/options.h"
#include "frontend/cloverfield/loading/forms.h"
#include "frontend/cloverfield/text/list_syntax.h"
#include "frontend/cloverfield/text/number_syntax.h"

#include <algorithm>

namespace farrier::cloverfield {
namespace {

using core::Variable;

/// The source of literal words, joined as `concat` joins them.
std::optional<Location> literalSource(Lowering& lowering, const CallSite& call) {
    std::string text;
    for (const Word* word : call.arguments) {
        if (!word->literal()) {
            return std::nullopt;
        }
        appendConcatenated(text, *word->literal());
    }
    return call.size() == 1 ? lowering.sources.textOf(call[0]) : lowering.sources.synthesise(text, call[0].location);
}

Node* lowerExpr(Lowering& lowering, const CallSite& call) {
    const std::optional<Location> source = literalSource(lowering, call);
    return source ? lowering.expression(*source) : lowerUnbracedExpression(lowering, call);
}

Node* lowerEval(Lowering& lowering, const CallSite& call) {
    const std::optional<Location> source = literalSource(lowering, call);
    if (!source) {
        return nullptr;
    }
    lowering.outliner.addScript(*source, {bodyLabel("eval")});
    return lowering.script(*source, call.use);
}

Node* lowerSubst(Lowering& lowering, const CallSite& call) {
    WrittenWords words(call.arguments);
    const Substitutions enabled = grammar::readSubst(words);
    if (!words.isSound()) {
        return nullptr;
    }
    if (const std::optional<std::string_view> text = call.last().literal()) {
        // Without backslash substitution, the source's continued lines would not be joined.
        const Location source = enabled.backslashes ? lowering.sources.textOf(call.last())
                                                    : lowering.sources.synthesise(*text, call.last().location);
        return lowerSubstitution(lowering, source, enabled);
    }
    const bool runsNothing = !enabled.commands && !enabled.variables;
    return runsNothing
               ? lowering.callBuiltin(call.location, "subst", lowering.values(call.arguments), Touches::Arguments)
               : nullptr;
}

bool runsCommands(const Word& word);

/// Itself, or in the name or an index of its variable.
bool runsCommands(const Part& part) {
    const auto runs = [](const Word& word) { return runsCommands(word); };
    return part.kind == Part::Kind::Script || std::ranges::any_of(part.name, runs) ||
           std::ranges::any_of(part.indices,
                               [&](const Index& index) { return std::ranges::any_of(index.words, runs); });
}

bool runsCommands(const Word& word) {
    const auto runs = [](const auto& inner) { return runsCommands(inner); };
    return !word.modifiers.empty() || std::ranges::any_of(word.parts, runs) || std::ranges::any_of(word.subwords, runs);
}

/// In `subst`, `break` ends the text, `continue` substitutes nothing, and any other code but an error its result.
/// A syntax error comes after the parts before it.
Node* substituteWithCodes(Lowering& lowering, const Word& word, const std::optional<SyntaxError>& error) {
    core::Builder& build = lowering.build;
    Variable* text = build.hidden("substituted");
    core::Label* done = build.label("subst");
    const auto resultOf = [&](Variable* outcome) {
        const auto hasCode = [&](int64_t code) {
            return lowering.apply({}, prim::core::intEqual,
                                  {lowering.apply({}, prim::outcomeCode, {build.use(outcome)}), build.integer(code)});
        };
        return lowering.choose({{hasCode(codes::error), lowering.apply({}, prim::resumeOutcome, {build.use(outcome)})},
                                {hasCode(codes::breakLoop), build.jump({}, done)},
                                {hasCode(codes::continueLoop), lowering.empty()}},
                               lowering.apply({}, prim::outcomeResult, {build.use(outcome)}));
    };
    Nodes steps{build.set({}, text, lowering.empty())};
    for (const Part& part : word.parts) {
        const auto value = [&] { return lowering.valueAlone(part); };
        Node* piece = runsCommands(part) ? build.let(lowering.outcome(value), resultOf) : value();
        steps.push_back(build.update(part.location, text, prim::appendPiece,
                                     {lowering.apply(part.location, prim::asText, {piece})}));
    }
    if (error) {
        steps.push_back(lowering.deferError(*error));
    }
    return build.sequence({build.labelled(done, build.sequence(std::move(steps))), build.use(text)});
}

Node* lowerTime(Lowering& lowering, const CallSite& call) {
    if (!call.literal(0)) {
        return nullptr;
    }
    lowering.onceSeemedOpen = true;
    core::Builder& build = lowering.build;
    Node* count =
        call.size() == 2 ? lowering.apply(call.location, prim::asInt, {lowering.value(call[1])}) : build.integer(1);
    return lowering.letAll({count, lowering.apply({}, prim::startTiming)}, [&](std::span<Variable* const> held) {
        const Override repeats(lowering.context.isInLoop, true);
        Variable* round = build.hidden("round");
        core::Label* done = build.label("timed");
        Node* isOver = lowering.apply({}, prim::core::intGreaterEqual, {build.use(round), build.use(held[0])});
        Node* next = lowering.apply({}, prim::core::intAdd, {build.use(round), build.integer(1)});
        Node* turn = build.sequence({lowering.when(isOver, build.jump({}, done)),
                                     lowerBody(lowering, call[0], Use::Effect, {}), build.set({}, round, next)});
        return build.sequence({build.set({}, round, build.integer(0)), build.labelled(done, build.loop(turn)),
                               lowering.apply({}, prim::reportTiming, lowering.useAll(held))});
    });
}

/// `dict with` and `dict update` find variables by name themselves, and run their last word in the current frame.
Node* lowerDictScope(Lowering& lowering, const CallSite& call, std::string subcommand) {
    Nodes arguments = prepended({lowering.build.string(std::move(subcommand))},
                                lowering.values(call.arguments.first(call.size() - 1)));
    arguments.push_back(lowering.scriptArgument(call.last(), lowering.context.space));
    return lowering.callBuiltin(call.location, "dict", std::move(arguments), Touches::Anything);
}

Node* lowerDictWith(Lowering& lowering, const CallSite& call) {
    return lowerDictScope(lowering, call, "with");
}

Node* lowerDictUpdate(Lowering& lowering, const CallSite& call) {
    return lowerDictScope(lowering, call, "update");
}

} // namespace

std::span<const CompiledForm> scriptForms() {
    static constexpr CompiledForm forms[] = {
        {"expr", "", 1, CompiledForm::many, lowerExpr},
        {"eval", "", 1, CompiledForm::many, lowerEval},
        {"subst", "", 0, CompiledForm::many, lowerSubst},
        {"source", "", 1, 3, lowerSource},
        {"package", "require", 1, CompiledForm::many, lowerPackageRequire},
        {"info", "script", 0, 1, noteInfoScript},
        {"time", "", 1, 2, lowerTime},
        {"dict", "with", 2, CompiledForm::many, lowerDictWith},
        {"dict", "update", 4, CompiledForm::many, lowerDictUpdate},
    };
    return forms;
}

Node* lowerSubstitution(Lowering& lowering, Location source, Substitutions enabled) {
    Parser parser(source, lowering.context.dialect, lowering.depth());
    const Word word = parser.parseSubstitutions(enabled);
    return parser.error() || runsCommands(word) ? substituteWithCodes(lowering, word, parser.error())
                                                : lowering.value(word);
}

} // namespace farrier::cloverfield
