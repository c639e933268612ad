// Goes through a file's code in the order in which it would run, and tells each check what it meets.
// It enters the words that built-in commands take as code, and no others.
#pragma once

#include "frontend/cloverfield/check/usage.h"
#include "frontend/cloverfield/code_words.h"
#include "frontend/cloverfield/expression.h"
#include "frontend/cloverfield/text/signature.h"

#include <functional>

namespace farrier::cloverfield::checks {

/// Code that has a frame of its own.
struct Body {
    enum class Kind : uint8_t { File, Namespace, Procedure, Method, Definition, Foreign };

    Kind kind = Kind::File;
    /// Nothing if only the run knows it.
    std::optional<std::string> space;
    /// The full name of a procedure; or of the class, in a definition or a method. Empty if it is computed.
    std::string owner;
    /// Nothing if it is computed, or the body has none.
    std::optional<Signature> signature;
};

struct Call {
    Location location;
    const Word& head;
    /// Without the words that `{#}` drops.
    Arguments arguments;
    /// Nothing if it is computed.
    std::optional<std::string_view> name;
    /// The full name of the built-in command that it means, or "".
    std::string builtin;
    /// It is a command of `oo::define`, such as `method`.
    bool isDefiner = false;
    bool isExpanded = false;
    Reading reading;
    CommandCode code;

    std::optional<std::string_view> literal(size_t index) const {
        return index < arguments.size() ? arguments[index]->literal() : std::nullopt;
    }
};

class Walker;

/// A check overrides what it wants to hear of.
class Listener {
public:
    Listener() = default;
    Listener(const Listener&) = delete;
    Listener& operator=(const Listener&) = delete;
    virtual ~Listener() = default;

    /// After its words have been substituted, and before any of its code.
    virtual void onCall(Walker& /*walker*/, const Call& /*call*/) {}
    /// `$name` or `$&name`, which is a part of `word`.
    virtual void onVariable(Walker& /*walker*/, const Part& /*variable*/, const Word& /*word*/) {}
    virtual void onFunction(Walker& /*walker*/, const Expression& /*call*/) {}
    virtual void onSyntaxError(Walker& /*walker*/, const SyntaxError& /*error*/, Location /*code*/,
                               bool /*isInExpression*/) {}
    virtual void onEnterBody(Walker& /*walker*/) {}
    virtual void onLeaveBody(Walker& /*walker*/) {}
    virtual void onEnterLoop() {}
    virtual void onLeaveLoop() {}
};

class Walker {
public:
    /// Whether the program may give a built-in command's name another meaning, as seen from a namespace.
    using Hides = std::function<bool(const std::optional<std::string>& space, std::string_view name)>;

    Walker(SourceSet& files, check::Findings& findings, std::vector<Listener*> listeners, Hides hides)
        : sources_(files), findings_(findings), listeners_(std::move(listeners)), hides_(std::move(hides)) {}

    void walkFile(const SourceFile& file, Dialect dialect, bool isQuiet);

    const Body& body() const { return *body_; }
    Dialect dialect() const { return dialect_; }
    ScriptSources& sources() { return sources_; }
    /// The code is not the user's, or is meant for another version of Tcl.
    bool isQuiet() const { return isQuiet_; }
    /// The scripts that stand under `if 0`.
    const std::vector<Location>& deadCode() const { return deadCode_; }

    void warn(WarningKind kind, Location location, std::string message, std::optional<std::string> replacement = {});
    void warn(const check::Finding& finding);

private:
    template <typename... Parameters, typename... Values>
    void tell(void (Listener::*event)(Parameters...), Values&&... values) {
        for (Listener* listener : listeners_) {
            (listener->*event)(values...);
        }
    }

    void walkScript(Location source, bool isWholeFile = false);
    void walkCommand(const WrittenCommand& command);
    void walkCall(Location location, const Word& head, Arguments arguments);
    void walkWord(const Word& word);
    void walkExpression(const Expression& expression);
    void walkCodeOf(const Call& call);
    void walkCode(const Call& call, const CodeWord& code);
    void walkBody(const Body& body, const Word& script);
    void inBody(const Body& body, const std::function<void()>& walk);
    Body bodyOfProcedure(const Call& call) const;
    Body bodyOfDefinition(const Call& call) const;

    ScriptSources sources_;
    check::Findings& findings_;
    std::vector<Listener*> listeners_;
    Hides hides_;
    const Body* body_ = nullptr;
    Dialect dialect_ = Dialect::Tcl;
    bool isQuiet_ = false;
    uint32_t depth_ = 0;
    std::vector<Location> deadCode_;
};

/// The full name that a word gives a new command or namespace. Nothing if only the run knows it.
std::optional<std::string> fullNameOf(const Word& word, const std::optional<std::string>& space);
std::optional<Signature> signatureIn(const Word& word);
/// The name of `$name`, if the word is just that.
std::optional<std::string_view> soleVariableOf(const Word& word);
/// Visits each run of letters, digits and underscores in the text that a word has written out.
void forEachName(const Word& word, const std::function<void(std::string_view)>& visit);

} // namespace farrier::cloverfield::checks
