// Solves a survey: spreads what each body does to its callers' frames back along the calls.
#include "frontend/cloverfield/lowering/survey.h"

#include "frontend/cloverfield/builtins/builtins.h"
#include "frontend/cloverfield/text/names.h"

#include <algorithm>
#include <ranges>
#include <utility>

namespace farrier::cloverfield {
namespace {

void include(Exposure& exposure, const Exposure& more) {
    exposure.isTotal |= more.isTotal;
    exposure.names.insert(more.names.begin(), more.names.end());
}

void unseal(BodyFacts& body) {
    body.exposure.isTotal = true;
    body.reach = {.levels = Reach::everyLevel, .variables = {.isTotal = true}, .isUnbounded = true};
}

class Solver {
public:
    explicit Solver(Survey survey) : plan_(std::move(survey)) {}

    Survey solve() {
        settleOpenness();
        for (Body& body : plan_.bodies) {
            for (const CallFacts& call : body.second.calls) {
                callers_.emplace(call.tail, Edge{&body, &call});
            }
        }
        if (plan_.isOpen) {
            spreadTalk();
            exposeToUnknownCode();
        }
        spreadReach();
        while (exposeToTraces()) {
            spreadReach();
        }
        for (auto& [key, body] : plan_.bodies) {
            conclude(key, body);
        }
        if (plan_.asksForErrorStack) {
            spreadCatching();
        }
        plan_.needsTable |= plan_.isOpen;
        return std::move(plan_);
    }

private:
    using Body = std::pair<const BodyKey, BodyFacts>;

    struct Edge {
        Body* caller;
        const CallFacts* call;
    };

    void settleOpenness() {
        plan_.isOpen |= plan_.hasDelays || plan_.procedures.contains("unknown");
        // An import may hide a built-in command, which takes the guards of an open program to notice.
        plan_.isOpen |= !plan_.hidingSpaces.empty() && !plan_.shadowing.empty();
        if (plan_.isOpen) {
            plan_.globalsAreOpen = plan_.hasLooseCodes = plan_.hasAliases = true;
        }
    }

    /// To call a procedure that uses a channel is to use it too.
    void spreadTalk() {
        std::vector<const Body*> pending;
        for (const Body& body : plan_.bodies) {
            if (body.second.talksOutsideLoops) {
                pending.push_back(&body);
            }
        }
        while (!pending.empty()) {
            const auto [first, last] = callers_.equal_range(pending.back()->second.tail);
            pending.pop_back();
            for (const auto& [tail, edge] : std::ranges::subrange(first, last)) {
                if (!edge.call->isInLoop && !std::exchange(edge.caller->second.talksOutsideLoops, true)) {
                    pending.push_back(edge.caller);
                }
            }
        }
    }

    /// Code outside procedures has no variables of its own to hide, so it may as well be ready for anything.
    void exposeToUnknownCode() {
        for (auto& [key, body] : plan_.bodies) {
            if (body.isDynamic || body.callsUnknown || plan_.hasDelays || body.kind != BodyKind::Procedure ||
                (body.keepsLoopsApart() && runsOnce(body))) {
                unseal(body);
            }
        }
    }

    /// A frame then costs it nothing, and its callers have theirs anyway.
    bool runsOnce(const BodyFacts& body) const {
        const auto [first, last] = callers_.equal_range(body.tail);
        return first != last && std::all_of(first, last, [](const auto& entry) {
                   return entry.second.caller->second.kind == BodyKind::Namespace && !entry.second.call->isInLoop;
               });
    }

    /// Whether that has unsealed any. For other traces, the runtime makes up a frame with just the variable.
    bool exposeToTraces() {
        for (const TraceFacts& trace : plan_.traces) {
            if (isPrying(trace)) {
                plan_.pryingTraces.insert(trace.variable);
            }
        }
        bool hasUnsealed = false;
        for (auto& [key, body] : plan_.bodies) {
            const auto isUsed = [&](const std::string& name) { return body.outerVariables.contains(name); };
            if (!body.reach.isUnbounded && std::ranges::any_of(plan_.pryingTraces, isUsed)) {
                unseal(body);
                hasUnsealed = true;
            }
        }
        return hasUnsealed;
    }

    bool isPrying(const TraceFacts& trace) const {
        const auto pries = [&](const auto& entry) {
            const Reach& reach = entry.second.reach;
            return entry.second.tail == trace.callback &&
                   (reach.levels > 1 || !reach.variables.empty() ||
                    reach.namingParameters.size() > reach.namingParameters.count(trace.leadingArguments));
        };
        return trace.callback.empty() || !plan_.procedureTails.contains(trace.callback) ||
               std::ranges::any_of(plan_.bodies, pries);
    }

    void spreadReach() {
        std::vector<Body*> pending;
        for (Body& body : plan_.bodies) {
            pending.push_back(&body);
        }
        while (!pending.empty()) {
            const auto& [key, callee] = *pending.back();
            pending.pop_back();
            const auto [first, last] = callers_.equal_range(callee.tail);
            for (auto edge = first; callee.reach.levels > 0 && edge != last; ++edge) {
                if (edge->second.call->callee.value_or(key) == key && passOn(callee.reach, edge->second)) {
                    pending.push_back(edge->second.caller);
                }
            }
        }
    }

    void spreadCatching() {
        for (bool hasGrown = true; std::exchange(hasGrown, false);) {
            for (auto& [key, body] : plan_.bodies) {
                const auto [first, last] = callers_.equal_range(body.tail);
                // One that no call names, such as a lambda, may run anywhere.
                const bool isCaught =
                    first == last ? key != BodyKey{} : std::any_of(first, last, [](const auto& entry) {
                        return entry.second.call->isCaught || entry.second.caller->second.runsUnderCatch;
                    });
                hasGrown |= isCaught && !std::exchange(body.runsUnderCatch, true);
            }
        }
    }

    /// Whether the caller's own reach has grown.
    bool passOn(const Reach& reach, Edge edge) {
        const Exposure variables = variablesReached(reach, *edge.call);
        BodyFacts& caller = edge.caller->second;
        const Reach before = caller.reach;
        caller.needsFrame = true;
        caller.reach.isUnbounded |= reach.isUnbounded;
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

    void conclude(const BodyKey& key, BodyFacts& body) {
        body.needsFrame |= !body.exposure.empty() || body.reach.levels > 0;
        // Only a call as a command tells a procedure its words, or its namespace.
        body.needsWords |= body.reach.isUnbounded || (body.needsFrame && (plan_.asksForWords || !key.space));
        if (body.reach.isUnbounded && !body.tail.empty()) {
            plan_.unboundedTails.insert(body.tail);
        }
        plan_.needsTable |= body.kind == BodyKind::Procedure && body.isCalledByTable();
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
    next.hidingSpaces = hidingSpaces;
    next.importsCommands = importsCommands;
    return next;
}

void Survey::noteAltered(const std::optional<std::string>& space, std::string_view name) {
    const std::string full = fullName(space.value_or(""), name);
    const std::string_view tail = tailOf(name);
    const bool isPlaced = space || isAbsolute(name);
    if (findBuiltin(tail) == nullptr || (isPlaced && findBuiltin(full) != nullptr)) {
        altered.emplace(tail);
        return;
    }
    // It may hide a built-in command, somewhere or by way of an import. The guards of an open program notice.
    isOpen = true;
    if (isPlaced) {
        altered.insert(full);
    }
}

bool Survey::isAltered(const std::optional<std::string>& space, std::string_view name) const {
    const std::string_view tail = tailOf(name);
    if (altered.contains(tail) || findBuiltin(tail) == nullptr || (!space && !isAbsolute(name))) {
        return altered.contains(tail);
    }
    if (isQualified(name) ? findBuiltin(fullName("", name)) == nullptr : mayHideBuiltins(space.value_or(""))) {
        return std::ranges::any_of(altered, [&](const std::string& other) { return tailOf(other) == tail; });
    }
    return altered.contains(fullName(space.value_or(""), name));
}

bool Survey::mayHideBuiltins(std::string_view space) const {
    return hidingSpaces.contains(space) || hidingSpaces.contains("");
}

Survey Survey::solved() const {
    return Solver(*this).solve();
}

} // namespace farrier::cloverfield
