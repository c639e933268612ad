// Picks the checks for a program's language. Wabbish needs none, since its front end refuses all that they would find.
#include "frontend/check/checks.h"

#include "frontend/source/concat.h"
#include "frontend/source/paths.h"

#include <algorithm>

namespace farrier::check {
namespace {

/// Whether `name` is a whole path, or the end of one, on a line that loads a file.
bool loadsFileNamed(std::string_view text, std::string_view name) {
    constexpr std::string_view loaders[] = {"source", "import", "require", "Script", "read-file"};
    for (size_t at = 0; (at = text.find(name, at + 1)) != std::string_view::npos;) {
        const size_t lineStart = text.rfind('\n', at) + 1;
        const std::string_view before = text.substr(lineStart, at - lineStart);
        const auto isBefore = [&](std::string_view loader) { return before.find(loader) != std::string_view::npos; };
        if (std::string_view(" /\"'{").find(text[at - 1]) != std::string_view::npos &&
            std::ranges::any_of(loaders, isBefore)) {
            return true;
        }
    }
    return false;
}

/// Whether another script in the file's folder loads it.
bool isLoadedByNeighbour(const SourceFile& file, const SourceSet& sources) {
    const std::string_view path = file.name();
    const std::string_view name = path.substr(path.rfind('/') + 1);
    const size_t dot = name.rfind('.');
    if (dot == std::string_view::npos) {
        return false;
    }
    return std::ranges::any_of(sources.listFolder(pathBeside(file.name(), ".")), [&](const std::string& other) {
        return other != name && (other.ends_with(name.substr(dot)) || other == "tclIndex") &&
               loadsFileNamed(sources.readData(pathBeside(file.name(), other)).value_or(""), name);
    });
}

void checkInLanguage(const Subject& subject, Findings& findings) {
    const std::string_view language = subject.language.name;
    if (language == "whcl") {
        checkWhcl(subject, findings);
    } else if (language == "s2") {
        checkS2(subject, findings);
    } else if (language == "tcl" || language == "cloverfield") {
        checkTcl(subject, findings);
    }
}

/// Whether another file could make the finding wrong, by defining something.
bool missesDefinition(const Finding& finding) {
    using enum WarningKind;
    constexpr WarningKind kinds[] = {MissingApi,    Undeclared,        UnknownCommand,
                                     UnknownMethod, UnknownSubcommand, UnsetVariable};
    return finding.isWarning() && std::ranges::count(kinds, finding.kind) > 0;
}

} // namespace

void checkProgram(Subject subject, Findings& findings) {
    Findings ofWhole = findings;
    checkInLanguage(subject, ofWhole);
    // Reading a whole folder takes time, so it is done only where it can matter.
    subject.isPart = subject.isOnlyChecked && subject.language.name != "wabbish" &&
                     std::ranges::any_of(ofWhole.inOrder(), missesDefinition) &&
                     isLoadedByNeighbour(subject.main, subject.sources);
    if (!subject.isPart) {
        findings = std::move(ofWhole);
        return;
    }
    // The front end took the file for a whole program. What it says of Tk, or of a slip in a name, still holds.
    findings.withdraw([](const Finding& finding) {
        const std::string_view message = finding.message;
        const size_t hint = message.find("did you mean '");
        const std::string_view near =
            hint != std::string_view::npos ? message.substr(message.find('\'', hint) + 1) : "";
        const std::string_view written = finding.location.text();
        return missesDefinition(finding) && message.find("not available") == std::string_view::npos &&
               !looksLikeSlip(written.substr(0, written.find_first_of(" \t\n")), near.substr(0, near.find('\'')));
    });
    checkInLanguage(subject, findings);
}

} // namespace farrier::check
