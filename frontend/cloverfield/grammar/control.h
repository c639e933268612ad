// Which word plays which part in `if`, `switch` and the loops. A `size_t` is the position of a word.
#pragma once

#include "frontend/cloverfield/grammar/call_words.h"

namespace farrier::cloverfield::grammar {

struct IfCall {
    struct Clause {
        size_t test;
        size_t body;
    };
    /// After a fault, those whose tests run before it is raised.
    std::vector<Clause> clauses;
    std::optional<size_t> otherwise;
};

IfCall readIf(CallWords& words);

struct LoopCall {
    std::optional<size_t> start;
    size_t test = 0;
    std::optional<size_t> step;
    size_t body = 0;
};

LoopCall readWhile(CallWords& words);
LoopCall readFor(CallWords& words);

/// A list or dict, and the variables that a loop takes it apart into.
struct Iteration {
    size_t variables = 0;
    size_t values = 0;
};

/// `foreach` and `lmap`. The body is the last word.
std::vector<Iteration> readForeach(CallWords& words, std::string_view command);
/// `dict for`, `dict map`, and `dict filter` with a script. The body is the last word.
Iteration readDictLoop(CallWords& words, std::string_view subcommand);

enum class DictFilter : uint8_t { Key, Script, Value };

DictFilter readDictFilter(CallWords& words);

struct SwitchCall {
    enum class Mode : uint8_t { Exact, Glob, Regexp };

    Mode mode = Mode::Exact;
    bool ignoresCase = false;
    std::optional<size_t> indexVariable;
    std::optional<size_t> matchVariable;
    /// The arms come after it.
    size_t subject = 0;
    /// Whether they are the elements of one word.
    bool listsArms = false;
};

SwitchCall readSwitch(CallWords& words);
/// The option of `switch` that a word stands for, in full; empty if none.
std::string_view switchOptionOf(std::string_view word);
/// `arms` are the patterns and bodies alone.
void checkArms(CallWords& arms, bool areListed);
/// The body that runs when a pattern matches, past any that are `-`.
size_t bodyOfArm(CallWords& arms, size_t pattern);

/// As the last pattern, it matches anything.
inline constexpr std::string_view defaultPattern = "default";

/// What the primitive `chooseArm` gives for a body: its position among listed arms, or else back from the call's end.
constexpr int64_t numberOfBody(size_t body, size_t armWords, bool areListed) {
    return static_cast<int64_t>(body) - (areListed ? 0 : static_cast<int64_t>(armWords));
}

/// What `errorInfo` calls the body of this pattern.
std::string armLabel(std::string_view pattern);

} // namespace farrier::cloverfield::grammar
