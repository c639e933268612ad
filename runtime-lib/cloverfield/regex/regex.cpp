// Chooses the quickest way to search for a pattern.
#include "runtime-lib/cloverfield/regex/regex.h"

#include "runtime-lib/cloverfield/regex/backtracker.h"
#include "runtime-lib/cloverfield/regex/divider.h"
#include "runtime-lib/cloverfield/regex/scanner.h"

#include <algorithm>
#include <utility>

namespace farrier::rt::cloverfield::commands::regex {

class Regex::Searcher {
public:
    explicit Searcher(Syntax syntax)
        : machine_(std::move(syntax)), root_(planParts(machine_)), clues_(machine_.syntax),
          forwards_(machine_, root_.fragment, taskOfSearch()) {}

    bool isTooLarge() const { return machine_.automaton.isTooLarge(); }
    const Clues& clues() const { return clues_; }

    Outcome find(Input input, std::span<Span> spans) {
        machine_.read(input);
        const bool isFound =
            root_.refersBack ? searchByBacktracking(machine_, root_, clues_, spans) : searchByAutomata(spans);
        if (machine_.hasGivenUp()) {
            return Outcome::GaveUp;
        }
        return isFound ? Outcome::Found : Outcome::Missed;
    }

private:
    Dfa::Task taskOfSearch() const {
        if (clues_.isTiedToStart()) {
            return Dfa::Task::FindEnds;
        }
        return root_.prefersShortest ? Dfa::Task::SeekShortest : Dfa::Task::SeekLongest;
    }

    bool searchByAutomata(std::span<Span> spans) {
        const Span match = locate(/*takesAny=*/spans.empty());
        if (match.end == nowhere || spans.empty() || machine_.hasGivenUp()) {
            return match.end != nowhere;
        }
        spans[0] = match;
        if (spans.size() > 1) {
            std::ranges::fill(spans.subspan(1), Span{});
            divideMatch(machine_, root_, match, spans);
        }
        return true;
    }

    /// With `takesAny`, the result says only whether there is a match, by having an end.
    Span locate(bool takesAny) {
        const std::string_view text = machine_.input.text;
        if (clues_.isAllLiteral()) {
            return clues_.findLiteral(text, 0);
        }
        if (clues_.isTiedToEnd() && !clues_.isTiedToStart()) {
            const size_t begin = startBefore(text.size(), takesAny);
            return begin != nowhere ? Span{begin, text.size()} : Span{};
        }
        Span match = forwards_.search(clues_, takesAny || (root_.prefersShortest && clues_.isTiedToStart()));
        if (match.end != nowhere && match.begin == nowhere && !takesAny) {
            match.begin = startBefore(match.end, false);
        }
        return match;
    }

    /// Where the longest match begins that ends at `end`.
    size_t startBefore(size_t end, bool takesAny) {
        size_t begin = nowhere;
        root_.startsOfRest(machine_, 0).forEachStart(end, 0, [&](size_t start) {
            begin = start;
            return !takesAny;
        });
        return begin;
    }

    Machine machine_;
    Part root_;
    Clues clues_;
    Dfa forwards_;
};

Regex::Regex(Syntax syntax)
    : groupCount_(syntax.groupCount), searcher_(std::make_unique<Searcher>(std::move(syntax))) {}

Regex::Regex(Regex&& other) noexcept = default;
Regex& Regex::operator=(Regex&& other) noexcept = default;
Regex::~Regex() = default;

std::optional<Regex> Regex::compile(std::string_view pattern, Flags flags, const Mistake*& mistake) {
    std::optional<Syntax> syntax = parse(pattern, flags, mistake);
    if (!syntax) {
        return std::nullopt;
    }
    Regex regex(std::move(*syntax));
    if (regex.searcher_->isTooLarge()) {
        mistake = &mistakes::complexity;
        return std::nullopt;
    }
    return regex;
}

std::string_view Regex::literal() const {
    return searcher_->clues().onlyMatch();
}

Outcome Regex::find(Input input, std::span<Span> spans) {
    return searcher_->find(input, spans);
}

} // namespace farrier::rt::cloverfield::commands::regex
