// Joins whcl's front end to the evaluator. Only `linkEvaluator` leads here, so other programs leave both out.
#include "frontend/whcl/lowering.h"
#include "runtime-lib/evaluator/evaluator.h"
#include "runtime-lib/evaluator/rows.h"
#include "runtime-lib/library/output.h"
#include "runtime-lib/whcl/primitives.h"

#include <algorithm>

namespace farrier::rt::evaluator {

#define FARRIER_PRIMITIVE(name, ...) FARRIER_BIND_PRIMITIVE(farrier::whcl::prim::name, rt::whcl::prim::name)
#include "frontend/whcl/primitives.def"
#undef FARRIER_PRIMITIVE

constexpr Row whclRows[] = {
#define FARRIER_PRIMITIVE(name, ...) rowOf<farrier::whcl::prim::name>,
#include "frontend/whcl/primitives.def"
#undef FARRIER_PRIMITIVE
};

} // namespace farrier::rt::evaluator

namespace farrier::rt::whcl {
namespace {

constinit farrier::whcl::Features programFeatures;

/// The text may well have come from a file, with a byte-order mark.
SourceFile sourceOf(const Text& text) {
    return {
        std::string(text.name->view()), decodeSavedText(std::string(text.code->view())), {text.line, text.column + 1}};
}

/// The error is placed in the text, ahead of the code that ran it.
Ref raiseFirstError(const Diagnostics& diagnostics) {
    const Diagnostic& first = *std::ranges::find(diagnostics.all(), Severity::Error, &Diagnostic::severity);
    const auto [line, column] = first.location.position();
    raise(ErrorCode::Syntax, first.message);
    addToTrace({intern(first.location.file->name()).data(), "", line, column});
    return Ref::failed();
}

Ref compile(const Text& text, TextScope scope) {
    if (stackIsExhausted()) {
        return raiseStackOverflow();
    }
    if (text.code->size > maxSourceBytes) {
        return raise(ErrorCode::Range, tooLongMessage);
    }
    const SourceFile file = sourceOf(text);
    Diagnostics diagnostics;
    const auto program = farrier::whcl::lowerText(file, scope, programFeatures, diagnostics);
    return diagnostics.hasErrors() ? raiseFirstError(diagnostics) : evaluator::prepare(*program);
}

Ref printTokens(const Text& text) {
    const SourceFile file = sourceOf(text);
    Diagnostics diagnostics;
    const std::string tree = farrier::whcl::printTokens(file, diagnostics);
    if (diagnostics.hasErrors()) {
        return raiseFirstError(diagnostics);
    }
    library::writeText(tree);
    return {};
}

} // namespace

void prim::linkEvaluator(int64_t features) {
    static constexpr FrontEnd frontEnd{compile, printTokens};
    programFeatures = farrier::whcl::Features(static_cast<uint32_t>(features));
    evaluator::addRows(evaluator::whclRows);
    useFrontEnd(frontEnd);
    linkAllModules();
}

} // namespace farrier::rt::whcl
