// Checks what lowered code assumes, and marks the commands whose change could alter the answer.
#include "runtime-lib/cloverfield/interpreter/assumptions.h"

#include "frontend/cloverfield/builtins/builtins.h"
#include "frontend/cloverfield/text/assumptions.h"
#include "frontend/cloverfield/text/names.h"
#include "runtime-lib/cloverfield/interpreter/builtin_table.h"
#include "runtime-lib/cloverfield/interpreter/ensemble.h"
#include "runtime-lib/cloverfield/interpreter/procedure.h"
#include "runtime-lib/cloverfield/primitives/commands.h"
#include "runtime-lib/cloverfield/values/datum.h"

#include <unordered_set>

namespace farrier::rt::cloverfield {
namespace {

using syntax::Assumption;

/// What `name` leads to, through imports; null if there is nothing, or if its execution is traced.
struct Meaning {
    Meaning(Namespace& space, std::string_view name) : command(findCommand(space, name)), exists(command != nullptr) {
        if (!exists) {
            awaitCommand(syntax::tailOf(name));
        }
        while (command != nullptr) {
            command->isAssumed = true;
            const auto* import = extensionAs<ImportedCommand>(*command);
            if (import == nullptr && !command->isWatched) {
                return;
            }
            command = command->isWatched ? nullptr : import->origin.get();
        }
    }

    Command* command;
    bool exists;
};

/// Sealed code calls sealed procedures directly, so it assumes all that they do.
class Check {
public:
    bool holds(std::string_view assumptions, Namespace& space) {
        bool isSound = holdsAlone(assumptions, space);
        // The list grows meanwhile.
        for (size_t i = 0; isSound && i < callees_.size(); ++i) {
            isSound = holdsAlone(callees_[i]->compiled.assumptions, *callees_[i]->home);
        }
        for (size_t i = 0; isSound && i < callees_.size(); ++i) {
            callees_[i]->compiled.check.index = bindingEpoch;
            callees_[i]->compiled.check.spare = callees_[i]->home->builtinView;
        }
        return isSound;
    }

private:
    bool holdsAlone(std::string_view assumptions, Namespace& space) {
        while (!assumptions.empty()) {
            if (!holdsOne(syntax::takeAssumption(assumptions), space)) {
                return false;
            }
        }
        return true;
    }

    bool holdsOne(const Assumption& assumption, Namespace& space) {
        switch (assumption.kind) {
        case Assumption::Builtin: return meansBuiltin(space, assumption.name, assumption.detail);
        case Assumption::Defined:
            return space.interp->runsFreely() && space.interp->nestingLimit == 0 &&
                   isProcedure(Meaning(space, assumption.name).command, assumption.detail);
        case Assumption::Sealed:
            return space.interp->runsFreely() && isSealed(Meaning(space, assumption.name), assumption);
        case Assumption::Root: return space.interp->isRoot();
        case Assumption::NoDelays: return !hasDelays;
        case Assumption::Supervised: return !space.interp->runsFreely();
        }
        return false;
    }

    bool isProcedure(Command* command, std::string_view number) {
        auto* procedure = command != nullptr ? extensionAs<Procedure>(*command) : nullptr;
        return procedure != nullptr && std::to_string(procedure->number) == number && add(*procedure);
    }

    bool isSealed(Meaning meaning, const Assumption& assumption) {
        if (meaning.command == nullptr) {
            return !meaning.exists;
        }
        if (const auto* builtin = extensionAs<BuiltinCommand>(*meaning.command)) {
            return builtin->description != nullptr && builtin->description->touches == syntax::Touches::Arguments;
        }
        auto* procedure = extensionAs<Procedure>(*meaning.command);
        // The compiler has allowed for what each procedure does to its caller, if it knew the name and gave it a
        // number.
        return procedure != nullptr && procedure->number >= 0 && procedure->compiled.isSealed &&
               procedure->isAsCompiled() && procedure->name->view() == syntax::tailOf(assumption.name) &&
               (assumption.detail.empty() || std::to_string(procedure->number) == assumption.detail) && add(*procedure);
    }

    bool add(Procedure& procedure) {
        if (!procedure.isAsCompiled()) {
            return false;
        }
        if (procedure.compiled.check.index != bindingEpoch && seen_.insert(&procedure).second) {
            callees_.push_back(&procedure);
        }
        return true;
    }

    std::vector<Procedure*> callees_;
    std::unordered_set<const Procedure*> seen_;
};

} // namespace

bool meansBuiltin(Namespace& space, std::string_view name, std::string_view subcommand) {
    Command* command = Meaning(space, name).command;
    if (command == nullptr || !space.interp->runsFreely()) {
        return false;
    }
    const syntax::Builtin* meant = nullptr;
    if (const auto* builtin = extensionAs<BuiltinCommand>(*command)) {
        meant = builtin->description;
    } else if (auto* ensemble = extensionAs<Ensemble>(*command); ensemble != nullptr) {
        meant = isAsBuiltIn(*ensemble, subcommand) ? ensemble->description : nullptr;
    }
    return meant != nullptr && (meant->name == name || meant->name == syntax::fullName("", name));
}

bool checkAssumptions(std::string_view assumptions, Namespace& space, Cache& cache) {
    if (cache.index == ~bindingEpoch && cache.spare == space.builtinView) {
        return false;
    }
    const bool holds = Check().holds(assumptions, space);
    cache = {.index = holds ? bindingEpoch : ~bindingEpoch, .spare = space.builtinView};
    return holds;
}

namespace prim {

constinit bool directProcedures[syntax::maxDirectProcedures + 1] = {};

bool checkInCompiledNamespace(std::string_view assumptions, Cache& cache, String& space) {
    if (cache.index == ~bindingEpoch) {
        return false;
    }
    Namespace* found = findNamespace(*rootInterp->global, space.view());
    if (found == nullptr) {
        return false;
    }
    found->isAssumed = true;
    return checkAssumptions(assumptions, *found, cache);
}

} // namespace prim
} // namespace farrier::rt::cloverfield
