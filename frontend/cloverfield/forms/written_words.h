// The words of a call as the compiler has them: how the grammar reads them, and when they are substituted.
#pragma once

#include "frontend/cloverfield/grammar/call_words.h"
#include "frontend/cloverfield/lowering/lowering.h"

namespace farrier::cloverfield {

/// Knows the literal words, and the literal start of the others.
class WrittenWords final : public grammar::CallWords {
public:
    /// What to make of a computed word in a place where a keyword or an option may stand.
    enum class Computed : uint8_t { StopsReading, IsAnOperand };

    explicit WrittenWords(Words words, Computed computed = Computed::StopsReading)
        : CallWords(words.size()), words_(words), computed_(computed) {}

    /// The first word that was taken for an operand without proof.
    std::optional<size_t> firstPresumed() const { return firstPresumed_; }

private:
    std::optional<std::string_view> textAt(size_t index) override;
    std::optional<size_t> lengthAt(size_t index) override;
    bool mayStartWith(size_t index, std::string_view characters) override;

    Words words_;
    Computed computed_;
    std::optional<size_t> firstPresumed_;
};

/// Whether the value of a word can start with one of the characters.
bool canStartWith(const Word& word, std::string_view characters);

/// The elements of a literal word, or of literals in parentheses.
std::optional<std::vector<std::string>> elementsOf(const Word& word);

/// A command's words are all substituted, once and in order, before it does anything. A form that would get to some of
/// them later, or never, is built by `lower` from words that only read temporaries, which are filled first.
/// `inTurn` is how many leading words the form itself substitutes at once; if the rest are literal, nothing is added.
Node* afterSubstituting(Lowering& lowering, const CallSite& call, size_t inTurn,
                        const std::function<Node*(const CallSite&)>& lower);

} // namespace farrier::cloverfield
