// `regexp` and `regsub`.
#include "frontend/cloverfield/grammar/options.h"
#include "runtime-lib/cloverfield/interpreter/value_words.h"
#include "runtime-lib/cloverfield/regex/tcl_interface.h"
#include "runtime-lib/cloverfield/text/byte_search.h"
#include "runtime-lib/cloverfield/text/primitives.h"
#include "runtime-lib/cloverfield/text/text_builder.h"
#include "runtime-lib/core/characters.h"

#include <boost/container/small_vector.hpp>

#include <algorithm>

namespace farrier::rt::cloverfield {
namespace commands {
namespace {

using regex::CompiledRegex;
using regex::Span;
using syntax::MatchOptions;

Handle<CompiledRegex> compiledFor(String& pattern, MatchOptions options) {
    return CompiledRegex::of(pattern, {.ignoresCase = options.has(MatchOptions::ignoresCase),
                                       .isExpanded = options.has(MatchOptions::isExpanded),
                                       .stopsAtLines = options.has(MatchOptions::stopsAtLines),
                                       .anchorsAtLines = options.has(MatchOptions::anchorsAtLines)});
}

/// Goes through the matches of a pattern in a string. Each search sees only the text from where it starts.
class Matches {
public:
    static constexpr size_t allGroups = SIZE_MAX;

    Matches(String& subject, MatchOptions options) : subject_(subject), options_(options) {}

    /// `spanCount` is how many are wanted of the match and its groups.
    Ref begin(String& pattern, Value start, size_t spanCount) {
        regex_ = compiledFor(pattern, options_);
        if (!regex_) {
            return Ref::failed();
        }
        spans_.resize(std::min(std::max<size_t>(spanCount, findsAll() ? 1 : 0), regex_->groupCount() + 1));
        return start.isIdentical(Value::integer(0)) ? Ref() : skipTo(start);
    }

    /// Calls `visit` for each match, and gives how many there are. A further search starts at the end of the text only
    /// if it `triesEnd`.
    template <typename Visit>
    Ref forEach(bool triesEnd, Visit visit) {
        const std::string_view text = subject_.view();
        int64_t count = 0;
        do {
            origin_ = offset_;
            const bool startsLine = !isPastEnd_ && (origin_ == 0 || text[origin_ - 1] == '\n');
            FARRIER_NEED(isFound, regex_->search({searched(), startsLine}, {spans_.data(), spans_.size()}));
            if (!*isFound) {
                break;
            }
            ++count;
            visit();
            if (!findsAll() || matchBegin() == text.size()) {
                break;
            }
            offset_ = matchEnd() + (matchBegin() == matchEnd() ? characterSize(text, matchEnd()) : 0);
        } while (triesEnd || offset_ < text.size());
        return integer(count);
    }

    std::string_view literal() const { return regex_->literal(); }
    size_t spanCount() const { return spans_.size(); }
    bool startsAtZero() const { return offset_ == 0 && !isPastEnd_; }
    bool startsPastEnd() const { return isPastEnd_; }

    // The rest are about the match in hand.

    size_t matchBegin() const { return origin_ + spans_[0].begin; }
    size_t matchEnd() const { return origin_ + spans_[0].end; }
    std::string_view textOfGroup(size_t group) const { return spanOf(group).in(searched()); }

    Ref describe(size_t group) {
        const Span span = spanOf(group);
        if (!options_.has(MatchOptions::givesIndices)) {
            const std::string_view text = span.in(searched());
            return text.size() == subject_.size ? Ref(subject_) : newString(text);
        }
        if (!span.isMatched()) {
            return listOf({integer(-1), integer(-1)});
        }
        countedIndex_ += charactersBetween(std::exchange(countedOffset_, matchBegin()), matchBegin());
        const int64_t first = countedIndex_ + charactersBetween(countedOffset_, origin_ + span.begin);
        return listOf(
            {integer(first), integer(first + charactersBetween(origin_ + span.begin, origin_ + span.end) - 1)});
    }

private:
    bool findsAll() const { return options_.has(MatchOptions::findsAll); }
    Span spanOf(size_t group) const { return group < spans_.size() ? spans_[group] : Span{}; }
    std::string_view searched() const { return {subject_.data() + origin_, subject_.size - origin_}; }

    int64_t charactersBetween(size_t begin, size_t end) const {
        const bool isNarrow = subject_.knownLength == subject_.size;
        return isNarrow ? static_cast<int64_t>(end - begin) : characterCount({subject_.data() + begin, end - begin});
    }

    Ref skipTo(Value start) {
        FARRIER_NEED(index, toIndex(start, subject_.length()));
        countedIndex_ = std::clamp<int64_t>(*index, 0, INT32_MAX);
        isPastEnd_ = countedIndex_ > subject_.length();
        countedOffset_ = offset_ = subject_.offsetOf(static_cast<uint32_t>(countedIndex_));
        return {};
    }

    String& subject_;
    MatchOptions options_;
    Handle<CompiledRegex> regex_;
    boost::container::small_vector<Span, 10> spans_;
    /// Where the next search starts; and where the one did that found the spans.
    size_t offset_ = 0;
    size_t origin_ = 0;
    bool isPastEnd_ = false;
    /// A place in bytes and in characters, from which indices are counted.
    size_t countedOffset_ = 0;
    int64_t countedIndex_ = 0;
};

/// Gives the number of matches. `captured` gets so many descriptions of the last, of which the first is the whole.
Ref captureLastMatch(Matches& matches, size_t count, Elements& captured) {
    return matches.forEach(/*triesEnd=*/false, [&] {
        captured.clear();
        captured.reserve(count);
        for (size_t i = 0; i < count; ++i) {
            captured.push(matches.describe(i));
        }
    });
}

/// The replacement of `regsub`: pieces of text, each followed by a group or by nothing.
class Replacement {
public:
    explicit Replacement(std::string_view text) {
        for (size_t at = 0; at < text.size();) {
            const char next = text[at] == '\\' && at + 1 < text.size() ? text[at + 1] : '\0';
            const bool isNumbered = next >= '0' && next <= '9';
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

    void write(TextBuilder& result, const Matches& match) const {
        for (const auto& [text, group] : pieces_) {
            result += text;
            if (group != noGroup) {
                result += match.textOfGroup(group);
            }
        }
    }

private:
    static constexpr size_t noGroup = SIZE_MAX;

    void addPiece(std::string_view text, size_t group) {
        pieces_.emplace_back(text, group);
        highestGroup_ = group == noGroup ? highestGroup_ : std::max(highestGroup_, group);
    }

    boost::container::small_vector<std::pair<std::string_view, size_t>, 8> pieces_;
    size_t highestGroup_ = 0;
};

/// `substitute`, where neither the pattern nor the replacement is more than text.
Ref replaceEvery(std::string_view literal, String& subject, std::string_view replacement, int64_t& count) {
    const std::string_view text = subject.view();
    size_t place = findBytes(text, literal);
    if (place == std::string_view::npos) {
        return subject;
    }
    TextBuilder result;
    result.reserve(text.size() + (replacement.size() > literal.size() ? text.size() / 4 : 0));
    size_t copied = 0;
    for (; place != std::string_view::npos; place = findBytes(text, literal, copied)) {
        result += std::string_view(text.data() + copied, place - copied);
        result += replacement;
        copied = place + literal.size();
        ++count;
    }
    result += text.substr(copied);
    return result.finish();
}

/// Gives a String, and sets `count` to the number of matches.
Ref substitute(String& pattern, String& subject, std::string_view replacementText, Value start, MatchOptions options,
               int64_t& count) {
    const Replacement replacement(replacementText);
    Matches matches(subject, options);
    FARRIER_CHECK(matches.begin(pattern, start, replacement.highestGroup() + 1));
    const bool isPlainSweep = options.has(MatchOptions::findsAll) && matches.startsAtZero() && replacement.isLiteral();
    if (isPlainSweep && !matches.literal().empty()) {
        return replaceEvery(matches.literal(), subject, replacementText, count);
    }
    // In this one case Tcl does not replace the empty match at the end.
    const bool sparesEnd = isPlainSweep && pattern.size == 0;
    if (matches.startsPastEnd() || (sparesEnd && subject.size == 0)) {
        return subject;
    }
    TextBuilder result;
    size_t copied = 0;
    FARRIER_CHECK(matches.forEach(/*triesEnd=*/!sparesEnd, [&] {
        if (count++ == 0) {
            result.reserve(subject.size + replacementText.size());
        }
        result += std::string_view(subject.data() + copied, matches.matchBegin() - copied);
        replacement.write(result, matches);
        copied = matches.matchEnd();
    }));
    if (count == 0) {
        return subject;
    }
    result += subject.view().substr(copied);
    return result.finish();
}

/// The options of a call whose words are known only now.
struct ReadCall {
    grammar::MatchCall parts;
    MatchOptions options;
    Value start;

    static std::optional<ReadCall> of(Values arguments, grammar::MatchCall (*read)(grammar::CallWords&)) {
        ValueWords words(arguments);
        const grammar::MatchCall parts = read(words);
        if (words.check().isFailed()) {
            return std::nullopt;
        }
        return ReadCall{parts, MatchOptions::of(parts), parts.start ? arguments[*parts.start] : Value::integer(0)};
    }
};

} // namespace

Ref regexpCommand(Arguments arguments) {
    FARRIER_NEED(call, ReadCall::of(arguments, grammar::readRegexp));
    const Arguments operands = arguments.from(call->parts.pattern);
    const Handle<String> pattern = textOf(operands[0]);
    if (call->parts.describesPattern) {
        FARRIER_NEED(regex, compiledFor(*pattern, call->options));
        return listOf({integer(regex->groupCount()), emptyText()});
    }
    const Handle<String> subject = textOf(operands[1]);
    if (call->parts.isInline) {
        return prim::listMatches(*pattern, *subject, call->start, call->options.bits);
    }
    const Arguments names = operands.from(2);
    Matches matches(*subject, call->options);
    FARRIER_CHECK(matches.begin(*pattern, call->start, names.size()));
    Elements captured;
    FARRIER_TRY(count, captureLastMatch(matches, names.size(), captured));
    for (size_t i = 0; i < captured.size(); ++i) {
        FARRIER_CHECK(writeVariable(names.asPassed(i), captured[i]));
    }
    return count;
}

Ref regsubCommand(Arguments arguments) {
    FARRIER_NEED(call, ReadCall::of(arguments, grammar::readRegsub));
    const Arguments operands = arguments.from(call->parts.pattern);
    int64_t count = 0;
    FARRIER_TRY(result, substitute(*textOf(operands[0]), *textOf(operands[1]), Text(operands[2]), call->start,
                                   call->options, count));
    if (operands.size() == 3) {
        return result;
    }
    FARRIER_CHECK(writeVariable(operands.asPassed(3), result));
    return integer(count);
}

} // namespace commands

Ref prim::countMatches(String& pattern, String& subject, Value start, int64_t options) {
    if (start.isIdentical(Value::integer(0)) && (options & syntax::MatchOptions::findsAll) == 0) {
        FARRIER_NEED(regex, commands::compiledFor(pattern, {options}));
        FARRIER_NEED(isFound, regex->search({subject.view()}));
        return truth(*isFound);
    }
    commands::Matches matches(subject, {options});
    FARRIER_CHECK(matches.begin(pattern, start, 0));
    return matches.forEach(/*triesEnd=*/false, [] {});
}

Ref prim::listMatches(String& pattern, String& subject, Value start, int64_t options) {
    commands::Matches matches(subject, {options});
    FARRIER_CHECK(matches.begin(pattern, start, commands::Matches::allGroups));
    Elements found;
    FARRIER_CHECK(matches.forEach(/*triesEnd=*/false, [&] {
        if (found.empty()) {
            found.reserve(matches.spanCount());
        }
        for (size_t i = 0; i < matches.spanCount(); ++i) {
            found.push(matches.describe(i));
        }
    }));
    return found.empty() ? emptyText() : newList(std::move(found));
}

Ref prim::captureMatch(String& pattern, String& subject, Value start, int64_t options, int64_t count) {
    commands::Matches matches(subject, {options});
    FARRIER_CHECK(matches.begin(pattern, start, static_cast<size_t>(count)));
    Elements captured;
    FARRIER_CHECK(commands::captureLastMatch(matches, static_cast<size_t>(count), captured));
    return captured.empty() ? emptyText() : newList(std::move(captured));
}

Ref prim::replaceMatches(String& pattern, String& subject, String& replacement, Value start, int64_t options) {
    int64_t count = 0;
    return commands::substitute(pattern, subject, replacement.view(), start, {options}, count);
}

} // namespace farrier::rt::cloverfield
