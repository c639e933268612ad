// Makes the states of a deterministic automaton, and searches with it.
#include "runtime-lib/cloverfield/regex/dfa.h"

#include <boost/container/small_vector.hpp>

#include <algorithm>
#include <new>

namespace farrier::rt::cloverfield::commands::regex {

constinit Dfa::State Dfa::unknown{};
constinit Dfa::State Dfa::abandoned{.traits = isDead};

Span Dfa::search(const Clues& clues, bool takesFirst) {
    // After so many characters, it tries whether the text keeps to one state, which is much quicker to follow.
    constexpr size_t stretch = 16;
    const std::string_view text = machine_.input.text;
    const Alphabet& alphabet = machine_.alphabet;
    const uint8_t stops = isUnsettled | isDead | isIdle | (takesFirst ? hasArrived : 0);
    Clues::Trail trail(clues, text);
    size_t origin = 0;
    size_t end = nowhere;
    uint8_t traitsAtEnd = 0;
    const auto noteArrival = [&](const State& state, size_t place) {
        end = state.has(hasArrived) ? place : end;
        traitsAtEnd = state.has(hasArrived) ? state.traits : traitsAtEnd;
    };

    size_t at = 0;
    for (State* state = startAt<Direction::Forwards>(at);;) {
        if (state->has(isIdle)) {
            const size_t start = trail.nextStart(at);
            if (start == nowhere) {
                return {};
            }
            state = start != at ? startAt<Direction::Forwards>(start) : state;
            origin = at = skipWhileIn(*state, start);
        }
        const size_t pause = std::min(at + stretch, text.size());
        for (; at != pause; ++at) {
            State* next = state->next()[alphabet.letterOfByte(text[at])];
            if (next->has(stops)) {
                break;
            }
            noteArrival(*next, at);
            state = next;
        }
        if (at == pause && at != text.size()) {
            at = skipWhileIn(*state, at);
            noteArrival(*state, at - 1);
            continue;
        }
        // Characters beyond ASCII come in runs, which are followed here.
        do {
            const auto [letter, size] = machine_.lookFrom<Direction::Forwards>(at);
            state = follow(*state, letter, at);
            noteArrival(*state, at);
            if (size == 0 || state->has(stops & ~isIdle)) {
                return {(traitsAtEnd & arrivedFromOrigin) != 0 ? origin : nowhere, end};
            }
            at += size;
        } while (!state->has(isIdle) && at != text.size() && alphabet.letterOfByte(text[at]) == Alphabet::undecoded);
    }
}

/// No step waits for the result of the one before, as each must in an ordinary run.
size_t Dfa::skipWhileIn(State& state, size_t at) const {
    const std::string_view text = machine_.input.text;
    const auto stays = [&](size_t place) {
        return state.next()[machine_.alphabet.letterOfByte(text[place])] == &state;
    };
    while (at + 4 <= text.size() && stays(at) && stays(at + 1) && stays(at + 2) && stays(at + 3)) {
        at += 4;
    }
    while (at != text.size() && stays(at)) {
        ++at;
    }
    return at;
}

Dfa::State* Dfa::addStart(Side behind) {
    const bool seeks = task_ == Task::SeekLongest || task_ == Task::SeekShortest;
    newKey_.assign(1, 0);
    if (!seeks) {
        newKey_ += {task_ == Task::FindStarts ? fragment_.exit : fragment_.entry, endOfCohort};
    }
    return starts_[static_cast<size_t>(behind)] = stateFor(newKey_, seeks ? isSeeking : leadsFromOrigin, behind);
}

Dfa::State* Dfa::settle(State* state, Letter letter, size_t at) {
    if (isOverfull()) {
        state = dropAllBut(*state);
    }
    boost::container::small_vector<Answer, 4> answers;
    for (State** link = &linkFrom(*state, letter); !machine_.hasGivenUp();) {
        if (*link == &unknown) {
            *link = workOut(*state, letter, {answers.data(), answers.size()});
        }
        State& next = **link;
        if (!next.has(isUnsettled)) {
            return &next;
        }
        answers.push_back({next.lookahead, machine_.isAhead(next.lookahead, at)});
        link = &next.next()[answers.back().isAhead ? 1 : 0];
    }
    return &abandoned;
}

Dfa::State*& Dfa::linkFrom(State& state, Letter letter) {
    if (letter < machine_.alphabet.commonCount()) {
        return state.next()[letter];
    }
    const size_t index = letter - machine_.alphabet.commonCount();
    if (index >= state.wide.size()) {
        const size_t count = 2 * (index + 1);
        const std::span<State*> wider(static_cast<State**>(allocate(count * sizeof(State*))), count);
        std::fill(std::ranges::copy(state.wide, wider.begin()).out, wider.end(), &unknown);
        state.wide = wider;
    }
    return state.wide[index];
}

/// The leftmost match wins. So once a cohort arrives, the younger ones are dropped and no more are begun.
Dfa::State* Dfa::workOut(const State& state, Letter letter, std::span<const Answer> answers) {
    const bool isBackwards = task_ == Task::FindStarts;
    const Move move{isBackwards ? Direction::Backwards : Direction::Forwards,
                    isBackwards ? fragment_.entry : fragment_.exit, state.behind, letter, answers};
    const char32_t entry = fragment_.entry;
    std::u32string_view cohorts = state.key.substr(1);
    uint8_t traits = state.traits & isSeeking;
    bool isFromOrigin = state.has(leadsFromOrigin);
    newKey_.assign(1, 0);
    machine_.beginMove();
    for (bool mayBegin = state.has(isSeeking); mayBegin || !cohorts.empty(); isFromOrigin = false) {
        std::u32string_view cohort(&entry, 1);
        if (cohorts.empty()) {
            mayBegin = false;
        } else {
            cohort = cohorts.substr(0, cohorts.find(endOfCohort));
            cohorts.remove_prefix(cohort.size() + 1);
        }
        const size_t sizeBefore = newKey_.size();
        const Machine::Progress progress = machine_.advance(move, cohort, newKey_);
        if (progress.question) {
            State* question = addState(2, {});
            question->lookahead = *progress.question;
            return question;
        }
        if (progress.hasArrived && task_ == Task::SeekShortest) {
            newKey_.resize(sizeBefore);
        }
        if (newKey_.size() != sizeBefore) {
            newKey_ += endOfCohort;
            traits |= isFromOrigin ? leadsFromOrigin : 0;
        }
        if (progress.hasArrived) {
            traits = (traits & ~isSeeking) | hasArrived | (isFromOrigin ? arrivedFromOrigin : 0);
            break;
        }
    }
    return stateFor(newKey_, traits, machine_.alphabet.sideOf(letter));
}

/// Fills in the first number of `key`.
Dfa::State* Dfa::stateFor(std::u32string& key, uint8_t traits, Side behind) {
    constexpr size_t stepsOfLookUp = 10;
    if (key.size() == 1) {
        traits |= (traits & isSeeking) != 0 ? isIdle | leadsFromOrigin : isDead;
    }
    key[0] = char32_t{traits} << 8U | static_cast<char32_t>(behind);
    machine_.spend(stepsOfLookUp);
    if (const auto known = states_.find(key); known != states_.end()) {
        return known->second;
    }
    State* state = addState(machine_.alphabet.commonCount(), key);
    state->traits = traits;
    state->behind = behind;
    states_.emplace(state->key, state);
    return state;
}

Dfa::State* Dfa::addState(size_t successorCount, std::u32string_view key) {
    auto* state = new (allocate(sizeof(State) + successorCount * sizeof(State*) + key.size() * sizeof(char32_t))) State;
    auto* copy = reinterpret_cast<char32_t*>(std::fill_n(state->next(), successorCount, &unknown));
    std::ranges::copy(key, copy);
    state->key = {copy, key.size()};
    return state;
}

void* Dfa::allocate(size_t size) {
    footprint_ += size;
    machine_.footprint += size;
    return blocks_.emplace_back(std::make_unique_for_overwrite<std::byte[]>(size)).get();
}

bool Dfa::isOverfull() const {
    constexpr size_t mostForOne = size_t{8} << 20U;
    constexpr size_t mostForAll = size_t{32} << 20U;
    constexpr size_t fairShare = size_t{16} << 10U;
    return footprint_ > (machine_.footprint > mostForAll ? fairShare : mostForOne);
}

Dfa::State* Dfa::dropAllBut(const State& kept) {
    const uint8_t traits = kept.traits;
    const Side behind = kept.behind;
    newKey_ = kept.key;
    starts_ = {};
    states_.clear();
    blocks_.clear();
    machine_.footprint -= footprint_;
    footprint_ = 0;
    return stateFor(newKey_, traits, behind);
}

} // namespace farrier::rt::cloverfield::commands::regex
