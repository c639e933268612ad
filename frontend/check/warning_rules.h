// Which warnings are shown, and which refuse the build: as the command line says, and then as comments do.
#pragma once

#include "frontend/check/findings.h"
#include "frontend/source/source_set.h"

#include <array>
#include <span>
#include <string_view>

namespace farrier::check {

struct WarningRow {
    WarningKind kind;
    std::string_view name;
    std::string_view summary;
};

inline constexpr WarningRow warningTable[] = {
#define FARRIER_WARNING(kind, name, summary) {WarningKind::kind, name, summary},
#include "frontend/source/warnings.def"
};

inline std::string_view nameOf(WarningKind kind) {
    return warningTable[static_cast<size_t>(kind)].name;
}

/// The row of that name, or every row for "all". Empty if there is none.
std::span<const WarningRow> warningsNamed(std::string_view name);
std::string explainUnknownWarning(std::string_view name);

enum class Treatment : uint8_t {
    /// It is shown, and `--werror` decides the rest.
    Usual,
    Off,
    /// It is shown, and never refuses the build.
    Warning,
    Error,
};

struct WarningRules {
    /// By kind. Nothing where no flag names it.
    std::array<std::optional<Treatment>, std::size(warningTable)> named;
    /// `--werror`, without a name.
    bool refusesWarnings = false;
    /// `farrier check` also speaks of code that works.
    bool includesStyle = false;
};

/// Gives the findings that are to be shown, each with the severity that it now has.
std::vector<Finding> applyRules(const WarningRules& rules, Findings findings, const SourceSet& sources);

} // namespace farrier::check
