// Compiles Tcl's patterns, keeps the recent ones, and raises their errors.
#include "runtime-lib/cloverfield/regex/tcl_interface.h"

#include "frontend/source/concat.h"
#include "runtime-lib/cloverfield/regex/scanner.h"
#include "runtime-lib/core/table.h"

#include <bit>

namespace farrier::rt::cloverfield::commands::regex {
namespace {

/// By their flags and text, for patterns that a script puts together anew each time.
[[clang::no_destroy]] constinit Table recentPatterns;

Slot& recentSlot(std::string_view pattern, Flags flags) {
    constexpr uint32_t mostRecent = 256;
    [[maybe_unused]] static const bool isReleasedAtFinish = (atFinish([] { recentPatterns = {}; }), true);
    if (recentPatterns.size() >= mostRecent) {
        recentPatterns.clear();
    }
    const auto flagBytes = std::bit_cast<std::array<char, sizeof(Flags)>>(flags);
    return recentPatterns.insert(*newString(std::string(flagBytes.begin(), flagBytes.end()).append(pattern)));
}

} // namespace

Handle<CompiledRegex> CompiledRegex::recall(String& pattern, Flags flags) {
    Slot& recent = recentSlot(pattern.view(), flags);
    if (recent.tag == Tag::Absent) {
        const Mistake* mistake = nullptr;
        std::optional<Regex> regex = Regex::compile(pattern.view(), flags, mistake);
        if (!regex) {
            fail({"couldn't compile regular expression pattern: ", mistake->message},
                 concat("REGEXP ", mistake->code, " {", mistake->message, "}"));
            return {};
        }
        recent.assign(makeExtension<CompiledRegex>(Tag::Datum, std::move(*regex), flags));
    }
    auto& compiled = recent.value().as<CompiledRegex>();
    cacheForm(pattern, compiled);
    return compiled;
}

std::optional<bool> CompiledRegex::failToMatch() {
    fail({"error while matching regular expression: regular expression is too complex"},
         "REGEXP REG_ETOOBIG {regular expression is too complex}");
    return std::nullopt;
}

} // namespace farrier::rt::cloverfield::commands::regex
