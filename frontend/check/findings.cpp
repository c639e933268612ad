// Merges the checks' findings with those of the front end.
#include "frontend/check/findings.h"

#include <algorithm>
#include <utility>

namespace farrier::check {
namespace {

/// Whether a warning of this kind says that the code at its place fails. One such warning is enough.
bool isFault(WarningKind kind) {
    return kind != WarningKind::NotBuiltIn && kind != WarningKind::Target && kind != WarningKind::Encoding &&
           kind != WarningKind::StrayCharacter && kind != WarningKind::UnbracedExpr;
}

std::pair<uint32_t, uint32_t> positionOf(const SourceFile& file, uint32_t offset) {
    const auto [line, column] = file.position(offset);
    return {line, column};
}

} // namespace

Findings::Findings(const Diagnostics& reported) {
    Finding* last = nullptr;
    for (const Diagnostic& diagnostic : reported.all()) {
        if (diagnostic.location.file == nullptr) {
            remarks_.push_back({diagnostic});
            last = nullptr;
        } else if (diagnostic.severity == Severity::Note && last != nullptr) {
            last->notes.push_back(diagnostic);
        } else {
            last = &all_.emplace(placeOf(diagnostic.location), Finding{diagnostic})->second;
        }
    }
}

Findings::Place Findings::placeOf(Location location) {
    const auto [line, column] = location.position();
    return {location.file->name(), line, column};
}

void Findings::warn(WarningKind kind, Location location, std::string message, std::optional<std::string> replacement) {
    Finding finding{{Severity::Advice, location, std::move(message), kind}, std::move(replacement)};
    for (auto [each, end] = all_.equal_range(placeOf(location)); each != end; ++each) {
        Finding& earlier = each->second;
        if (earlier.kind == kind || (isFault(kind) && isFault(earlier.kind))) {
            finding.severity = earlier.severity;
            earlier = std::move(finding);
            return;
        }
    }
    all_.emplace(placeOf(location), std::move(finding));
}

void Findings::withdraw(const std::function<bool(const Finding&)>& isUnfounded) {
    std::erase_if(all_, [&](const auto& entry) { return entry.second.isWarning() && isUnfounded(entry.second); });
}

std::vector<Finding> Findings::inOrder() const {
    std::vector<Finding> findings;
    findings.reserve(all_.size() + remarks_.size());
    for (const auto& [place, finding] : all_) {
        findings.push_back(finding);
    }
    findings.insert(findings.end(), remarks_.begin(), remarks_.end());
    return findings;
}

bool looksLikeSlip(std::string_view written, std::string_view near) {
    if (written.size() == near.size() && std::ranges::is_permutation(written, near)) {
        return true;
    }
    // One character is wrong, missing or too many.
    const auto start = static_cast<size_t>(std::ranges::mismatch(written, near).in1 - written.begin());
    const auto end = static_cast<size_t>(
        std::mismatch(written.rbegin(), written.rend(), near.rbegin(), near.rend()).first - written.rbegin());
    const size_t longer = std::max(written.size(), near.size());
    return !near.empty() && start + end + 1 >= longer && longer - std::min(written.size(), near.size()) <= 1;
}

bool isWithin(Location inner, Location outer) {
    const auto start = positionOf(*inner.file, inner.offset);
    return inner.file->name() == outer.file->name() && start >= positionOf(*outer.file, outer.offset) &&
           start < positionOf(*outer.file, outer.offset + outer.length);
}

} // namespace farrier::check
