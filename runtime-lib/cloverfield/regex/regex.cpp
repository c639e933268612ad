// Compiled regular expressions.
#include "runtime-lib/cloverfield/regex/regex.h"

#include "runtime-lib/cloverfield/regex/analysis.h"
#include "runtime-lib/cloverfield/regex/referee.h"
#include "runtime-lib/cloverfield/regex/searcher.h"
#include "runtime-lib/core/table.h"

namespace farrier::rt::cloverfield::commands::regex {
namespace {

struct Characters : Extension {
    static constexpr std::string_view className = "characters";

    std::u32string text;

    Characters() : Extension{} {}
};

size_t decodeInto(char32_t* characters, std::string_view text) {
    size_t count = 0;
    while (!text.empty()) {
        characters[count++] = takeCharacter(text);
    }
    return count;
}

/// By their flags and text, for patterns that a script puts together anew each time.
[[clang::no_destroy]] constinit Table recentPatterns;

Slot& recentSlot(std::string_view pattern, Flags flags) {
    constexpr uint32_t mostRecent = 256;
    [[maybe_unused]] static const bool isReleasedAtFinish = (atFinish([] { recentPatterns = {}; }), true);
    if (recentPatterns.size() == mostRecent) {
        recentPatterns.clear();
    }
    const auto flagBytes = std::bit_cast<std::array<char, sizeof(Flags)>>(flags);
    return recentPatterns.insert(*newString(std::string(flagBytes.begin(), flagBytes.end()).append(pattern)));
}

} // namespace

Subject::Subject(Value plainValue) : string_(textOf(plainValue)) {
    if (string_->size <= short_.size()) {
        characters_ = {short_.data(), decodeInto(short_.data(), string_->view())};
        return;
    }
    if (formAs<Characters>(*string_) == nullptr) {
        const Handle<Characters> decoded = makeExtension<Characters>(Tag::Datum);
        decoded->text.resize(string_->length());
        decodeInto(decoded->text.data(), string_->view());
        cacheForm(*string_, *decoded);
    }
    cached_ = Handle<Heap>(*string_->form);
    characters_ = formAs<Characters>(*string_)->text;
}

Handle<Regex> Regex::of(String& pattern, Flags flags) {
    if (auto* cached = formAs<Regex>(pattern); cached != nullptr && cached->flags_ == flags) {
        return *cached;
    }
    Slot& recent = recentSlot(pattern.view(), flags);
    if (recent.tag == Tag::Absent) {
        std::optional<Syntax> syntax = parse(pattern.view(), flags);
        if (!syntax) {
            return {};
        }
        const Handle<Regex> compiled = makeExtension<Regex>(Tag::Datum, std::move(*syntax), flags);
        if (!compiled->isUsable()) {
            failTooComplex();
            return {};
        }
        recent.assign(compiled);
    }
    auto& regex = recent.value().as<Regex>();
    cacheForm(pattern, regex);
    return regex;
}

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

std::optional<bool> Regex::search(std::u32string_view text, size_t offset, std::span<Span> spans) {
    const bool startsLine = offset == 0 || (offset <= text.size() && text[offset - 1] == '\n');
    const Outcome outcome = find({text.substr(std::min(offset, text.size())), startsLine}, spans);
    if (outcome == Outcome::GaveUp) {
        fail({"error while matching regular expression: regular expression is too complex"},
             "REGEXP REG_ETOOBIG {regular expression is too complex}");
        return std::nullopt;
    }
    for (Span& span : spans) {
        if (outcome == Outcome::Found && span.isMatched()) {
            span = {span.begin + static_cast<int64_t>(offset), span.end + static_cast<int64_t>(offset)};
        }
    }
    return outcome == Outcome::Found;
}

} // namespace farrier::rt::cloverfield::commands::regex
