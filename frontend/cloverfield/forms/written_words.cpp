// Answers the grammar's questions from the source, and moves substitutions ahead of a form.
#include "frontend/cloverfield/forms/written_words.h"

#include <algorithm>
#include <deque>

namespace farrier::cloverfield {
namespace {

/// Gives each computed word a twin that has no effects, and that reads the same whenever it is substituted.
class HeldWords {
public:
    explicit HeldWords(Lowering& lowering) : lowering_(lowering) {}

    const Word& twinOf(const Word& word) {
        if (word.literal()) {
            return word;
        }
        // Text around the substitutions stays as written, so that `a($i)` still names an element of `a`.
        const bool isJoinedText = word.modifiers.empty() && word.parts.size() > 1 &&
                                  std::ranges::count(word.parts, Part::Kind::Reference, &Part::kind) == 0;
        if (!isJoinedText) {
            return twins_.emplace_back(Word{.location = word.location, .parts = {hold(word)}});
        }
        Word& twin = twins_.emplace_back(word);
        for (Part& part : twin.parts) {
            if (part.kind != Part::Kind::Text) {
                part = hold({.style = Word::Style::Quoted, .location = part.location, .parts = {part}});
            }
        }
        return twin;
    }

    Node* before(Node* body) const {
        for (size_t i = values_.size(); i-- > 0;) {
            body = lowering_.build.let(temporaries_[i], values_[i], body);
        }
        return body;
    }

private:
    Part hold(const Word& word) {
        values_.push_back(lowering_.value(word));
        temporaries_.push_back(lowering_.build.temporary("word"));
        return {.kind = Part::Kind::Variable,
                .location = word.location,
                .name = {literalWord(lowering_.addPlaceholder(temporaries_.back()), word.location)}};
    }

    Lowering& lowering_;
    std::deque<Word> twins_;
    Nodes values_;
    std::vector<core::Variable*> temporaries_;
};

/// As much of a word's value as is written out before anything is substituted.
std::string_view knownStart(const Word& word) {
    return word.modifiers.empty() && !word.parts.empty() ? std::string_view(word.parts[0].text) : "";
}

} // namespace

std::optional<std::string_view> WrittenWords::textAt(size_t index) {
    return words_[index]->literal();
}

std::optional<size_t> WrittenWords::lengthAt(size_t index) {
    const std::optional<std::vector<std::string>> elements = elementsOf(*words_[index]);
    return elements ? std::optional(elements->size()) : std::nullopt;
}

bool WrittenWords::mayStartWith(size_t index, std::string_view characters) {
    const Word& word = *words_[index];
    if (!canStartWith(word, characters)) {
        return false;
    }
    if (word.literal() || computed_ == Computed::StopsReading) {
        return true;
    }
    firstPresumed_ = firstPresumed_.value_or(index);
    return false;
}

bool canStartWith(const Word& word, std::string_view characters) {
    const std::string_view start = knownStart(word);
    return start.empty() ? !word.literal() : characters.find(start[0]) != std::string_view::npos;
}

std::optional<std::vector<std::string>> elementsOf(const Word& word) {
    if (!word.isWrittenList()) {
        return word.literal() ? splitList(*word.literal()) : std::nullopt;
    }
    std::vector<std::string> elements;
    for (const Word* subword : presentWords(word.subwords)) {
        if (!subword->literal()) {
            return std::nullopt;
        }
        elements.emplace_back(*subword->literal());
    }
    return elements;
}

Node* afterSubstituting(Lowering& lowering, const CallSite& call, size_t inTurn,
                        const std::function<Node*(const CallSite&)>& lower) {
    const auto isFixed = [](const Word* word) { return word->literal() || elementsOf(*word); };
    if (std::ranges::all_of(call.arguments.subspan(std::min(inTurn, call.size())), isFixed)) {
        return lower(call);
    }
    HeldWords held(lowering);
    std::vector<const Word*> twins;
    for (const Word* word : call.arguments) {
        twins.push_back(isFixed(word) ? word : &held.twinOf(*word));
    }
    return held.before(lower({call.location, call.name, twins, call.use}));
}

} // namespace farrier::cloverfield
