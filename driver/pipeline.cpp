// The stages of a build, in order.
#include "driver/pipeline.h"

#include "codegen/codegen.h"
#include "driver/failure.h"
#include "driver/files.h"
#include "driver/linker.h"
#include "driver/object_cache.h"
#include "driver/output.h"
#include "driver/progress.h"
#include "frontend/core/tree.h"

namespace farrier::driver {
namespace {

codegen::Output outputFor(Emit emit) {
    switch (emit) {
    case Emit::LlvmIr: return codegen::Output::LlvmIr;
    case Emit::LlvmBitcode: return codegen::Output::LlvmBitcode;
    case Emit::Assembly: return codegen::Output::Assembly;
    default: return codegen::Output::Object;
    }
}

class Pipeline {
public:
    Pipeline(const Invocation& invocation, Inputs& inputs)
        : invocation_(invocation), inputs_(inputs),
          sources_([&inputs](const std::string& path) { return inputs.imports[path] = readImport(path); }) {}

    std::optional<std::string> run() {
        std::optional<std::string> result = translateSource();
        if (invocation_.timeReport) {
            progress_.print(progress_.timeReport());
        }
        return result;
    }

private:
    std::optional<std::string> translateSource() {
        const SourceFile& file = sources_.addSaved(inputs_.name(), inputs_.bytes, diagnostics_);
        progress_.begin("parse and lower");
        const Language& language = *inputs_.language;
        if (invocation_.emit == Emit::Tokens || invocation_.emit == Emit::Ast) {
            const auto print = invocation_.emit == Emit::Tokens ? language.printTokens : language.printAst;
            std::string text = print(file, diagnostics_);
            return reportDiagnostics() ? std::optional(std::move(text)) : std::nullopt;
        }
        const std::unique_ptr<core::Program> program = language.lower(file, sources_, inputs_.lowering, diagnostics_);
        return reportDiagnostics() ? std::optional(translateProgram(*program)) : std::nullopt;
    }

    std::string translateProgram(core::Program& program) {
        if (invocation_.listFiles) {
            show(describeFiles(sources_, inputs_.name()));
        }
        if (invocation_.explain) {
            progress_.begin("explain");
            show(codegen::explain(program));
        }
        if (invocation_.command == Command::Check) {
            return {};
        }
        if (invocation_.emit == Emit::Core) {
            progress_.begin("analyse");
            return codegen::printCore(program, invocation_.optimisationLevel);
        }
        const Pack pack = packOf(*invocation_.target);
        std::vector<std::string> files = generateCode(program, pack);
        if (invocation_.emit != Emit::Executable) {
            return std::move(files.front());
        }
        progress_.begin("link");
        return link(files, pack, invocation_.debugInfo ? Symbols::Keep : Symbols::Strip);
    }

    /// Whether the build may go on.
    bool reportDiagnostics() {
        const bool colour = errorsAreColoured();
        for (Diagnostic diagnostic : diagnostics_.all()) {
            if (invocation_.warningsAreErrors && diagnostic.severity == Severity::Warning) {
                diagnostic.severity = Severity::Error;
                diagnostic.message += " [--werror]";
            }
            progress_.print(render(diagnostic, colour));
        }
        return !diagnostics_.hasErrors() && !(invocation_.warningsAreErrors && diagnostics_.hasWarnings());
    }

    void show(const std::string& report) {
        const bool isOutputTaken = invocation_.command == Command::Run ||
                                   (invocation_.command == Command::Build && outputPath(invocation_) == standardStream);
        if (isOutputTaken) {
            progress_.print(report);
        } else {
            writeWhole(std::string(standardStream), report);
        }
    }

    std::vector<std::string> generateCode(core::Program& program, const Pack& pack) {
        FolderOfObjects cache(invocation_);
        codegen::Compiled result =
            codegen::compile(program, {.triple = std::string(invocation_.target->triple),
                                       .cpu = invocation_.cpu,
                                       .fastPathsFile = pack.fastPaths(),
                                       .optimisationLevel = invocation_.optimisationLevel,
                                       .debugInfo = invocation_.debugInfo,
                                       .output = outputFor(invocation_.emit),
                                       .allowSeveralObjects = invocation_.emit == Emit::Executable,
                                       .cache = &cache,
                                       .onPhase = [this](std::string_view phase) { progress_.begin(phase); }});
        if (!result.error.empty()) {
            throw Failure(faultStatus, result.error);
        }
        return std::move(result.files);
    }

    const Invocation& invocation_;
    Inputs& inputs_;
    Progress progress_;
    SourceSet sources_;
    Diagnostics diagnostics_;
};

} // namespace

std::optional<std::string> translate(const Invocation& invocation, Inputs& inputs) {
    return Pipeline(invocation, inputs).run();
}

} // namespace farrier::driver
