// Solves a survey: spreads what each body does to its callers' frames back along the calls.
#include "frontend/cloverfield/lowering/survey.h"

#include "frontend/cloverfield/builtins/builtins.h"
#include "frontend/cloverfield/text/characters.h"
#include "frontend/cloverfield/text/names.h"

#include <algorithm>

namespace farrier::cloverfield {
namespace {

constexpr std::string_view wordBreaks = " \t\r\n;[]{}\"";

/// Takes the next run of ordinary characters off `text`; `startsCommand` says whether a command could start there.
std::string_view takeToken(std::string_view& text, bool& startsCommand) {
    const size_t start = std::min(text.find_first_not_of(wordBreaks), text.size());
    startsCommand = startsCommand || text.substr(0, start).find_first_of("\n;[{\"") != std::string_view::npos;
    const std::string_view token = text.substr(start, text.find_first_of(wordBreaks, start) - start);
    text.remove_prefix(start + token.size());
    return token;
}

/// Words such as "if" and "set" are too common in data, and too costly to doubt, to count as names there.
bool shapesPrograms(std::string_view name) {
    constexpr std::string_view names[] = {"break",  "catch", "continue",  "expr",     "for",    "foreach",
                                          "global", "if",    "namespace", "proc",     "return", "set",
                                          "switch", "try",   "upvar",     "variable", "while"};
    return std::ranges::find(names, name) != std::end(names);
}

void include(Exposure& exposure, const Exposure& more) {
    exposure.isTotal |= more.isTotal;
    exposure.names.insert(more.names.begin(), more.names.end());
}

class Solver {
public:
    explicit Solver(Survey survey) : plan_(std::move(survey)) {}

    Survey solve() {
        settleOpenness();
        for (auto& [key, body] : plan_.bodies) {
            for (const CallFacts& call : body.calls) {
                callers_.emplace(call.tail, Edge{&body, &call});
                noteCallOfBuiltin(call);
            }
        }
        spreadReach();
        if (plan_.isOpen) {
            exposeToUnknownCode();
            spreadReach();
        }
        for (auto& [key, body] : plan_.bodies) {
            conclude(body);
        }
        plan_.needsTable |= plan_.isOpen;
        return std::move(plan_);
    }

private:
    struct Edge {
        BodyFacts* caller;
        const CallFacts* call;
    };

    void settleOpenness() {
        plan_.isOpen |= plan_.hasDelays || plan_.procedures.contains("unknown");
        if (!plan_.isOpen) {
            return;
        }
        plan_.globalsAreOpen = plan_.hasLooseCodes = plan_.hasAliases = true;
        plan_.altered.insert(plan_.alteredByText.begin(), plan_.alteredByText.end());
        if (plan_.definesComputedNames) {
            plan_.altered.insert(plan_.namedInData.begin(), plan_.namedInData.end());
        }
    }

    /// A name that may have been redefined is called through the table, and is still likely to be the built-in command.
    void noteCallOfBuiltin(const CallFacts& call) {
        const bool asksLevel = call.tail == "info" && !call.arguments.empty() && call.arguments[0] == "level";
        plan_.asksForWords |= asksLevel;
        plan_.reachesFar |= asksLevel || call.tail == "upvar" || call.tail == "uplevel";
    }

    /// Unknown code sees the whole frame it runs in, and goes further only if some code that it could be does.
    void exposeToUnknownCode() {
        for (const auto& [key, body] : plan_.bodies) {
            plan_.reachesFar |= body.reach.levels > (body.kind == BodyKind::Borrowed ? 0 : 1);
        }
        for (auto& [key, body] : plan_.bodies) {
            if (body.isDynamic || body.callsUnknown || plan_.hasDelays) {
                body.exposure.isTotal = true;
                if (plan_.reachesFar) {
                    body.reach = {Reach::everyLevel, {.isTotal = true}, {}};
                }
            }
        }
    }

    void spreadReach() {
        std::vector<BodyFacts*> pending;
        for (auto& [key, body] : plan_.bodies) {
            pending.push_back(&body);
        }
        while (!pending.empty()) {
            const BodyFacts& callee = *pending.back();
            pending.pop_back();
            const auto [first, last] = callers_.equal_range(callee.tail);
            for (auto edge = first; callee.reach.levels > 0 && edge != last; ++edge) {
                if (passOn(callee.reach, edge->second)) {
                    pending.push_back(edge->second.caller);
                }
            }
        }
    }

    /// Whether the caller's own reach has grown.
    bool passOn(const Reach& reach, Edge edge) {
        const Exposure variables = variablesReached(reach, *edge.call);
        BodyFacts& caller = *edge.caller;
        const Reach before = caller.reach;
        caller.needsFrame = true;
        include(caller.exposure, variables);
        const bool keepsLevels = edge.call->isTailCall || reach.levels == Reach::everyLevel;
        if (const uint32_t levels = keepsLevels ? reach.levels : reach.levels - 1) {
            caller.reach.levels = std::max(caller.reach.levels, levels);
            include(caller.reach.variables, variables);
        }
        return caller.reach != before;
    }

    Exposure variablesReached(const Reach& reach, const CallFacts& call) {
        Exposure variables = reach.variables;
        for (const size_t parameter : reach.namingParameters) {
            const auto name = parameter < call.arguments.size() ? call.arguments[parameter] : std::nullopt;
            if (name) {
                variables.names.emplace(splitElement(*name).variable);
            }
            variables.isTotal |= !name;
            plan_.hasAliases |= !name || splitElement(*name).key;
        }
        return variables;
    }

    void conclude(BodyFacts& body) {
        body.needsFrame |= !body.exposure.empty() || body.reach.levels > 0;
        body.needsWords |= body.needsFrame && plan_.asksForWords;
        plan_.needsTable |= body.needsWords || body.hasTailCall;
        const bool namesGlobal = body.kind != BodyKind::Procedure
                                     ? !body.exposure.empty()
                                     : std::ranges::any_of(body.exposure.names, isQualified);
        plan_.globalsAreOpen |= namesGlobal || body.exposure.isTotal;
    }

    Survey plan_;
    std::multimap<std::string_view, Edge> callers_;
};

} // namespace

Survey Survey::successor() const {
    Survey next;
    next.altered = altered;
    next.shadowing = shadowing;
    next.alteredByText = alteredByText;
    next.namedInData = namedInData;
    return next;
}

void Survey::noteAltered(const std::optional<std::string>& space, std::string_view name) {
    const std::string full = fullName(space.value_or(""), name);
    const std::string_view tail = tailOf(name);
    const bool isApart = (space || isAbsolute(name)) && findBuiltin(tail) != nullptr && findBuiltin(full) == nullptr;
    altered.emplace(isApart ? full : tail);
    // An import may give it further names, which only the table knows.
    isOpen |= isApart;
}

bool Survey::isAltered(const std::optional<std::string>& space, std::string_view name) const {
    const std::string_view tail = tailOf(name);
    if (altered.contains(tail) || findBuiltin(tail) == nullptr) {
        return altered.contains(tail);
    }
    if (isQualified(name) ? findBuiltin(fullName("", name)) == nullptr : mayHideBuiltins(space)) {
        return std::ranges::any_of(altered, [&](const std::string& other) { return tailOf(other) == tail; });
    }
    return altered.contains(fullName(space.value_or(""), name));
}

bool Survey::mayHideBuiltins(const std::optional<std::string>& space) const {
    return !space || hidingSpaces.contains(*space) || hidingSpaces.contains("");
}

void Survey::noteData(std::string_view text) {
    hasDelays |= text.find("{delay}") != std::string_view::npos;
    const bool isPlainWords = text.find_first_of("$[\n") == std::string_view::npos;
    std::string_view previous;
    size_t namesToCome = 0;
    for (bool startsCommand = true; !text.empty(); startsCommand = false) {
        const std::string_view token = tailOf(takeToken(text, startsCommand));
        if (namesToCome > 0) {
            --namesToCome;
            alteredByText.emplace(token);
        } else if (startsCommand && (token == "proc" || token == "rename")) {
            namesToCome = token == "proc" ? 1 : 2;
            definesComputedNames |= trimSpace(text).empty();
        } else if (isPlainWords && !shapesPrograms(token) && findBuiltin(token) != nullptr) {
            namedInData.emplace(token);
        }
        const bool asksLevel = previous == "info" && token == "level";
        reachesFar |= asksLevel || token == "upvar" || token == "uplevel";
        asksForWords |= asksLevel;
        previous = token;
    }
}

Survey Survey::solved() const {
    return Solver(*this).solve();
}

} // namespace farrier::cloverfield
