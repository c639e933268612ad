// The two notations for permissions: that of `ls`, and that of `chmod`.
#include "runtime-lib/cloverfield/files/permissions.h"

#include <algorithm>
#include <span>

namespace farrier::rt::cloverfield::commands {
namespace {

std::optional<uint32_t> readListing(std::string_view text) {
    constexpr std::string_view full = "rwxrwxrwx";
    // What may stand in the place of an x. A capital means that the x itself is not set.
    constexpr std::string_view special = "  s  s  t";
    if (text.size() != full.size()) {
        return std::nullopt;
    }
    uint32_t bits = 0;
    for (size_t i = 0; i < full.size(); ++i) {
        const bool isSpecial = special[i] != ' ' && (text[i] | 0x20) == special[i];
        if (!isSpecial && text[i] != full[i] && text[i] != '-') {
            return std::nullopt;
        }
        bits |= isSpecial ? 04000U >> (i / 3) : 0;
        bits |= text[i] >= 'a' ? 0400U >> i : 0;
    }
    return bits;
}

struct Letter {
    char letter;
    uint32_t bits;
};

constexpr Letter whoLetters[] = {{'u', 04700}, {'g', 02070}, {'o', 01007}, {'a', 07777}};
constexpr Letter whatLetters[] = {{'r', 0444}, {'w', 0222}, {'x', 0111}, {'s', 06000}, {'t', 01000}};

std::optional<uint32_t> bitsOf(std::string_view text, std::span<const Letter> letters) {
    uint32_t bits = 0;
    for (const char letter : text) {
        const auto found = std::ranges::find(letters, letter, &Letter::letter);
        if (found == letters.end()) {
            return std::nullopt;
        }
        bits |= found->bits;
    }
    return bits;
}

std::optional<uint32_t> applyChange(std::string_view change, uint32_t bits) {
    const size_t sign = change.find_first_of("+-=");
    if (sign == std::string_view::npos) {
        return std::nullopt;
    }
    const std::optional<uint32_t> who = bitsOf(sign == 0 ? "a" : change.substr(0, sign), whoLetters);
    const std::optional<uint32_t> what = bitsOf(change.substr(sign + 1), whatLetters);
    if (!who || !what) {
        return std::nullopt;
    }
    return change[sign] == '-' ? bits & ~(*who & *what) : (change[sign] == '=' ? bits & ~*who : bits) | (*who & *what);
}

} // namespace

std::optional<uint32_t> readPermissions(std::string_view text, uint32_t current) {
    if (const std::optional<uint32_t> listed = readListing(text)) {
        return listed;
    }
    std::optional<uint32_t> bits = current;
    while (bits && !text.empty()) {
        const std::string_view change = text.substr(0, text.find(','));
        bits = applyChange(change, *bits);
        text.remove_prefix(std::min(change.size() + 1, text.size()));
    }
    return bits;
}

} // namespace farrier::rt::cloverfield::commands
