// A saved file as `source` reads it.
#pragma once

#include <string>
#include <string_view>

namespace farrier::cloverfield {

/// With `\n` for every `\r\n`, and up to a control-Z.
inline std::string scriptText(std::string_view saved) {
    saved = saved.substr(0, saved.find('\x1A'));
    std::string text;
    for (size_t end = saved.find("\r\n"); end != std::string_view::npos; end = saved.find("\r\n")) {
        text += saved.substr(0, end);
        saved.remove_prefix(end + 1);
    }
    return text.append(saved);
}

} // namespace farrier::cloverfield
