// Lowers code that comes from a string or a file. What is known at build time is compiled; the rest is evaluated.
#include "frontend/s2/lowering.h"
#include "frontend/source/concat.h"
#include "frontend/source/paths.h"

namespace farrier::s2 {
namespace {

/// Literals after `->` that nest deeper than this go to the evaluator.
constexpr uint32_t maxLiteralDepth = 8;

ast::Ref withoutBrackets(ast::Ref expr) {
    const auto* block = expr->as<ast::Block>();
    return block && block->statements.size() == 1 && !block->dropsResult ? withoutBrackets(block->statements.front())
                                                                         : expr;
}

/// The value of a string literal, of `__FILEDIR`, or of a sum of those.
std::optional<std::string> constantPath(ast::Ref expr) {
    expr = withoutBrackets(expr);
    if (const std::string* text = literalText(expr)) {
        return *text;
    }
    if (const auto* constant = expr->as<ast::Constant>(); constant && constant->keyword == Keyword::FileDirectory) {
        return std::string(folderOf(expr->location.file->name()));
    }
    const auto* sum = expr->as<ast::Binary>();
    if (!sum || sum->op != TokenKind::Plus) {
        return std::nullopt;
    }
    const auto left = constantPath(sum->left);
    const auto right = constantPath(sum->right);
    return left && right ? std::optional(*left + *right) : std::nullopt;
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
    const auto path = isPlain && searches ? constantPath(arguments.back().value) : std::nullopt;
    if (const SourceFile* file = path ? findImport(at, *path, *searches) : nullptr) {
        // The script may read `this` and `argv` of the function that imports it.
        frame_.isExposed = true;
        return builder_.call(at, scriptClosure(at, *file), nullptr, {});
    }
    features_.evaluates = true;
    return callWith(at, apply(at, prim::importFunction), nullptr, arguments, /*reflects=*/true);
}

/// Looks from the working folder, as s2 does, and then from the folder of the importing file.
const SourceFile* Lowering::findImport(Location at, const std::string& path, bool addsSuffix) {
    if (loadDepth_ >= maxImportDepth) {
        session_.diagnostics.error(at, concat("Imports are nested more than ", maxImportDepth, " deep"));
        return nullptr;
    }
    for (const std::string& place : {path, pathBeside(at.file->name(), path)}) {
        const SourceFile* file = session_.sources.load(place, session_.diagnostics);
        if (!file && addsSuffix) {
            file = session_.sources.load(place + ".s2", session_.diagnostics);
        }
        if (file) {
            return file;
        }
    }
    session_.diagnostics.warning(
        at, concat("Cannot read ", quote(path), " now, so the program will look for it when it runs"));
    return nullptr;
}

core::Node* Lowering::scriptClosure(Location at, const SourceFile& file) {
    const core::Function*& function = importedScripts_[&file];
    if (!function) {
        const Override<Frame> frame(frame_, {FrameKind::Script});
        const Override<uint32_t> deeper(loadDepth_, loadDepth_ + 1);
        function = &builder_.beginFunction(file.name(), {&file}, core::Beyond::Callers);
        builder_.endFunction(withEscape(lowerScript(file, SyntaxErrors::RaiseOnArrival)));
    }
    return builder_.closure(at, *function);
}

/// Builds in the files of `--include`. Its scripts are compiled too, if the program can ask for one by a computed path.
core::Nodes Lowering::includeFiles() {
    Nodes steps;
    for (const auto& [path, bytes] : session_.options.includedFiles) {
        steps.push_back(apply({}, prim::includeFile, {builder_.string(path), builder_.string(bytes)}));
        if (features_.evaluates && path.ends_with(".s2") && !session_.options.evaluateAll) {
            const SourceFile*& file = session_.includedScripts[path];
            if (!file) {
                file = &session_.sources.addSaved(path, bytes, session_.diagnostics);
            }
            steps.push_back(apply({}, prim::includeScript, {builder_.string(path), scriptClosure({}, *file)}));
        }
    }
    return steps;
}

} // namespace farrier::s2
