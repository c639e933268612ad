// Finds the compiled form of a call.
#include "frontend/cloverfield/forms/forms.h"

namespace farrier::cloverfield {
namespace {

Node* tryForm(Lowering& lowering, const Form& form, const Invocation& call) {
    if (form.command != call.name || (!form.subcommand.empty() && call.literal(0) != form.subcommand)) {
        return nullptr;
    }
    const Invocation own = call.from(form.subcommand.empty() ? 0 : 1);
    const bool fits = own.size() >= form.least && own.size() <= form.most;
    return fits && (form.allowsExpansion || !hasExpansion(own.arguments)) ? form.lower(lowering, own) : nullptr;
}

/// Nothing if the name of one is computed.
std::optional<std::vector<Place>> placesOf(Words words) {
    std::vector<Place> places;
    for (const Word* word : words) {
        std::optional<Place> place = Place::of(*word);
        if (!place) {
            return std::nullopt;
        }
        places.push_back(std::move(*place));
    }
    return places;
}

} // namespace

Node* lowerForm(Lowering& lowering, const Invocation& call) {
    for (const auto family : {variableForms, controlForms, valueForms, errorForms, switchForms, scopeForms,
                              procedureForms, scriptForms, lendingForms}) {
        for (const Form& form : family()) {
            if (Node* node = tryForm(lowering, form, call)) {
                return node;
            }
        }
    }
    return nullptr;
}

std::optional<std::vector<Place>> placesListed(const Word& word) {
    const auto names = elementsOf(word);
    if (!names) {
        return std::nullopt;
    }
    std::vector<Place> places;
    for (const std::string& name : *names) {
        places.push_back(Place::named(name, word.location));
    }
    return places;
}

Node* withPlaces(Lowering& lowering, const Invocation& call, size_t first,
                 const std::function<Node*(const Invocation&, std::span<const Place>)>& lower) {
    if (!placesOf(call.arguments.subspan(first))) {
        return nullptr;
    }
    return afterSubstituting(lowering, call, first, [&](const Invocation& held) {
        return lower(held, placesOf(held.arguments.subspan(first)).value_or(std::vector<Place>{}));
    });
}

} // namespace farrier::cloverfield
