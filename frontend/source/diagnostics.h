// Errors and warnings about a script, collected for the driver or the evaluator to report.
#pragma once

#include "frontend/source/source_file.h"

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace farrier {

/// Advice is shown as a warning, but `--werror` lets it pass.
enum class Severity : uint8_t { Note, Advice, Warning, Error };

enum class WarningKind : uint8_t {
#define FARRIER_WARNING(kind, name, summary) kind,
#include "frontend/source/warnings.def"
};

struct Diagnostic {
    Severity severity;
    Location location;
    std::string message;
    /// Means nothing for an error or a note.
    WarningKind kind = WarningKind::WillFail;
    /// If set, it is reported only in a build for this system.
    std::string_view system = {};
};

/// Advice, in a build for WASI alone, that `subject` will fail there for want of `feature`, such as "sockets".
Diagnostic lackedByWasi(Location location, std::string_view subject, std::string_view feature);

class Diagnostics {
public:
    /// How many errors are kept.
    static constexpr uint32_t maxReported = 50;
    /// More warnings are, since the user may have turned most of them off.
    static constexpr uint32_t maxWarnings = 1000;

    Diagnostics() = default;
    /// For a build for "linux", "windows" or "wasi".
    explicit Diagnostics(std::string_view system) : system_(system) {}

    /// Refuses the build.
    void error(Location location, std::string message);
    /// For a fault that the language raises only when it is reached, or for code that looks wrong.
    void warning(Location location, std::string message, WarningKind kind = WarningKind::WillFail);
    /// Refuses the build only if its kind is named for that. Every new kind is advice, so that a build that passed
    /// still does.
    void advice(Location location, std::string message, WarningKind kind = WarningKind::NotBuiltIn);
    /// Adds to the error or warning before it.
    void note(Location location, std::string message);
    /// Whichever of these its severity names.
    void add(Diagnostic diagnostic);

    bool hasErrors() const { return errorCount_ > 0; }
    /// Advice does not count.
    bool hasWarnings() const { return warningCount_ > 0; }
    /// True once further errors are dropped, so a parser may as well stop.
    bool isFull() const;
    const std::vector<Diagnostic>& all() const { return all_; }

private:
    void report(Diagnostic diagnostic, uint32_t& count);
    bool isRepeat(const Diagnostic& diagnostic) const;

    std::string_view system_;
    std::vector<Diagnostic> all_;
    uint32_t errorCount_ = 0;
    uint32_t warningCount_ = 0;
    uint32_t adviceCount_ = 0;
    bool droppedLast_ = false;
};

/// `file:line:column: error: text`, then the source line and a caret. Ends with a line end.
std::string render(const Diagnostic& diagnostic, bool colour);

} // namespace farrier
