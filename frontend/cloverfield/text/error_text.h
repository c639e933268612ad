// Pieces of `errorInfo` that compiled and run-time commands word alike.
#pragma once

#include "frontend/source/utf8.h"

#include <string>
#include <string_view>

namespace farrier::cloverfield {

inline constexpr size_t longestNameInError = 60;

/// Appends the text in quotes, with dots for what is beyond `most` bytes.
template <typename Builder>
void appendQuotedForError(Builder& out, std::string_view text, size_t most) {
    out += '"';
    if (text.size() > most) {
        out += text.substr(0, unicode::startOfCharacter(text, most));
        text = "...";
    }
    out += text;
    out += '"';
}

std::string quoteForError(std::string_view text, size_t most = longestNameInError);

/// `"foreach" body`
std::string bodyLabel(std::string_view command);
/// `"try ... on" handler`
std::string handlerLabel(bool isTrap);
inline constexpr std::string_view finallyLabel = "\"try ... finally\" body";
std::string lambdaLabel(std::string_view lambda);
std::string fileLabel(std::string_view path);
/// `in namespace eval "::a" script`, from the name as `namespace current` gives it.
std::string namespaceLabel(std::string_view subcommand, std::string_view name);

} // namespace farrier::cloverfield
