// "Did you mean", by edit distance: an insertion, a deletion, a change or a swap of neighbours costs 1, and case
// nothing.
#include "frontend/source/nearest_name.h"

#include "frontend/source/concat.h"

#include <algorithm>
#include <array>
#include <numeric>

namespace farrier {
namespace {

/// Longer names get no suggestion, which bounds the quadratic comparison.
constexpr size_t maxNameLength = 64;

bool isSameLetter(char a, char b) {
    const auto lower = [](char c) { return c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c; };
    return lower(a) == lower(b);
}

size_t editDistance(std::string_view a, std::string_view b) {
    using Row = std::array<size_t, maxNameLength + 1>;
    Row twoBack{};
    Row previous{};
    Row row{};
    std::iota(row.begin(), row.end(), 0);
    for (size_t i = 1; i <= a.size(); ++i) {
        twoBack = previous;
        previous = row;
        row[0] = i;
        for (size_t j = 1; j <= b.size(); ++j) {
            const size_t change = isSameLetter(a[i - 1], b[j - 1]) ? 0 : 1;
            row[j] = std::min({previous[j] + 1, row[j - 1] + 1, previous[j - 1] + change});
            if (i > 1 && j > 1 && isSameLetter(a[i - 1], b[j - 2]) && isSameLetter(a[i - 2], b[j - 1])) {
                row[j] = std::min(row[j], twoBack[j - 2] + 1);
            }
        }
    }
    return row[b.size()];
}

} // namespace

// One edit is allowed for every three characters, so that `x` never suggests `y`.
NearestName::NearestName(std::string_view written) : written_(written), distanceToBeat_((written.size() / 3) + 1) {}

void NearestName::consider(std::string_view candidate) {
    const size_t shorter = std::min(written_.size(), candidate.size());
    const size_t longer = std::max(written_.size(), candidate.size());
    if (candidate == written_ || longer > maxNameLength || longer - shorter >= distanceToBeat_) {
        return;
    }
    if (const size_t distance = editDistance(written_, candidate); distance < distanceToBeat_) {
        distanceToBeat_ = distance;
        nearest_ = candidate;
    }
}

std::string NearestName::hint() const {
    return nearest_.empty() ? std::string() : concat("; did you mean ", quote(nearest_), '?');
}

} // namespace farrier
