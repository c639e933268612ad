// Loading the files of a program, in the forms in which editors save them.
#include "frontend/source/source_set.h"

#include "frontend/source/concat.h"
#include "frontend/source/utf8.h"

#include <utility>
#include <vector>

#include <algorithm>

namespace farrier {
namespace {

constexpr std::string_view utf8Mark = "\xEF\xBB\xBF";
constexpr std::string_view utf16LittleEndianMark = "\xFF\xFE";
constexpr std::string_view utf16BigEndianMark = "\xFE\xFF";
/// Binary formats show a NUL early. One further on is left to the language.
constexpr size_t bytesSearchedForNul = 8192;

/// Half a surrogate pair, or an odd last byte, becomes the replacement character.
std::string fromUtf16(std::string_view bytes, bool isBigEndian) {
    const auto unitAt = [&](size_t offset) -> char32_t {
        if (offset + 1 >= bytes.size()) {
            return unicode::replacementCharacter;
        }
        const auto first = static_cast<uint8_t>(bytes[offset]);
        const auto second = static_cast<uint8_t>(bytes[offset + 1]);
        return isBigEndian ? (first * 256U) + second : (second * 256U) + first;
    };
    std::string text;
    for (size_t offset = 0; offset < bytes.size(); offset += 2) {
        char32_t codePoint = unitAt(offset);
        const char32_t next = unitAt(offset + 2);
        if ((codePoint & 0xFC00) == 0xD800 && (next & 0xFC00) == 0xDC00) {
            codePoint = 0x10000 + ((codePoint & 0x3FF) << 10) + (next & 0x3FF);
            offset += 2;
        }
        unicode::append(text, unicode::isSurrogate(codePoint) ? unicode::replacementCharacter : codePoint);
    }
    return text;
}

/// Why `text` cannot be a script, if there is a reason.
std::optional<std::string> findFault(std::string_view text) {
    if (text.size() > maxSourceBytes) {
        return concat("this file is larger than the limit of ", maxSourceBytes >> 20, " MiB for a script");
    }
    const size_t nul = text.substr(0, bytesSearchedForNul).find('\0');
    if (nul == std::string_view::npos) {
        return std::nullopt;
    }
    if (nul <= 1 && nul + 2 < text.size() && text[nul + 1] != '\0' && text[nul + 2] == '\0') {
        return "this looks like UTF-16 without a byte-order mark; save the file as UTF-8";
    }
    return concat("this is a binary file, not a script: it has a NUL byte at offset ", nul);
}

bool isAbsolute(std::string_view path) {
    const bool hasDrive = path.size() > 2 && path[1] == ':' && (path[2] == '/' || path[2] == '\\');
    return path.starts_with('/') || hasDrive;
}

std::string foldDots(std::string_view path) {
    const bool isRooted = path.starts_with('/');
    std::vector<std::string_view> parts;
    for (size_t start = 0; start < path.size();) {
        const std::string_view part = path.substr(start, path.find('/', start) - start);
        start += part.size() + 1;
        if (part == ".." && !parts.empty() && parts.back() != "..") {
            parts.pop_back();
        } else if (!part.empty() && part != "." && (part != ".." || !isRooted)) {
            parts.push_back(part);
        }
    }
    std::string folded;
    for (const std::string_view part : parts) {
        appendAll(folded, isRooted || !folded.empty() ? "/" : "", part);
    }
    if (folded.empty()) {
        return isRooted ? "/" : ".";
    }
    return folded;
}

} // namespace

std::string decodeSavedText(std::string bytes) {
    if (bytes.starts_with(utf8Mark)) {
        bytes.erase(0, utf8Mark.size());
    } else if (bytes.starts_with(utf16LittleEndianMark) || bytes.starts_with(utf16BigEndianMark)) {
        return fromUtf16(std::string_view(bytes).substr(2), bytes.starts_with(utf16BigEndianMark));
    }
    return bytes;
}

const SourceFile& SourceSet::add(std::string name, std::string text, LineAndColumn start) {
    return files_.emplace_back(std::move(name), std::move(text), start);
}

const SourceFile& SourceSet::addSaved(std::string name, std::string bytes, Diagnostics& diagnostics) {
    std::string text = decodeSavedText(std::move(bytes));
    // With lines that end in CR alone, a first comment would swallow the whole script.
    if (text.find('\n') == std::string::npos && std::ranges::count(text, '\r') > 1) {
        std::ranges::replace(text, '\r', '\n');
    }
    std::optional<std::string> fault = findFault(text);
    // A refused file is added empty, so that no parser has more to say about it.
    const SourceFile& file = add(std::move(name), fault ? std::string() : std::move(text));
    savedFiles_.emplace(foldDots(file.name()), &file);
    if (fault) {
        diagnostics.error({&file}, std::move(*fault));
    }
    return file;
}

const SourceFile* SourceSet::load(const std::string& path, Diagnostics& diagnostics) {
    if (const auto known = savedFiles_.find(foldDots(path)); known != savedFiles_.end()) {
        return known->second;
    }
    std::optional<std::string> bytes = readData(path);
    return bytes ? &addSaved(path, std::move(*bytes), diagnostics) : nullptr;
}

std::optional<std::string> SourceSet::readData(const std::string& path) const {
    return reader_ ? reader_(path) : std::nullopt;
}

std::string pathBeside(std::string_view file, std::string_view path) {
    const size_t slash = file.rfind('/');
    if (isAbsolute(path) || slash == std::string_view::npos) {
        return foldDots(path);
    }
    return foldDots(concat(file.substr(0, slash + 1), path));
}

} // namespace farrier
