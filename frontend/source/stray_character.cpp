// Messages for characters that have no place in a language's syntax.
#include "frontend/source/stray_character.h"

#include "frontend/source/concat.h"
#include "frontend/source/utf8.h"

#include <array>

namespace farrier {
namespace {

struct Impostor {
    char32_t first;
    char32_t last;
    std::string_view name;
    std::string_view remedy;
};

constexpr std::string_view useSpace = "use an ordinary space";
constexpr std::string_view removeIt = "remove it";

constexpr auto impostors = std::to_array<Impostor>({
    {0x0000, 0x0008, "control character", removeIt},
    {0x000E, 0x001F, "control character", removeIt},
    {0x007F, 0x009F, "control character", removeIt},
    {0x00A0, 0x00A0, "no-break space", useSpace},
    {0x00AD, 0x00AD, "soft hyphen", removeIt},
    {0x00D7, 0x00D7, "multiplication sign", "use '*'"},
    {0x2000, 0x200A, "typographic space", useSpace},
    {0x200B, 0x200F, "invisible character", removeIt},
    {0x2010, 0x2015, "typographic dash", "use '-'"},
    {0x2018, 0x201B, "curly quote", "use a straight quote (')"},
    {0x201C, 0x201F, "curly quote", "use a straight quote (\")"},
    {0x2028, 0x2029, "Unicode line separator", "use an ordinary line end"},
    {0x202A, 0x202E, "invisible character", removeIt},
    {0x202F, 0x202F, "no-break space", useSpace},
    {0x2060, 0x2069, "invisible character", removeIt},
    {0x2212, 0x2212, "typographic minus sign", "use '-'"},
    {0x3000, 0x3000, "ideographic space", useSpace},
    {0xFEFF, 0xFEFF, "byte-order mark", "only the start of a file may have one"},
    {0xFF01, 0xFF0F, "full-width punctuation", "use its ASCII form"},
    {0xFF1A, 0xFF20, "full-width punctuation", "use its ASCII form"},
});

} // namespace

std::optional<std::string> explainSuspiciousCharacter(std::string_view text) {
    if (text.empty()) {
        return std::nullopt;
    }
    const unicode::Character character = unicode::decode(text);
    if (!character.isValid) {
        return concat("byte 0x", hexadecimal(character.codePoint, 2), " is not valid UTF-8; save the file as UTF-8");
    }
    for (const Impostor& impostor : impostors) {
        if (character.codePoint >= impostor.first && character.codePoint <= impostor.last) {
            return concat("unexpected ", impostor.name, " (U+", hexadecimal(character.codePoint, 4), "); ",
                          impostor.remedy);
        }
    }
    return std::nullopt;
}

std::optional<std::string> explainSuspiciousLine(std::string_view line) {
    char quote = '\0';
    for (size_t at = 0; at < line.size(); at += unicode::decode(line, at).length) {
        if (line[at] == '"' || line[at] == '\'') {
            quote = quote == '\0' ? line[at] : quote == line[at] ? '\0' : quote;
        } else if (auto explanation = quote == '\0' ? explainSuspiciousCharacter(line.substr(at)) : std::nullopt) {
            return explanation;
        }
    }
    return std::nullopt;
}

std::string explainStrayCharacter(std::string_view text) {
    if (text.empty()) {
        return "unexpected end of file";
    }
    return explainSuspiciousCharacter(text).value_or(
        concat("unexpected character ", quote(text.substr(0, unicode::decode(text).length))));
}

} // namespace farrier
