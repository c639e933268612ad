// The compiled forms of built-in commands. A form gives null, before it has built anything, for a call that it does not
// understand; the command's own function then runs it, or says what is wrong with it. Where the part that a word plays
// depends on other words, both ask frontend/cloverfield/grammar.
#pragma once

#include "frontend/cloverfield/forms/written_words.h"
#include "frontend/cloverfield/lowering/lowering.h"
#include "frontend/cloverfield/parser.h"

namespace farrier::cloverfield {

struct CompiledForm {
    static constexpr size_t many = SIZE_MAX;

    /// The command, and its subcommand if the form is for one; the arguments are then those after it.
    std::string_view command;
    std::string_view subcommand;
    size_t least;
    size_t most;
    Node* (*lower)(Lowering& lowering, const CallSite& call);
    bool allowsExpansion = false;
};

/// `call` names the built-in command in full.
Node* lowerForm(Lowering& lowering, const CallSite& call);

std::span<const CompiledForm> systemForms();
std::span<const CompiledForm> controlForms();
std::span<const CompiledForm> coroutineForms();
std::span<const CompiledForm> errorForms();
std::span<const CompiledForm> switchForms();
std::span<const CompiledForm> variableForms();
std::span<const CompiledForm> lendingForms();
std::span<const CompiledForm> scopeForms();
std::span<const CompiledForm> procedureForms();
std::span<const CompiledForm> scriptForms();
std::span<const CompiledForm> valueForms();
std::span<const CompiledForm> textForms();
std::span<const CompiledForm> regexpForms();

Node* lowerTailcall(Lowering& lowering, const CallSite& call);
/// `expr` with words that are substituted before the expression is read.
Node* lowerUnbracedExpression(Lowering& lowering, const CallSite& call);
Node* lowerSubstitution(Lowering& lowering, Location source, Substitutions enabled);

/// `set` of a variable to a changed copy of its own value, or null.
Node* lowerEditInPlace(Lowering& lowering, const VariableName& place, const Word& value);

/// The value of a word that is only ever used as an index, so that `$i+1` need not be text.
Node* indexValue(Lowering& lowering, const Word& word);
/// The values of the words, of which so many after the first are indices.
Nodes valuesWithIndices(Lowering& lowering, Words words, size_t indexCount);

/// The variables that a word lists, if it spells them out.
std::optional<std::vector<VariableName>> placesListed(const Word& word);
/// As `afterSubstituting`, for a form that uses the variables named from `first` on. Null if a name is computed.
Node* withPlaces(Lowering& lowering, const CallSite& call, size_t first,
                 const std::function<Node*(const CallSite&, std::span<const VariableName>)>& lower);

} // namespace farrier::cloverfield
