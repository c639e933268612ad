// The rehearsal's walk through scripts, words and procedures.
#include "frontend/cloverfield/loading/rehearsal.h"

#include "frontend/cloverfield/builtins/builtins.h"
#include "frontend/cloverfield/loading/computed_values.h"
#include "frontend/cloverfield/loading/guessed_paths.h"
#include "frontend/cloverfield/parser.h"
#include "frontend/cloverfield/text/list_syntax.h"
#include "frontend/cloverfield/text/names.h"
#include "frontend/source/concat.h"
#include "frontend/source/override.h"

#include <algorithm>

namespace farrier::cloverfield {
namespace {

constexpr std::string_view textCommands[] = {"append", "concat", "format", "lappend", "list",
                                             "regsub", "set",    "string", "subst",   "variable"};

bool mentionsLoading(std::string_view text) {
    constexpr std::string_view signs[] = {"source ", "package re", "encoding ", "-locale "};
    return std::ranges::any_of(signs, [&](std::string_view sign) { return text.find(sign) != std::string_view::npos; });
}

/// How often a procedure is entered with the arguments of a call. The product with its size is bounded, and so the
/// rehearsal takes linear time.
size_t mostEntries(size_t bodySize, bool touchesFiles) {
    const size_t budget = touchesFiles ? 65536 : 2048;
    return std::clamp<size_t>(budget / (bodySize + 1), 1, touchesFiles ? 256 : 32);
}

} // namespace

LoadPlan planLoads(const SourceFile& main, Dialect dialect, ScriptSources& sources, const LoweringOptions& options,
                   Diagnostics& diagnostics) {
    return Rehearsal(sources, options, diagnostics).run(main, dialect);
}

LoadPlan Rehearsal::run(const SourceFile& main, Dialect dialect) {
    mainScript_ = anchored(main.name());
    now_ = {.origin = {dialect, mainScript_}, .frame = &globalFrame_, .script = mainScript_};
    activeScripts_ = {&main};
    setStartingGlobals();
    notePrecision(main.text());
    script(wholeOf(main));

    flow_ = Flow::Onward;
    now_.isSure = false;
    while (enterUncalledProcedures() || autoLoadCommands()) {
    }
    planStartingProcedures();
    settleRepeatedSites();
    offerMissingPackages();
    noteStartingFolders();
    plan_.procedures = foreseeProcedures(trial_, dialect == Dialect::Tcl ? &main : nullptr, files_, options_);
    for (Doubt& doubt : doubts_) {
        if (!doubt.holds || doubt.holds()) {
            diagnostics_.advice(sources_.asSaved(doubt.location), std::move(doubt.message));
        }
    }
    return std::move(plan_);
}

Guess Rehearsal::script(Location source) {
    return depth_ < maxNestingDepth ? commands(Parser(source, now_.origin.dialect, depth_).parseScript().commands)
                                    : Guess();
}

Guess Rehearsal::commands(const std::vector<WrittenCommand>& commands) {
    const Override deeper(depth_, depth_ + 1);
    Guess result("");
    for (const WrittenCommand& each : commands) {
        if (flow_ != Flow::Onward) {
            plan_.deadCode.push_back(each.location.through(commands.back().location));
            break;
        }
        result = command(each);
    }
    return result;
}

Guess Rehearsal::command(const WrittenCommand& command) {
    Call call{command.location};
    for (const Word& word : command.words) {
        if (word.has(Modifier::Kind::Comment)) {
            continue;
        }
        Guess guess = value(word);
        if (!word.has(Modifier::Kind::Expand)) {
            call.values.push_back(std::move(guess));
        } else if (const auto elements = guess.size() == 1 ? splitList(*guess.begin()) : std::nullopt) {
            std::ranges::for_each(*elements, [&](const std::string& element) { call.values.emplace_back(element); });
        } else {
            const Guess alternatives = elementsOf(guess);
            call.values.push_back(alternatives.size() > 0 ? alternatives : Guess());
        }
        call.words.resize(call.size(), word.has(Modifier::Kind::Expand) ? nullptr : &word);
    }
    if (call.size() == 0 || flow_ != Flow::Onward) {
        return {};
    }
    const std::string name(call.text(0));
    if (call.words[0] == nullptr && !isKnown(*call.values[0].begin())) {
        noteUnknownCode();
    }
    call.values.erase(call.values.begin());
    call.words.erase(call.words.begin());
    for (size_t i = 0; i < call.size() && (name != "namespace" || call.text(0) != "export"); ++i) {
        // It may name a command that something else will call.
        const std::string_view first = call.text(i).substr(0, call.text(i).find_first_of(" \n"));
        if (!mentionedNames_.contains(tailOf(first))) {
            mentionedNames_.emplace(tailOf(first), call.location);
        }
    }
    Guess result = dispatch(name, call);
    return result.size() > 0 ? result : Guess();
}

Guess Rehearsal::dispatch(std::string_view name, const Call& call) {
    static constexpr std::pair<std::string_view, Handler> handlers[] = {
        {"append", &Rehearsal::onAppend},
        {"apply", &Rehearsal::onApply},
        {"array", &Rehearsal::onArray},
        {"catch", &Rehearsal::onCatch},
        {"cd", &Rehearsal::onCd},
        {"dict", &Rehearsal::onDict},
        {"eval", &Rehearsal::onEval},
        {"exit", &Rehearsal::onExit},
        {"expr", &Rehearsal::onExpr},
        {"file", &Rehearsal::onFile},
        {"for", &Rehearsal::onFor},
        {"foreach", &Rehearsal::onForeach},
        {"glob", &Rehearsal::onGlob},
        {"global", &Rehearsal::onGlobal},
        {"if", &Rehearsal::onIf},
        {"info", &Rehearsal::onInfo},
        {"lappend", &Rehearsal::onLappend},
        {"lmap", &Rehearsal::onForeach},
        {"namespace", &Rehearsal::onNamespace},
        {"open", &Rehearsal::onOpen},
        {"package", &Rehearsal::onPackage},
        {"proc", &Rehearsal::onProc},
        {"pwd", &Rehearsal::onPwd},
        {"return", &Rehearsal::onReturn},
        {"set", &Rehearsal::onSet},
        {"source", &Rehearsal::onSource},
        {"subst", &Rehearsal::onSubst},
        {"switch", &Rehearsal::onSwitch},
        {"tcl::tm::path", &Rehearsal::onModulePath},
        {"tcl::tm::roots", &Rehearsal::onModuleRoots},
        {"time", &Rehearsal::onTime},
        {"try", &Rehearsal::onTry},
        {"uplevel", &Rehearsal::onUplevel},
        {"upvar", &Rehearsal::onUpvar},
        {"variable", &Rehearsal::onVariable},
        {"while", &Rehearsal::onWhile},
    };
    const std::string global = fullName("", name);
    const Builtin* builtin = findBuiltin(global);
    Procedure* procedure = findProcedure(name);
    if (builtin == nullptr || std::ranges::count(textCommands, global) > 0) {
        lookForDefinitions(call);
    }
    // What replaces a command that loads is a wrapper, which ends in the real one under another name.
    const bool isWrapped = procedure != nullptr && procedure->space.empty() && (name == "source" || name == "package");
    if (builtin == nullptr || (procedure != nullptr && !isWrapped)) {
        mentionedNames_.emplace(tailOf(name), call.location);
        if (procedure == nullptr && !name.empty() && !now_.isDoubtful) {
            calledNames_.emplace(fullName(now_.frame->space, name), call.location);
            calledNames_.emplace(global, call.location);
        }
        const Override own(now_.usersCall, now_.origin.voice != Voice::Silent ? call.location : now_.usersCall);
        noteSideEffect();
        noteCallOfLibrary(procedure != nullptr ? fullName(procedure->space, tailOf(name)) : global, call);
        lookForScripts(call, procedure == nullptr && makesChildren_ && call.text(0) == "eval");
        return procedure != nullptr ? callProcedure(*procedure, call.values) : Guess();
    }
    noteLibraryData(global, call);
    for (const auto& [handled, handler] : handlers) {
        if (handled == global) {
            return (this->*handler)(call);
        }
    }
    for (size_t i = 0; touchesOf(*builtin, call.text(0)) == Touches::Variables && i < call.size(); ++i) {
        variables_.doubt(*now_.frame, call.text(i));
    }
    if (touchesOf(*builtin, call.text(0)) == Touches::Anything || global == "after") {
        lookForScripts(call, global == "interp" && call.text(0) == "eval");
    }
    return computeBuiltin(global, call.values);
}

Guess Rehearsal::value(const Word& word) {
    std::vector<Guess> pieces;
    for (const Word& subword : word.subwords) {
        pieces.push_back(value(subword));
    }
    for (const Part& part : word.parts) {
        pieces.push_back(value(part));
    }
    const auto isExpansion = [](const Modifier& modifier) { return modifier.kind == Modifier::Kind::Expand; };
    if (!std::ranges::all_of(word.modifiers, isExpansion)) {
        return {};
    }
    if (word.style == Word::Style::Parenthesised) {
        return combine(pieces, listOfTexts);
    }
    if (pieces.size() == 1) {
        return std::move(pieces.front());
    }
    return combine(pieces, [](Texts texts) {
        std::string joined;
        std::ranges::for_each(texts, [&](const std::string& text) { joined += text; });
        return joined;
    });
}

Guess Rehearsal::value(const Part& part) {
    switch (part.kind) {
    case Part::Kind::Text: return Guess(part.text);
    case Part::Kind::Script: return commands(part.commands);
    default: return variable(part);
    }
}

Guess Rehearsal::variable(const Part& part) {
    const Guess name = value(part.name[0]);
    std::vector<Guess> keys;
    for (const Index& index : part.indices) {
        for (const Word& word : index.words) {
            const Guess key = value(word);
            keys.push_back(index.kind == Index::Kind::Keyed ? key : Guess());
        }
    }
    if (!name.sure() || keys.size() > 1) {
        return {};
    }
    Guess result = keys.empty() ? read(*name.begin()) : Guess::none();
    for (const std::string& key : keys.empty() ? Guess::none() : keys.front()) {
        result.add(read(concat(*name.begin(), '(', key, ')')));
    }
    return result;
}

Guess Rehearsal::evaluate(const Call& call, size_t first, size_t count) {
    const Guesses words = call.from(first).first(std::min(count, call.from(first).size()));
    if (words.size() == 1 && call.isLiteral(first)) {
        return script(sources_.textOf(*call.words[first]));
    }
    const Guess texts = computeBuiltin("concat", words);
    if (texts.size() == 1) {
        return evaluateText(*texts.begin(), call.location);
    }
    Guess result = Guess::none();
    for (const std::string& text : texts) {
        result.add(branch([&] { return evaluateText(text, call.location); }));
    }
    return result;
}

Guess Rehearsal::evaluateText(const std::string& text, Location origin) {
    // Text that evaluates itself, or several texts, must not go on for long.
    constexpr uint32_t mostNestedTexts = 3;
    if (text.starts_with(unknownStretch)) {
        noteUnknownCode();
    }
    if (text.starts_with(unknownStretch) || now_.nestedTexts >= mostNestedTexts) {
        return {};
    }
    const Override hidden(now_.isHidden, true);
    const Override written(now_.textsOrigin, now_.nestedTexts == 0 ? origin : now_.textsOrigin);
    const Override deeper(now_.nestedTexts, now_.nestedTexts + 1);
    return script(sources_.synthesise(text, origin));
}

Guess Rehearsal::branch(const std::function<Guess()>& code) {
    Guess result;
    const Guess folder = folder_;
    const bool wasSure = std::exchange(now_.isSure, false);
    variables_.mayRun([&] { result = code(); });
    folder_.add(folder);
    // What follows a branch that may leave is not sure to run either.
    const bool hasLeft = std::exchange(flow_, Flow::Onward) != Flow::Onward;
    now_.isSure = wasSure && !hasLeft;
    if (hasLeft) {
        noteSideEffect();
    }
    return hasLeft ? Guess::none() : result;
}

void Rehearsal::mayRun(const std::function<void()>& code) {
    branch([&] {
        code();
        return Guess();
    });
}

void Rehearsal::lookForScripts(const Call& call, bool areForChild) {
    noteSourceByOthers(call);
    for (const Word* word : call.words) {
        if (word != nullptr && word->style == Word::Style::Braced && mentionsLoading(word->literal().value_or(""))) {
            const Override restored(now_, now_);
            now_.isHidden = now_.isDoubtful = now_.mayRepeat = true;
            now_.origin.isInChild |= areForChild;
            branch([&] { return script(sources_.textOf(*word)); });
        }
    }
}

void Rehearsal::lookForDefinitions(const Call& call) {
    for (const Guess& word : call.values) {
        trial_.isNeeded = trial_.isNeeded || std::ranges::any_of(word, seemsToDefineProcedure);
    }
}

Rehearsal::Procedure* Rehearsal::findProcedure(std::string_view name) {
    for (const std::string& full : {fullName(now_.frame->space, name), fullName("", name)}) {
        if (const auto found = proceduresByName_.find(full); found != proceduresByName_.end()) {
            return found->second;
        }
    }
    // It may have been imported.
    const auto found = proceduresByTail_.find(name);
    return found != proceduresByTail_.end() && findBuiltin(name) == nullptr ? found->second : nullptr;
}

Guess Rehearsal::callProcedure(Procedure& procedure, Guesses arguments) {
    const size_t limit = mostEntries(procedure.body.length, procedure.touchesFiles);
    fileEvents_ += procedure.touchesFiles ? 1 : 0;
    if (procedure.isActive || procedure.entries > limit || (procedure.entries == limit && !procedure.touchesFiles)) {
        return {};
    }
    // The last entry stands for all further calls.
    return enter(procedure, procedure.entries < limit ? &arguments : nullptr);
}

Guess Rehearsal::enter(Procedure& procedure, const Guesses* arguments) {
    ++procedure.entries;
    GuessedFrame frame{GuessedFrame::Kind::Procedure, procedure.space, now_.frame};
    const std::vector<Parameter>& parameters = procedure.signature.parameters;
    for (size_t i = 0; arguments != nullptr && i < parameters.size(); ++i) {
        const Guesses rest = arguments->subspan(std::min(i, arguments->size()));
        const Guess fallback = parameters[i].fallback ? Guess(*parameters[i].fallback) : Guess();
        variables_.overwrite(frame, parameters[i].name,
                             i == procedure.signature.fixedCount() ? combine(rest, listOfTexts)
                             : rest.empty()                        ? fallback
                                                                   : rest.front());
    }
    Guess result = Guess::none();
    const bool isDeciding = now_.isDeciding;
    const Override active(procedure.isActive, true);
    const Override restored(now_, now_);
    now_.origin = procedure.origin;
    now_.frame = &frame;
    now_.result = &result;
    now_.isHidden = procedure.isHidden;
    now_.mayRepeat = true;
    now_.isSure = now_.isSure && !now_.mayFail;
    // It gets no second chance to give its warnings.
    now_.isDeciding = now_.isDoubtful = now_.mayFail = false;
    now_.nestedTexts = 0;
    const size_t eventsBefore = fileEvents_;
    const Guess last = script(procedure.body);
    if (std::exchange(flow_, Flow::Onward) == Flow::Onward) {
        result.add(last);
    }
    procedure.touchesFiles |= fileEvents_ != eventsBefore;
    return isDeciding ? Guess() : result;
}

bool Rehearsal::enterUncalledProcedures() {
    // One that loads what its arguments name comes last, since another may yet call it.
    for (const bool mayNeedArguments : {false, true}) {
        bool hasEntered = false;
        // The list grows as files are loaded.
        for (size_t i = 0; i < procedures_.size(); ++i) { // NOLINT(modernize-loop-convert)
            Procedure& procedure = procedures_[i];
            if (procedure.entries == 0 && (mayNeedArguments || procedure.signature.parameters.empty() ||
                                           !mentionsLoading(procedure.body.text()))) {
                branch([&] { return enter(procedure, nullptr); });
                hasEntered = true;
            }
        }
        if (hasEntered) {
            return true;
        }
    }
    return false;
}

void Rehearsal::advise(Location location, std::string message, std::function<bool()> holds) {
    // The user can do nothing about a system's package, and it is only likely to matter if it is sure to run.
    const bool isHeard = now_.origin.voice != Voice::Silent || now_.isSure;
    if (isHeard && !now_.isDoubtful && now_.index == nullptr) {
        // The marks in a guess would mean nothing to the user.
        const bool isGuessed = now_.nestedTexts > 0 && (!isKnown(location.text()) || holdsAnchor(location.text()));
        doubts_.push_back({isGuessed ? now_.textsOrigin : location, std::move(message), std::move(holds)});
    }
}

LoadSite& Rehearsal::site(Location location, Foresight foresight) {
    LoadSite& site = plan_.sites[{location.file, location.offset}];
    site.foresight = std::max(site.foresight, foresight);
    return site;
}

void Rehearsal::noteSideEffect() const {
    if (now_.index != nullptr) {
        now_.index->isPlain = false;
    }
}

} // namespace farrier::cloverfield
