// The first pass over a program, which only collects.
#include "frontend/cloverfield/check/definitions.h"

#include "frontend/cloverfield/text/names.h"
#include "frontend/source/concat.h"

#include <algorithm>
#include <fnmatch.h>

namespace farrier::cloverfield::checks {
namespace {

bool matchesGlob(std::string_view pattern, std::string_view name) {
    return fnmatch(std::string(pattern).c_str(), std::string(name).c_str(), 0) == 0;
}

/// The last part of a name, which `${space}::name` has written out too.
std::optional<std::string_view> writtenTailOf(const Word& word) {
    if (const std::optional<std::string_view> name = word.literal()) {
        return tailOf(*name);
    }
    const std::string_view end = word.parts.empty() ? "" : std::string_view(word.parts.back().text);
    return isQualified(end) ? std::optional(tailOf(end)) : std::nullopt;
}

bool isParameter(const Body& body, const Word& word) {
    const std::optional<std::string_view> name = soleVariableOf(word);
    return name && body.signature && std::ranges::count(body.signature->parameters, *name, &Parameter::name) > 0;
}

} // namespace

void Definitions::onCall(Walker& walker, const Call& call) {
    const Body& body = walker.body();
    for (const Word* word : call.arguments) {
        if (call.code.find(*word) == nullptr && call.builtin != "puts") {
            NameSet& names = walker.isQuiet() ? mentionedElsewhere : mentioned;
            forEachName(*word, [&](std::string_view name) { names.emplace(name); });
        }
    }
    const std::string_view command = call.reading.command;
    const size_t count = call.arguments.size();
    if (call.isDefiner) {
        noteDefiner(body, call);
    } else if (body.kind == Body::Kind::Definition) {
        classes[body.owner].isOpen = true;
    }
    if (command == "proc" && count == 3) {
        noteProcedure(body, call);
    } else if (command == "rename") {
        std::ranges::for_each(call.arguments, [&](const Word* name) { noteAltered(*name); });
    } else if ((command == "interp alias" && count > 3) || (command == "coroutine" && count > 1)) {
        noteAltered(*call.arguments[command == "coroutine" ? 0 : 2]);
    } else if (command.starts_with("namespace ")) {
        noteNamespaceCommand(body, call);
    } else if (command == "upvar" || command == "uplevel" || command == "tailcall") {
        noteReach(body, call);
    } else if (call.builtin.starts_with("oo::") && count > 1) {
        const bool creates = call.builtin == "oo::class";
        const auto name = fullNameOf(*call.arguments[creates ? 1 : 0], body.space);
        Class& defined = classes[call.builtin == "oo::objdefine" ? "" : name.value_or("")];
        defined.isOpen |= (creates && defined.isCreated) || (count == (creates ? 3 : 2) && !call.literal(count - 1));
        defined.isCreated |= creates && name;
    } else if (call.builtin.empty() && call.name && call.literal(0) == "create" && count > 1 && body.space) {
        if (const auto name = fullNameOf(*call.arguments[1], body.space);
            !name || !objects.try_emplace(*name, *call.name, *body.space).second) {
            noteAltered(*call.arguments[1]);
        }
    }
}

void Definitions::noteProcedure(const Body& body, const Call& call) {
    const std::optional<std::string> name = fullNameOf(*call.arguments[0], body.space);
    if (!name) {
        noteAltered(*call.arguments[0]);
        namespaces[body.space.value_or("")].isOpen |= !writtenTailOf(*call.arguments[0]) && body.space != "";
        return;
    }
    procedures[*name].push_back(signatureIn(*call.arguments[1]));
    Reach& reach = reaches[std::string(tailOf(*name))];
    reach = call.literal(2) ? reach : Reach::Anything;
    if (name->starts_with("tcl::")) {
        changedEnsembles.emplace(tailOf(qualifiersOf(*name)));
    }
}

void Definitions::noteAltered(const Word& name) {
    altered.emplace(writtenTailOf(name).value_or(""));
}

void Definitions::noteNamespaceCommand(const Body& body, const Call& call) {
    const std::string_view command = call.reading.command;
    if (command == "namespace ensemble configure" && call.arguments.size() > 4) {
        changedEnsembles.emplace(writtenTailOf(*call.arguments[2]).value_or(""));
    }
    if (!body.space) {
        return;
    }
    Namespace& space = namespaces[*body.space];
    if (command == "namespace ensemble create") {
        space.isEnsemble = call.arguments.size() == 2;
        if (!space.isEnsemble) {
            altered.emplace(tailOf(*body.space));
        }
        for (size_t i = 2; i + 1 < call.arguments.size(); i += 2) {
            if (call.literal(i) == "-command") {
                noteAltered(*call.arguments[i + 1]);
            }
        }
    }
    space.isOpen |= (command == "namespace path" || command == "namespace unknown") && call.arguments.size() > 1;
    const bool imports = command == "namespace import";
    for (size_t i = 1; (imports || command == "namespace export") && i < call.arguments.size(); ++i) {
        const std::optional<std::string_view> pattern = call.literal(i);
        space.isOpen |= !pattern;
        if (pattern && !pattern->starts_with('-')) {
            (imports ? space.imports : space.exports).push_back(fullName("", *pattern));
            // The name may be relative to this namespace, or to the global one.
            if (imports && !isAbsolute(*pattern) && !body.space->empty()) {
                space.imports.push_back(fullName(*body.space, *pattern));
            }
        }
    }
}

void Definitions::noteDefiner(const Body& body, const Call& call) {
    Class& defined = classes[body.owner];
    const std::string_view definer = call.name.value_or("");
    const size_t count = call.arguments.size();
    const bool isLiteral =
        std::ranges::all_of(call.arguments, [](const Word* word) { return word->literal().has_value(); });
    if ((definer == "method" || definer == "forward") && call.literal(0)) {
        defined.methods[std::string(call.literal(0).value_or(""))].push_back(
            definer == "method" && count == 3 ? signatureIn(*call.arguments[1]) : std::nullopt);
    } else if (definer == "constructor" && count == 2) {
        defined.constructors.push_back(signatureIn(*call.arguments[0]));
    } else if (isLiteral && (definer == "variable" || definer == "superclass" || definer == "mixin")) {
        for (size_t i = 0; i < count; ++i) {
            const std::string name(call.literal(i).value_or(""));
            if (definer == "variable") {
                defined.variables.insert(name);
            } else if (!name.starts_with('-')) {
                defined.parents.emplace_back(name, body.space.value_or(""));
            }
        }
    } else {
        defined.isOpen |= definer != "destructor" && definer != "export" && definer != "unexport";
    }
}

void Definitions::noteReach(const Body& body, const Call& call) {
    const std::string_view level = call.literal(0).value_or("");
    if (level == "#0" || (level == "0" && call.builtin == "upvar")) {
        return;
    }
    Reach reach = Reach::NamesInArguments;
    for (size_t i = 0; i < call.arguments.size(); ++i) {
        const Word& word = *call.arguments[i];
        if (call.builtin == "upvar" && call.reading.isComplete && call.reading.roles[i] != Role::OuterVariable) {
            continue;
        }
        forEachName(word, [&](std::string_view name) { callersVariables.emplace(name); });
        reach = word.literal() || isParameter(body, word) ? reach : Reach::Anything;
    }
    if (body.kind == Body::Kind::Procedure) {
        Reach& known = reaches[std::string(tailOf(body.owner))];
        known = std::max(known, reach);
    }
}

bool Definitions::isDefined(std::string_view full) const {
    const auto space = namespaces.find(full);
    const auto defined = classes.find(full);
    return procedures.contains(full) || objects.contains(full) ||
           (space != namespaces.end() && space->second.isEnsemble) ||
           (defined != classes.end() && defined->second.isCreated);
}

bool Definitions::hidesBuiltin(const std::optional<std::string>& space, std::string_view name) const {
    if (altered.contains(tailOf(name)) || isDefined(fullName("", name))) {
        return true;
    }
    if (isAbsolute(name)) {
        return false;
    }
    const auto own = space ? namespaces.find(*space) : namespaces.end();
    const bool seesOthers = !space || (own != namespaces.end() && (own->second.isOpen || !own->second.imports.empty()));
    return (space && isDefined(fullName(*space, name))) || (seesOthers && reaches.contains(name));
}

std::optional<std::string> Definitions::resolve(const std::optional<std::string>& space, std::string_view name) const {
    if (altered.contains(tailOf(name)) || (!space && !isAbsolute(name))) {
        return std::nullopt;
    }
    for (const std::string& from : {space.value_or(""), std::string()}) {
        if (const std::string full = fullName(from, name); isDefined(full)) {
            return full;
        }
        const auto found = namespaces.find(from);
        if (found == namespaces.end() || isQualified(name)) {
            continue;
        }
        for (const std::string& pattern : found->second.imports) {
            const std::string_view origin = qualifiersOf(pattern);
            if (matchesGlob(tailOf(pattern), name)) {
                const bool isExported = std::ranges::count(exportsOf(origin), name) > 0;
                if (isExported || !namespaces.contains(origin)) {
                    return isExported ? std::optional(fullName(origin, name)) : std::nullopt;
                }
            }
        }
        if (found->second.isOpen) {
            break;
        }
    }
    return std::nullopt;
}

std::vector<std::string_view> Definitions::exportsOf(std::string_view space) const {
    std::vector<std::string_view> names;
    const auto found = namespaces.find(space);
    const std::string prefix = concat(space, "::");
    for (auto each = procedures.lower_bound(prefix);
         found != namespaces.end() && each != procedures.end() && each->first.starts_with(prefix); ++each) {
        const std::string_view name = std::string_view(each->first).substr(prefix.size());
        const auto exportsIt = [&](const std::string& pattern) { return matchesGlob(pattern, name); };
        if (!isQualified(name) && std::ranges::any_of(found->second.exports, exportsIt)) {
            names.push_back(name);
        }
    }
    return names;
}

} // namespace farrier::cloverfield::checks
