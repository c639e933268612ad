// What joins the engine to Tcl's values and errors. It is a file of its own so that whcl and s2, which use the engine
// too, link nothing else of Tcl.
#include "frontend/source/concat.h"
#include "runtime-lib/cloverfield/regex/regex.h"
#include "runtime-lib/cloverfield/regex/scanner.h"
#include "runtime-lib/core/table.h"

namespace farrier::rt::cloverfield::commands::regex {
namespace {

struct DecodedText : Extension {
    static constexpr std::string_view className = "characters";

    std::u32string text;

    DecodedText() : Extension{} {}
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
    if (formAs<DecodedText>(*string_) == nullptr) {
        const Handle<DecodedText> decoded = makeExtension<DecodedText>(Tag::Datum);
        decoded->text.resize(string_->length());
        decodeInto(decoded->text.data(), string_->view());
        cacheForm(*string_, *decoded);
    }
    cached_ = Handle<Heap>(*string_->form);
    characters_ = formAs<DecodedText>(*string_)->text;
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

void Mistake::raise() const {
    fail({"couldn't compile regular expression pattern: ", message}, concat("REGEXP ", code, " {", message, "}"));
}

std::optional<Syntax> parse(std::string_view pattern, Flags flags) {
    const Mistake* mistake = nullptr;
    std::optional<Syntax> syntax = parse(pattern, flags, mistake);
    if (!syntax) {
        mistake->raise();
    }
    return syntax;
}

void failTooComplex() {
    mistakes::complexity.raise();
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
