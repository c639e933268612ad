// Runs text as code, and the commands that do little else. A text is translated once it has run a few times. Its
// string then remembers the code, and so does a table of recent texts, for those that are built anew each time.
#include "runtime-lib/cloverfield/evaluation/scripts.h"

#include "frontend/cloverfield/grammar/options.h"
#include "frontend/cloverfield/text/backslash.h"
#include "frontend/source/saved_text.h"
#include "runtime-lib/cloverfield/control/completion.h"
#include "runtime-lib/cloverfield/control/error_info.h"
#include "runtime-lib/cloverfield/evaluation/joined_scripts.h"
#include "runtime-lib/cloverfield/interpreter/calls.h"
#include "runtime-lib/cloverfield/interpreter/value_words.h"
#include "runtime-lib/cloverfield/interpreter/words.h"
#include "runtime-lib/cloverfield/numbers/number.h"
#include "runtime-lib/cloverfield/primitives/commands.h"
#include "runtime-lib/core/function.h"
#include "runtime-lib/platform/clock.h"

#include <algorithm>
#include <array>

namespace farrier::rt::cloverfield {
namespace {

bool serves(Code* code, const CodeRequest& request) {
    return code != nullptr && code->request.kind == request.kind && code->request.dialect == request.dialect &&
           code->request.substitutions == request.substitutions && code->holdsIn(searchedNamespace());
}

constexpr uint32_t mostRemembered = 1024;
constexpr uint32_t longestRemembered = 8192;

Table& recentCode() {
    static Table& recent = keepForever(newDict()).as<Dict>().table;
    return recent;
}

Code* knownCode(String& text, const CodeRequest& request) {
    if (Code* own = formAs<Code>(text); serves(own, request)) {
        return own;
    }
    const Slot* known = recentCode().find(text);
    if (known == nullptr || !serves(&known->value().as<Code>(), request)) {
        return nullptr;
    }
    cacheForm(text, known->value().as<Code>());
    return &known->value().as<Code>();
}

Ref runCode(const Code& code) {
    return call(code.function, {}, {});
}

Ref translateAndRun(String& text, const CodeRequest& request) {
    FARRIER_NEED(made, compileText(text.view(), request, searchedNamespace()));
    cacheForm(text, *made);
    if (recentCode().size() >= mostRemembered) {
        recentCode().clear();
    }
    if (text.size <= longestRemembered) {
        recentCode().insert(text).assign(made);
    }
    return runCode(*made);
}

/// The form of a text that has been run, but not yet translated.
struct RunCount : Extension {
    static constexpr std::string_view className = "run count";

    RunCount() : Extension{} {}

    uint32_t runs = 0;
};

/// How often the text has been run before. One that is built anew each time is known by its hash, and only for a while.
uint32_t countRun(String& text) {
    static constinit std::array<uint8_t, 8 * size_t{mostRemembered}> byHash{};
    static constinit uint32_t counted = 0;
    if (++counted % (byHash.size() / 2) == 0) {
        byHash.fill(0);
    }
    if (formAs<RunCount>(text) == nullptr) {
        cacheForm(text, *makeExtension<RunCount>(Tag::Datum));
    }
    const uint32_t ownRuns = formAs<RunCount>(text)->runs++;
    // The code of a longer one would not be found again.
    return text.size > longestRemembered ? ownRuns : std::max<uint32_t>(ownRuns, byHash[text.hash() % byHash.size()]++);
}

Ref runText(Value value, const CodeRequest& request) {
    constexpr uint32_t mostDirectRuns = 4;
    FARRIER_NEED(text, toText(value));
    if (const Code* code = knownCode(*text, request)) {
        return runCode(*code);
    }
    if (linkedEvaluator != nullptr && text->size <= maxSourceBytes && !stackIsExhausted() &&
        countRun(*text) < mostDirectRuns) {
        if (Ref result = linkedEvaluator->runDirectly(text->view(), request); !result.isAbsent()) {
            return result;
        }
    }
    return translateAndRun(*text, request);
}

Ref withoutBackslashes(std::string_view text, Dialect dialect) {
    std::string decoded;
    for (size_t next = text.find('\\'); next != std::string_view::npos; next = text.find('\\')) {
        decoded += text.substr(0, next);
        text.remove_prefix(next + syntax::decodeBackslash(text.substr(next), dialect, decoded));
    }
    return newString(decoded.append(text));
}

/// The form of a long text that has nothing to substitute but backslashes.
struct Substituted : Extension {
    static constexpr std::string_view className = "substituted text";

    Substituted(const CodeRequest& request, Ref result) : Extension{}, request(request), result(std::move(result)) {}

    CodeRequest request;
    /// Undefined if it is the text itself.
    Ref result;
};

Ref substitute(String& text, const CodeRequest& request) {
    constexpr uint32_t shortestRemembered = 256;
    const syntax::Substitutions enabled = request.substitutions;
    if (const auto* known = formAs<Substituted>(text);
        known != nullptr && known->request.substitutions == enabled && known->request.dialect == request.dialect) {
        return known->result.is(Tag::String) ? known->result : Ref(text);
    }
    const auto has = [&](char c) { return text.view().find(c) != std::string_view::npos; };
    if ((enabled.commands && has('[')) || (enabled.variables && has('$'))) {
        return runText(text, request);
    }
    const Ref result = enabled.backslashes && has('\\') ? withoutBackslashes(text.view(), request.dialect) : Ref();
    if (text.size >= shortestRemembered && text.form == nullptr) {
        cacheForm(text, *makeExtension<Substituted>(Tag::Datum, request, result));
    }
    return result.is(Tag::String) ? result : Ref(text);
}

} // namespace

constinit const Evaluator* linkedEvaluator = nullptr;

Handle<Code> compileText(std::string_view text, const CodeRequest& request, Namespace& space) {
    if (linkedEvaluator == nullptr) {
        fail({"this program was built without the evaluator, since nothing in its text runs a computed script"});
    } else if (text.size() > maxSourceBytes) {
        fail({tooLongMessage}, "TCL LIMIT");
    } else if (stackIsExhausted()) {
        failTooDeep();
    } else {
        return linkedEvaluator->compile(text, request, space);
    }
    return {};
}

Ref runTranslated(String& text, const CodeRequest& request) {
    const Code* code = knownCode(text, request);
    return code != nullptr ? runCode(*code) : translateAndRun(text, request);
}

Ref runScript(Value script, Dialect dialect) {
    if (Supervisor* supervisor = currentInterp().supervisor()) [[unlikely]] {
        FARRIER_CHECK(supervisor->beforeScript());
    }
    if (script.is(Tag::Function)) {
        return call(script, {}, {});
    }
    FARRIER_TRY(target, resolved(script));
    if (target.isIn(Tag::List | Tag::Dict)) {
        const Handle<List> words = toList(target);
        Ref result = prim::invokeList(static_cast<int64_t>(dialect), *words);
        return result.isFailed() ? addFailedCommand(WordList(*words, {})) : std::move(result);
    }
    return runText(target, {CodeKind::Script, dialect});
}

Ref runWords(Values words, Dialect dialect) {
    if (Supervisor* supervisor = currentInterp().supervisor()) [[unlikely]] {
        FARRIER_CHECK(supervisor->beforeScript());
    }
    Ref result = invoke(words, dialect);
    return result.isFailed() ? addFailedCommand(words) : std::move(result);
}

Ref runScriptIn(Frame& frame, Arguments words) {
    const FrameVisit visit(frame);
    return runNested(currentInterp(), [&] { return runJoined(words); });
}

Ref evaluateExpression(Value expression, Dialect dialect) {
    if (expression.isNumber()) {
        return expression;
    }
    return runText(expression, {CodeKind::Expression, dialect, {"(expression)"}});
}

std::optional<bool> evaluateCondition(Value expression, Dialect dialect) {
    const Ref result = evaluateExpression(expression, dialect);
    return result.isFailed() ? std::nullopt : toBoolean(result);
}

Turn runLoopBody(Value script, Dialect dialect, Ref& result) {
    result = runScript(script, dialect);
    if (!result.isFailed()) {
        return Turn::Completed;
    }
    if (pendingKind() != Unwind::Break && pendingKind() != Unwind::Continue) {
        return Turn::Failed;
    }
    result = takePending();
    return pendingKind() == Unwind::Break ? Turn::Broken : Turn::Continued;
}

namespace prim {

Ref evaluateText(const Site& site, int64_t dialect, String& script) {
    // That may be the very code whose guard has failed.
    if (const Code* code = formAs<Code>(script); code != nullptr && code->isNative) {
        script.setForm({});
    }
    if (Supervisor* supervisor = currentInterp().supervisor();
        supervisor != nullptr && supervisor->beforeScript().isFailed()) {
        return addFailedStretch();
    }
    Ref result =
        runTranslated(script, {CodeKind::Script, static_cast<Dialect>(dialect), {site.file, site.line, site.column}});
    return result.isFailed() ? addFailedStretch() : std::move(result);
}

Ref asInt(Value value) {
    FARRIER_NEED(integer, toInt(value));
    return Value::integer(*integer);
}

int64_t startTiming() {
    return platform::monotonicNanoseconds();
}

Ref reportTiming(int64_t count, int64_t start) {
    const int64_t microseconds = count > 0 ? (platform::monotonicNanoseconds() - start) / 1000 : 0;
    const Value each = count <= 1 ? Value::integer(microseconds)
                                  : Value::real(static_cast<double>(microseconds) / static_cast<double>(count));
    return listOf({each, intern("microseconds"), intern("per"), intern("iteration")});
}

} // namespace prim

namespace commands {

Ref evalCommand(Arguments arguments) {
    if (arguments.empty()) {
        return failUsage("eval arg ?arg ...?");
    }
    Ref result = runScriptIn(*running.frame, arguments);
    return result.isFailed() ? addErrorBody({"\"eval\" body"}) : std::move(result);
}

Ref uplevelCommand(Arguments arguments) {
    ValueWords words(arguments);
    // The usual level need not be turned into text to be read.
    const bool hasCount = arguments.size() > 1 && arguments[0].is(Tag::Int) && arguments[0].asInt() >= 0;
    const size_t script = hasCount ? 1 : grammar::readUplevel(words);
    FARRIER_CHECK(words.check());
    FARRIER_NEED(frame, frameAt(script > 0 ? arguments[0] : Value::integer(1)));
    Ref result = runScriptIn(*frame, arguments.from(script));
    if (result.isFailed()) {
        addErrorBody({"\"uplevel\" body"});
        addErrorLevels(running.frame->level - frame->level);
    }
    return result;
}

Ref exprCommand(Arguments arguments) {
    if (arguments.empty()) {
        return failUsage("expr arg ?arg ...?");
    }
    FARRIER_TRY(expression, arguments.size() == 1 ? Ref(arguments[0]) : concatenate(arguments));
    return evaluateExpression(expression, arguments.dialect());
}

Ref substCommand(Arguments arguments) {
    ValueWords words(arguments);
    const syntax::Substitutions enabled = grammar::readSubst(words);
    FARRIER_CHECK(words.check());
    return substitute(*textOf(arguments.back()), {CodeKind::Substitution, arguments.dialect(), {}, enabled});
}

Ref timeCommand(Arguments arguments) {
    if (arguments.empty() || arguments.size() > 2) {
        return failUsage("time command ?count?");
    }
    FARRIER_NEED(count, arguments.size() == 2 ? toInt(arguments[1]) : std::optional<int64_t>(1));
    const int64_t start = prim::startTiming();
    for (int64_t i = 0; i < *count; ++i) {
        FARRIER_CHECK(runScript(arguments[0], arguments.dialect()));
    }
    return prim::reportTiming(*count, start);
}

} // namespace commands
} // namespace farrier::rt::cloverfield
