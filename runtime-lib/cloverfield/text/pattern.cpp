// A pattern that many values are tried against.
#include "runtime-lib/cloverfield/text/pattern.h"

#include "runtime-lib/cloverfield/interpreter/builtin.h"
#include "runtime-lib/cloverfield/text/byte_search.h"

namespace farrier::rt::cloverfield::commands {

std::optional<Pattern> Pattern::of(Value source, Style style, bool ignoresCase) {
    Pattern pattern;
    pattern.text_ = textOf(source);
    pattern.style_ = style == Style::Glob && isLiteralGlob(pattern.text_->view()) ? Style::Exact : style;
    pattern.ignoresCase_ = ignoresCase;
    if (pattern.isExact()) {
        pattern.key_ = toKey(source);
    } else if (style == Style::Regexp) {
        pattern.regex_ = regex::CompiledRegex::of(*pattern.text_, {.ignoresCase = ignoresCase});
        if (!pattern.regex_) {
            return std::nullopt;
        }
    }
    return pattern;
}

std::optional<bool> Pattern::matchesLoosely(Value plainValue) const {
    const Text text(plainValue);
    if (style_ == Style::Regexp) {
        const std::string_view literal = regex_->literal();
        return literal.empty() ? regex_->search({text}) : findBytes(text, literal) != std::string_view::npos;
    }
    return style_ == Style::Glob ? matchesGlob(text_->view(), text, ignoresCase_)
                                 : equalsIgnoringCase(text_->view(), text);
}

} // namespace farrier::rt::cloverfield::commands
