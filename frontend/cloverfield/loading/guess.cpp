// Sets of texts that stay small.
#include "frontend/cloverfield/loading/guess.h"

#include "frontend/cloverfield/text/list_syntax.h"

#include <algorithm>

namespace farrier::cloverfield {
namespace {

constexpr size_t mostTexts = 256;
/// No list of paths is longer.
constexpr size_t longestText = 32768;

} // namespace

Guess Guess::none() {
    Guess guess;
    guess.texts_.clear();
    return guess;
}

void Guess::add(std::string text) {
    if (texts_.size() >= mostTexts || text.size() > longestText) {
        // A new string, so that the memory of a long one is freed.
        std::string(1, unknownStretch).swap(text);
    }
    const auto bothUnknown = [](char first, char second) { return first == unknownStretch && second == first; };
    text.erase(std::unique(text.begin(), text.end(), bothUnknown), text.end());
    if (std::ranges::find(texts_, text) == texts_.end()) {
        texts_.push_back(std::move(text));
    }
}

void Guess::add(const Guess& other) {
    for (const std::string& text : other) {
        add(text);
    }
}

std::optional<std::string_view> Guess::sure() const {
    return size() == 1 && isKnown(texts_.front()) ? std::optional<std::string_view>(texts_.front()) : std::nullopt;
}

Guess combine(Guesses guesses, const std::function<std::optional<std::string>(Texts)>& compute) {
    size_t ways = 1;
    for (const Guess& guess : guesses) {
        ways *= guess.size();
        if (ways > mostTexts) {
            return {};
        }
    }
    Guess results = Guess::none();
    std::vector<std::string> picked(guesses.size());
    for (size_t way = 0; way < ways; ++way) {
        for (size_t i = 0, rest = way; i < guesses.size(); rest /= guesses[i++].size()) {
            picked[i] = guesses[i].begin()[static_cast<ptrdiff_t>(rest % guesses[i].size())];
        }
        results.add(compute(picked).value_or(std::string(1, unknownStretch)));
    }
    return results;
}

Guess elementsOf(const Guess& list) {
    Guess elements = Guess::none();
    for (const std::string& text : list) {
        for (std::string& element : splitList(text).value_or(std::vector{std::string(1, unknownStretch)})) {
            elements.add(std::move(element));
        }
    }
    return elements;
}

std::string listOfTexts(Texts elements) {
    std::string list;
    for (const std::string& element : elements) {
        const bool isFirst = list.empty();
        appendListElement(list.append(isFirst ? 0 : 1, ' '), element, isFirst);
    }
    return list;
}

} // namespace farrier::cloverfield
