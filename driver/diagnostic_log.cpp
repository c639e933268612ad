// Shows diagnostics, or keeps them for a document.
#include "driver/diagnostic_log.h"

#include "driver/diagnostic_formats.h"
#include "driver/files.h"
#include "frontend/source/concat.h"

#include <algorithm>
#include <unistd.h>
#include <utility>

namespace farrier::driver {
namespace {

LoggedDiagnostic logged(const Diagnostic& diagnostic) {
    LoggedDiagnostic entry{.severity = diagnostic.severity, .message = diagnostic.message};
    if (const auto [file, offset, length] = diagnostic.location; file != nullptr) {
        entry.file = file->name();
        entry.start = file->position(offset);
        entry.end = file->position(std::min(offset + length, static_cast<uint32_t>(file->text().size())));
    }
    return entry;
}

std::string renderAll(std::span<const check::Finding> findings, size_t mostWarnings) {
    const bool colour = errorsAreColoured();
    std::string text;
    size_t warnings = 0;
    for (check::Finding finding : findings) {
        if (finding.isWarning() && ++warnings > mostWarnings) {
            continue;
        }
        if (finding.isNamed) {
            const bool isRefused = finding.severity == Severity::Error;
            appendAll(finding.message, " [", check::nameOf(finding.kind), isRefused ? "] [--werror]" : "]");
        }
        text += render(finding, colour);
        for (const Diagnostic& note : finding.notes) {
            text += render(note, colour);
        }
    }
    if (warnings > mostWarnings) {
        const std::string remark =
            concat("too many warnings; only the first ", mostWarnings, " are shown, and 'farrier check' shows all");
        text += render({Severity::Note, {}, remark}, colour);
    }
    return text;
}

} // namespace

std::string DiagnosticLog::add(std::span<const check::Finding> findings) {
    if (request_.diagnosticsFormat == DiagnosticsFormat::Text) {
        return renderAll(findings, request_.action == Action::Check ? SIZE_MAX : Diagnostics::maxReported);
    }
    for (const check::Finding& finding : findings) {
        LoggedDiagnostic& entry = all_.emplace_back(logged(finding));
        entry.name = finding.isNamed ? check::nameOf(finding.kind) : "";
        entry.replacement = finding.replacement;
        for (const Diagnostic& note : finding.notes) {
            entry.notes.push_back(logged(note));
        }
    }
    return {};
}

int DiagnosticLog::add(const Failure& failure) {
    if (request_.diagnosticsFormat == DiagnosticsFormat::Text || isFinished_) {
        return report(failure);
    }
    all_.push_back({.severity = Severity::Error, .message = failure.message});
    return failure.status;
}

void DiagnosticLog::finish() {
    if (request_.diagnosticsFormat == DiagnosticsFormat::Text || std::exchange(isFinished_, true)) {
        return;
    }
    const std::string document = request_.diagnosticsFormat == DiagnosticsFormat::Json ? asJson(all_) : asSarif(all_);
    // The other commands may need standard output for something else.
    if (request_.action == Action::Check) {
        writeWhole(std::string(standardStream), document);
    } else {
        writeToDescriptor(STDERR_FILENO, document);
    }
}

} // namespace farrier::driver
