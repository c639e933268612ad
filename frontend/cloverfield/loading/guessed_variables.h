// The variables of a program that is being rehearsed.
#pragma once

#include "frontend/cloverfield/loading/guess.h"

#include <map>
#include <memory>

namespace farrier::cloverfield {

/// A scalar under the key "", or an array's elements, each under its name after a parenthesis.
using GuessedVariable = std::map<std::string, Guess>;
using VariablesByName = std::map<std::string, std::shared_ptr<GuessedVariable>, std::less<>>;

struct GuessedFrame {
    enum class Kind : uint8_t { Global, Namespace, Procedure };
    Kind kind = Kind::Global;
    /// The full name of its namespace.
    std::string space;
    GuessedFrame* caller = nullptr;
    VariablesByName locals;
};

/// A name is as a script writes it: `x`, `ns::x` or `a(key)`.
class GuessedVariables {
public:
    /// Nothing if it has not been given a value.
    std::optional<Guess> read(GuessedFrame& frame, std::string_view name);
    void write(GuessedFrame& frame, std::string_view name, Guess value);
    /// Holds whichever branches are taken. For a list that grows, the longest form says the most.
    void overwrite(GuessedFrame& frame, std::string_view name, Guess value);
    /// Says that a command may have changed it.
    void doubt(GuessedFrame& frame, std::string_view name);

    /// The whole variable, which is made if need be.
    std::shared_ptr<GuessedVariable> find(GuessedFrame& frame, std::string_view name);
    std::shared_ptr<GuessedVariable> global(const std::string& fullName);
    /// Makes `name` another name for a variable.
    void link(GuessedFrame& frame, std::string_view name, std::shared_ptr<GuessedVariable> variable);

    /// Runs code that the program may skip. What it writes then has its old values as well as the new.
    void mayRun(const std::function<void()>& code);

private:
    struct Change {
        std::shared_ptr<GuessedVariable> variable;
        std::string key;
        Guess before;
    };

    std::pair<VariablesByName*, std::string> homeOf(GuessedFrame& frame, std::string_view name);

    VariablesByName globals_;
    /// What the innermost `mayRun` has overwritten; null outside any.
    std::vector<Change>* changes_ = nullptr;
};

} // namespace farrier::cloverfield
