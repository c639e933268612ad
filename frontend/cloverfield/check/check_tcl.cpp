// Walks a program twice: to collect its definitions, and then to check it.
#include "frontend/check/checks.h"
#include "frontend/cloverfield/check/listeners.h"
#include "frontend/cloverfield/text/package_layout.h"

#include <algorithm>

namespace farrier::cloverfield::checks {
namespace {

void walkProgram(Walker& walker, const check::Subject& subject, bool entersPackages) {
    const Dialect dialect = subject.language.name == "tcl" ? Dialect::Tcl : Dialect::Cloverfield;
    walker.walkFile(subject.main, dialect, /*isQuiet=*/false);
    for (const auto& [path, file] : subject.sources.savedFiles()) {
        const bool isInstalled = isInSystemFolder(path) || isInLibrary(path);
        // Tcl's own init.tcl defines `unknown`, and other commands of which no program need know.
        const bool isPassedOver = path.ends_with("pkgIndex.tcl") || path.ends_with("tclIndex") ||
                                  (isInLibrary(path) && path.ends_with("/init.tcl"));
        if (file != &subject.main && !isPassedOver && (entersPackages || !isInstalled)) {
            walker.walkFile(*file, dialectOfPath(path, dialect), /*isQuiet=*/isInstalled);
        }
    }
}

bool loadsUnknownCode(const check::Findings& findings) {
    return std::ranges::any_of(findings.inOrder(), [](const check::Finding& finding) {
        return finding.isWarning() && finding.kind == WarningKind::NotBuiltIn;
    });
}

} // namespace
} // namespace farrier::cloverfield::checks

void farrier::check::checkTcl(const Subject& subject, Findings& findings) {
    using namespace cloverfield::checks;
    Definitions definitions;
    Walker collector(subject.sources, findings, {&definitions}, [](const auto&, auto) { return false; });
    walkProgram(collector, subject, /*entersPackages=*/true);

    const Program program{definitions, subject.main, !subject.isPart && !loadsUnknownCode(findings)};
    std::vector<std::unique_ptr<Check>> all;
    std::vector<Listener*> listeners;
    for (const auto make : {checkBuiltinCalls, checkProcedureCalls, checkMethodCalls, checkExpressions,
                            checkUnsetVariables, checkTclHabits}) {
        listeners.push_back(all.emplace_back(make(program)).get());
    }
    Walker checker(subject.sources, findings, listeners, std::bind_front(&Definitions::hidesBuiltin, &definitions));
    walkProgram(checker, subject, /*entersPackages=*/false);
    for (const std::unique_ptr<Check>& each : all) {
        each->finish(findings);
    }
    findings.withdraw([&](const Finding& finding) {
        return std::ranges::any_of(checker.deadCode(), [&](Location dead) { return isWithin(finding.location, dead); });
    });
}
