// The stages of a build, in order.
#include "driver/pipeline.h"

#include "codegen/codegen.h"
#include "driver/explanation.h"
#include "driver/failure.h"
#include "driver/files.h"
#include "driver/linker.h"
#include "driver/object_cache.h"
#include "driver/output.h"
#include "driver/progress.h"
#include "driver/size_report.h"
#include "frontend/check/checks.h"
#include "frontend/core/tree.h"

#include <algorithm>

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
    Pipeline(const Request& request, Inputs& inputs, DiagnosticLog& log)
        : request_(request), inputs_(inputs), log_(log),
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
            return report(check::Findings(diagnostics_)) ? std::optional(std::move(text)) : std::nullopt;
        }
        const std::unique_ptr<core::Program> program = language.lower(file, sources_, inputs_.lowering, diagnostics_);
        return report(runChecks(file)) ? std::optional(translateProgram(*program)) : std::nullopt;
    }

    check::Findings runChecks(const SourceFile& file) {
        progress_.begin("check");
        check::Findings findings(diagnostics_);
        check::checkProgram({*inputs_.language, file, sources_, request_.action == Action::Check}, findings);
        return findings;
    }

    std::string translateProgram(core::Program& program) {
        if (request_.listFiles) {
            show(describeFiles(sources_, inputs_.name()));
        }
        const bool explains = request_.explain != Explain::Nothing;
        if (explains) {
            progress_.begin("explain");
            show(request_.explain == Explain::All ? codegen::explain(program)
                 : request_.evaluateAll
                     ? "The whole script is evaluated. Build without --evaluate to compile it.\n"
                     : explainRemarks(codegen::findRemarks(program, request_.optimisationLevel), inputs_.name()));
        } else if (request_.action == Action::Check) {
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
        Linked linked = link(files, pack, request_.debugInfo ? Symbols::Keep : Symbols::Strip, explains);
        if (explains) {
            show('\n' + describeSizes(linked, sources_.programFiles()));
        }
        return std::move(linked.executable);
    }

    /// Whether the build may go on.
    bool report(check::Findings findings) {
        const std::vector<check::Finding> shown = check::applyRules(request_.warnings, std::move(findings), sources_);
        progress_.print(log_.add(shown));
        return std::ranges::count(shown, Severity::Error, &Diagnostic::severity) == 0;
    }

    void show(const std::string& report) {
        const bool printsDocument =
            request_.action == Action::Check && request_.diagnosticsFormat != DiagnosticsFormat::Text;
        const bool isOutputTaken = request_.action == Action::Run || printsDocument ||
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
    DiagnosticLog& log_;
    Progress progress_;
    SourceSet sources_;
    Diagnostics diagnostics_{request_.target->system};
};

} // namespace

std::optional<std::string> translate(const Request& request, Inputs& inputs, DiagnosticLog& log) {
    return Pipeline(request, inputs, log).run();
}

} // namespace farrier::driver
