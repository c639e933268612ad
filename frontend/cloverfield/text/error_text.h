// Pieces of `errorInfo` that compiled and run-time commands word alike.
#pragma once

#include <string>
#include <string_view>

namespace farrier::cloverfield {

/// Appends the text in quotes, with dots for what is beyond `most` bytes.
void appendQuotedForError(std::string& out, std::string_view text, size_t most);
std::string quoteForError(std::string_view text, size_t most = 60);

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
