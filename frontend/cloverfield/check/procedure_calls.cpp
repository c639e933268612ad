// Calls of the program's procedures, ensembles and lambdas, and of names that are close to one of them.
#include "frontend/cloverfield/builtins/builtins.h"
#include "frontend/cloverfield/builtins/unsupported.h"
#include "frontend/cloverfield/check/listeners.h"
#include "frontend/cloverfield/text/choices.h"
#include "frontend/cloverfield/text/names.h"
#include "frontend/source/concat.h"
#include "frontend/source/nearest_name.h"

#include <algorithm>

namespace farrier::cloverfield::checks {
namespace {

/// The commands that no table of the front end lists.
constexpr std::string_view libraryCommands[] = {"bgerror", "case",   "history", "my",     "next",
                                                "nextto",  "parray", "self",    "tclLog", "unknown"};

class ProcedureCalls final : public Check {
public:
    explicit ProcedureCalls(const Program& program) : program_(program), definitions_(program.definitions) {}

    void onCall(Walker& walker, const Call& call) override {
        if (call.builtin == "apply" && !call.arguments.empty()) {
            const auto lambda = listedWords(*call.arguments[0], walker.dialect(), walker.sources());
            if (lambda && lambda->size() >= 2) {
                checkCount(walker, call, 1, {signatureIn(lambda->front())}, "apply lambdaExpr");
            }
        }
        if (!call.name || !call.builtin.empty() || call.isDefiner || walker.isQuiet()) {
            return;
        }
        const std::optional<std::string> full = definitions_.resolve(walker.body().space, *call.name);
        if (!full) {
            checkSpelling(walker, call, *call.name);
            return;
        }
        const auto procedure = definitions_.procedures.find(*full);
        const auto space = definitions_.namespaces.find(*full);
        const bool isEnsemble = space != definitions_.namespaces.end() && space->second.isEnsemble;
        // A procedure with a built-in command's name may be called before it has taken that one's place.
        if (procedure != definitions_.procedures.end() && !isEnsemble && findBuiltin(*call.name) == nullptr) {
            checkCount(walker, call, 0, procedure->second, *call.name);
        } else if (isEnsemble && procedure == definitions_.procedures.end()) {
            checkEnsembleCall(walker, call, *full, space->second);
        }
    }

private:
    void checkEnsembleCall(Walker& walker, const Call& call, const std::string& full, const Namespace& space) const {
        const std::optional<std::string_view> word = call.literal(0);
        const NameSet& changed = definitions_.changedEnsembles;
        if (!word || space.isOpen || changed.contains("") || changed.contains(tailOf(full))) {
            return;
        }
        const std::vector<std::string_view> names = definitions_.exportsOf(full);
        const std::string_view command = call.name.value_or("");
        const std::string inner = fullName(full, *word);
        if (const std::optional<size_t> chosen = findChoice(names, *word)) {
            checkCount(walker, call, 1, definitions_.procedures.at(fullName(full, names[*chosen])),
                       concat(command, ' ', names[*chosen]));
        } else if (space.imports.empty() && !definitions_.altered.contains(*word) &&
                   !definitions_.namespaces.contains(inner) && !definitions_.classes.contains(inner)) {
            const check::Finding finding =
                explainUnknownWord(WarningKind::UnknownSubcommand, command, "subcommand", *call.arguments[0], names);
            if (program_.isWhole || check::looksLikeSlip(*word, finding.replacement.value_or(""))) {
                walker.warn(finding);
            }
        }
    }

    /// Unknown code could define any name, so the lowering keeps quiet in a program that runs some. But a name that
    /// stands nowhere else in the program, and is close to one that does, is a slip all the same.
    void checkSpelling(Walker& walker, const Call& call, std::string_view name) const {
        const std::string_view tail = tailOf(name);
        const Body::Kind kind = walker.body().kind;
        if (!program_.isWhole || definitions_.mentions(tail) || definitions_.reaches.contains("unknown") ||
            findBuiltin(fullName("", name)) != nullptr || isUnsupportedCommand(name) ||
            isInBuiltinEnsemble(fullName("", name)) || std::ranges::count(libraryCommands, tail) > 0 ||
            kind == Body::Kind::Definition || kind == Body::Kind::Foreign) {
            return;
        }
        NearestName nearest(tail);
        for (const Builtin& builtin : isQualified(name) ? std::span<const Builtin>{} : builtins()) {
            nearest.consider(builtin.name);
        }
        for (const auto& [procedure, signatures] : definitions_.procedures) {
            const std::string_view space = qualifiersOf(procedure);
            const bool isInSight = isQualified(name) ? space == fullName("", qualifiersOf(name))
                                                     : space.empty() || space == walker.body().space;
            nearest.consider(isInSight ? tailOf(procedure) : "");
        }
        if (check::looksLikeSlip(tail, nearest.name())) {
            walker.warn(WarningKind::UnknownCommand, call.head.location,
                        concat(explainMissingCommand(name), nearest.hint()),
                        concat(name.substr(0, name.size() - tail.size()), nearest.name()));
        }
    }

    const Program& program_;
    const Definitions& definitions_;
};

} // namespace

void checkCount(Walker& walker, const Call& call, size_t first, const Signatures& signatures, std::string_view words) {
    const auto accepts = [&](const std::optional<Signature>& signature) {
        return !signature || signature->fault || signature->accepts(call.arguments.size() - first);
    };
    if (!call.isExpanded && !signatures.empty() && std::ranges::none_of(signatures, accepts) &&
        !findLostArgument(walker, call)) {
        walker.warn(WarningKind::ArgumentCount, call.location,
                    explainWrongCount(signatures.back().value_or(Signature("")).usage(words)));
    }
}

std::unique_ptr<Check> checkProcedureCalls(const Program& program) {
    return std::make_unique<ProcedureCalls>(program);
}

} // namespace farrier::cloverfield::checks
