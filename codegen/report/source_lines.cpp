#include "codegen/report/source_lines.h"

#include <algorithm>

namespace farrier::codegen {

std::string_view SourceLines::line(const SourceFile& file, uint32_t number) {
    std::vector<std::string_view>& lines = lines_[&file];
    for (std::string_view rest = lines.empty() ? file.text() : ""; !rest.empty();) {
        const size_t end = std::min(rest.find('\n'), rest.size() - 1) + 1;
        lines.push_back(rest.substr(0, end));
        rest.remove_prefix(end);
    }
    const size_t index = number - file.position(0).line;
    std::string_view text = index < lines.size() ? lines[index] : "";
    constexpr std::string_view space = " \t\r\n";
    text.remove_prefix(std::min(text.find_first_not_of(space), text.size()));
    return text.substr(0, text.find_last_not_of(space) + 1);
}

std::string printable(std::string_view text) {
    constexpr size_t longest = 100;
    size_t kept = std::min(text.size(), longest);
    const auto continuesCharacter = [](char byte) { return (static_cast<unsigned char>(byte) & 0xC0U) == 0x80U; };
    while (kept > 0 && kept < text.size() && continuesCharacter(text[kept])) {
        --kept;
    }
    std::string result(text.substr(0, kept));
    std::ranges::replace_if(result, [](unsigned char byte) { return byte < ' ' || byte == 0x7F; }, ' ');
    return kept < text.size() ? result + "..." : result;
}

} // namespace farrier::codegen
