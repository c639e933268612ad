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
    Pipeline(const Request& request, Inputs& inputs)
        : request_(request), inputs_(inputs),
          sources_([&inputs](const std::string& path) { return inputs.imports[path] = readImport(path); }) {}

    std::optional<std::string> run() {
        std::optional<std::string> result = translateSource();
        if (request_.timeReport) {
            progress_.print(progress_.timeReport());
        }
        return result;
    }

private:
    std::optional<std::string> translateSource() {
        const SourceFile& file = sources_.addSaved(inputs_.name(), inputs_.bytes, diagnostics_);
        progress_.begin("parse and lower");
        const Language& language = *inputs_.language;
        if (request_.emit == Emit::Tokens || request_.emit == Emit::Ast) {
            const auto print = request_.emit == Emit::Tokens ? language.printTokens : language.printAst;
            std::string text = print(file, diagnostics_);
            return reportDiagnostics() ? std::optional(std::move(text)) : std::nullopt;
        }
        const std::unique_ptr<core::Program> program = language.lower(file, sources_, inputs_.lowering, diagnostics_);
        return reportDiagnostics() ? std::optional(translateProgram(*program)) : std::nullopt;
    }

    std::string translateProgram(core::Program& program) {
        if (request_.listFiles) {
            show(describeFiles(sources_, inputs_.name()));
        }
        if (request_.explain) {
            progress_.begin("explain");
            show(codegen::explain(program));
        }
        if (request_.action == Action::Check) {
            return {};
        }
        if (request_.emit == Emit::Core) {
            progress_.begin("analyse");
            return codegen::printCore(program, request_.optimisationLevel);
        }
        const Pack pack = packOf(*request_.target);
        std::vector<std::string> files = generateCode(program, pack);
        if (request_.emit != Emit::Executable) {
            return std::move(files.front());
        }
        progress_.begin("link");
        return link(files, pack, request_.debugInfo ? Symbols::Keep : Symbols::Strip);
    }

    /// Whether the build may go on.
    bool reportDiagnostics() {
        const bool colour = errorsAreColoured();
        for (Diagnostic diagnostic : diagnostics_.all()) {
            if (request_.warningsAreErrors && diagnostic.severity == Severity::Warning) {
                diagnostic.severity = Severity::Error;
                diagnostic.message += " [--werror]";
            }
            progress_.print(render(diagnostic, colour));
        }
        return !diagnostics_.hasErrors() && !(request_.warningsAreErrors && diagnostics_.hasWarnings());
    }

    void show(const std::string& report) {
        const bool isOutputTaken = request_.action == Action::Run ||
                                   (request_.action == Action::Build && outputPath(request_) == standardStream);
        if (isOutputTaken) {
            progress_.print(report);
        } else {
            writeWhole(std::string(standardStream), report);
        }
    }

    std::vector<std::string> generateCode(core::Program& program, const Pack& pack) {
        FolderOfObjects cache(request_);
        codegen::Compiled result =
            codegen::compile(program, {.triple = std::string(request_.target->triple),
                                       .cpu = request_.cpu,
                                       .fastPathsFile = pack.fastPaths(),
                                       .optimisationLevel = request_.optimisationLevel,
                                       .debugInfo = request_.debugInfo,
                                       .output = outputFor(request_.emit),
                                       .allowSeveralObjects = request_.emit == Emit::Executable,
                                       .cache = &cache,
                                       .onPhase = [this](std::string_view phase) { progress_.begin(phase); }});
        if (!result.error.empty()) {
            throw Failure(faultStatus, result.error);
        }
        return std::move(result.files);
    }

    const Request& request_;
    Inputs& inputs_;
    Progress progress_;
    SourceSet sources_;
    Diagnostics diagnostics_{request_.target->system};
};

} // namespace

std::optional<std::string> translate(const Request& request, Inputs& inputs) {
    return Pipeline(request, inputs).run();
}

} // namespace farrier::driver
