// Checks the calls of a whcl or s2 program. Each language tells this what its program declares, assigns and calls.
//
// Only a variable that is declared once and never assigned has a known value.
#pragma once

#include "frontend/check/findings.h"

#include <deque>
#include <set>

namespace farrier::check {

/// What the text of an expression says about its value.
struct Shape {
    enum class Kind : uint8_t {
        Unknown,
        /// Whatever the variable `name` holds.
        Variable,
        /// A value with the methods that the library has for the owner `name`.
        Library,
        /// An object that the program has given its methods, or its prototype.
        Object,
        Function,
    };

    Kind kind = Kind::Unknown;
    std::string name;
    /// Of a literal string.
    std::optional<std::string> text;
    /// Of an object: all its keys are in its literal, but for those that are assigned later.
    bool isPlain = false;
    /// Of a function: its parameters, how many of them it cannot do without, and whether it looks at further ones.
    std::vector<std::string_view> parameters;
    size_t needed = 0;
    bool takesMore = false;
};

class CallChecker {
public:
    explicit CallChecker(std::string_view language) : language_(language) {}

    void beginFunction();
    void endFunction();

    void declare(std::string_view name, Shape value = {});
    void assign(std::string_view name);
    /// Some object gets this property.
    void defineKey(std::string_view key, Shape value = {});
    /// Some object may get a property whose name is not written out.
    void expectUnknownKeys() { hasUnknownKeys_ = true; }
    /// A string, which may end up as a key.
    void noteText(std::string_view text) { texts_.emplace(text); }

    /// `count` is nothing if arguments are spread.
    void call(Location name, std::optional<size_t> count);
    void callMethod(Shape receiver, Location name, std::optional<size_t> count);

    bool isDeclared(std::string_view name) const { return declarationCounts_.contains(name); }
    void report(Findings& findings);

private:
    struct Function {
        Function* outer = nullptr;
        std::map<std::string, Shape, std::less<>> variables;
    };

    struct Use {
        Function* function;
        Location name;
        std::optional<size_t> count;
        /// Nothing for a plain call.
        std::optional<Shape> receiver;
    };

    Shape resolve(Shape shape, const Function* function) const;
    void checkCount(const Use& use, const Shape& callee, Findings& findings) const;
    void checkMethod(const Use& use, const Shape& receiver, Findings& findings) const;
    void warnOfMissingMethod(const Use& use, const Shape& receiver, Findings& findings) const;

    std::string_view language_;
    std::deque<Function> functions_{1};
    Function* current_ = &functions_.front();
    std::map<std::string, size_t, std::less<>> declarationCounts_;
    std::vector<std::pair<Function*, std::string>> assignments_;
    /// Unknown for a key that is defined more than once.
    std::map<std::string, Shape, std::less<>> keys_;
    std::set<std::string, std::less<>> texts_;
    bool hasUnknownKeys_ = false;
    std::vector<Use> uses_;
};

} // namespace farrier::check
