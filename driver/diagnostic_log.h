// Where the diagnostics of one command go: to standard error as text, or into one document for a tool to read.
#pragma once

#include "driver/failure.h"
#include "driver/request.h"
#include "frontend/check/findings.h"

#include <span>
#include <string>
#include <vector>

namespace farrier::driver {

/// A diagnostic that no longer needs its source.
struct LoggedDiagnostic {
    Severity severity;
    /// Empty for an error that is no warning.
    std::string_view name;
    std::string message;
    /// Empty if it has no place.
    std::string file;
    LineAndColumn start;
    /// Just after its last character.
    LineAndColumn end;
    std::optional<std::string> replacement;
    std::vector<LoggedDiagnostic> notes;
};

class DiagnosticLog {
public:
    explicit DiagnosticLog(const Request& request) : request_(request) {}

    /// Gives the text for standard error, which is empty if they go into the document.
    std::string add(std::span<const check::Finding> findings);
    /// Gives its status.
    int add(const Failure& failure);
    /// Writes the document, if there is to be one and it has not been written yet.
    void finish();

private:
    const Request& request_;
    std::vector<LoggedDiagnostic> all_;
    bool isFinished_ = false;
};

} // namespace farrier::driver
