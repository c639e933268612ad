// Conversions between the runtime's UTF-8 and the UTF-16 of Windows.
#pragma once

#include <algorithm>
#include <string>
#include <string_view>

#define WIN32_LEAN_AND_MEAN
#include <windows.h>

namespace farrier::rt::platform {

inline std::wstring toWide(std::string_view text) {
    std::wstring wide(text.size(), L'\0');
    wide.resize(MultiByteToWideChar(CP_UTF8, 0, text.data(), text.size(), wide.data(), wide.size()));
    return wide;
}

inline std::string toUtf8(std::wstring_view wide) {
    constexpr size_t maxBytesPerUnit = 3;
    std::string text(wide.size() * maxBytesPerUnit, '\0');
    text.resize(WideCharToMultiByte(CP_UTF8, 0, wide.data(), wide.size(), text.data(), text.size(), nullptr, nullptr));
    return text;
}

inline std::string pathOfWide(std::wstring_view wide) {
    std::string path = toUtf8(wide);
    std::ranges::replace(path, '\\', '/');
    return path;
}

} // namespace farrier::rt::platform
