// The lowering's state, shared by the files that lower each family of commands.
#pragma once

#include "frontend/core/builder.h"
#include "frontend/files/built_in.h"
#include "frontend/primitives/modules.h"
#include "frontend/whcl/ast.h"
#include "frontend/whcl/lowering.h"
#include "frontend/whcl/patterns.h"

#include <deque>
#include <map>
#include <optional>
#include <set>
#include <span>
#include <string>
#include <vector>

namespace farrier::whcl {

/// The built-in method that a primitive can stand in for, or null.
const core::Intrinsic* findIntrinsic(std::string_view method, size_t argumentCount);

/// A procedure's file and offset, which stay the same from one pass to the next.
using ProcedurePlace = std::pair<std::string, uint32_t>;

/// What one pass of the lowering has found, for the next to assume.
struct Findings {
    Features features;
    /// Those on which `import-symbols` is called.
    std::set<ProcedurePlace> reimporting;

    bool operator==(const Findings&) const = default;
};

class Lowerer {
public:
    /// Without `sources`, as at run time, nothing is compiled in.
    Lowerer(core::Program& program, const Findings& assumed, SourceSet* sources, Diagnostics& diagnostics)
        : builder_(program), features_(assumed.features), reimporting_(assumed.reimporting), sources_(sources),
          diagnostics_(diagnostics) {}

    void lowerMain(const SourceFile& file, const LoweringOptions& options);
    /// A program that holds the script's text for the evaluator, with the files that `lowerMain` found it to load.
    void lowerEvaluatedMain(const SourceFile& file, const LoweringOptions& options);
    core::Function& lowerText(const ast::Node& script, TextScope scope);

    /// With those of the files that were compiled in.
    Findings findings() const { return {features_, reimporting_}; }

private:
    using Node = core::Node;
    using Nodes = core::Nodes;
    using Target = core::Target;
    using Variable = core::Variable;
    using Functions = std::vector<const core::Function*>;
    using Arguments = std::span<const ast::NodePtr>;

    /// A script has a scope of its own. Text shares the scope, `this`, loops and `return` of the code that runs it.
    enum class Code : uint8_t { Script, Procedure, Text };

    struct LoopExits {
        const core::Label* onBreak = nullptr;
        const core::Label* onContinue = nullptr;
    };

    struct Import {
        std::string name;
        bool isConst = false;
    };

    /// What the `using` object of a procedure holds when the procedure is made.
    struct Imports {
        bool exist = false;
        std::vector<Import> known;
        /// Each of the known ones is sure to be there.
        bool areCertain = true;
        bool areAllKnown = true;
    };

    struct Frame {
        Code code;
        /// Null where `this` is undefined.
        Variable* self = nullptr;
        std::vector<Variable*> withObjects;
        LoopExits loop;
        /// Null where `return` leaves the function.
        const core::Label* onReturn = nullptr;
        /// Collects the declarations of the `using -scope` whose scope this is.
        std::pair<const core::Scope*, std::vector<Import>*> imports;
        /// The variables that the code names, in any way.
        std::set<std::string, std::less<>> names;
        bool mentionsUsing = false;
        bool exposesScope = false;
    };

    struct CompiledText {
        const SourceFile* file;
        TextScope scope;
        const core::Function* function;
    };

    Frame& frame() { return frames_.back(); }
    Node* apply(Location at, const Primitive& primitive, Nodes operands = {}, std::vector<std::string> names = {}) {
        return builder_.apply(at, primitive, std::move(operands), std::move(names));
    }
    Node* use(Variable* variable) { return builder_.use(variable); }

    // lowering.cpp
    Node* lower(const ast::Node& node);
    Node* lowerOptional(const ast::NodePtr& node);
    Nodes lowerAll(Arguments nodes);
    Node* deferredError(Location at, ErrorCode code, std::string message);
    void beginFunction(Code code, std::string name, Location at, core::Beyond beyond,
                       core::ScopeKind kind = core::ScopeKind::Local);
    core::Function& endFunction(Node* body);
    Node* evaluateMain(const SourceFile& file);
    void endMain(const SourceFile& file, Node* script, const LoweringOptions& options);
    void warnOfUndeclared();

    // lower_expressions.cpp
    Node* lower(const ast::Malformed& form, Location at);
    Node* lower(const ast::Integer& form, Location at);
    Node* lower(const ast::Double& form, Location at);
    Node* lower(const ast::String& form, Location at);
    Node* lower(const ast::Builtin& form, Location at);
    Node* lower(const ast::Unary& form, Location at);
    Node* lower(const ast::Binary& form, Location at);
    Node* lower(const ast::Info& form, Location at);
    Node* lower(const ast::Pragma& form, Location at);
    Node* condition(const ast::Node& node);
    Node* equality(const ast::Binary& form, Location at);
    Node* thisValue();
    Node* usingValue();

    // lower_values.cpp
    Node* lower(const ast::Expando& form, Location at);
    Node* lower(const ast::Echo& form, Location at);
    Node* lower(const ast::Concat& form, Location at);
    Node* lower(const ast::ArrayLiteral& form, Location at);
    Node* lower(const ast::ObjectLiteral& form, Location at);
    Node* lower(const ast::ScopeObject& form, Location at);
    Node* scopeObject(const ast::ScopeObject& form, Location at, std::vector<Import>* declared);
    Nodes printableParts(Arguments parts);
    Node* freshObject(std::span<const ast::Member>& members, Location at);
    Node* printable(const ast::Node& node);
    Node* listOf(Arguments elements, Location at);

    // lower_variables.cpp
    Node* lower(const ast::Variable& form, Location at);
    Node* lower(const ast::WithObject& form, Location at);
    Node* lower(const ast::Property& form, Location at);
    Node* lower(const ast::Declare& form, Location at);
    Node* lower(const ast::Set& form, Location at);
    Node* lower(const ast::Step& form, Location at);
    Node* lower(const ast::Unset& form, Location at);
    Node* lower(const ast::Alias& form, Location at);
    Target named(std::string_view name);
    Node* declare(Location at, std::string_view name, Node* value, bool isConst = false);
    Node* isDeclared(Location at, Target target);
    Node* getProperty(Node* object, const ast::Node& key, Location at);
    Node* setProperty(Node* object, const ast::Node& key, Node* value, Location at);
    Node* assign(std::string_view name, const ast::Node& value, Location at);
    Node* addToElement(Node* container, Node* key, Node* amount, Location at);
    Node* appendToVariable(std::string_view name, Nodes parts, Location at);
    Node* append(const ast::Node& target, const ast::Concat& value, Location at);

    // lower_control.cpp
    Node* lower(const ast::Block& form, Location at);
    Node* lower(const ast::If& form, Location at);
    Node* lower(const ast::Loop& form, Location at);
    Node* lower(const ast::Foreach& form, Location at);
    Node* lower(const ast::Jump& form, Location at);
    Node* lower(const ast::Catch& form, Location at);
    Node* lower(const ast::Exception& form, Location at);
    Node* lower(const ast::Assertion& form, Location at);
    Node* lower(const ast::With& form, Location at);
    Node* lower(const ast::DebugBlock& form, Location at);
    Node* inScope(const ast::Node& node);
    Node* loopBody(const ast::Node& body, const core::Label* onBreak);
    Node* foreachLoop(const ast::Foreach& form, Node* whenExhausted);
    Node* foreachRound(const ast::Foreach& form, Variable* iterable, Variable* position, const core::Label* exit,
                       Node* finish);
    bool canLeave(Unwind how);
    Node* leave(Unwind how, Node* value, Location at);

    // lower_calls.cpp
    Node* lower(const ast::Call& form, Location at);
    Node* lower(const ast::New& form, Location at);
    Node* callCommand(const ast::Call& form, Location at);
    Node* callProperty(const ast::Property& callee, Arguments arguments, Location at);
    Node* construct(const ast::New& form, Variable* constructor, Location at);
    Node* initialise(const ast::Node& body, Variable* instance);
    Node* callMethod(Variable* receiver, const std::string& name, Arguments arguments, Location at);
    Node* callValue(Node* callee, Variable* self, Arguments arguments, Location at);
    Node* callSubcommand(Node* callee, Variable* self, const std::string& name, Arguments arguments, Location at);
    Node* call(Node* callee, Variable* self, Arguments arguments, Location at, bool exposesScope);
    Node* callWithSelf(Node* callee, Node* self, Arguments arguments, Location at, bool exposesScope);
    Node* importSymbols(Variable* receiver, Arguments arguments, Location at);
    const core::Intrinsic* intrinsicFor(std::string_view name, size_t argumentCount);
    bool runsScript(const std::string* methodName);
    bool isRepeated();

    // lower_procedures.cpp
    Node* lower(const ast::Proc& form, Location at);
    Node* lowerImports(const ast::Node& object, Imports& imports);
    core::Function& lowerProcedure(const ast::Proc& form, const Imports& imports, Location at);
    bool isObservable(std::string_view name);
    Node* declareParameters(const ast::Proc& form, Variable* flagCount);
    Node* declareImports(const Imports& imports, bool isReimporting, Location at);
    void noteProcedureVariables(const ast::Node& command);
    void noteReimport(const ast::Node& receiver);
    Node* bindImport(const Import& import, bool isCertain, Location at);

    // lower_text.cpp
    Node* lower(const ast::Eval& form, Location at);
    Node* evaluate(Node* text, Location at);
    Node* inlineText(const ast::Node& operand, Location at);
    Node* withObjectList();
    void noteWord(std::string_view word);
    Node* installApis(const ast::Call& call, Location at);
    void compileTextOf(const ast::New& construction);
    /// Gives the functions whose results the call is likely to yield a list of.
    Functions compileTextOf(const ast::Call& call);
    void compileTemplate(Arguments arguments);
    std::optional<std::string> guessText(const ast::Node& node);
    void noteDeclaration(std::string_view name, const ast::Node& value);
    void compileGuess(const std::string& name, const std::optional<std::string>& text, TextScope scope);
    void compileIncludedScripts(const LoweringOptions& options);
    bool isRequire(const ast::Node& node) const;
    /// Adds null for a module that is not compiled.
    void compileModules(const ast::Node& names, Functions& modules);
    const core::Function* compileText(const SourceFile* file, TextScope scope);
    const SourceFile* addText(std::string name, std::string text);
    std::optional<std::string> guessPath(const ast::Node& node);
    const SourceFile* loadFile(const ast::Node& path);
    void adviseOfFilesOnDisk(const LoweringOptions& options);
    ast::NodePtr parseFurther(const SourceFile& file, Diagnostics& diagnostics);
    Nodes prepareForText();

    // lower_modules.cpp
    void noteModule(std::string_view name, Location at);
    void noteModuleLoad(const ast::Call& call);
    bool runsRegexCallback(std::string_view method, Arguments arguments);
    Node* linkModules();

    core::Builder builder_;
    Features features_;
    /// What the text of the files names, which counts only if some of it may be evaluated.
    Features named_;
    std::set<ProcedurePlace> reimporting_;
    /// The variables that a command of their own declares with a procedure.
    std::map<const Variable*, ProcedurePlace> procedureVariables_;
    /// The names through which `import-symbols` is called, and those that may come to stand for another value.
    std::set<std::string, std::less<>> reimportedNames_;
    std::set<std::string, std::less<>> reassignedNames_;
    SourceSet* sources_;
    Diagnostics& diagnostics_;
    std::deque<Frame> frames_;
    uint32_t loopDepth_ = 0;
    /// Keeps code that is lowered once for each of two paths from doubling again within.
    bool isLoweringTwice_ = false;
    bool runsDebugBlocks_ = false;
    /// The latest call that was seen to stand as a command whose value nothing uses.
    const ast::Call* discardedCall_ = nullptr;
    /// Names that `proc` has declared, which are hardly ever anything but functions.
    std::set<std::string, std::less<>> procedureNames_;

    bool needsEvaluator_ = false;
    bool makesAliases_ = false;
    bool namesCapture_ = false;
    std::set<std::string> installedApis_;
    /// Those that are named literally.
    std::set<LoadableModule> modules_;
    /// If `load-module` is mentioned more often than it is given a literal, it may load any.
    uint32_t literalModuleLoads_ = 0;
    uint32_t mentionsOfLoadModule_ = 0;
    uint32_t importDepth_ = 0;
    /// Variables that were declared with `whcl.require` as their value.
    std::set<std::string, std::less<>> requireNames_;
    /// What the latest variable of each name was declared with.
    std::map<std::string, std::string, std::less<>> textsOfVariables_;
    /// Each with its name.
    std::set<std::tuple<std::string, std::string, TextScope>> guessedTexts_;
    /// Null for a path that cannot be read.
    std::map<std::string, const SourceFile*> filesByPath_;
    std::set<const SourceFile*> loadedFiles_;
    std::set<const SourceFile*> inlinedFiles_;
    std::vector<CompiledText> compiledTexts_;
    bool asksForPath_ = false;
    /// The file being lowered has named a way to write a file or to change the folder.
    bool mayHaveChangedFiles_ = false;
    /// Of the files that were lowered in place.
    files::LiteralPaths literalPaths_;
    /// The paths that the program may read data from, and the places where it loads a script by an unknown one.
    std::vector<std::pair<std::string, Location>> dataPaths_;
    std::vector<Location> computedLoads_;
};

} // namespace farrier::whcl
