// One pass from syntax to the core tree. Its parts are in words.cpp, variables.cpp, expressions.cpp, scripts.cpp,
// guards.cpp, resolution.cpp, commands.cpp and bodies.cpp; the built-in commands that it compiles are in forms/.
#pragma once

#include "frontend/cloverfield/builtins/builtins.h"
#include "frontend/cloverfield/errors/outliner.h"
#include "frontend/cloverfield/expression.h"
#include "frontend/cloverfield/lowering/script_sources.h"
#include "frontend/cloverfield/lowering/survey.h"
#include "frontend/cloverfield/primitives.h"
#include "frontend/cloverfield/text/assumptions.h"
#include "frontend/cloverfield/text/variable_label.h"
#include "frontend/core/builder.h"
#include "frontend/source/override.h"

#include <utility>

namespace farrier::cloverfield {

class CommandView;
struct Definer;
struct MethodCode;
using core::Node;
using core::Nodes;
using Words = std::span<const Word* const>;

/// Whether a result is wanted. If not, the node may yield anything.
enum class Use : uint8_t { Effect, Value };

struct CallSite {
    Location location;
    std::string_view name;
    Words arguments;
    Use use = Use::Value;

    size_t size() const { return arguments.size(); }
    const Word& operator[](size_t index) const { return *arguments[index]; }
    const Word& last() const { return *arguments.back(); }
    /// Nothing also past the end.
    std::optional<std::string_view> literal(size_t index) const {
        return index < size() ? arguments[index]->literal() : std::nullopt;
    }
    CallSite from(size_t first) const { return {location, name, arguments.subspan(first), use}; }
};

/// A variable or element, as an argument names it.
struct VariableName {
    Location location;
    std::string variable;
    std::optional<Word> key;

    /// Nothing if the variable's name is computed.
    static std::optional<VariableName> of(const Word& word);
    static VariableName named(std::string_view name, Location location);
};

/// Where `return` jumps to.
struct ReturnTarget {
    core::Label* label = nullptr;
    bool catchesCodes = false;
};

/// The code that shares one frame's variables.
struct Frame {
    BodyFacts& facts;
    const BodyFacts& planned;
    /// Whether the runtime knows of it. If not, its code is the only one to see its variables.
    bool isEntered = true;
    const Signature* signature = nullptr;
    /// How deep its outermost commands are nested.
    uint32_t depth = 0;
    std::map<std::string, core::Variable*, std::less<>> locals;
    /// Locals that are only another name for a global, and so need not exist.
    std::map<std::string, std::string, std::less<>> redirected;
    NameSet assigned;
    /// For a procedure: its full name, where its own `return` goes, and where its body starts again.
    std::string name;
    ReturnTarget* exit = nullptr;
    core::Label* again = nullptr;
    /// In the script of a namespace: whether `variable` has named it since it was last unset.
    std::map<std::string, bool, std::less<>> isDeclared;
    /// Those that no guard within it checks.
    Assumptions assumptions;
    /// It has a `catch` or a `try`.
    bool mayCatch = false;
    /// For a method, and for the script of a class or object. See objects/objects.h.
    MethodCode* method = nullptr;
    const Definer* definer = nullptr;

    /// The position of the parameter, other than `args`, that a word is nothing but the value of.
    std::optional<size_t> parameterIn(const Word& word) const;
};

/// Where `break` and `continue` jump to.
struct LoopTargets {
    core::Label* done = nullptr;
    /// Null in the step of a `for` that no other loop surrounds.
    core::Label* next = nullptr;
    /// Something in the body may give them as return codes instead.
    bool catchesCodes = false;
};

struct Surroundings {
    Dialect dialect = Dialect::Cloverfield;
    /// The namespace's full name, unless it is known only at run time.
    std::optional<std::string> space;
    Frame* frame = nullptr;
    /// Either is null where its commands must give a return code, as inside `catch`.
    LoopTargets* loop = nullptr;
    ReturnTarget* exit = nullptr;
    bool isInLoop = false;
    /// Within the script of a `catch` or `try` of this function.
    bool isCaught = false;
    /// How many scripts lie around the code in its file or body, not counting those of loops and namespaces.
    uint32_t scriptDepth = 0;
    /// For `{ref id}`: makes the ids of the outermost word on first use.
    core::Variable** referenceIds = nullptr;
    /// The code may run in any interpreter, so it binds no name to a static slot or a compiled procedure. It has no
    /// `space`.
    bool isPortable = false;
    /// Those of the stretch that is being lowered, if there is one.
    Assumptions* assumptions = nullptr;
    /// How many calls so far may have run unknown code, the body's own counting as one; and how many a guard has
    /// followed.
    size_t unknownCalls = 1;
    size_t checkedCalls = 0;
};

struct Arm {
    Node* condition;
    Node* result;
};

struct Lambda {
    Signature signature;
    Word body;
    std::string space;
};

class Lowering {
public:
    /// `commands` is null at build time. At run time it stands in for the survey of a whole program.
    Lowering(core::Program& program, ScriptSources& sources, const Survey& plan, CommandView* commands);

    core::Builder build;
    ScriptSources& sources;
    const Survey& plan;
    Survey survey;
    Surroundings context;
    Outliner outliner;
    std::vector<Diagnostic> warnings;
    /// The program has code that an earlier release left to run time, so that it knew of no missing command there.
    bool onceSeemedOpen = false;
    /// Goes up with each command that defines compiled code.
    size_t definitionCount = 0;
    /// The `Definition::number`s that have been given out.
    std::set<int64_t> procedureNumbers;
    /// What the program must do before its first command. Each is built in the entry function.
    std::vector<std::function<Node*()>> preparations;

    bool isAtRunTime() const { return commands_ != nullptr; }
    /// Whether the program is sure to make the namespace of this full name.
    bool knowsNamespace(std::string_view space) const { return space.empty() || plan.namespaces.contains(space); }
    /// Whether the code that is being built lies in no branch of its file or body.
    bool isOutsideBranches() const { return context.scriptDepth <= 1; }
    BodyFacts& facts() const { return context.frame->facts; }

    // Building blocks (scripts.cpp).

    Node* apply(Location location, const Primitive& primitive, Nodes operands = {},
                std::vector<std::string> names = {});
    /// For a primitive that may run a script, or look variables up by name.
    Node* applyExposing(Location location, const Primitive& primitive, Nodes operands,
                        std::vector<std::string> names = {});
    Node* empty() { return build.string(""); }
    Node* dialect() { return build.integer(static_cast<int64_t>(context.dialect)); }
    Node* truthValue(Node* condition) { return apply({}, prim::core::boolToInt, {condition}); }
    Node* when(Node* condition, Node* action, core::Expect expect = core::Expect::Either);
    /// The result of the first arm whose condition holds.
    Node* choose(const std::vector<Arm>& arms, Node* otherwise);
    /// Evaluates the values in order; `body` reads them with `build.use`.
    Node* letAll(const Nodes& values, const std::function<Node*(std::span<core::Variable* const>)>& body);
    Nodes useAll(std::span<core::Variable* const> temporaries);
    /// Warns, and raises the error when it is reached.
    Node* deferError(Location location, std::string message, std::string_view errorCode, std::string_view hint = {});
    Node* deferError(const SyntaxError& error);
    /// Says that the node being built may end in `break`, `continue` or `return`.
    void expectCodes() const;

    // Scripts (scripts.cpp).

    Node* script(Location source, Use use);
    /// `word` is literal.
    Node* script(const Word& word, Use use) { return script(sources.textOf(word), use); }
    Node* commands(const std::vector<WrittenCommand>& commands, Use use);
    /// One turn of a loop that `done` surrounds.
    Node* loopBody(core::Label* done, const std::function<Node*()>& body);
    /// The step of a `for`, where `break` ends that loop but `continue` is meant for the one around it.
    Node* loopStep(core::Label* done, const Word& step);
    /// How `body` ends, whatever way that is.
    Node* outcome(const std::function<Node*()>& body);
    /// Runs `body` as what `return` leaves.
    Node* returnable(BodyEnd end, const std::function<Node*()>& body);
    uint32_t depth() const { return depth_; }

    // Guards (guards.cpp).

    /// Has the running program check this before it runs the code that is being built.
    void assume(Assumption assumption);
    /// All that a sealed body assumes, for code that calls it with no check of its own.
    void assumeAllOf(const BodyKey& key);
    /// Says that the node being built may run unknown code or change commands, if the program is open.
    void expectUnknownCode();
    /// With what all code of this program assumes.
    std::string textToCheck(Assumptions assumptions) const;
    /// Hands a script to the evaluator.
    Node* evaluated(Location source);

    // Words (words.cpp).

    Node* value(const Word& word);
    Node* valueAlone(const Part& part) { return value({.location = part.location, .parts = {part}}); }
    Nodes values(Words words);
    /// As `value`, but a literal number stays a string.
    Node* text(const Word& word);
    Node* constant(std::string_view text);
    /// The words as a list, with `{*}` applied.
    Node* list(Location location, Words words);

    // Variables (variables.cpp).

    Node* read(Location location, std::string_view name);
    /// Absent if there is none. It runs no trace.
    Node* probe(Location location, std::string_view name);
    Node* write(Location location, std::string_view name, Node* value);
    Node* update(Location location, std::string_view name, const Primitive& primitive, Nodes operands,
                 bool mayCreate = true, std::vector<std::string> names = {});
    /// What a command yields whose `change` has set the whole variable: traces may have changed it again.
    Node* afterTraces(Location location, std::string_view name, Node* change, Use use);
    /// Runs `usual`, unless the variable's cell holds an alias. Then it applies a primitive to that and the `operands`.
    Node* unlessAliased(Location location, std::string_view name, Node* usual, const Primitive& primitive,
                        const std::function<Nodes()>& operands);
    Node* exists(const VariableName& place);
    Node* unset(const VariableName& place, bool complains);
    Node* cell(Location location, std::string_view name);
    /// Whether the procedure has used the local so far, other than as a link. A link must not replace a value.
    bool mayHaveOwnValue(std::string_view local) const;
    /// Makes a procedure's local another name for the variable in `cell`.
    Node* link(Location location, std::string_view local, Node* cell);
    /// To the variable that `name` means from the current namespace alone, or else from the global one.
    Node* linkToNamespace(Location location, std::string_view local, std::string_view name, bool isGlobal);
    Node* linkToGlobal(Location location, std::string_view local, const std::string& full);
    Node* readElement(Location location, std::string_view array, Node* key);
    Node* changeElement(Location location, const VariableName& place, VariableChange change, const Nodes& operands,
                        Use use);
    Node* assign(const VariableName& place, Node* value, Use use = Use::Effect);
    /// The variable with this full name.
    core::Target global(const std::string& name);
    /// Notes that the code gets at a variable of a namespace or of a caller, which may have traces.
    void noteOuterVariable(std::string_view name);
    /// Gives a name that no script uses, and that reads as the temporary.
    std::string addPlaceholder(core::Variable* temporary);
    /// Notes that a command may get at this much, from here.
    void touch(Touches touches);

    // Expressions (expressions.cpp).

    Node* expression(const Expression& expression);
    Node* expression(Location source);
    /// A Bool. `word` need not be literal.
    Node* condition(const Word& word);

    // Commands (resolution.cpp and commands.cpp).

    Node* command(const WrittenCommand& command, Use use);
    /// The built-in command that `name` is taken for here, or null. For an ensemble, only the subcommand that the first
    /// word names must be the built-in one.
    const Builtin* resolveBuiltin(std::string_view name, std::optional<std::string_view> firstWord = std::nullopt);
    /// Calls a command by name, with arguments that need not be words.
    Node* call(Location location, std::string_view name, Nodes arguments);
    /// Calls the built-in command, having settled what it `touches`.
    Node* callBuiltin(Location location, std::string_view name, Nodes arguments, Touches touches);
    /// One for each parameter. The signature accepts those that are given.
    Nodes completedArguments(Location location, const Signature& signature, Nodes arguments);
    /// Whether `name` means that procedure by now, and still does.
    Node* isDefined(std::string_view name, const Definition& definition);
    /// Calls a function with a signature that accepts the arguments.
    Node* callDirectly(Location location, const BodyKey& body, const Signature& signature, Nodes arguments);
    /// Applies a primitive that may run or redefine commands.
    Node* runCommands(Location location, const Primitive& primitive, Nodes operands,
                      std::vector<std::string> names = {});
    /// Without a `definition`, the call is taken for one of every body with this `tail`.
    void noteCall(std::string_view tail, Words arguments, bool isTailCall = false,
                  const Definition* definition = nullptr);

    // Bodies (bodies.cpp).

    /// Lowers a procedure, once, to a function that takes one argument for each parameter.
    void procedure(const BodyKey& key, std::string_view name, const Signature& signature, Location source,
                   MethodCode* method = nullptr);
    Node* closureOf(Location location, const BodyKey& key);
    /// Applies a primitive whose text and last three operands are for the runtime's `compiledBodyOf`. `key` may be
    /// null.
    core::Apply* compiledBody(Location location, const Primitive& primitive, Nodes operands, const BodyKey* key);
    /// What must hold before a procedure or borrowing function that has been lowered is called.
    std::string entryAssumptions(const core::Function& function) const;
    /// A function that runs `body` in whichever frame is current when it is called.
    const core::Function& borrowing(Location location, std::optional<std::string> space,
                                    const std::function<Node*()>& body);
    /// A literal script as such a function, for a command that runs it; any other word as it is.
    Node* scriptArgument(const Word& word, std::optional<std::string> space);
    /// Runs `body` as the script of this `namespace eval`, or without one as the top level.
    Node* inNamespace(Location location, const std::string& space, const CallSite* call,
                      const std::function<Node*()>& body);
    std::optional<Lambda> readLambda(const Word& word);
    bool isLowered(const BodyKey& key) const { return functions_.contains(key); }
    const BodyFacts& plannedFor(const BodyKey& key) const;
    /// Once every function is lowered.
    void finish();

private:
    /// What a name means that is not taken for a built-in command.
    struct Callee {
        enum class Kind : uint8_t {
            /// One procedure, once it has been defined.
            Procedure,
            /// Some procedure of the program.
            Table,
            /// Anything at all.
            Dynamic,
            Unknown,
        };
        Kind kind;
        const Definition* definition = nullptr;
    };
    struct Storage;

    Assumptions& currentAssumptions() const;
    Node* guardedCommands(const std::vector<WrittenCommand>& commands, Use use);

    Storage storageOf(std::string_view name);
    std::optional<std::string> globalFor(std::string_view name);
    core::Variable* local(std::string_view name);
    Node* access(Location location, std::string_view name, const std::function<Node*(core::Target)>& make);
    std::string labelOf(std::string_view name, uint8_t traits = 0) const;
    Node* labelled(Node* access, std::string_view name, uint8_t traits = 0) const;
    /// What the variable's slot or cell holds, which may be absent or an alias.
    Node* peek(Location location, std::string_view name);
    /// `use` is given the variable's value, which may be absent; `aliased` is given the alias.
    Node* withContent(Location location, std::string_view name, const std::function<Node*(Node* value)>& use,
                      const std::function<Node*(Node* alias)>& aliased);

    bool isSureToBe(const Builtin& builtin, std::string_view name, std::string_view subcommand) const;
    /// Where several procedures have the last part of this name: the one that it is taken for, or null.
    const Definition* resolveAmongNamesakes(std::string_view name) const;
    Callee resolveOther(std::string_view name);
    /// Notes what a call through the table may do, and gives what the name means.
    Callee prepareCall(std::string_view name);
    Node* invocation(const CallSite& call);
    Node* expandedCommand(Location location, Node* first, bool expandsFirst, Words arguments);
    Node* computedCommand(Location location, Words words);
    Node* callProcedure(Location location, std::string_view name, const Definition& definition, Nodes arguments);
    Node* hasBeenDefined(const Definition& definition);
    bool staysDefined(Location call, std::string_view name, const Definition& definition) const;
    bool mayAssumeDefined(Location call, const Definition& definition) const;
    Node* callKnown(Location location, std::string_view name, const Definition& definition, Nodes arguments);
    Node* callByName(Location location, std::string_view name, Nodes arguments);
    Node* callThroughTable(Location location, std::string_view name, Nodes arguments);
    Node* failAsUnknown(Location location, std::string_view name);
    Node* callUnknown(Location location, std::string_view name, Nodes arguments);
    Node* procedureBody(Frame& frame, Location source);
    Node* inFrame(Node* enter, Node* body, const Primitive& leave = prim::leaveFrame);
    /// For the code of a new function.
    Surroundings surroundingsOf(Frame& frame, std::optional<std::string> space) const;

    CommandView* commands_;
    /// What goes for a body that the plan does not have: nothing in the first pass, and everything at run time.
    BodyFacts unplanned_;
    uint32_t depth_ = 0;
    std::map<BodyKey, const core::Function*> functions_;
    std::map<const core::Function*, Assumptions> entryAssumptions_;
    /// Globals that can be variables of the entry function.
    std::map<std::string, core::Variable*> privateGlobals_;
    std::vector<std::pair<core::Closure*, BodyKey>> closures_;
    std::map<std::string, core::Variable*, std::less<>> placeholders_;
};

/// The variables that a program has before its first command.
inline constexpr std::string_view startingGlobals[] = {
    "argc",        "argv",           "argv0",       "auto_path",    "env",           "tcl_interactive",
    "tcl_library", "tcl_patchLevel", "tcl_pkgPath", "tcl_platform", "tcl_precision", "tcl_rcFileName",
    "tcl_version"};

/// The words that `{#}` does not drop.
std::vector<const Word*> presentWords(const std::vector<Word>& words);
bool hasExpansion(Words words);
/// The names of a node that uses this key. A word that names a field gets a guess of its own from the analysis.
std::vector<std::string> fieldNamedBy(const Word& key);

/// The parameters that a word lists, if their names are written out.
std::optional<Signature> signatureOf(const Word& word);

inline Nodes prepended(Nodes first, const Nodes& rest) {
    first.insert(first.end(), rest.begin(), rest.end());
    return first;
}

} // namespace farrier::cloverfield
