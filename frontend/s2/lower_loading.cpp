// Lowers code that comes from a string or a file. What is known at build time is compiled; the rest is evaluated.
#include "frontend/files/disk_advice.h"
#include "frontend/s2/lowering.h"
#include "frontend/source/concat.h"
#include "frontend/source/paths.h"

namespace farrier::s2 {
namespace {

/// Literals after `->` that nest deeper than this go to the evaluator.
constexpr uint32_t maxLiteralDepth = 8;
constexpr size_t longestGuessedPath = 4096;

ast::Ref withoutBrackets(ast::Ref expr) {
    const auto* block = expr->as<ast::Block>();
    return block && block->statements.size() == 1 && !block->dropsResult ? withoutBrackets(block->statements.front())
                                                                         : expr;
}

bool startsAtScript(ast::Ref path) {
    path = withoutBrackets(path);
    const auto* sum = path->as<ast::Binary>();
    return sum ? startsAtScript(sum->left) : path->as<ast::Constant>() != nullptr;
}

std::optional<bool> constantFlag(ast::Ref expr) {
    const auto* constant = expr->as<ast::Constant>();
    const bool isFlag = constant && (constant->keyword == Keyword::True || constant->keyword == Keyword::False);
    return isFlag ? std::optional(constant->keyword == Keyword::True) : std::nullopt;
}

} // namespace

core::Node* Lowering::lower(Location /*at*/, const ast::Eval& eval) {
    return eval.opensScope ? inScope([&] { return lower(eval.operand); }) : lower(eval.operand);
}

core::Node* Lowering::lower(Location at, const ast::Reevaluate& code) {
    if (const Ref literal = withoutBrackets(code.operand); literalText(literal) && loadDepth_ < maxLiteralDepth) {
        return lowerLiteralCode(literal);
    }
    features_.evaluates = frame_.isExposed = builder_.scope().open = true;
    return builder_.let(lower(code.operand), [&](Variable* text) {
        core::Apply* evaluation = builder_.apply(at, prim::reevaluate, {builder_.use(text)});
        evaluation->exposesScope = true;
        Node* handler = apply({}, prim::shared::resumeUnwind);
        for (const auto& [kind, keyword] :
             {std::pair(Unwind::Return, Keyword::Return), std::pair(Unwind::Break, Keyword::Break),
              std::pair(Unwind::Continue, Keyword::Continue)}) {
            Node* jump = leave(at, keyword, apply({}, prim::shared::takePending), /*warns=*/false);
            handler = builder_.ifElse(builder_.isPending(kind), jump, handler);
        }
        return builder_.tryElse(evaluation, handler);
    });
}

core::Node* Lowering::lowerLiteralCode(Ref literal) {
    const SourceFile*& file = session_.literalCode[literal];
    if (!file) {
        const Location at = literal->location;
        const std::string& text = *literalText(literal);
        // Text without escapes stands in the source as it is, and so keeps its exact place.
        const size_t inset = at.text().find(text);
        const uint32_t start = at.offset + static_cast<uint32_t>(inset == std::string_view::npos ? 0 : inset);
        file = &session_.sources.add(at.file->name(), text, at.file->position(start));
    }
    const Override<uint32_t> deeper(loadDepth_, loadDepth_ + 1);
    return lowerScript(*file, SyntaxErrors::RaiseOnArrival);
}

core::Node* Lowering::lowerImport(Location at, const ast::Call& call) {
    const std::vector<ast::Element>& arguments = call.arguments;
    const bool isPlain =
        !arguments.empty() && arguments.size() <= 2 && std::ranges::none_of(arguments, &ast::Element::isSpread);
    const std::optional<bool> searches =
        isPlain && arguments.size() == 2 ? constantFlag(arguments.front().value) : true;
    const Ref asked = isPlain && searches ? arguments.back().value : nullptr;
    const std::optional<std::string> path = asked ? guessPath(asked, session_.compilesText) : std::nullopt;
    const bool isGuess = path && !guessPath(asked, false);
    const SourceFile* file = path ? findImport(at, *path, *searches, isGuess) : nullptr;
    if (file && !isGuess && !mayHaveChangedFiles_) {
        if (!startsAtScript(asked)) {
            const bool hasSuffix = path->ends_with(".s2") || !file->name().ends_with(".s2");
            literalPaths_.emplace(hasSuffix ? *path : *path + ".s2", file->name());
        }
        // The script may read `this` and `argv` of the function that imports it.
        frame_.isExposed = true;
        return builder_.call(at, scriptClosure(at, *file), nullptr, {});
    }
    const LoweringOptions& options = session_.options;
    if (file) {
        likelyImports_.push_back(file);
    } else if (asked && !path && session_.compilesText && options.includedFiles.empty() && !options.staysInPlace) {
        session_.diagnostics.advice(at, std::string(computedPathMessage));
    }
    features_.evaluates = true;
    return callWith(at, apply(at, prim::importFunction), nullptr, arguments, /*reflects=*/true);
}

/// The value of a string literal, of `__FILEDIR`, or of a sum of those. A variable stands for what it was declared
/// with.
std::optional<std::string> Lowering::guessPath(Ref expr, bool followsVariables) const {
    expr = withoutBrackets(expr);
    if (const std::string* text = literalText(expr)) {
        return *text;
    }
    if (const auto* constant = expr->as<ast::Constant>(); constant && constant->keyword == Keyword::FileDirectory) {
        return std::string(folderOf(expr->location.file->name()));
    }
    if (const auto* name = followsVariables ? expr->as<ast::Name>() : nullptr) {
        const auto found = pathsOfVariables_.find(name->text);
        return found != pathsOfVariables_.end() ? std::optional(found->second) : std::nullopt;
    }
    const auto* sum = expr->as<ast::Binary>();
    const auto right = sum && sum->op == TokenKind::Plus ? guessPath(sum->right, followsVariables) : std::nullopt;
    const auto left = right ? guessPath(sum->left, followsVariables) : std::nullopt;
    return left && left->size() + right->size() <= longestGuessedPath ? std::optional(*left + *right) : std::nullopt;
}

void Lowering::notePathOfVariable(std::string_view name, Ref value) {
    if (std::optional<std::string> path = session_.compilesText ? guessPath(value, true) : std::nullopt) {
        pathsOfVariables_.insert_or_assign(name, std::move(*path));
    }
}

void Lowering::noteFileRead(const ast::Call& call, std::string_view method) {
    if (method != "readFile" || call.arguments.empty() || !session_.compilesText || session_.options.staysInPlace) {
        return;
    }
    const Ref asked = call.arguments.front().value;
    if (const std::optional<std::string> path = guessPath(asked, true)) {
        files::adviseOfDataFile(session_.sources, *path, asked->location, session_.diagnostics);
    }
}

/// Looks from the working folder, as s2 does, and then from the folder of the importing file.
const SourceFile* Lowering::findImport(Location at, const std::string& path, bool addsSuffix, bool isGuess) {
    if (loadDepth_ >= maxImportDepth) {
        session_.diagnostics.error(at, concat("Imports are nested more than ", maxImportDepth, " deep"));
        return nullptr;
    }
    // The faults of a file that is only guessed are raised if it is imported.
    Diagnostics unheard;
    Diagnostics& diagnostics = isGuess ? unheard : session_.diagnostics;
    for (const std::string& place : {path, pathBeside(at.file->name(), path)}) {
        const SourceFile* file = session_.sources.load(place, diagnostics);
        if (!file && addsSuffix) {
            file = session_.sources.load(place + ".s2", diagnostics);
        }
        if (file) {
            session_.sources.buildIn(*file, "imported at " + fileAndLine(at));
            return isGuess && file->text().empty() ? nullptr : file;
        }
    }
    diagnostics.warning(at, concat("Cannot read ", quote(path), " now, so the program will look for it when it runs"),
                        WarningKind::NotBuiltIn);
    return nullptr;
}

core::Node* Lowering::scriptClosure(Location at, const SourceFile& file) {
    const core::Function*& function = importedScripts_[&file];
    if (!function) {
        const Override<Frame> frame(frame_, {FrameKind::Script});
        const Override<uint32_t> deeper(loadDepth_, loadDepth_ + 1);
        const Override ownChanges(mayHaveChangedFiles_, false);
        function = &builder_.beginFunction(file.name(), {&file}, core::Beyond::Callers);
        builder_.endFunction(withEscape(lowerScript(file, SyntaxErrors::RaiseOnArrival)));
    }
    return builder_.closure(at, *function);
}

/// For an `import` at run time: those that it is likely to find, and those of `--include`.
core::Nodes Lowering::compileBuiltInScripts() {
    Nodes steps;
    const auto compile = [&](const SourceFile& file) {
        steps.push_back(
            apply({}, prim::includeScript, {builder_.string(foldDots(file.name())), scriptClosure({}, file)}));
    };
    for (const auto& [path, bytes] : session_.options.includedFiles) {
        if (features_.evaluates && path.ends_with(".s2") && !session_.options.evaluateAll) {
            const SourceFile*& file = session_.includedScripts[path];
            if (!file) {
                file = &session_.sources.addSaved(path, bytes, session_.diagnostics);
            }
            compile(*file);
        }
    }
    const Override<Diagnostics> unheard(session_.diagnostics, {});
    // Each may add to the list.
    while (!likelyImports_.empty()) {
        const SourceFile& file = *likelyImports_.back();
        likelyImports_.pop_back();
        compile(file);
    }
    return steps;
}

} // namespace farrier::s2
