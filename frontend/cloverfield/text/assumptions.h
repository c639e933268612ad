// What a piece of lowered code takes for granted about the running program's commands. The lowering writes it as one
// text, which the runtime checks before that code runs.
#pragma once

#include <set>
#include <string>
#include <string_view>

namespace farrier::cloverfield {

struct Assumption {
    enum Kind : char {
        /// The name means the built-in command. The detail is the subcommand that is used, if it is known.
        Builtin = 'b',
        /// The name means the compiled procedure whose number is the detail.
        Defined = 'p',
        /// The name means nothing yet, or something that runs no unknown code. If there is a detail, a procedure
        /// must have that number.
        Sealed = 's',
        /// The interpreter is the program's first, which its static variables and direct calls belong to.
        Root = 'r',
        /// No delayed word has been made, so that reading a value runs no script.
        NoDelays = 'd',
        /// The interpreter is told of every command. Such code is too slow to keep for longer.
        Supervised = 'w',
    };

    Kind kind;
    std::string_view name;
    std::string_view detail;
};

class Assumptions {
public:
    void add(Assumption assumption);
    void add(Assumptions more) { each_.merge(more.each_); }
    bool empty() const { return each_.empty(); }
    std::string text() const;

private:
    std::set<std::string> each_;
};

/// Takes the first one off a text that is not empty.
Assumption takeAssumption(std::string_view& text);

} // namespace farrier::cloverfield
