// Compiles a literal, and tells the runtime what text it was.
#include "frontend/cloverfield/foresight/foresight.h"

#include "frontend/cloverfield/foresight/primitives.h"
#include "frontend/cloverfield/parser.h"
#include "frontend/cloverfield/text/error_text.h"
#include "frontend/cloverfield/text/list_syntax.h"
#include "frontend/cloverfield/text/names.h"
#include "frontend/source/concat.h"

namespace farrier::cloverfield {
namespace {

bool startsWithKnownCommand(Lowering& lowering, Location source) {
    const Script script = Parser(source, lowering.context.dialect, lowering.depth()).parseScript();
    const auto first = script.commands.empty() ? std::nullopt : script.commands[0].words[0].literal();
    return !script.error && first &&
           (findBuiltin(*first) != nullptr || lowering.plan.procedureTails.contains(tailOf(*first)));
}

std::optional<std::string_view> textOf(const WordSource& source, Words arguments) {
    if (!source.parameter) {
        return source.literal;
    }
    return *source.parameter < arguments.size() ? arguments[*source.parameter]->literal() : std::nullopt;
}

void foreseeGivenBody(Lowering& lowering, const CodeParameter& parameter, Words arguments) {
    const std::optional<std::string_view> parameters = textOf(parameter.parameters, arguments);
    const std::optional<std::string> start = parameter.space ? parameter.space : lowering.context.space;
    const Signature signature(parameters.value_or(""));
    if (!parameters || !start || signature.fault) {
        return;
    }
    const Word& body = *arguments[parameter.position];
    const std::optional<std::string_view> name = parameter.name ? textOf(*parameter.name, arguments) : std::nullopt;
    const std::string full = fullName(*start, name.value_or("unnamed"));
    const std::string space(qualifiersOf(full));
    if (lowering.knowsNamespace(space)) {
        foreseeBody(lowering, name ? full : parameter.name ? "procedure" : "apply", signature, body, space);
    }
}

/// Whether the words are those of a `proc` that the program has replaced, most likely by one that calls the real one.
bool wrapsProc(const Lowering& lowering, Words words) {
    const std::string_view name = words[0]->literal().value_or("");
    return words.size() == 4 && fullName("", name) == "proc" && words[3]->literal() && !hasExpansion(words) &&
           lowering.plan.isOpen && !lowering.isAtRunTime() && lowering.plan.isAltered(lowering.context.space, name);
}

} // namespace

Node* foreseeText(Lowering& lowering, const Word& text, TextKind kind) {
    core::Builder& build = lowering.build;
    // It may never be run, or with commands of another's making.
    const Override unheard(lowering.warnings, {});
    const core::Function& function = lowering.borrowing(text.location, std::nullopt, [&] {
        if (!lowering.context.isPortable) {
            lowering.assume({Assumption::Root});
        }
        return kind == TextKind::Script ? lowering.script(text, Use::Value)
                                        : lowering.expression(lowering.sources.textOf(text));
    });
    return build.apply(text.location, prim::attachCode,
                       {lowering.dialect(), build.integer(static_cast<int64_t>(kind)),
                        build.string(std::string(text.literal().value_or(""))), build.closure(text.location, function)},
                       {lowering.entryAssumptions(function)});
}

void offerBody(Lowering& lowering, const BodyKey& key, const Signature& signature, Location source, std::string text) {
    std::string names;
    for (const Parameter& parameter : signature.parameters) {
        std::string specifier;
        appendListElement(specifier, parameter.name, true);
        appendListElement(names.append(1, ' '), specifier, false);
    }
    const auto dialect = static_cast<int64_t>(lowering.context.dialect);
    lowering.preparations.emplace_back([&lowering, key, source, dialect, names, text = std::move(text)] {
        core::Builder& build = lowering.build;
        return lowering.compiledBody(source, prim::foreseeBody,
                                     {build.integer(dialect), build.string(names), build.string(text)}, &key);
    });
}

void foreseeBody(Lowering& lowering, std::string_view name, const Signature& signature, const Word& body,
                 const std::string& space) {
    const Location source = lowering.sources.textOf(body);
    const BodyKey key = BodyKey::at(source, space);
    if (lowering.context.isPortable || lowering.isLowered(key)) {
        return;
    }
    const Override unheard(lowering.warnings, {});
    lowering.procedure(key, name, signature, source);
    offerBody(lowering, key, signature, source, std::string(body.literal().value_or("")));
}

void foreseeLambda(Lowering& lowering, const Word& word) {
    if (const std::string_view text = word.literal().value_or("");
        text.starts_with("apply ") || text.starts_with("::apply ")) {
        // A command prefix.
        const auto words = lowering.sources.codeList(word, lowering.context.dialect).value_or(std::vector<Word>{});
        return words.size() > 1 ? foreseeLambda(lowering, words[1]) : void();
    }
    const std::optional<Lambda> lambda = lowering.readLambda(word);
    if (!lambda || lambda->body.style != Word::Style::Braced || lowering.context.isPortable) {
        return;
    }
    const Location source = lowering.sources.textOf(lambda->body);
    if (!lowering.isLowered(BodyKey::at(source, lambda->space)) && startsWithKnownCommand(lowering, source)) {
        lowering.outliner.addScript(source,
                                    {.label = lambdaLabel(word.literal().value_or("")), .kind = Span::Kind::Function});
        foreseeBody(lowering, "apply", lambda->signature, lambda->body, lambda->space);
    }
}

Node* foreseeArguments(Lowering& lowering, Words words) {
    if (wrapsProc(lowering, words)) {
        foreseeGivenBody(lowering, {2, TextKind::Procedure, {.parameter = 1}, WordSource{.parameter = 0}},
                         words.subspan(1));
        return nullptr;
    }
    const auto [parameters, arguments] = helperCalledBy(lowering, words);
    if (parameters == nullptr || lowering.context.isPortable || !lowering.plan.isOpen || hasExpansion(arguments)) {
        return nullptr;
    }
    Nodes preparations;
    std::optional<size_t> latest;
    for (const CodeParameter& parameter : *parameters) {
        const Word* word = parameter.position < arguments.size() ? arguments[parameter.position] : nullptr;
        if (word == nullptr || word->style != Word::Style::Braced || !word->literal() ||
            std::exchange(latest, parameter.position) == parameter.position) {
            continue;
        }
        if (parameter.kind == TextKind::Procedure) {
            foreseeGivenBody(lowering, parameter, arguments);
        } else if (word->literal().value_or("").find_first_of(" \t\n$") != std::string_view::npos) {
            preparations.push_back(foreseeText(lowering, *word, parameter.kind));
        }
    }
    return preparations.empty() ? nullptr : lowering.build.sequence(std::move(preparations));
}

} // namespace farrier::cloverfield
