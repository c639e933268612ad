// One pass of the lowering, whose methods are spread over lower.cpp and the lower_*.cpp files.
#pragma once

#include "frontend/core/builder.h"
#include "frontend/files/built_in.h"
#include "frontend/s2/features.h"
#include "frontend/s2/lower.h"
#include "frontend/s2/parser.h"
#include "frontend/s2/primitives.h"
#include "frontend/source/override.h"

#include <map>
#include <optional>

namespace farrier::s2 {

/// What lasts from one pass to the next.
struct Session {
    SourceSet& sources;
    const LoweringOptions& options;
    Diagnostics& diagnostics;
    Features features;
    std::map<const SourceFile*, std::unique_ptr<ast::Script>> scripts;
    /// The text of each literal that follows `->`.
    std::map<ast::Ref, const SourceFile*> literalCode;
    std::map<std::string, const SourceFile*> includedScripts;
    /// By name and text.
    std::map<std::pair<std::string, std::string>, const SourceFile*> knownTexts;
    /// False at run time, and for `--evaluate`.
    bool compilesText = false;

    const ast::Script& parsed(const SourceFile& file, SyntaxErrors policy);
};

/// The text of a string literal, or null.
const std::string* literalText(ast::Ref expr);
/// `print` or `s2`, which no scope holds.
bool isBuiltinVariable(std::string_view name);
/// Up to and including the last separator.
std::string_view folderOf(std::string_view path);

class Lowering {
public:
    Lowering(Session& session, core::Program& program);

    void lowerProgram(const SourceFile& file);
    void lowerText(const SourceFile& file, TextRole role);
    /// For after the last pass.
    void reportUndeclared();

private:
    using Node = core::Node;
    using Nodes = core::Nodes;
    using Variable = core::Variable;
    using Target = core::Target;
    using Ref = ast::Ref;
    using Maker = std::function<Node*()>;

    /// Where `break`, `continue` and `return` lead.
    struct Exits {
        const core::Label* breakLabel = nullptr;
        const core::Label* continueLabel = nullptr;
        /// Names the literal that they cannot leave.
        std::string_view barrier;
    };

    enum class FrameKind : uint8_t { Function, Script, Operand };

    /// The function being lowered.
    struct Frame {
        FrameKind kind = FrameKind::Script;
        Exits exits;
        /// Other code may read its `this`, `argv` and imports.
        bool isExposed = false;
        bool changesOwnImports = false;
        bool isInCatch = false;
        /// Leads past every `catch` of the function.
        core::Label* escape = nullptr;
        /// Where `return` leads in the main script.
        core::Label* programEnd = nullptr;
    };

    /// The braceless `catch` being lowered.
    struct Resumption {
        /// Holds the continuation that a failure would lead to.
        Variable* progress = nullptr;
        int64_t current = -1;
        Variable* caught = nullptr;
    };

    /// A property whose object and key have been evaluated.
    struct HeldProperty {
        Location location;
        Variable* object = nullptr;
        /// One of these two is set.
        const std::string* name = nullptr;
        Variable* key = nullptr;
    };

    /// Arguments or elements: each by itself, or gathered into an array if any is spread.
    struct Items {
        Nodes each;
        Node* array = nullptr;
    };

    /// The imports of a function literal.
    struct Imports {
        /// Those that are sure to be there when the function is made.
        std::vector<std::string> names;
        bool hasOthers = false;
        Node* object = nullptr;
    };

    struct KnownText {
        /// What errors in it are reported under.
        std::string name;
        std::string text;

        bool operator==(const KnownText&) const = default;
    };

    // lower.cpp
    Node* lower(Ref expr);
    Node* condition(Ref expr);
    Node* truthOf(Node* value);
    Node* negation(Node* truth);
    Node* apply(Location at, const Primitive& primitive, Nodes operands = {}, std::vector<std::string> names = {});
    Node* raiseWithWarning(Location at, ErrorCode code, std::string message);
    Node* inScope(const Maker& body);
    Node* inScopeOf(Location group, const Maker& body);
    Node* orIfAbsent(Node* value, Node* fallback);
    Node* lowerScript(const SourceFile& file, SyntaxErrors policy);
    const core::Function& lowerSharingScope(const SourceFile& file);
    Node* evaluateMain(const SourceFile& file);
    Node* startUp(const SourceFile& file);
    Node* lower(Location at, const ast::Block& block);
    Node* lower(Location at, const ast::Comma& comma);
    Node* lower(Location at, const ast::Invalid& invalid);

    // lower_literals.cpp
    Node* lower(Location at, const ast::Integer& integer);
    Node* lower(Location at, const ast::Double& real);
    Node* lower(Location at, const ast::String& string);
    Node* lower(Location at, const ast::Constant& constant);
    Node* lower(Location at, const ast::List& list);
    Node* lower(Location at, const ast::Object& object);
    Node* lower(Location at, const ast::Enum& enumeration);
    void noteText(std::string_view text);
    Items lowerItems(Location at, const std::vector<ast::Element>& elements);
    Node* lowerFixedObject(Location at, std::span<const ast::Entry> entries);
    Node* lowerGrowingObject(Location at, const ast::Object& object);
    Node* lowerEntry(Variable* container, bool isHash, const ast::Entry& entry);

    // lower_operators.cpp
    Node* lower(Location at, const ast::Unary& unary);
    Node* lower(Location at, const ast::Binary& binary);
    Node* lower(Location at, const ast::Logical& logical);
    Node* lower(Location at, const ast::Inherits& inherits);
    Node* lower(Location at, const ast::Conditional& conditional);
    Node* lower(Location at, const ast::Assign& assign);
    Node* lower(Location at, const ast::Step& step);
    Node* lowerIdentical(Location at, Ref left, Ref right);
    Node* lowerVariableAssignment(Location at, std::string_view name, const ast::Assign& assign);
    Node* lowerGrowingSum(Ref target, const std::vector<Ref>& sums);
    Node* lowerPropertyUpdate(const HeldProperty& place, const Primitive& primitive, Ref operand);

    // lower_names.cpp
    Node* lower(Location at, const ast::Name& name);
    Node* lower(Location at, const ast::Declare& declare);
    Node* lower(Location at, const ast::Unset& unset);
    Node* lower(Location at, const ast::NameOf& nameOf);
    Node* probeVariable(Location at, std::string_view name);
    Node* probeName(Location at, std::string_view name);
    Node* definition(Location at, std::string_view name);
    Node* unlessDefined(Location at, std::string_view name, ErrorCode code, Node* action);
    Node* declareVariable(Location name, Node* value, bool isConst = false);
    Node* assignVariable(Location at, std::string_view name, Node* value);
    Node* markArgumentVariables(Variable* callee);

    // lower_properties.cpp
    Node* lower(Location at, const ast::Member& member);
    Node* lower(Location at, const ast::Length& length);
    Node* lower(Location at, const ast::Append& append);
    const std::string* propertyName(const ast::Member& member);
    Node* lowerKey(Ref key);
    Node* lowerPropertyAssignment(Location at, const ast::Assign& assign);
    Node* withPlace(Ref member, const std::function<Node*(const HeldProperty&)>& body);
    Node* get(const HeldProperty& place);
    Node* set(const HeldProperty& place, Node* value);

    // lower_calls.cpp
    Node* lower(Location at, const ast::Call& call);
    Node* lower(Location at, const ast::New& construction);
    Node* lowerMethodCall(Location at, const ast::Call& call, const std::string& name);
    Node* lowerIndexedCall(Location at, const ast::Call& call);
    Node* callWith(Location at, Node* callee, Node* self, const std::vector<ast::Element>& arguments,
                   bool reflects = false);
    Node* makeCall(Location at, Node* callee, Node* self, const Items& arguments, bool reflects);
    Node* construct(const ast::New& construction, Variable* type);

    // lower_functions.cpp
    Node* lower(Location at, const ast::Function& function);
    Node* lower(Location at, const ast::Using& use);
    Node* lowerClosure(Location at, const ast::Function& function, const std::vector<Ref>& importSources);
    Node* lowerImportingLiteral(const ast::Call& call);
    Imports lowerImports(Location at, const std::vector<Ref>& sources);
    void noteFunctionVariables(Ref statement);
    void noteReimport(Ref receiver);
    Nodes declareParameters(const ast::Function& function);
    Nodes prologue(Location at, const ast::Function& function, const Imports& imports);
    Node* withEscape(Node* body);

    // lower_control.cpp
    Node* lower(Location at, const ast::If& conditional);
    Node* lower(Location at, const ast::For& loop);
    Node* lower(Location at, const ast::DoWhile& loop);
    Node* lower(Location at, const ast::Foreach& loop);
    Node* lower(Location at, const ast::Jump& jump);
    Node* lower(Location at, const ast::Catch& attempt);
    Node* lower(Location at, const ast::ResumePoint& point);
    Node* lower(Location at, const ast::Caught& caught);
    Node* lowerPass(Ref body, const core::Label* breakLabel);
    Node* leaveUnless(Node* truth, const core::Label* breakLabel);
    Node* visitElements(const ast::Foreach& loop, Variable* list, const core::Label* breakLabel);
    Node* visitItems(const ast::Foreach& loop, Variable* source, const core::Label* breakLabel);
    Node* leave(Location at, Keyword keyword, Node* value, bool warns);
    Node* pastCatches(Node* check);

    // lower_queries.cpp
    Node* lower(Location at, const ast::Assert& assertion);
    Node* lower(Location at, const ast::TypeInfo& info);
    Node* lower(Location at, const ast::Pragma& pragma);
    Node* lower(Location at, const ast::NewException& exception);
    Node* lowerBuildOption(Location at, std::string_view name);

    // lower_loading.cpp
    Node* lower(Location at, const ast::Eval& eval);
    Node* lower(Location at, const ast::Reevaluate& code);
    Node* lowerLiteralCode(Ref literal);
    Node* lowerImport(Location at, const ast::Call& call);
    const SourceFile* findImport(Location at, const std::string& path, bool addsSuffix, bool isGuess);
    Node* scriptClosure(Location at, const SourceFile& file);
    std::optional<std::string> guessPath(Ref expr, bool followsVariables) const;
    void notePathOfVariable(std::string_view name, Ref value);
    void noteFileRead(const ast::Call& call, std::string_view method);
    Nodes compileBuiltInScripts();

    // lower_known_text.cpp
    std::optional<KnownText> guessText(Ref expr);
    std::optional<KnownText> guessTemplateScript(const ast::Call& call);
    void noteTextOfVariable(std::string_view name, Ref value);
    void noteTextToRun(const ast::Call& call, std::string_view method);
    void addTextToRun(KnownText known);
    Nodes compileKnownTexts();

    // lower_modules.cpp
    void noteModuleLoad(const ast::Call& call);
    bool mayUseRegexes() const;
    bool noteRegexCallback(const ast::Call& call, std::string_view method);
    Node* linkModules();

    Session& session_;
    Features& features_;
    core::Builder builder_;
    const ast::Script* script_ = nullptr;
    Frame frame_;
    Resumption resumption_;
    std::map<const SourceFile*, const core::Function*> importedScripts_;
    /// What the latest variable of each name was declared with.
    std::map<std::string_view, KnownText> textsOfVariables_;
    std::vector<KnownText> textsToRun_;
    std::map<std::string_view, std::string> pathsOfVariables_;
    /// The scripts that an `import` at run time is likely to find.
    std::vector<const SourceFile*> likelyImports_;
    /// Of the imports that are compiled as calls.
    files::LiteralPaths literalPaths_;
    /// The variables that a statement of their own declares with a function literal.
    std::map<const Variable*, const ast::Function*> functionVariables_;
    /// The names through which `importSymbols` is called, and those that may come to stand for another value.
    std::set<std::string_view> reimportedNames_;
    std::set<std::string_view> reassignedNames_;
    /// A string would give functions imports, if it were evaluated.
    bool textChangesImports_ = false;
    bool asksForPath_ = false;
    /// The file being lowered has named a way to write a file or to change the folder.
    bool mayHaveChangedFiles_ = false;
    /// How many imports and literals after `->` enclose the code.
    uint32_t loadDepth_ = 0;
    /// The code may run more than once.
    bool mayRepeat_ = false;
    /// The variable or property that the next function literal is for.
    std::string_view nameHint_;
};

} // namespace farrier::s2
