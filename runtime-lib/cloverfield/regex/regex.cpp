// Compiled regular expressions.
#include "runtime-lib/cloverfield/regex/regex.h"

#include "runtime-lib/cloverfield/regex/analysis.h"
#include "runtime-lib/cloverfield/regex/referee.h"
#include "runtime-lib/cloverfield/regex/searcher.h"

namespace farrier::rt::cloverfield::commands::regex {

Regex::Regex(Syntax syntax, Flags flags) : Extension{}, syntax_(std::move(syntax)), flags_(flags) {
    if (suitsBacktracking(syntax_)) {
        searcher_ = Searcher::of(syntax_);
        needsReferee_ = !syntax_.hasBackReferences && !firstMatchIsPreferred(syntax_);
    }
}

Regex::~Regex() = default;

bool Regex::isUsable() {
    return searcher_ != nullptr || referee() != nullptr;
}

/// Null for a pattern that it cannot take.
Referee* Regex::referee() {
    if (referee_ == nullptr && !syntax_.hasBackReferences) {
        referee_ = std::make_unique<Referee>(syntax_);
    }
    return referee_ != nullptr && !referee_->isTooLarge() ? referee_.get() : nullptr;
}

Outcome Regex::find(Input input, std::span<Span> spans) {
    std::optional<size_t> start;
    if (searcher_ != nullptr) {
        // About what the referee would need, if it can take over. The limit also bounds Boost's stack.
        constexpr int64_t mostLooks = 10'000'000;
        const int64_t linear = 1000 + 4 * std::ssize(input.text) * std::ssize(syntax_.sets);
        const Outcome outcome =
            searcher_->search(input, syntax_.hasBackReferences ? mostLooks : std::min(linear, mostLooks), spans);
        if (outcome == Outcome::Missed || (outcome == Outcome::Found && (!needsReferee_ || spans.empty()))) {
            return outcome;
        }
        if (outcome == Outcome::Found) {
            start = static_cast<size_t>(spans[0].begin);
        } else if (referee() != nullptr) {
            searcher_.reset();
        }
    }
    return referee() != nullptr ? referee_->search(input, start, spans) : Outcome::GaveUp;
}

} // namespace farrier::rt::cloverfield::commands::regex
