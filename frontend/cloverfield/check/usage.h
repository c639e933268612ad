// Matches the words of a call against the usage of its built-in command.
#pragma once

#include "frontend/check/findings.h"
#include "frontend/cloverfield/ast.h"

#include <span>

namespace farrier::cloverfield::checks {

using Arguments = std::span<const Word* const>;

/// What a command does with a word.
enum class Role : uint8_t {
    Other,
    /// It may set the variable of that name, or each in that list.
    SetsVariable,
    SetsVariables,
    /// It fails without the variable.
    NeedsVariable,
    /// A variable of another frame.
    OuterVariable,
    Index,
    Indices,
    Integer,
    List,
    Pairs,
    Pattern,
    Format,
    ChannelOption,
    AccessMode,
};

struct Reading {
    /// With its subcommands in full: "string is".
    std::string command;
    /// By argument. They mean something only if the reading is complete.
    std::vector<Role> roles;
    /// In full.
    std::vector<std::string_view> options;
    /// Every word has found its place.
    bool isComplete = false;
    /// But only if a computed word is no option.
    bool isPresumed = false;
    std::optional<check::Finding> fault;

    bool has(std::string_view option) const;
};

/// `command` is a full name, and `whole` the place of the call.
Reading readCall(std::string_view command, Arguments arguments, Location whole);

/// The finding for a word that is none of the `names`, which are each a `noun` of `owner`.
check::Finding explainUnknownWord(WarningKind kind, std::string_view owner, std::string_view noun, const Word& word,
                                  std::span<const std::string_view> names);
std::string explainWrongCount(std::string_view usage);

} // namespace farrier::cloverfield::checks
