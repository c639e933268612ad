// How keywords and tags are spelt.
#include "frontend/s2/keywords.h"

#include "frontend/source/nearest_name.h"

#include <algorithm>
#include <iterator>

namespace farrier::s2 {
namespace {

struct KeywordRow {
    std::string_view word;
    Keyword keyword;
};

constexpr KeywordRow keywords[] = {
    {"S2", Keyword::S2},
    {"__BREAKPOINT", Keyword::Breakpoint},
    {"__COLUMN", Keyword::Column},
    {"__FILE", Keyword::File},
    {"__FILEDIR", Keyword::FileDirectory},
    {"__FLC", Keyword::FileLineColumn},
    {"__LINE", Keyword::Line},
    {"affirm", Keyword::Affirm},
    {"assert", Keyword::Assert},
    {"break", Keyword::Break},
    {"catch", Keyword::Catch},
    {"class", Keyword::Reserved},
    {"const", Keyword::Const},
    {"continue", Keyword::Continue},
    {"define", Keyword::Define},
    {"defined", Keyword::Reserved},
    {"delete", Keyword::Reserved},
    {"do", Keyword::Do},
    {"echo", Keyword::Reserved},
    {"enum", Keyword::Enum},
    {"eval", Keyword::Eval},
    {"exception", Keyword::Exception},
    {"exit", Keyword::Exit},
    {"false", Keyword::False},
    {"fatal", Keyword::Fatal},
    {"for", Keyword::For},
    {"foreach", Keyword::Foreach},
    {"function", Keyword::Function},
    {"if", Keyword::If},
    {"import", Keyword::Import},
    {"include", Keyword::Reserved},
    {"inherits", Keyword::Inherits},
    {"interface", Keyword::Reserved},
    {"is", Keyword::Reserved},
    {"isa", Keyword::Reserved},
    {"nameof", Keyword::NameOf},
    {"new", Keyword::New},
    {"null", Keyword::Null},
    {"pragma", Keyword::Pragma},
    {"private", Keyword::Reserved},
    {"proc", Keyword::Function},
    {"protected", Keyword::Reserved},
    {"public", Keyword::Reserved},
    {"refcount", Keyword::Reserved},
    {"return", Keyword::Return},
    {"s2out", Keyword::S2Out},
    {"scope", Keyword::Scope},
    {"static", Keyword::Reserved},
    {"throw", Keyword::Throw},
    {"true", Keyword::True},
    {"try", Keyword::Reserved},
    {"typeinfo", Keyword::TypeInfo},
    {"typename", Keyword::TypeName},
    {"undefined", Keyword::Undefined},
    {"unset", Keyword::Unset},
    {"using", Keyword::Using},
    {"var", Keyword::Var},
    {"while", Keyword::While},
};
static_assert(std::ranges::is_sorted(keywords, {}, &KeywordRow::word));

/// In the order of `TypeQuery`.
constexpr std::string_view typeQueries[] = {
    "can-new",
    "has-array",
    "has-buffer",
    "has-enum",
    "has-exception",
    "has-hash",
    "has-native",
    "has-object",
    "has-prototype",
    "is-array",
    "is-bool",
    "is-buffer",
    "is-callable",
    "is-container",
    "is-declared",
    "is-derefable",
    "is-double",
    "is-enum",
    "is-exception",
    "is-function",
    "is-hash",
    "is-integer",
    "is-iterating",
    "is-iterating-list",
    "is-iterating-props",
    "is-list",
    "is-local",
    "is-native",
    "is-newing",
    "is-number",
    "is-numeric",
    "is-object",
    "is-string",
    "is-tuple",
    "is-unique",
    "may-iterate",
    "may-iterate-list",
    "may-iterate-props",
    "name",
    "refcount",
};
static_assert(std::size(typeQueries) == static_cast<size_t>(TypeQuery::RefCount) + 1);

/// In the order of `PragmaKind`.
constexpr std::string_view pragmas[] = {
    "build-opt",         "exception-stacktrace", "rc", "refcount", "sweep-interval", "trace-assert", "trace-sweep",
    "trace-token-stack", "vacuum-interval",
};
static_assert(std::size(pragmas) == static_cast<size_t>(PragmaKind::VacuumInterval) + 1);

template <typename Tag, size_t Count>
std::optional<Tag> findTag(const std::string_view (&spellings)[Count], std::string_view written) {
    for (size_t index = 0; index < Count; ++index) {
        std::string unhyphenated(spellings[index]);
        std::erase(unhyphenated, '-');
        if (written == spellings[index] || written == unhyphenated) {
            return static_cast<Tag>(index);
        }
    }
    return std::nullopt;
}

} // namespace

Keyword findKeyword(std::string_view word) {
    const auto* row = std::ranges::lower_bound(keywords, word, {}, &KeywordRow::word);
    return row != std::end(keywords) && row->word == word ? row->keyword : Keyword::None;
}

std::string_view spelling(Keyword keyword) {
    return std::ranges::find(keywords, keyword, &KeywordRow::keyword)->word;
}

std::optional<TypeQuery> findTypeQuery(std::string_view tag) {
    return findTag<TypeQuery>(typeQueries, tag);
}

std::string_view spelling(TypeQuery query) {
    return typeQueries[static_cast<size_t>(query)];
}

std::string suggestTypeQuery(std::string_view tag) {
    return didYouMean(tag, typeQueries);
}

std::optional<PragmaKind> findPragma(std::string_view tag) {
    return findTag<PragmaKind>(pragmas, tag);
}

std::string_view spelling(PragmaKind pragma) {
    return pragmas[static_cast<size_t>(pragma)];
}

std::string suggestPragma(std::string_view tag) {
    return didYouMean(tag, pragmas);
}

} // namespace farrier::s2
