// Finds the comments by their text alone, which works in every language and in bodies that nothing has parsed.
#include "frontend/check/directives.h"

#include <algorithm>
#include <utility>

namespace farrier::check {
namespace {

constexpr std::string_view directiveMark = "farrier:";
constexpr std::string_view blanks = " \t\r";

constexpr std::pair<std::string_view, Treatment> verbs[] = {
    {"ignore", Treatment::Off}, {"disable", Treatment::Off}, {"enable", Treatment::Usual}, {"error", Treatment::Error}};

/// Empty at the end of the names, which any other character marks, as `--` does before a reason.
std::string_view takeName(std::string_view& text) {
    text.remove_prefix(std::min(text.find_first_not_of(" \t,"), text.size()));
    const size_t length = text.starts_with('-') ? 0 : text.find_first_not_of("abcdefghijklmnopqrstuvwxyz-");
    const std::string_view name = text.substr(0, length);
    text.remove_prefix(name.size());
    return name;
}

/// The first and last of the lines that follow a comment, past other comments, and with those that continue them.
std::pair<uint32_t, uint32_t> linesAfter(Location comment) {
    std::string_view rest = comment.file->text().substr(comment.offset + comment.length);
    uint32_t last = comment.position().line;
    std::optional<uint32_t> first;
    for (size_t end = 0; (end = rest.find('\n')) != std::string_view::npos;) {
        rest.remove_prefix(end + 1);
        ++last;
        std::string_view line = rest.substr(0, rest.find('\n'));
        line.remove_prefix(std::min(line.find_first_not_of(blanks), line.size()));
        if (first || !(line.empty() || line.starts_with('#') || line.starts_with("//"))) {
            first = first.value_or(last);
            if (!line.ends_with('\\') && !line.ends_with("\\\r")) {
                break;
            }
        }
    }
    return {first.value_or(last), last};
}

} // namespace

Directives::Directives(const SourceFile& file, Findings& findings) {
    const std::string_view text = file.text();
    for (size_t mark = 0; (mark = text.find(directiveMark, mark)) != std::string_view::npos;) {
        std::string_view before = text.substr(0, mark);
        before = before.substr(0, before.find_last_not_of(blanks) + 1);
        mark += directiveMark.size();
        if (before.ends_with('#') || before.ends_with("//") || before.ends_with("/*")) {
            before = before.substr(0, before.find_last_not_of("#/*; \t") + 1);
            const size_t end = std::min(text.find('\n', mark), text.size());
            read({&file, static_cast<uint32_t>(mark), static_cast<uint32_t>(end - mark)},
                 before.empty() || before.ends_with('\n'), findings);
            mark = end;
        }
    }
}

void Directives::read(Location comment, bool standsAlone, Findings& findings) {
    std::string_view rest = comment.text();
    const auto* verb = std::ranges::find(verbs, takeName(rest), &std::pair<std::string_view, Treatment>::first);
    if (verb == std::end(verbs)) {
        return;
    }
    const uint32_t line = comment.position().line;
    const auto [first, last] = verb->first != "ignore" ? std::pair(line, UINT32_MAX)
                               : standsAlone           ? linesAfter(comment)
                                                       : std::pair(line, line);
    const std::string_view firstName = takeName(rest);
    for (std::string_view name = firstName.empty() ? "all" : firstName; !name.empty(); name = takeName(rest)) {
        const std::span<const WarningRow> rows = warningsNamed(name);
        if (rows.empty()) {
            const auto offset = static_cast<uint32_t>(name.data() - comment.file->text().data());
            findings.warn(WarningKind::BadComment, {comment.file, offset, static_cast<uint32_t>(name.size())},
                          explainUnknownWarning(name));
        }
        for (const WarningRow& row : rows) {
            all_.push_back({first, last, row.kind, verb->second});
        }
    }
}

Treatment Directives::treatmentAt(uint32_t line, WarningKind kind, Treatment byFlags) const {
    Treatment treatment = byFlags;
    for (const Directive& directive : all_) {
        if (directive.kind == kind && line >= directive.firstLine && line <= directive.lastLine) {
            const bool restoresFlags = directive.treatment == Treatment::Usual && byFlags != Treatment::Off;
            treatment = restoresFlags ? byFlags : directive.treatment;
        }
    }
    return treatment;
}

} // namespace farrier::check
