// Collecting errors and warnings, each once and up to a limit.
#include "frontend/source/diagnostics.h"

#include "frontend/source/concat.h"
#include "frontend/source/stray_character.h"

#include <algorithm>
#include <utility>

namespace farrier {
namespace {

/// Most languages take any character beyond ASCII for a letter, so an impostor shows only as some other fault near it.
void addLikelyCause(Diagnostic& diagnostic) {
    const Location place = diagnostic.location;
    if (place.file == nullptr || diagnostic.severity == Severity::Advice) {
        return;
    }
    const std::string_view line = place.file->lineAt(place.offset);
    const auto lineStart = static_cast<size_t>(line.data() - place.file->text().data());
    size_t end = place.offset + place.length - lineStart;
    // A place may end within a character, which must not then seem broken.
    while (end < line.size() && (static_cast<unsigned char>(line[end]) & 0xC0U) == 0x80U) {
        ++end;
    }
    const auto cause = explainSuspiciousLine(line.substr(0, end));
    if (cause && diagnostic.message.find(*cause) == std::string::npos) {
        appendAll(diagnostic.message, " (", *cause, ')');
    }
}

} // namespace

Diagnostic lackedByWasi(Location location, std::string_view subject, std::string_view feature) {
    return {Severity::Advice, location, concat(subject, " will fail on this target: WASI has no ", feature),
            WarningKind::Target, "wasi"};
}

void Diagnostics::error(Location location, std::string message) {
    report({Severity::Error, location, std::move(message)}, errorCount_);
}

void Diagnostics::warning(Location location, std::string message, WarningKind kind) {
    report({Severity::Warning, location, std::move(message), kind}, warningCount_);
}

void Diagnostics::advice(Location location, std::string message, WarningKind kind) {
    report({Severity::Advice, location, std::move(message), kind}, adviceCount_);
}

void Diagnostics::add(Diagnostic diagnostic) {
    switch (diagnostic.severity) {
    case Severity::Note: note(diagnostic.location, std::move(diagnostic.message)); break;
    case Severity::Advice: report(std::move(diagnostic), adviceCount_); break;
    case Severity::Warning: report(std::move(diagnostic), warningCount_); break;
    case Severity::Error: report(std::move(diagnostic), errorCount_); break;
    }
}

void Diagnostics::note(Location location, std::string message) {
    if (!droppedLast_) {
        all_.push_back({Severity::Note, location, std::move(message)});
    }
}

bool Diagnostics::isFull() const {
    return errorCount_ > maxReported;
}

void Diagnostics::report(Diagnostic diagnostic, uint32_t& count) {
    droppedLast_ = true;
    const uint32_t limit = diagnostic.severity == Severity::Error ? maxReported : maxWarnings;
    if (count > limit || (!diagnostic.system.empty() && diagnostic.system != system_)) {
        return;
    }
    addLikelyCause(diagnostic);
    if (isRepeat(diagnostic)) {
        return;
    }
    if (++count > limit) {
        const char* kind = diagnostic.severity == Severity::Error ? "errors" : "warnings";
        all_.push_back({Severity::Note, {}, concat("too many ", kind, "; only the first ", limit, " are shown")});
        return;
    }
    all_.push_back(std::move(diagnostic));
    droppedLast_ = false;
}

bool Diagnostics::isRepeat(const Diagnostic& diagnostic) const {
    return std::ranges::any_of(all_, [&](const Diagnostic& earlier) {
        return earlier.severity == diagnostic.severity && earlier.location.file == diagnostic.location.file &&
               earlier.location.offset == diagnostic.location.offset && earlier.message == diagnostic.message;
    });
}

} // namespace farrier
