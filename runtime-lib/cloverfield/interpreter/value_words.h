// The words of a running command, for the readers of frontend/cloverfield/grammar.
#pragma once

#include "frontend/cloverfield/grammar/call_words.h"
#include "runtime-lib/cloverfield/values/value.h"

namespace farrier::rt::cloverfield {

namespace grammar = syntax::grammar;

/// Borrows the values, which need not be plain. A word whose text or elements fail leaves its error pending.
class ValueWords final : public grammar::CallWords {
public:
    explicit ValueWords(Values values) : CallWords(values.size()), values_(values) {}

    /// Fails with whatever stopped the reader.
    Ref check() const { return isSound() ? Ref() : raise(); }

private:
    std::optional<std::string_view> textAt(size_t index) override;
    std::optional<size_t> lengthAt(size_t index) override;
    bool mayStartWith(size_t index, std::string_view characters) override;
    [[gnu::cold]] Ref raise() const;

    Values values_;
    /// The texts that had to be made.
    std::vector<Handle<String>> texts_;
};

} // namespace farrier::rt::cloverfield
