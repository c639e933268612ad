// `info`.
#include "frontend/cloverfield/text/names.h"
#include "frontend/cloverfield/text/versions.h"
#include "runtime-lib/cloverfield/interpreter/procedure.h"
#include "runtime-lib/cloverfield/loading/source.h"
#include "runtime-lib/cloverfield/numbers/number.h"
#include "runtime-lib/cloverfield/values/list.h"
#include "runtime-lib/cloverfield/variables/variables.h"
#include "runtime-lib/platform/executable.h"

namespace farrier::rt::cloverfield::commands {
namespace {

/// Gathers the names that an optional pattern matches, which may name a namespace to look in.
class NameSearch {
public:
    explicit NameSearch(Arguments arguments) : pattern_(arguments.empty() ? "*" : Text(arguments[0]).view()) {
        if (syntax::isQualified(pattern_)) {
            const std::string_view tail = syntax::tailOf(pattern_);
            const Namespace* space = findNamespace(std::string_view(pattern_).substr(0, pattern_.size() - tail.size()));
            only_ = space != nullptr ? space->name : "::";
            pattern_ = std::string(tail);
        }
    }

    bool isQualified() const { return only_.has_value(); }

    void consider(std::string_view name) {
        if (matchesGlob(pattern_, name, false) && seen_.emplace(name).second) {
            found_->elements.push(newString(only_ ? "::" + syntax::fullName(*only_, name) : std::string(name)));
        }
    }

    /// If it is in the pattern's namespace; or, where that names none, in the current or the global one.
    void considerFull(std::string_view fullName, bool includesGlobal) {
        const std::string_view space = syntax::qualifiersOf(fullName);
        if (only_ ? space == *only_ : space == currentFrame->space->name || (includesGlobal && space.empty())) {
            consider(syntax::tailOf(fullName));
        }
    }

    Ref result() const { return found_; }

private:
    std::string pattern_;
    std::optional<std::string> only_;
    std::set<std::string> seen_;
    Handle<List> found_ = newList();
};

const Procedure* procedureNamed(Value name) {
    Command* command = findCommand(*currentFrame->space, Text(name));
    const auto* procedure = command != nullptr ? extensionAs<Procedure>(originOf(*command)) : nullptr;
    if (procedure == nullptr) {
        fail({"\"", Text(name), "\" isn't a procedure"}, "TCL LOOKUP PROCEDURE", Text(name));
    }
    return procedure;
}

Ref infoArgs(Arguments arguments) {
    FARRIER_NEED(procedure, procedureNamed(arguments[0]));
    Handle<List> names = newList();
    for (const syntax::Parameter& parameter : procedure->signature.parameters) {
        names->elements.push(newString(parameter.name));
    }
    return names;
}

Ref infoBody(Arguments arguments) {
    FARRIER_NEED(procedure, procedureNamed(arguments[0]));
    return procedure->body;
}

Ref infoDefault(Arguments arguments) {
    FARRIER_NEED(procedure, procedureNamed(arguments[0]));
    for (const syntax::Parameter& parameter : procedure->signature.parameters) {
        if (Text(arguments[1]) == parameter.name) {
            const auto position = static_cast<size_t>(&parameter - procedure->signature.parameters.data());
            FARRIER_CHECK(writeVariable(arguments.asPassed(2),
                                        parameter.fallback ? procedure->fallbacks[position] : emptyText()));
            return truth(parameter.fallback.has_value());
        }
    }
    return fail({"procedure \"", Text(arguments[0]), "\" doesn't have an argument \"", Text(arguments[1]), "\""},
                "TCL LOOKUP ARGUMENT", Text(arguments[1]));
}

Ref infoCommands(Arguments arguments) {
    NameSearch search(arguments);
    for (const auto& [name, command] : allCommands()) {
        search.considerFull(name, true);
    }
    return search.result();
}

Ref infoProcs(Arguments arguments) {
    NameSearch search(arguments);
    for (const auto& [name, command] : allCommands()) {
        if (extensionAs<Procedure>(originOf(*command)) != nullptr) {
            search.considerFull(name, false);
        }
    }
    return search.result();
}

Ref infoFunctions(Arguments arguments) {
    NameSearch search(arguments);
    for (const auto& [name, command] : allCommands()) {
        if (syntax::qualifiersOf(name) == "tcl::mathfunc") {
            search.consider(syntax::tailOf(name));
        }
    }
    return search.result();
}

Ref infoComplete(Arguments arguments) {
    return truth(linkedEvaluator->isComplete(Text(arguments[0]), arguments.dialect()));
}

Ref infoExists(Arguments arguments) {
    FARRIER_TRY(value, probeVariable(arguments[0]));
    return truth(!value.isAbsent());
}

bool isSet(Slot& slot) {
    return throughCell(slot).tag != Tag::Absent;
}

Ref infoGlobals(Arguments arguments) {
    NameSearch search(arguments);
    for (Global* global : allGlobals()) {
        if (isSet(global->slot) && !syntax::isQualified(global->name->view())) {
            search.consider(global->name->view());
        }
    }
    return search.result();
}

/// A cell that something else holds too is a link.
void considerLocals(NameSearch& search, const Scope& scope, bool includesLinks) {
    const auto consider = [&](const String& name, Slot& slot) {
        if (isSet(slot) && (includesLinks || slot.tag != Tag::Cell || slot.value().heap()->count == 1)) {
            search.consider(name.view());
        }
    };
    for (uint32_t i = 0; i < scope.layout->count; ++i) {
        consider(*scope.layout->names[i], scope.slots[i]);
    }
    for (uint32_t position = 0;
         const Object::Property added = scope.object != nullptr ? scope.object->next(position) : Object::Property{};) {
        consider(added.key.as<String>(), *added.slot);
    }
}

Ref infoLocals(Arguments arguments) {
    NameSearch search(arguments);
    if (currentFrame->scope != nullptr) {
        considerLocals(search, *currentFrame->scope, false);
    }
    return search.result();
}

Ref infoVars(Arguments arguments) {
    NameSearch search(arguments);
    if (currentFrame->scope != nullptr && !search.isQualified()) {
        considerLocals(search, *currentFrame->scope, true);
        return search.result();
    }
    for (Global* global : allGlobals()) {
        if (isSet(global->slot)) {
            search.considerFull(global->name->view(), true);
        }
    }
    return search.result();
}

Ref infoLevel(Arguments arguments) {
    if (arguments.empty()) {
        return Value::integer(currentFrame->level);
    }
    FARRIER_NEED(number, toInt(arguments[0]));
    const int64_t level = *number > 0 ? *number : currentFrame->level + *number;
    if (level <= 0 || level > currentFrame->level) {
        return fail({"bad level \"", Text(arguments[0]), "\""}, "TCL LOOKUP STACK_LEVEL", Text(arguments[0]));
    }
    FARRIER_NEED(frame, frameAt(Value::integer(currentFrame->level - level)));
    if (frame->scope == nullptr) {
        return listOf({intern("namespace"), intern("eval"), *newString("::" + frame->space->name)});
    }
    return newList(frame->words);
}

Ref infoScript(Arguments arguments) {
    if (!arguments.empty()) {
        scriptPath() = arguments[0];
    }
    return scriptPath();
}

Ref infoExecutable(Arguments /*arguments*/) {
    return newString(platform::executablePath());
}

constexpr Subcommand subcommands[] = {
    {"args", infoArgs, 1, 1, "procname"},
    {"body", infoBody, 1, 1, "procname"},
    {"commands", infoCommands, 0, 1, "?pattern?"},
    {"complete", infoComplete, 1, 1, "command"},
    {"default", infoDefault, 3, 3, "procname arg varname"},
    {"exists", infoExists, 1, 1, "varName", Takes::Carried},
    {"functions", infoFunctions, 0, 1, "?pattern?"},
    {"globals", infoGlobals, 0, 1, "?pattern?"},
    {"level", infoLevel, 0, 1, "?number?"},
    {"locals", infoLocals, 0, 1, "?pattern?"},
    {"nameofexecutable", infoExecutable, 0, 0},
    {"patchlevel", [](Arguments) { return Ref(newString(syntax::tclPatchLevel)); }, 0, 0},
    {"procs", infoProcs, 0, 1, "?pattern?"},
    {"script", infoScript, 0, 1, "?filename?"},
    {"tclversion", [](Arguments) { return Ref(newString(syntax::tclVersion)); }, 0, 0},
    {"vars", infoVars, 0, 1, "?pattern?"},
};

} // namespace

Subcommands infoSubcommands() {
    return subcommands;
}

Ref infoCommand(Arguments arguments) {
    return runSubcommand("info", subcommands, arguments);
}

} // namespace farrier::rt::cloverfield::commands
