// `lsearch`, and the operator `in`.
#include "frontend/cloverfield/text/number_syntax.h"
#include "runtime-lib/cloverfield/collections/ordering.h"
#include "runtime-lib/cloverfield/text/pattern.h"
#include "runtime-lib/cloverfield/text/primitives.h"
#include "runtime-lib/cloverfield/values/comparison.h"

#include <algorithm>

namespace farrier::rt::cloverfield {
namespace commands {
namespace {

/// Looks for the elements that have the text of a plain value.
class EqualFinder {
public:
    explicit EqualFinder(Value wanted) : wanted_(wanted) {}

    /// Gives the position of the first from `first` on, or -1.
    Ref find(const Elements& elements, size_t first) {
        for (size_t i = first, size = elements.size(); i < size; ++i) {
            const Value element = elements[i];
            if (element.is(Tag::Int)) {
                if (element.isIdentical(integerWanted())) {
                    return integer(i);
                }
            } else if (element.is(Tag::String)) {
                if (isWanted(element.as<String>().view())) {
                    return integer(i);
                }
            } else {
                FARRIER_TRY(plainElement, plain(element));
                if (isWanted(Text(plainElement))) {
                    return integer(i);
                }
            }
        }
        return integer(-1);
    }

private:
    // Each of these two is worked out when the first element needs it.

    std::string_view textWanted() { return (text_ ? *text_ : text_.emplace(wanted_)).view(); }

    /// Absent if its text is that of no integer.
    Value integerWanted() {
        if (integer_.is(Tag::Undefined)) [[unlikely]] {
            const std::optional<int64_t> number = syntax::parseUsualInteger(textWanted());
            integer_ = number ? Value::integer(*number) : Value::absent();
        }
        return integer_;
    }

    bool isWanted(std::string_view text) {
        // Texts of one size that start alike, as numbered names do, mostly end differently.
        const std::string_view wanted = textWanted();
        return text.size() == wanted.size() && (text.empty() || (text.back() == wanted.back() && text == wanted));
    }

    Value wanted_;
    Value integer_ = wanted_.is(Tag::Int) ? wanted_ : Value::undefined();
    std::optional<Text> text_;
};

class Search {
public:
    Ref readOptions(Values words);
    Ref run(const Elements& elements, Value pattern);

private:
    enum class Option : uint8_t {
        All,
        Ascii,
        Bisect,
        Decreasing,
        Dictionary,
        Exact,
        Glob,
        Increasing,
        Index,
        Inline,
        Integer,
        NoCase,
        Not,
        Real,
        Regexp,
        Sorted,
        Start,
        Subindices,
    };

    void setFlag(Option option);
    Ref compareWith(Value key, Value element) const;
    Ref bisect(const Elements& elements, size_t first, Value key) const;
    template <typename Test>
    Ref scan(const Elements& elements, size_t first, Test test) const;
    Ref scanForEqual(const Elements& elements, size_t first, Value wanted) const;
    Ref describe(const Elements& elements, int64_t position) const;

    Ordering ordering_;
    Pattern::Style style_ = Pattern::Style::Glob;
    Value start_ = Value::integer(0);
    bool isSorted_ = false;
    bool findsNearest_ = false;
    bool findsAll_ = false;
    bool isNegated_ = false;
    bool givesElements_ = false;
    bool givesPaths_ = false;
};

Ref Search::readOptions(Values words) {
    static constexpr std::string_view names[] = {"-all",     "-ascii",  "-bisect",     "-decreasing", "-dictionary",
                                                 "-exact",   "-glob",   "-increasing", "-index",      "-inline",
                                                 "-integer", "-nocase", "-not",        "-real",       "-regexp",
                                                 "-sorted",  "-start",  "-subindices"};
    for (size_t i = 0; i < words.size(); ++i) {
        FARRIER_NEED(option, choose<Option>(names, words[i]));
        if (option != Option::Start && option != Option::Index) {
            setFlag(*option);
        } else if (++i == words.size()) {
            return fail({option == Option::Start ? "missing starting index"
                                                 : "\"-index\" option must be followed by list index"},
                        "TCL ARGUMENT MISSING");
        } else if (option == Option::Start) {
            start_ = words[i];
        } else {
            FARRIER_CHECK(ordering_.setPath(words[i]));
        }
    }
    if (givesPaths_ && ordering_.path.empty()) {
        return fail({"-subindices cannot be used without -index option"}, "TCL OPERATION LSEARCH BAD_OPTION_MIX");
    }
    if (findsNearest_ && (findsAll_ || isNegated_)) {
        return fail({"-bisect is not compatible with -all or -not"}, "TCL OPERATION LSEARCH BAD_OPTION_MIX");
    }
    return {};
}

void Search::setFlag(Option option) {
    const auto setStyle = [this](Pattern::Style style, bool isSorted) {
        style_ = style;
        isSorted_ = isSorted;
    };
    switch (option) {
    case Option::Exact: setStyle(Pattern::Style::Exact, false); break;
    case Option::Glob: setStyle(Pattern::Style::Glob, false); break;
    case Option::Regexp: setStyle(Pattern::Style::Regexp, false); break;
    case Option::Bisect: findsNearest_ = true; [[fallthrough]];
    case Option::Sorted: setStyle(Pattern::Style::Exact, true); break;
    case Option::Ascii: ordering_.kind = Ordering::Kind::Ascii; break;
    case Option::Dictionary: ordering_.kind = Ordering::Kind::Dictionary; break;
    case Option::Integer: ordering_.kind = Ordering::Kind::Integer; break;
    case Option::Real: ordering_.kind = Ordering::Kind::Real; break;
    case Option::Decreasing: ordering_.isDecreasing = true; break;
    case Option::Increasing: ordering_.isDecreasing = false; break;
    case Option::NoCase: ordering_.ignoresCase = true; break;
    case Option::All: findsAll_ = true; break;
    case Option::Inline: givesElements_ = true; break;
    case Option::Not: isNegated_ = true; break;
    case Option::Subindices: givesPaths_ = true; break;
    case Option::Index:
    case Option::Start: break;
    }
}

/// Gives an Int.
Ref Search::compareWith(Value key, Value element) const {
    if (ordering_.path.empty() && element.is(Tag::Int) && key.is(Tag::Int)) {
        return integer(ordering_.compare(key, element));
    }
    if (ordering_.path.empty() && element.isIn(Tag::Int | Tag::String) && key.is(Tag::String)) {
        return integer(ordering_.compareTexts(key.as<String>().view(), Text(element)));
    }
    FARRIER_TRY(part, ordering_.partOf(element));
    FARRIER_TRY(other, ordering_.keyOf(part));
    return integer(ordering_.compare(key, other));
}

/// Finds the first equal element; or, for `-bisect`, the last that is not greater.
Ref Search::bisect(const Elements& elements, size_t first, Value key) const {
    int64_t below = static_cast<int64_t>(first) - 1;
    int64_t above = elements.size();
    int64_t found = -1;
    while (below + 1 != above) {
        const int64_t middle = (below + above) / 2;
        FARRIER_TRY(order, compareWith(key, elements[static_cast<size_t>(middle)]));
        found = order.asInt() == 0 ? middle : found;
        (order.asInt() > 0 || (order.asInt() == 0 && findsNearest_) ? below : above) = middle;
    }
    return describe(elements, found < 0 && findsNearest_ ? below : found);
}

template <typename Test>
Ref Search::scan(const Elements& elements, size_t first, Test test) const {
    Elements found;
    for (size_t i = first; i < elements.size(); ++i) {
        FARRIER_TRY(part, ordering_.partOf(elements[i]));
        FARRIER_NEED(matches, test(part));
        if (*matches == isNegated_) {
            continue;
        }
        FARRIER_TRY(entry, describe(elements, static_cast<int64_t>(i)));
        if (!findsAll_) {
            return entry;
        }
        found.push(givesElements_ && givesPaths_ ? part : entry);
    }
    return findsAll_ ? newList(std::move(found)) : describe(elements, -1);
}

Ref Search::scanForEqual(const Elements& elements, size_t first, Value wanted) const {
    EqualFinder finder(wanted);
    Elements found;
    while (true) {
        FARRIER_TRY(position, finder.find(elements, first));
        if (!findsAll_) {
            return describe(elements, position.asInt());
        }
        if (position.asInt() < 0) {
            return newList(std::move(found));
        }
        found.push(describe(elements, position.asInt()));
        first = static_cast<size_t>(position.asInt()) + 1;
    }
}

Ref Search::describe(const Elements& elements, int64_t position) const {
    if (givesElements_) {
        return position < 0 ? emptyText() : elements[static_cast<size_t>(position)];
    }
    if (!givesPaths_) {
        return integer(position);
    }
    Handle<List> path = listOf({integer(position)});
    for (const Value index : ordering_.path) {
        FARRIER_NEED(step, toIndex(index, elements.size()));
        path->elements.push(integer(*step));
    }
    return path;
}

Ref Search::run(const Elements& elements, Value pattern) {
    FARRIER_NEED(start, toIndex(start_, int64_t{elements.size()} - 1));
    auto first = static_cast<size_t>(std::clamp<int64_t>(*start, 0, elements.size()));
    const bool isBisected = isSorted_ && !findsAll_ && !isNegated_;
    if (!isBisected && (style_ != Pattern::Style::Exact || ordering_.kind == Ordering::Kind::Ascii)) {
        FARRIER_NEED(matcher, Pattern::of(pattern, style_, ordering_.ignoresCase));
        if (!matcher->soleKey().isAbsent() && ordering_.path.empty() && !isNegated_) {
            return scanForEqual(elements, first, pattern);
        }
        return scan(elements, first, [&](Value part) -> std::optional<bool> {
            if (!hasDatums) {
                return matcher->matches(part);
            }
            const Ref plainPart = plain(part);
            return plainPart.isFailed() ? std::nullopt : matcher->matches(plainPart);
        });
    }
    FARRIER_TRY(key, ordering_.keyOf(pattern));
    if (isBisected) {
        return bisect(elements, first, key);
    }
    if (key.is(Tag::Int) && ordering_.path.empty() && !isNegated_) {
        while (first < elements.size() && elements[first].is(Tag::Int) && elements[first].bits != key.bits) {
            ++first;
        }
    }
    return scan(elements, first, [&](Value part) -> std::optional<bool> {
        if (part.is(Tag::Int) && key.is(Tag::Int)) {
            return part.isIdentical(key);
        }
        const Ref other = ordering_.keyOf(part);
        return other.isFailed() ? std::nullopt : std::optional(ordering_.compare(key, other) == 0);
    });
}

} // namespace

Ref lsearchCommand(Arguments arguments) {
    if (arguments.size() < 2) {
        return failUsage("lsearch ?-option value ...? list pattern");
    }
    const size_t optionCount = arguments.size() - 2;
    Search search;
    FARRIER_CHECK(search.readOptions(arguments.first(optionCount)));
    FARRIER_NEED(list, toList(arguments[optionCount]));
    FARRIER_TRY(pattern, plain(arguments.back()));
    return search.run(list->elements, pattern);
}

} // namespace commands

Ref prim::searchList(Value list, Value pattern, bool isGlob) {
    FARRIER_NEED(items, toList(list));
    FARRIER_TRY(wanted, hasDatums ? plain(pattern) : Ref(pattern));
    if (isGlob && !wanted.isNumber() && !commands::isLiteralGlob(Text(wanted))) {
        return commands::Search().run(items->elements, wanted);
    }
    return commands::EqualFinder(wanted).find(items->elements, 0);
}

Ref prim::isMember(Value element, Value list) {
    FARRIER_TRY(wanted, hasDatums ? plain(element) : Ref(element));
    FARRIER_NEED(items, toList(list));
    FARRIER_TRY(position, commands::EqualFinder(wanted).find(items->elements, 0));
    return Value::boolean(position.asInt() >= 0);
}

} // namespace farrier::rt::cloverfield
