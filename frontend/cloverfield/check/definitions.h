// The procedures, ensembles and classes of a whole program, and all that may give their names another meaning.
#pragma once

#include "frontend/cloverfield/check/walker.h"

#include <set>

namespace farrier::cloverfield::checks {

using NameSet = std::set<std::string, std::less<>>;
template <typename Value>
using ByName = std::map<std::string, Value, std::less<>>;
/// One for each definition of a name. Nothing where the parameters are computed.
using Signatures = std::vector<std::optional<Signature>>;

struct Namespace {
    std::vector<std::string> exports;
    /// Patterns, as full names.
    std::vector<std::string> imports;
    /// It has a path, or commands whose names the build cannot list.
    bool isOpen = false;
    /// `namespace ensemble create` has made a command of its exports.
    bool isEnsemble = false;
};

struct Class {
    ByName<Signatures> methods;
    Signatures constructors;
    /// Superclasses and mixins, as they are written, each with the namespace to look from.
    std::vector<std::pair<std::string, std::string>> parents;
    NameSet variables;
    bool isCreated = false;
    /// Part of its definition is computed.
    bool isOpen = false;
};

/// What the procedures of one name, in any namespace, may do to the variables of their callers.
enum class Reach : uint8_t { None, NamesInArguments, Anything };

class Definitions final : public Listener {
public:
    /// By full name.
    ByName<Signatures> procedures;
    ByName<Namespace> namespaces;
    /// The entry "" is for single objects, and for classes whose name is computed.
    ByName<Class> classes;
    /// By the full name of an object: the name and namespace by which `create` was called for it.
    ByName<std::pair<std::string, std::string>> objects;
    /// By the last part of the name, as are the next.
    ByName<Reach> reaches;
    /// The commands that are made, renamed or removed in some other way, or in an unknown namespace.
    NameSet altered;
    /// Those that get other subcommands. It holds "" if that could be any.
    NameSet changedEnsembles;
    /// The variables that some procedure names in its caller.
    NameSet callersVariables;
    /// All that is written as data, from which a computed name could come.
    NameSet mentioned;
    /// The same for the code that is not checked, such as that of installed packages.
    NameSet mentionedElsewhere;

    bool mentions(std::string_view name) const { return mentioned.contains(name) || mentionedElsewhere.contains(name); }
    bool hidesBuiltin(const std::optional<std::string>& space, std::string_view name) const;
    /// The full name of the procedure, ensemble, class or object that a name is sure to mean.
    std::optional<std::string> resolve(const std::optional<std::string>& space, std::string_view name) const;
    /// The names of the procedures that a namespace exports.
    std::vector<std::string_view> exportsOf(std::string_view space) const;

    void onCall(Walker& walker, const Call& call) override;

private:
    bool isDefined(std::string_view full) const;
    void noteProcedure(const Body& body, const Call& call);
    void noteAltered(const Word& name);
    void noteNamespaceCommand(const Body& body, const Call& call);
    void noteDefiner(const Body& body, const Call& call);
    void noteReach(const Body& body, const Call& call);
};

} // namespace farrier::cloverfield::checks
