// Searches with Boost.Regex. No other file includes it.
//
// The tree is written out in Perl's syntax, with each set as a named class that our own traits look up. Boost ends a
// runaway search by throwing, which the runtime cannot do. So the traits count each look at a character, and once the
// budget is spent they make every character one that nothing matches.
#include "runtime-lib/cloverfield/regex/searcher.h"

#include "frontend/source/concat.h"

#include <climits>

#define BOOST_DISABLE_THREADS
// The budget bounds the backtracking stack.
#define BOOST_REGEX_MAX_BLOCKS INT_MAX
#include <boost/regex.hpp>

namespace farrier::rt::cloverfield::commands::regex {
namespace {

using Kind = Node::Kind;

/// Boost makes the traits itself, so what they need to know about the pattern in hand is kept here.
struct Current {
    const CharacterSet* sets = nullptr;
    int64_t budget = 0;
};

constinit Current current;

// NOLINTBEGIN(readability-identifier-naming): the names are Boost's.
struct Traits {
    using char_type = char32_t;
    using size_type = size_t;
    using string_type = std::u32string;
    using locale_type = int;
    /// A set's number counted from `firstSet`. The classes that Boost asks for by itself have no members.
    using char_class_type = uint32_t;

    static constexpr char_class_type emptyClass = 1;
    static constexpr char_class_type firstSet = 2;
    static constexpr char32_t unmatchable = unicode::lastCodePoint + 1;

    static size_t length(const char32_t* text) { return std::u32string_view(text).size(); }
    static char32_t translate(char32_t character) { return --current.budget < 0 ? unmatchable : character; }
    static char32_t translate_nocase(char32_t character) { return lowerCase(translate(character)); }
    static string_type transform(const char32_t* first, const char32_t* last) { return {first, last}; }
    static string_type transform_primary(const char32_t* first, const char32_t* last) { return {first, last}; }
    static string_type lookup_collatename(const char32_t* /*first*/, const char32_t* /*last*/) { return {}; }
    static locale_type imbue(locale_type locale) { return locale; }
    static locale_type getloc() { return 0; }

    static char_class_type lookup_classname(const char32_t* first, const char32_t* last) {
        if (value(*first, 10) < 0) {
            return emptyClass;
        }
        char_class_type number = 0;
        for (; first != last; ++first) {
            number = number * 10 + (*first - '0');
        }
        return firstSet + number;
    }

    static bool isctype(char32_t character, char_class_type set) {
        return set >= firstSet && character != unmatchable && current.sets[set - firstSet].contains(character);
    }

    static int value(char32_t digit, int base) {
        const size_t value = std::u32string_view(U"0123456789ABCDEF").find(digit);
        return value < static_cast<size_t>(base) ? static_cast<int>(value) : -1;
    }
};

/// Found by argument-dependent lookup in place of the function that throws when Boost's own count of steps runs out.
void raise_error(const boost::regex_traits_wrapper<Traits>& /*traits*/, boost::regex_constants::error_type /*code*/) {
    current.budget = -1;
}
// NOLINTEND(readability-identifier-naming)

class PerlWriter {
public:
    explicit PerlWriter(const Syntax& syntax) : syntax_(syntax) { write(syntax.root); }

    std::u32string text() const { return {text_.begin(), text_.end()}; }

private:
    static std::string_view spell(Anchor anchor) {
        static_assert(Syntax::AnySet == 0 && Syntax::WordSet == 1 && Syntax::WithinLineSet == 2);
        switch (anchor) {
        case Anchor::SearchStart: return "(?<![[:0:]])";
        case Anchor::TextStart: return "\\A";
        case Anchor::TextEnd: return "\\z";
        case Anchor::LineStart: return "(?:\\A|(?<=\\n))";
        case Anchor::LineEnd: return "(?![[:2:]])";
        case Anchor::WordStart: return "(?<![[:1:]])(?=[[:1:]])";
        case Anchor::WordEnd: return "(?<=[[:1:]])(?![[:1:]])";
        case Anchor::WordEdge: return "(?:(?<![[:1:]])(?=[[:1:]])|(?<=[[:1:]])(?![[:1:]]))";
        case Anchor::NoWordEdge: return "(?:(?<![[:1:]])(?![[:1:]])|(?<=[[:1:]])(?=[[:1:]]))";
        }
        return {};
    }

    void write(const Node& node) {
        switch (node.kind) {
        case Kind::Set: writeSet(node.number); break;
        case Kind::Sequence: writeChildren("", node, ""); break;
        case Kind::Alternatives: writeChildren("(?:", node, ")"); break;
        case Kind::Repeat: writeRepeat(node); break;
        case Kind::Group: writeChildren("(", node, ")"); break;
        case Kind::BackReference:
            appendAll(text_, syntax_.ignoresCase ? "(?i:" : "(?:", "\\g{", node.number, "})");
            break;
        case Kind::Anchor: text_ += spell(node.anchor); break;
        case Kind::Lookahead: writeChildren("(?=(?:", node, "))"); break;
        case Kind::NegativeLookahead: writeChildren("(?!(?:", node, "))"); break;
        }
    }

    void writeSet(uint32_t number) {
        if (const std::optional<char32_t> character = syntax_.sets[number].soleMember()) {
            appendAll(text_, "\\x{", hexadecimal(*character, 1), "}");
        } else {
            appendAll(text_, "[[:", number, ":]]");
        }
    }

    void writeChildren(std::string_view opener, const Node& node, std::string_view closer) {
        text_ += opener;
        for (const Node& child : node.children) {
            text_ += node.kind == Kind::Alternatives && &child != node.children.data() ? "|" : "";
            write(child);
        }
        text_ += closer;
    }

    void writeRepeat(const Node& node) {
        const bool isSingle = node.children[0].kind == Kind::Set;
        writeChildren(isSingle ? "" : "(?:", node, isSingle ? "" : ")");
        appendAll(text_, "{", node.least, ",", node.most == Node::unbounded ? "" : std::to_string(node.most), "}",
                  node.preference == Preference::Shortest ? "?" : "");
    }

    const Syntax& syntax_;
    std::string text_;
};

class BoostSearcher final : public Searcher {
public:
    explicit BoostSearcher(const Syntax& syntax) : sets_(syntax.sets.data()) {
        current = {sets_, INT64_MAX};
        const std::u32string pattern = PerlWriter(syntax).text();
        expression_.assign(pattern.data(), pattern.data() + pattern.size(),
                           boost::regex_constants::perl | boost::regex_constants::no_except);
    }

    bool isValid() const { return expression_.status() == 0; }

    Outcome search(Input input, int64_t budget, std::span<Span> spans) override {
        current = {sets_, budget};
        const char32_t* text = input.text.data();
        const bool isFound = boost::regex_search(text, text + input.text.size(), results_, expression_,
                                                 input.startsLine ? boost::match_default : boost::match_not_bob);
        if (current.budget < 0) {
            return Outcome::GaveUp;
        }
        for (size_t i = 0; isFound && i < spans.size(); ++i) {
            const auto& group = results_[static_cast<int>(i)];
            spans[i] = group.matched ? Span{group.first - text, group.second - text} : Span{};
        }
        return isFound ? Outcome::Found : Outcome::Missed;
    }

private:
    const CharacterSet* sets_;
    boost::basic_regex<char32_t, Traits> expression_;
    boost::match_results<const char32_t*> results_;
};

} // namespace

std::unique_ptr<Searcher> Searcher::of(const Syntax& syntax) {
    auto searcher = std::make_unique<BoostSearcher>(syntax);
    return searcher->isValid() ? std::move(searcher) : nullptr;
}

} // namespace farrier::rt::cloverfield::commands::regex
