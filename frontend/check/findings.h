// All that is to be said about a program: what its front end reported, and what the checks add.
#pragma once

#include "frontend/source/diagnostics.h"

#include <functional>
#include <map>
#include <optional>
#include <string>
#include <tuple>
#include <vector>

namespace farrier::check {

struct Finding : Diagnostic {
    /// The text that mends it, in place of that at its location.
    std::optional<std::string> replacement;
    std::vector<Diagnostic> notes;
    /// Set by `applyRules` for a warning, even one that has become an error.
    bool isNamed = false;

    bool isWarning() const { return severity == Severity::Advice || severity == Severity::Warning; }
};

class Findings {
public:
    explicit Findings(const Diagnostics& reported);

    /// Adds advice. If the front end has reported a fault at the same place, this words it better instead, and it keeps
    /// its severity.
    void warn(WarningKind kind, Location location, std::string message, std::optional<std::string> replacement = {});
    /// Takes back the warnings for which the test holds.
    void withdraw(const std::function<bool(const Finding&)>& isUnfounded);
    /// File by file, in the order of their lines.
    std::vector<Finding> inOrder() const;

private:
    /// Text that was cut out of a file is a source of its own, so only the name, line and column identify a place.
    using Place = std::tuple<std::string_view, uint32_t, uint32_t>;

    static Place placeOf(Location location);

    std::multimap<Place, Finding> all_;
    /// Those without a place.
    std::vector<Finding> remarks_;
};

/// Whether a near name is so near that the written one can hardly be a name of its own, defined out of sight.
bool looksLikeSlip(std::string_view written, std::string_view near);

/// Whether `inner` starts within `outer`, in whichever copy of the file's text.
bool isWithin(Location inner, Location outer);

} // namespace farrier::check
