// A pattern that many values are tried against, in the style that `-exact`, `-glob` or `-regexp` chose.
#pragma once

#include "runtime-lib/cloverfield/regex/tcl_interface.h"
#include "runtime-lib/cloverfield/text/glob_match.h"
#include "runtime-lib/cloverfield/values/dict.h"

namespace farrier::rt::cloverfield::commands {

class Pattern {
public:
    enum class Style : uint8_t { Exact, Glob, Regexp };

    static std::optional<Pattern> of(Value source, Style style, bool ignoresCase);

    /// Nothing if the match fails with an error.
    std::optional<bool> matches(Value plainValue) const {
        if (isExact() && plainValue.is(Tag::Int)) {
            return plainValue.isIdentical(key_);
        }
        return isExact() ? Text(plainValue) == text_->view() : matchesLoosely(plainValue);
    }

    /// The key of the one value that matches; absent if there may be others.
    Value soleKey() const { return isExact() ? Value(key_) : Value::absent(); }

private:
    bool isExact() const { return style_ == Style::Exact && !ignoresCase_; }
    std::optional<bool> matchesLoosely(Value plainValue) const;

    Style style_ = Style::Exact;
    bool ignoresCase_ = false;
    Handle<String> text_;
    Ref key_;
    Handle<regex::CompiledRegex> regex_;
};

} // namespace farrier::rt::cloverfield::commands
