// Finds the reads of variables that cannot have been set.
//
// A variable of a procedure may have been set if anything before the read could set it, on any branch, or anything in
// a loop around the read. One of a namespace may have been set if anything in the whole program could set it.
#include "frontend/cloverfield/builtins/builtins.h"
#include "frontend/cloverfield/check/listeners.h"
#include "frontend/cloverfield/text/names.h"
#include "frontend/source/concat.h"
#include "frontend/source/nearest_name.h"

#include <algorithm>

namespace farrier::cloverfield::checks {
namespace {

/// Counts the events of the walk.
using Moment = uint32_t;
constexpr Moment never = UINT32_MAX;

struct Read {
    std::string name;
    Location location;
    /// Whatever comes before this may have run before the read.
    Moment latest;
};

struct Frame {
    Body::Kind kind;
    /// It is the main script's top level, or that of a procedure or method. Any other shares its variables.
    bool isOrdered;
    ByName<Moment> firstSet;
    /// When it first sets a variable whose name is computed.
    Moment firstUnknownSet = never;
    /// The names that `global` and `variable` have given to variables of a namespace.
    NameSet links;
    /// Every name that it has written as data.
    NameSet words;
    /// It calls something that may take a word for the name of a variable.
    bool mayPassNames = false;
    std::vector<Read> reads;
    size_t loopDepth = 0;
    size_t readsBeforeLoop = 0;
};

bool isPredefined(std::string_view name) {
    constexpr std::string_view names[] = {"argc", "argv", "argv0", "env", "errorCode", "errorInfo"};
    return name.starts_with("tcl_") || name.starts_with("tk_") || name.starts_with("auto_") ||
           std::ranges::count(names, name) > 0;
}

/// The variable of `name` or `name($key)`.
std::optional<std::string_view> variableNamedBy(const Word& word) {
    if (const std::optional<std::string_view> name = word.literal()) {
        return splitElement(*name).variable;
    }
    if (word.parts.size() == 1 && word.parts[0].kind == Part::Kind::Reference) {
        return word.parts[0].name[0].literal();
    }
    const std::string_view start =
        word.modifiers.empty() && !word.parts.empty() ? std::string_view(word.parts[0].text) : "";
    return start.find('(') != std::string_view::npos ? std::optional(start.substr(0, start.find('('))) : std::nullopt;
}

class UnsetVariables final : public Check {
public:
    explicit UnsetVariables(const Program& program) : program_(program), definitions_(program.definitions) {}

    void onEnterBody(Walker& walker) override {
        const Body& body = walker.body();
        const bool isCallable = body.kind == Body::Kind::Procedure || body.kind == Body::Kind::Method;
        const bool isMain = !std::exchange(hasBegun_, true);
        Frame& frame = frames_.emplace_back(body.kind, isCallable || isMain);
        for (const Parameter& parameter : body.signature ? body.signature->parameters : std::vector<Parameter>{}) {
            frame.firstSet[parameter.name] = 0;
        }
        frame.firstUnknownSet = isCallable && (!body.signature || body.signature->fault) ? 0 : never;
        // Whoever loads an index gives it its folder.
        if (const std::string& path = program_.main.name();
            isMain && (path.ends_with("pkgIndex.tcl") || path.ends_with("tclIndex"))) {
            frame.firstSet["dir"] = 0;
        }
        if (body.kind == Body::Kind::Method) {
            const auto owner = definitions_.classes.find(body.owner);
            if (owner == definitions_.classes.end() || !owner->second.isCreated || owner->second.isOpen) {
                frame.firstUnknownSet = 0;
            } else {
                std::ranges::for_each(owner->second.variables, [&](const auto& name) { frame.firstSet[name] = 0; });
            }
        }
    }

    void onLeaveBody(Walker& /*walker*/) override {
        const Frame& frame = frames_.back();
        for (Read& read : frames_.back().reads) {
            if (!mayBeSet(frame, read)) {
                const std::string hint = hintFor(frame, read.name);
                (frame.kind == Body::Kind::File ? topLevelReads_ : localReads_).emplace_back(std::move(read), hint);
            }
        }
        if (frame.kind == Body::Kind::File) {
            std::ranges::for_each(frame.firstSet, [&](const auto& entry) { topLevelNames_.insert(entry.first); });
        }
        frames_.pop_back();
    }

    void onEnterLoop() override {
        Frame& frame = frames_.back();
        frame.readsBeforeLoop = frame.loopDepth++ == 0 ? frame.reads.size() : frame.readsBeforeLoop;
    }

    void onLeaveLoop() override {
        Frame& frame = frames_.back();
        if (--frame.loopDepth == 0) {
            for (Read& read : std::span(frame.reads).subspan(frame.readsBeforeLoop)) {
                read.latest = now_;
            }
        }
    }

    void onVariable(Walker& walker, const Part& variable, const Word& /*word*/) override {
        const std::optional<std::string_view> name = variable.name[0].literal();
        if (variable.kind == Part::Kind::Reference) {
            set(walker, name);
        } else if (name) {
            read(walker, splitElement(*name).variable, variable.location);
        }
    }

    void onSyntaxError(Walker& walker, const SyntaxError& /*error*/, Location /*code*/,
                       bool /*isInExpression*/) override {
        set(walker, std::nullopt);
    }

    void onCall(Walker& walker, const Call& call) override {
        const std::string_view command = call.reading.command;
        if (command == "global" || command == "variable") {
            noteLinks(walker, call);
        } else if (command == "set" && call.arguments.size() == 1 && !findLostArgument(walker, call)) {
            readNamed(walker, *call.arguments[0]);
        } else if (call.builtin.empty()) {
            noteOtherCall(walker, call);
        } else {
            noteBuiltinCall(walker, call);
        }
    }

    void finish(check::Findings& findings) override {
        const auto warn = [&](const Read& read, std::string_view hint) {
            findings.warn(WarningKind::UnsetVariable, read.location,
                          concat("the variable \"", read.name, "\" cannot have been set here", hint));
        };
        for (const auto& [read, hint] : localReads_) {
            const bool isGlobal = topLevelNames_.contains(read.name) || isPredefined(read.name);
            warn(read,
                 isGlobal ? concat("; a procedure sees the global one only after 'global ", read.name, "'") : hint);
        }
        if (!program_.isWhole) {
            return;
        }
        const auto isSetElsewhere = [&](std::string_view name) {
            return outerNames_.contains(name) || definitions_.mentionedElsewhere.contains(name) || isPredefined(name);
        };
        for (const auto& [read, hint] : topLevelReads_) {
            if (!isSetElsewhere(read.name) && !(hasUnknownOuterSets_ && definitions_.mentions(read.name))) {
                warn(read, hint);
            }
        }
        for (const Read& read : hasUnknownOuterSets_ ? std::vector<Read>{} : outerReads_) {
            if (const std::string_view name = tailOf(read.name);
                !isSetElsewhere(name) && !topLevelNames_.contains(name)) {
                warn(read, didYouMean(name, topLevelNames_));
            }
        }
    }

private:
    bool mayBeSet(const Frame& frame, const Read& read) const {
        const auto first = frame.firstSet.find(read.name);
        return (first != frame.firstSet.end() && first->second <= read.latest) ||
               frame.firstUnknownSet <= read.latest ||
               (frame.mayPassNames &&
                (frame.words.contains(read.name) || definitions_.callersVariables.contains(read.name)));
    }

    static std::string hintFor(const Frame& frame, std::string_view name) {
        if (frame.firstSet.contains(name)) {
            return "; it is set only further on";
        }
        NearestName nearest(name);
        std::ranges::for_each(frame.firstSet, [&](const auto& entry) { nearest.consider(entry.first); });
        std::ranges::for_each(frame.links, [&](const std::string& link) { nearest.consider(link); });
        return nearest.hint();
    }

    bool isOuter(std::string_view name) const {
        return isQualified(name) || frames_.back().links.contains(name) || !frames_.back().isOrdered;
    }

    void read(const Walker& walker, std::string_view name, Location location) {
        Frame& frame = frames_.back();
        if (walker.isQuiet() || frame.kind == Body::Kind::Foreign || frame.kind == Body::Kind::Definition) {
            return;
        }
        // Another namespace may belong to Tcl itself.
        const std::string space = fullName("", qualifiersOf(name));
        if (!isOuter(name)) {
            frame.reads.push_back({std::string(name), location, now_});
        } else if (space.empty() || definitions_.mentions(tailOf(space))) {
            outerReads_.push_back({std::string(name), location, now_});
        }
    }

    void readNamed(const Walker& walker, const Word& word) {
        if (const std::optional<std::string_view> name = variableNamedBy(word)) {
            read(walker, *name, word.location);
        }
    }

    /// Nothing for a name that is computed.
    void set(const Walker& walker, std::optional<std::string_view> name) {
        Frame& frame = frames_.back();
        if (!name) {
            frame.firstUnknownSet = std::min(frame.firstUnknownSet, ++now_);
            hasUnknownOuterSets_ |= !walker.isQuiet();
        } else if (isOuter(*name)) {
            outerNames_.emplace(tailOf(*name));
        } else {
            frame.firstSet.try_emplace(std::string(*name), ++now_);
        }
    }

    void mention(const Word& word) {
        forEachName(word, [&](std::string_view name) {
            frames_.back().words.emplace(name);
            outerNames_.emplace(name);
        });
    }

    void noteLinks(const Walker& walker, const Call& call) {
        const size_t stride = call.builtin == "global" ? 1 : 2;
        for (size_t i = 0; i < call.arguments.size(); i += stride) {
            const std::optional<std::string_view> name = call.literal(i);
            // In a method, the variable is the object's, which its callers may set too.
            const bool isSet =
                (stride == 2 && i + 1 < call.arguments.size()) || frames_.back().kind == Body::Kind::Method;
            if (name && frames_.back().kind != Body::Kind::File) {
                frames_.back().links.emplace(tailOf(*name));
            }
            if (!name || isSet) {
                set(walker, name);
            }
        }
    }

    void noteOtherCall(const Walker& walker, const Call& call) {
        const std::string_view tail = tailOf(call.name.value_or(""));
        const auto known = definitions_.reaches.find(tail);
        const bool isKnown = known != definitions_.reaches.end() && !definitions_.altered.contains(tail);
        // What hides a built-in command most likely does the same.
        if ((isKnown && known->second == Reach::Anything) || findBuiltin(tail) != nullptr) {
            frames_.back().firstUnknownSet = std::min(frames_.back().firstUnknownSet, ++now_);
        }
        if (call.name == "my" && call.literal(0) == "variable" &&
            std::ranges::any_of(call.arguments, std::not_fn(&Word::literal))) {
            set(walker, std::nullopt);
        }
        frames_.back().mayPassNames |= !isKnown || known->second != Reach::None;
        for (const Word* word : call.arguments) {
            if (call.code.find(*word) == nullptr) {
                mention(*word);
            }
        }
    }

    void noteBuiltinCall(const Walker& walker, const Call& call) {
        const Reading& reading = call.reading;
        if (runsUnknownCodeHere(call) || findLostArgument(walker, call)) {
            set(walker, std::nullopt);
        }
        const Builtin* builtin = findBuiltin(call.builtin);
        const bool takesNames = call.builtin != "unset" && builtin != nullptr &&
                                touchesOf(*builtin, call.literal(0).value_or("")) >= Touches::Variables;
        for (size_t i = 0; i < call.arguments.size(); ++i) {
            const Word& word = *call.arguments[i];
            const Role role = reading.isComplete ? reading.roles[i] : Role::Other;
            const bool listsNames = role == Role::SetsVariables || (reading.command == "dict filter" && i == 3);
            if (role == Role::SetsVariable) {
                set(walker, variableNamedBy(word));
            } else if (role == Role::NeedsVariable) {
                readNamed(walker, word);
            } else if (listsNames || (!reading.isComplete && takesNames && call.code.find(word) == nullptr)) {
                // The computed words of a control command are no names.
                if (!fixedText(word) && (listsNames || !reading.roles.empty()) && !isControl(call.builtin)) {
                    set(walker, std::nullopt);
                }
                forEachName(word, [&](std::string_view name) { set(walker, name); });
            } else if (call.code.find(word) == nullptr && call.builtin != "puts") {
                hasUnknownOuterSets_ |=
                    role == Role::OuterVariable && call.literal(0) == "#0" && !word.literal() && !walker.isQuiet();
                mention(word);
            }
        }
        frames_.back().mayPassNames |= reading.command.starts_with("trace") || reading.has("-command");
    }

    static bool isControl(std::string_view command) { return command == "return" || command == "switch"; }

    static bool runsUnknownCodeHere(const Call& call) {
        const std::string_view command = call.reading.command;
        const auto isComputedScript = [](const CodeWord& code) {
            return (code.kind == CodeWord::Kind::Script || code.kind == CodeWord::Kind::Arms) &&
                   !code.word->literal() && !code.word->isWrittenList();
        };
        const bool staysHere = call.literal(0) == "0" || call.literal(0) == "#0" || !call.literal(0);
        return command == "dict with" || command == "source" || (command == "eval" && call.code.words.empty()) ||
               (command == "uplevel" && staysHere) ||
               (command == "subst" && call.location.text().find("set ") != std::string::npos) ||
               std::ranges::any_of(call.code.words, isComputedScript);
    }

    const Program& program_;
    const Definitions& definitions_;
    std::vector<Frame> frames_;
    Moment now_ = 0;
    bool hasBegun_ = false;
    /// What the main script sets at its top level; and the last part of each name that anything else may set outside
    /// its own frame.
    NameSet topLevelNames_;
    NameSet outerNames_;
    bool hasUnknownOuterSets_ = false;
    /// The reads that their own frame does not explain, each with a hint.
    std::vector<std::pair<Read, std::string>> localReads_;
    std::vector<std::pair<Read, std::string>> topLevelReads_;
    std::vector<Read> outerReads_;
};

} // namespace

std::unique_ptr<Check> checkUnsetVariables(const Program& program) {
    return std::make_unique<UnsetVariables>(program);
}

} // namespace farrier::cloverfield::checks
