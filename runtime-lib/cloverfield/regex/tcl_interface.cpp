// Compiles Tcl's patterns, keeps the recent ones, and raises their errors.
#include "runtime-lib/cloverfield/regex/tcl_interface.h"

#include "frontend/source/concat.h"
#include "runtime-lib/cloverfield/interpreter/builtin.h"
#include "runtime-lib/cloverfield/regex/scanner.h"
#include "runtime-lib/cloverfield/text/byte_search.h"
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

/// Empty unless it has nothing but plain characters and `.*` between its anchors.
std::string globOf(std::string_view pattern) {
    const bool isTiedToStart = pattern.starts_with('^');
    const bool isTiedToEnd = pattern.ends_with('$');
    pattern.remove_prefix(isTiedToStart ? 1 : 0);
    pattern.remove_suffix(isTiedToEnd ? 1 : 0);
    std::string glob = isTiedToStart ? "" : "*";
    for (; !pattern.empty(); pattern.remove_prefix(pattern.starts_with(".*") ? 2 : 1)) {
        if (std::string_view("\\[](){}|*+?^$").find(pattern[0]) != std::string_view::npos) {
            return {};
        }
        glob += pattern.starts_with(".*") ? '*' : pattern[0] == '.' ? '?' : pattern[0];
    }
    return isTiedToEnd ? glob : glob + '*';
}

} // namespace

CompiledRegex::CompiledRegex(Regex regex, std::string_view pattern, Flags flags)
    : Extension{}, regex_(std::move(regex)), flags_(flags),
      glob_(flags == Flags{.ignoresCase = true} ? globOf(pattern) : "") {}

bool CompiledRegex::matchesAsGlob(std::string_view text) const {
    return !isAllAscii(text) && matchesGlob(glob_, text, /*ignoresCase=*/true);
}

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
        recent.assign(makeExtension<CompiledRegex>(Tag::Datum, std::move(*regex), pattern.view(), flags));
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
