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

} // namespace

void checkProgram(const Subject& subject, Findings& findings) {
    const std::string_view language = subject.language.name;
    if (language == "whcl") {
        checkWhcl(subject, findings);
    } else if (language == "s2") {
        checkS2(subject, findings);
    } else if (language == "tcl" || language == "cloverfield") {
        checkTcl(subject, findings);
    }
    if (subject.isPart) {
        findings.withdraw([](const Finding& finding) {
            const bool isAboutName =
                finding.kind == WarningKind::UnknownCommand || finding.kind == WarningKind::Undeclared;
            const bool hasCause = finding.message.find_first_of(';') != std::string::npos ||
                                  finding.message.find("not available") != std::string::npos;
            return finding.kind == WarningKind::MissingApi || (isAboutName && !hasCause);
        });
    }
}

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

} // namespace farrier::check
