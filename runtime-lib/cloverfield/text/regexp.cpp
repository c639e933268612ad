// `regexp` and `regsub`.
#include "frontend/cloverfield/grammar/options.h"
#include "runtime-lib/cloverfield/interpreter/value_words.h"
#include "runtime-lib/cloverfield/regex/regex.h"
#include "runtime-lib/cloverfield/text/text_builder.h"

#include <algorithm>

namespace farrier::rt::cloverfield::commands {
namespace {

using regex::Regex;
using regex::Span;
using regex::Subject;

struct MatchOptions : grammar::MatchCall {
    Value startIndex;

    static std::optional<MatchOptions> of(Values arguments, MatchCall (*read)(grammar::CallWords&)) {
        ValueWords words(arguments);
        const MatchCall parts = read(words);
        if (words.check().isFailed()) {
            return std::nullopt;
        }
        return MatchOptions{parts, parts.start ? arguments[*parts.start] : Value::integer(0)};
    }

    regex::Flags flags() const {
        regex::Flags flags;
        flags.ignoresCase = ignoresCase;
        flags.isExpanded = isExpanded;
        flags.stopsAtLines = stopsAtLines;
        flags.anchorsAtLines = anchorsAtLines;
        return flags;
    }

    std::optional<size_t> offsetIn(const Subject& subject) const {
        const std::optional<int64_t> index = toIndex(startIndex, std::ssize(subject.characters()));
        return index ? std::optional(static_cast<size_t>(std::clamp<int64_t>(*index, 0, INT32_MAX))) : std::nullopt;
    }
};

std::string_view textIn(const Subject& subject, Span span) {
    String& string = subject.string();
    if (!span.isMatched()) {
        return {};
    }
    const uint32_t start = string.offsetOf(static_cast<uint32_t>(span.begin));
    return string.view().substr(start, string.offsetOf(static_cast<uint32_t>(span.end)) - start);
}

Ref describe(const Subject& subject, Span span, const MatchOptions& options) {
    if (options.givesIndices) {
        return listOf({integer(span.begin), integer(span.isMatched() ? span.end - 1 : -1)});
    }
    return newString(textIn(subject, span));
}

Ref findMatches(Regex& pattern, const Subject& subject, const MatchOptions& options, Arguments names) {
    FARRIER_NEED(offset, options.offsetIn(subject));
    const size_t wanted = options.isInline ? SIZE_MAX : std::max<size_t>(names.size(), options.findsAll ? 1 : 0);
    std::vector<Span> spans(std::min(wanted, pattern.groupCount() + 1));
    Elements found;
    int64_t count = 0;
    do {
        FARRIER_NEED(isFound, pattern.search(subject.characters(), *offset, spans));
        if (!*isFound) {
            break;
        }
        ++count;
        for (size_t i = 0; options.isInline && i < spans.size(); ++i) {
            found.push(describe(subject, spans[i], options));
        }
        *offset = options.findsAll ? static_cast<size_t>(std::max(spans[0].end, spans[0].begin + 1)) : SIZE_MAX;
    } while (*offset < subject.characters().size());
    for (size_t i = 0; count > 0 && i < names.size(); ++i) {
        FARRIER_CHECK(
            writeVariable(names.asPassed(i), describe(subject, i < spans.size() ? spans[i] : Span{}, options)));
    }
    return options.isInline ? newList(std::move(found)) : integer(count);
}

/// The replacement of `regsub`: pieces of text, each followed by a group or by nothing.
class Replacement {
public:
    explicit Replacement(std::string_view text) {
        for (size_t at = 0; (at = text.find_first_of("&\\", at)) != std::string_view::npos;) {
            const char next = at + 1 < text.size() ? text[at + 1] : '\0';
            const bool isNumbered = text[at] == '\\' && next >= '0' && next <= '9';
            if (text[at] == '&' || isNumbered) {
                addPiece(text.substr(0, at), isNumbered ? static_cast<size_t>(next - '0') : 0);
                text.remove_prefix(std::exchange(at, 0) + (isNumbered ? 2 : 1));
            } else if (next == '&' || next == '\\') {
                addPiece(text.substr(0, at), noGroup);
                text.remove_prefix(std::exchange(at, 1) + 1);
            } else {
                ++at;
            }
        }
        addPiece(text, noGroup);
    }

    size_t highestGroup() const { return highestGroup_; }
    bool isLiteral() const { return pieces_.size() == 1; }

    void write(TextBuilder& result, const Subject& subject, std::span<const Span> spans) const {
        for (const auto& [text, group] : pieces_) {
            result += text;
            result += group < spans.size() ? textIn(subject, spans[group]) : "";
        }
    }

private:
    static constexpr size_t noGroup = SIZE_MAX;

    void addPiece(std::string_view text, size_t group) {
        pieces_.emplace_back(text, group);
        highestGroup_ = group == noGroup ? highestGroup_ : std::max(highestGroup_, group);
    }

    std::vector<std::pair<std::string_view, size_t>> pieces_;
    size_t highestGroup_ = 0;
};

} // namespace

Ref regexpCommand(Arguments arguments) {
    FARRIER_NEED(options, MatchOptions::of(arguments, grammar::readRegexp));
    const Arguments operands = arguments.from(options->pattern);
    FARRIER_NEED(pattern, Regex::of(*textOf(operands[0]), options->flags()));
    if (options->describesPattern) {
        return listOf({integer(pattern->groupCount()), emptyText()});
    }
    return findMatches(*pattern, Subject(operands[1]), *options, operands.from(2));
}

Ref regsubCommand(Arguments arguments) {
    FARRIER_NEED(options, MatchOptions::of(arguments, grammar::readRegsub));
    const Arguments operands = arguments.from(options->pattern);
    const Handle<String> source = textOf(operands[0]);
    FARRIER_NEED(pattern, Regex::of(*source, options->flags()));
    const Subject subject(operands[1]);
    const Text replacementText(operands[2]);
    const Replacement replacement(replacementText);
    FARRIER_NEED(start, options->offsetIn(subject));

    auto offset = static_cast<int64_t>(*start);
    const int64_t length = std::ssize(subject.characters());
    // In this one case Tcl does not replace the empty match at the end.
    const bool sparesEnd = source->size == 0 && options->findsAll && offset == 0 && replacement.isLiteral();
    std::vector<Span> spans(std::min(replacement.highestGroup(), pattern->groupCount()) + 1);
    TextBuilder builder;
    int64_t copied = 0;
    int64_t count = 0;
    for (; offset <= length - (sparesEnd ? 1 : 0) && (count == 0 || options->findsAll); ++count) {
        FARRIER_NEED(isFound, pattern->search(subject.characters(), static_cast<size_t>(offset), spans));
        if (!*isFound) {
            break;
        }
        builder += textIn(subject, {std::exchange(copied, spans[0].end), spans[0].begin});
        replacement.write(builder, subject, spans);
        offset = std::max(spans[0].end, spans[0].begin + 1);
    }
    builder += count > 0 ? textIn(subject, {copied, length}) : "";
    FARRIER_TRY(result, count > 0 ? builder.finish() : Ref(subject.string()));
    if (operands.size() == 3) {
        return result;
    }
    FARRIER_CHECK(writeVariable(operands.asPassed(3), result));
    return integer(count);
}

} // namespace farrier::rt::cloverfield::commands
