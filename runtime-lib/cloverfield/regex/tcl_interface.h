// What joins the engine to Tcl's values and errors. whcl and s2, which use the engine too, link none of it.
#pragma once

#include "runtime-lib/cloverfield/regex/regex.h"
#include "runtime-lib/cloverfield/values/value.h"

namespace farrier::rt::cloverfield::commands::regex {

/// What a string that has been used as a pattern caches.
class CompiledRegex : public Extension {
public:
    static constexpr std::string_view className = "regular expression";

    /// Compiles the pattern, unless it has been lately or the string caches it. Empty after an error.
    static Handle<CompiledRegex> of(String& pattern, Flags flags) {
        auto* cached = formAs<CompiledRegex>(pattern);
        return cached != nullptr && cached->flags_ == flags ? Handle<CompiledRegex>(*cached) : recall(pattern, flags);
    }

    CompiledRegex(Regex regex, std::string_view pattern, Flags flags);

    size_t groupCount() const { return regex_.groupCount(); }
    std::string_view literal() const { return regex_.literal(); }

    /// Fills in as many `spans` as are given: the match, then its groups. Gives nothing if it raised an error.
    std::optional<bool> search(Input input, std::span<Span> spans = {}) {
        const Outcome outcome = regex_.find(input, spans);
        if (outcome == Outcome::Missed && !glob_.empty() && spans.empty() && input.startsLine) {
            return matchesAsGlob(input.text);
        }
        return outcome == Outcome::GaveUp ? failToMatch() : outcome == Outcome::Found;
    }

private:
    static Handle<CompiledRegex> recall(String& pattern, Flags flags);
    [[gnu::cold]] static std::optional<bool> failToMatch();
    bool matchesAsGlob(std::string_view text) const;

    Regex regex_;
    Flags flags_;
    /// Asked only whether such a pattern matches in any case, tclsh uses `string match`, to which the Kelvin sign is
    /// a `k` too. Empty for any other pattern.
    std::string glob_;
};

} // namespace farrier::rt::cloverfield::commands::regex
