// Takes the input as a saved script, through all that the compiler does before analysis.
#include "frontend/core/verifier.h"
#include "frontend/language.h"
#include "test/fuzz/targets.h"

#include <algorithm>
#include <cstdio>
#include <cstdlib>

namespace farrier::fuzz {
namespace {

void translate(std::string_view languageName, std::string_view input) {
    const Language& language = *std::ranges::find(languages(), languageName, &Language::name);
    // The one file that it can load is itself.
    SourceSet sources([&](const std::string& path) {
        return path.starts_with("self") ? std::optional(std::string(input)) : std::nullopt;
    });
    Diagnostics diagnostics;
    const SourceFile& file = sources.addSaved("fuzzed", std::string(input), diagnostics);
    Diagnostics repeated;
    language.printTokens(file, repeated);
    language.printAst(file, repeated);
    const std::unique_ptr<core::Program> program = language.lower(file, sources, {}, diagnostics);
    if (const auto fault = diagnostics.hasErrors() ? std::nullopt : core::verify(*program, core::Stage::Lowered)) {
        std::fputs(fault->c_str(), stderr);
        std::abort();
    }
    for (const Diagnostic& diagnostic : diagnostics.all()) {
        render(diagnostic, /*colour=*/false);
    }
}

constexpr Target targets[] = {
    {"whcl", [](std::string_view input) { translate("whcl", input); }},
    {"s2", [](std::string_view input) { translate("s2", input); }},
    {"wabbish", [](std::string_view input) { translate("wabbish", input); }},
    {"cloverfield",
     [](std::string_view input) {
         translate("cloverfield", input);
         translate("tcl", input);
     }},
};

} // namespace

std::span<const Target> frontEndTargets() {
    return targets;
}

} // namespace farrier::fuzz
