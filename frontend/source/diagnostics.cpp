// Collecting errors and warnings, each once and up to a limit.
#include "frontend/source/diagnostics.h"

#include "frontend/source/concat.h"

#include <algorithm>
#include <utility>

namespace farrier {

void Diagnostics::error(Location location, std::string message) {
    report({Severity::Error, location, std::move(message)}, errorCount_);
}

void Diagnostics::warning(Location location, std::string message) {
    report({Severity::Warning, location, std::move(message)}, warningCount_);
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
    if (count > maxReported || isRepeat(diagnostic)) {
        return;
    }
    if (++count > maxReported) {
        const char* kind = diagnostic.severity == Severity::Error ? "errors" : "warnings";
        all_.push_back({Severity::Note, {}, concat("too many ", kind, "; only the first ", maxReported, " are shown")});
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
