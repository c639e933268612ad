// Code that a program keeps in strings and files.
//
// `eval ->` of a literal string or path is lowered in place. Other text that is known at build time becomes a function
// of its own, which the runtime finds by that text in place of evaluating it.
#include "frontend/files/disk_advice.h"
#include "frontend/source/concat.h"
#include "frontend/source/override.h"
#include "frontend/source/paths.h"
#include "frontend/whcl/lowerer.h"
#include "frontend/whcl/parser.h"
#include "frontend/whcl/templates.h"
#include "frontend/whcl/text_names.h"

#include <algorithm>

namespace farrier::whcl {
namespace {

using core::Node;

constexpr size_t longestGuessedPath = 4096;

bool isWhclObject(const ast::Node& node) {
    return node.as<ast::Builtin>() && node.as<ast::Builtin>()->value == BuiltinValue::Whcl;
}

bool isWhclProperty(const ast::Node& node, std::string_view name) {
    const auto* property = node.as<ast::Property>();
    return property && isWhclObject(*property->object) && isWord(*property->key, name);
}

/// The PATH of `new whcl.Script -f PATH`.
const ast::Node* scriptPath(const ast::New* made) {
    const bool matches = made && isWhclProperty(*made->constructor, "Script") && made->arguments.size() == 2 &&
                         isWord(*made->arguments[0], "-f") && !made->afterwards;
    return matches ? made->arguments[1].get() : nullptr;
}

/// The PATH of `whcl.Buffer.read-file PATH`, which may have been turned into a string.
const ast::Node* readPath(const ast::Node& node) {
    for (const std::string_view conversion : {"take-string", "to-string"}) {
        if (const auto call = asCallOf(node, conversion); call && call->arguments.empty()) {
            return readPath(*call->receiver);
        }
    }
    const auto call = asCallOf(node, "read-file");
    const bool matches = call && isWhclProperty(*call->receiver, "Buffer") && call->arguments.size() == 1;
    return matches ? call->arguments[0].get() : nullptr;
}

bool startsAtScript(const ast::Node& path) {
    const auto* concat = path.as<ast::Concat>();
    return concat && !concat->parts.empty() ? startsAtScript(*concat->parts.front())
                                            : path.as<ast::Builtin>() != nullptr;
}

std::optional<std::string_view> literalOption(const ast::Node* options, std::string_view name) {
    const auto* object = options ? options->as<ast::ObjectLiteral>() : nullptr;
    for (const ast::Member& member : object ? std::span(object->members) : std::span<const ast::Member>()) {
        if (isWord(*member.key, name) && literalString(*member.value)) {
            return *literalString(*member.value);
        }
    }
    return std::nullopt;
}

std::string nameOfTextAt(Location at) {
    return nameOfEvaluation(at.file->name(), at.position().line, at.position().column);
}

} // namespace

Node* Lowerer::lower(const ast::Eval& form, Location at) {
    if (form.opensScope) {
        builder_.beginScope();
    }
    Node* value = form.runsResult ? inlineText(*form.operand, at) : lower(*form.operand);
    if (!value) {
        value = evaluate(lower(*form.operand), at);
    }
    return form.opensScope ? builder_.endScope(value) : value;
}

Node* Lowerer::evaluate(Node* text, Location at) {
    needsEvaluator_ = true;
    builder_.scope().open = true;
    frame().exposesScope = true;
    core::Apply* run = builder_.apply(at, prim::evaluate, {text, thisValue(), usingValue(), withObjectList()});
    run->exposesScope = true;

    Node* handler = apply(at, prim::resumeUnwind);
    for (const Unwind how : {Unwind::Break, Unwind::Continue, Unwind::Return}) {
        Node* departure = builder_.let(apply(at, prim::takePending), [&](Variable* value) {
            return leave(how, canLeave(how) ? use(value) : nullptr, at);
        });
        handler = builder_.ifElse(builder_.isPending(how), departure, handler);
    }
    return builder_.tryElse(run, handler);
}

Node* Lowerer::withObjectList() {
    const bool isText = frame().code == Code::Text;
    Node* outer = isText ? builder_.argumentOr(1, builder_.undefined()) : builder_.undefined();
    for (Variable* object : frame().withObjects) {
        outer = apply({}, prim::newArray, {use(object), outer});
    }
    return outer;
}

/// Null unless the code that `operand` yields is known now.
Node* Lowerer::inlineText(const ast::Node& operand, Location at) {
    if (!sources_) {
        return nullptr;
    }
    if (importDepth_ == maxImportDepth) {
        diagnostics_.warning(at, loadedTooDeepMessage(), WarningKind::NotBuiltIn);
        return nullptr;
    }
    const ast::Node* path = scriptPath(operand.as<ast::New>());
    if (!path && !asCallOf(operand, "read-file")) {
        path = readPath(operand);
    }
    ast::NodePtr script;
    if (const auto text = constantText(operand)) {
        Diagnostics faults;
        script = parseFurther(*addText(nameOfTextAt(at), *text), faults);
        if (faults.hasErrors()) {
            return deferredError(operand.location, ErrorCode::Syntax, faults.all().front().message);
        }
    } else if (const SourceFile* file = path ? loadFile(*path) : nullptr) {
        // Only once, which ends a circle of files, and keeps a lattice of them from multiplying.
        if (mayHaveChangedFiles_ || !constantText(*path) || !inlinedFiles_.insert(file).second) {
            compileText(file, TextScope::Shared);
            return nullptr;
        }
        if (!startsAtScript(*path)) {
            literalPaths_.emplace(file->name(), file->name());
        }
        script = parseFurther(*file, diagnostics_);
    } else {
        compileGuess(nameOfTextAt(at), guessText(operand), TextScope::Shared);
        return nullptr;
    }
    const Override ownChanges(mayHaveChangedFiles_, mayHaveChangedFiles_);
    ++importDepth_;
    Node* lowered = lower(*script);
    --importDepth_;
    return lowered;
}

/// The library runs text only for a program that names one of these.
void Lowerer::noteWord(std::string_view word) {
    needsEvaluator_ |= word == "eval-contents" || word == "Script" || word == "install-api";
    if (word == "Script" || word == "tmpl" || word == "import-symbols") {
        features_.add(word == "import-symbols" ? Feature::ImportSymbols : Feature::Scripts);
    }
    namesCapture_ |= word == "capture";
    mentionsOfLoadModule_ += word == "load-module" ? 1 : 0;
    mayHaveChangedFiles_ |= word == "write-file" || word == "chdir" || word == "pushd";
}

/// Null unless this is `whcl install-api` with literal names, which tell just what the program can get at.
Node* Lowerer::installApis(const ast::Call& call, Location at) {
    const auto install = asCallOf(&call, "install-api");
    const auto isLiteral = [](const ast::NodePtr& name) { return literalString(*name) != nullptr; };
    if (!install || !isWhclObject(*install->receiver) || !std::ranges::all_of(install->arguments, isLiteral)) {
        return nullptr;
    }
    Nodes names;
    for (const ast::NodePtr& name : install->arguments) {
        installedApis_.insert(*literalString(*name));
        noteModule(*literalString(*name), name->location);
        const bool isOnlyInstalled = &call == discardedCall_ && isWord(*name, "Script");
        names.push_back(isOnlyInstalled ? builder_.string("Script") : lower(*name));
    }
    return builder_.let(apply(at, prim::whclObject), [&](Variable* whcl) {
        return builder_.call(at, apply(at, prim::findMethod, {use(whcl)}, {"install-api"}), use(whcl), names);
    });
}

void Lowerer::compileTextOf(const ast::New& construction) {
    const ast::Nodes& arguments = construction.arguments;
    if (!sources_ || !isWhclProperty(*construction.constructor, "Script") || arguments.empty()) {
        return;
    }
    if (isWord(*arguments.front(), "-f")) {
        if (!guessPath(*arguments.back())) {
            computedLoads_.push_back(arguments.back()->location);
        }
        compileText(loadFile(*arguments.back()), TextScope::Shared);
        return;
    }
    const auto name = arguments.size() == 2 ? constantText(*arguments[0]) : std::string(defaultScriptName);
    if (name && arguments.size() <= 2) {
        compileGuess(*name, guessText(*arguments.back()), TextScope::Shared);
    }
}

Lowerer::Functions Lowerer::compileTextOf(const ast::Call& call) {
    if (!sources_) {
        return {};
    }
    if (const auto evaluation = asCallOf(&call, "eval-contents")) {
        std::string name = asCallOf(*evaluation->receiver, "read-file") ? "buffer" : "string";
        for (const ast::NodePtr& argument : evaluation->arguments) {
            name = constantText(*argument).value_or(name);
        }
        compileGuess(name, guessText(*evaluation->receiver), TextScope::Own);
        return {};
    }
    if (const auto read = asCallOf(&call, "read-file"); read && !read->arguments.empty()) {
        if (std::optional<std::string> path = guessPath(*read->arguments.front())) {
            dataPaths_.emplace_back(std::move(*path), read->arguments.front()->location);
        }
    }
    if (const auto translation = asCallOf(&call, "tmpl"); translation && isWhclObject(*translation->receiver)) {
        compileTemplate(translation->arguments);
        return {};
    }
    const auto* method = call.callee->as<ast::Property>();
    if (!call.arguments.empty() && (isRequire(*call.callee) || (method && isRequire(*method->object)))) {
        Functions modules;
        compileModules(*call.arguments.front(), modules);
        const bool listsThem = isRequire(*call.callee) && call.arguments.size() == 1;
        return listsThem && std::ranges::count(modules, nullptr) == 0 ? modules : Functions();
    }
    return {};
}

void Lowerer::compileTemplate(Arguments arguments) {
    const bool wantsBuffer = arguments.size() > 1 && isWord(*arguments.front(), "-buffer");
    arguments = arguments.subspan(wantsBuffer ? 1 : 0);
    const std::optional<std::string> source = arguments.empty() ? std::nullopt : guessText(*arguments.front());
    if (!source) {
        return;
    }
    const ast::Node* options = arguments.size() > 1 ? arguments[1].get() : nullptr;
    const TemplateScript script =
        scriptOfTemplate(*source, [&](std::string_view name) { return literalOption(options, name); });
    if (script.fault.empty()) {
        compileGuess(std::string(wantsBuffer ? "buffer" : templateScriptName), script.text, TextScope::Shared);
    }
}

/// The text that the node is likely to yield. The runtime finds a function by its text, so a wrong guess does no harm.
std::optional<std::string> Lowerer::guessText(const ast::Node& node) {
    if (const auto* variable = node.as<ast::Variable>()) {
        const auto found = textsOfVariables_.find(variable->name);
        return found != textsOfVariables_.end() ? std::optional(found->second) : std::nullopt;
    }
    const ast::Node* path = readPath(node);
    const SourceFile* file = path ? loadFile(*path) : nullptr;
    return file ? std::string(file->text()) : constantText(node);
}

void Lowerer::noteDeclaration(std::string_view name, const ast::Node& value) {
    if (isRequire(value)) {
        requireNames_.emplace(name);
    } else if (std::optional<std::string> text = sources_ ? guessPath(value) : std::nullopt) {
        textsOfVariables_.insert_or_assign(std::string(name), std::move(*text));
    }
}

void Lowerer::compileGuess(const std::string& name, const std::optional<std::string>& text, TextScope scope) {
    if (text && guessedTexts_.emplace(name, *text, scope).second) {
        compileText(addText(name, *text), scope);
    }
}

bool Lowerer::isRequire(const ast::Node& node) const {
    if (const auto install = asCallOf(node, "install-api")) {
        return !install->arguments.empty() && isWord(*install->arguments.back(), "require");
    }
    const auto* variable = node.as<ast::Variable>();
    return variable ? requireNames_.contains(variable->name) : isWhclProperty(node, "require");
}

void Lowerer::compileModules(const ast::Node& names, Functions& modules) {
    if (const auto* list = names.as<ast::ArrayLiteral>()) {
        for (const ast::NodePtr& name : list->elements) {
            compileModules(*name, modules);
        }
        return;
    }
    if (auto name = constantText(names)) {
        name->erase(0, name->starts_with("nocache!") || name->starts_with("default!") ? name->find('!') + 1 : 0);
        const std::string path = name->ends_with(".whcl") ? *name : *name + ".whcl";
        const SourceFile* file = loadFile(ast::Node{names.location, ast::String{path}});
        if (file) {
            modules.push_back(compileText(file, TextScope::Own));
            return;
        }
    }
    // A module that is not known now may be a Script, or hand one out.
    features_.add(Feature::Scripts);
    modules.push_back(nullptr);
}

/// For a program that may run them by a computed path.
void Lowerer::compileIncludedScripts(const LoweringOptions& options) {
    const Override<Diagnostics> unheard(diagnostics_, {});
    for (const auto& [path, bytes] : options.includedFiles) {
        if (path.ends_with(".whcl") && (needsEvaluator_ || installedApis_.contains("require"))) {
            compileGuess(path, readSavedScript(bytes).text, TextScope::Shared);
        }
    }
}

/// `file` may be null. Text with a faulty token is left for the evaluator to refuse when it is reached.
const core::Function* Lowerer::compileText(const SourceFile* file, TextScope scope) {
    const auto isDone = [&](const CompiledText& text) { return text.file == file && text.scope == scope; };
    if (const auto done = std::ranges::find_if(compiledTexts_, isDone); done != compiledTexts_.end()) {
        return done->function;
    }
    if (!file || importDepth_ == maxImportDepth) {
        return nullptr;
    }
    Diagnostics faults;
    const ast::NodePtr script = parseFurther(*file, loadedFiles_.contains(file) ? diagnostics_ : faults);
    if (faults.hasErrors()) {
        return nullptr;
    }
    const size_t index = compiledTexts_.size();
    compiledTexts_.push_back({file, scope, nullptr});
    ++importDepth_;
    const Override ownChanges(mayHaveChangedFiles_, mayHaveChangedFiles_);
    const core::Function& function = lowerText(*script, scope);
    --importDepth_;
    return compiledTexts_[index].function = &function;
}

const SourceFile* Lowerer::addText(std::string name, std::string text) {
    return &sources_->add(std::move(name), std::move(text));
}

/// Constant text, in which a variable stands for what it was declared with.
std::optional<std::string> Lowerer::guessPath(const ast::Node& node) {
    const auto* concat = node.as<ast::Concat>();
    if (!concat) {
        return node.as<ast::Variable>() ? guessText(node) : constantText(node);
    }
    std::string path;
    for (const ast::NodePtr& part : concat->parts) {
        const std::optional<std::string> text = guessPath(*part);
        // Variables that each double the one before must not fill the memory.
        if (!text || (part->as<ast::Variable>() && path.size() + text->size() > longestGuessedPath)) {
            return std::nullopt;
        }
        path += *text;
    }
    return path;
}

void Lowerer::adviseOfFilesOnDisk(const LoweringOptions& options) {
    if (options.staysInPlace) {
        return;
    }
    for (const auto& [path, location] : dataPaths_) {
        files::adviseOfDataFile(*sources_, path, location, diagnostics_);
    }
    for (const Location location : options.includedFiles.empty() ? computedLoads_ : std::vector<Location>{}) {
        diagnostics_.advice(location, std::string(computedPathMessage));
    }
}

/// A literal path is tried as the program would try it, and then beside the script that names it.
const SourceFile* Lowerer::loadFile(const ast::Node& path) {
    const auto asked = guessPath(path);
    if (!asked || *asked == "-") {
        return nullptr;
    }
    auto [known, isNew] = filesByPath_.try_emplace(*asked);
    if (isNew) {
        // The faults of a file that is only guessed are raised if it is run.
        const bool isSure = constantText(path).has_value();
        Diagnostics unheard;
        auto bytes = sources_->readData(*asked);
        bytes = bytes ? bytes : sources_->readData(pathBeside(path.location.file->name(), *asked));
        if (bytes) {
            known->second = &sources_->addSaved(*asked, std::move(*bytes), isSure ? diagnostics_ : unheard);
            sources_->buildIn(*known->second, "loaded at " + fileAndLine(path.location));
        } else if (isSure) {
            diagnostics_.advice(path.location, missingFileMessage(*asked));
        }
        if (known->second && isSure) {
            loadedFiles_.insert(known->second);
        }
    }
    return known->second;
}

ast::NodePtr Lowerer::parseFurther(const SourceFile& file, Diagnostics& diagnostics) {
    named_.addThoseNamedIn(file);
    return parse(file, diagnostics);
}

/// What the entry function does before the script starts.
core::Nodes Lowerer::prepareForText() {
    needsEvaluator_ |= installedApis_.contains("tmpl") || (installedApis_.contains("ob") && namesCapture_);
    // It loads modules by computed names.
    needsEvaluator_ |= installedApis_.contains("require");
    // These cost nothing but where their own methods are called.
    for (const Feature feature : {Feature::SourceCode, Feature::Regexes}) {
        if (named_.has(feature)) {
            features_.add(feature);
        }
    }
    Nodes steps{linkModules()};
    if (needsEvaluator_) {
        features_.add(named_);
        // Text may ask for these of any procedure and any object.
        features_.add(Feature::SourceCode);
        features_.add(Feature::Newing);
        steps.push_back(apply({}, prim::linkEvaluator, {builder_.integer(features_.bits())}));
    }
    for (const auto& [file, scope, function] : compiledTexts_) {
        steps.push_back(apply({}, prim::addCompiledText,
                              {builder_.string(file->name()), builder_.string(std::string(file->text())),
                               builder_.integer(static_cast<int64_t>(scope)), builder_.closure({}, *function)}));
    }
    return steps;
}

} // namespace farrier::whcl
