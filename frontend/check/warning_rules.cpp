// Applies the flags and comments about warnings.
#include "frontend/check/warning_rules.h"

#include "frontend/check/directives.h"
#include "frontend/source/concat.h"
#include "frontend/source/nearest_name.h"
#include "frontend/source/paths.h"

#include <algorithm>

namespace farrier::check {
namespace {

Treatment treatmentByFlags(const WarningRules& rules, WarningKind kind) {
    const bool isWanted = rules.includesStyle || kind != WarningKind::UnbracedExpr;
    return rules.named[static_cast<size_t>(kind)].value_or(isWanted ? Treatment::Usual : Treatment::Off);
}

} // namespace

std::span<const WarningRow> warningsNamed(std::string_view name) {
    if (name == "all") {
        return warningTable;
    }
    const WarningRow* row = std::ranges::find(warningTable, name, &WarningRow::name);
    return {row, row != std::end(warningTable) ? 1U : 0U};
}

std::string explainUnknownWarning(std::string_view name) {
    NearestName nearest(name);
    for (const WarningRow& row : warningTable) {
        nearest.consider(row.name);
    }
    return concat("no warning is named ", quote(name),
                  nearest.name().empty() ? "; see 'farrier warnings'" : nearest.hint());
}

std::vector<Finding> applyRules(const WarningRules& rules, Findings findings, const SourceSet& sources) {
    std::map<std::string, Directives> directivesByFile;
    for (const auto& [path, file] : sources.savedFiles()) {
        directivesByFile.try_emplace(path, *file, findings);
    }
    std::vector<Finding> shown;
    for (Finding& finding : findings.inOrder()) {
        if (!finding.isWarning()) {
            shown.push_back(std::move(finding));
            continue;
        }
        Treatment treatment = treatmentByFlags(rules, finding.kind);
        const SourceFile* file = finding.location.file;
        if (const auto directives = directivesByFile.find(file != nullptr ? foldDots(file->name()) : "");
            directives != directivesByFile.end()) {
            treatment = directives->second.treatmentAt(finding.location.position().line, finding.kind, treatment);
        }
        if (treatment == Treatment::Off) {
            continue;
        }
        finding.isNamed = true;
        const bool isRefusedWithAll = rules.refusesWarnings && finding.severity == Severity::Warning;
        if (treatment == Treatment::Error || (treatment == Treatment::Usual && isRefusedWithAll)) {
            finding.severity = Severity::Error;
        }
        shown.push_back(std::move(finding));
    }
    return shown;
}

} // namespace farrier::check
