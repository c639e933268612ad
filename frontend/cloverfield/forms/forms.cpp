// Finds the compiled form of a call.
#include "frontend/cloverfield/forms/forms.h"

#include "frontend/cloverfield/forms/children.h"
#include "frontend/cloverfield/forms/edits.h"
#include "frontend/cloverfield/forms/lending.h"

namespace farrier::cloverfield {
namespace {

Node* tryForm(Lowering& lowering, const CompiledForm& form, const CallSite& call) {
    if (form.command != call.name || (!form.subcommand.empty() && call.literal(0) != form.subcommand)) {
        return nullptr;
    }
    const CallSite own = call.from(form.subcommand.empty() ? 0 : 1);
    const bool fits = own.size() >= form.least && own.size() <= form.most;
    return fits && (form.allowsExpansion || !hasExpansion(own.arguments)) ? form.lower(lowering, own) : nullptr;
}

/// Nothing if the name of one is computed.
std::optional<std::vector<VariableName>> placesOf(Words words) {
    std::vector<VariableName> places;
    for (const Word* word : words) {
        std::optional<VariableName> place = VariableName::of(*word);
        if (!place) {
            return std::nullopt;
        }
        places.push_back(std::move(*place));
    }
    return places;
}

} // namespace

Node* lowerForm(Lowering& lowering, const CallSite& call) {
    for (const auto family : {systemForms, editForms, dictScopeForms, binaryForms, variableForms, controlForms,
                              valueForms, errorForms, switchForms, scopeForms, procedureForms, scriptForms, textForms,
                              regexpForms, lendingForms, childForms, coroutineForms}) {
        for (const CompiledForm& form : family()) {
            if (Node* node = tryForm(lowering, form, call)) {
                return node;
            }
        }
    }
    return nullptr;
}

std::optional<std::vector<VariableName>> placesListed(const Word& word) {
    const auto names = elementsOf(word);
    if (!names) {
        return std::nullopt;
    }
    std::vector<VariableName> places;
    for (const std::string& name : *names) {
        places.push_back(VariableName::named(name, word.location));
    }
    return places;
}

Node* withPlaces(Lowering& lowering, const CallSite& call, size_t first,
                 const std::function<Node*(const CallSite&, std::span<const VariableName>)>& lower) {
    if (!placesOf(call.arguments.subspan(first))) {
        return nullptr;
    }
    return afterSubstituting(lowering, call, first, [&](const CallSite& held) {
        return lower(held, placesOf(held.arguments.subspan(first)).value_or(std::vector<VariableName>{}));
    });
}

} // namespace farrier::cloverfield
