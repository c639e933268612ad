// How the target writes paths.
#pragma once

#include <cstddef>
#include <string_view>

namespace farrier::rt::platform {

#ifdef _WIN32
inline constexpr bool hasDrives = true;
#else
inline constexpr bool hasDrives = false;
#endif

inline constexpr std::string_view pathSeparators = hasDrives ? "/\\" : "/";
/// What stands between the folders of a list such as PATH.
inline constexpr char pathListSeparator = hasDrives ? ';' : ':';
/// The environment variable that names the user's folder.
inline constexpr const char* homeVariable = hasDrives ? "USERPROFILE" : "HOME";

/// The length of the "C:" or "//server/share" that a path starts with. Zero if it has none, as outside Windows.
constexpr size_t volumeLength(std::string_view path) {
    constexpr size_t notFound = std::string_view::npos;
    if (!hasDrives || path.size() < 2) {
        return 0;
    }
    if (const int letter = path[0] | 0x20; path[1] == ':' && letter >= 'a' && letter <= 'z') {
        return 2;
    }
    if (path.find_first_not_of(pathSeparators) != 2) {
        return 0;
    }
    const size_t share = path.find_first_not_of(pathSeparators, path.find_first_of(pathSeparators, 2));
    return share == notFound ? 0 : path.substr(0, path.find_first_of(pathSeparators, share)).size();
}

/// The length of the volume and the separator after it. Zero for a relative path.
constexpr size_t rootLength(std::string_view path) {
    const size_t volume = volumeLength(path);
    return path.find_first_of(pathSeparators, volume) == volume ? volume + 1 : volume;
}

} // namespace farrier::rt::platform
