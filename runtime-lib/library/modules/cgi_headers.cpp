// Checks and writes the head of a CGI response.
#include "runtime-lib/library/modules/cgi_headers.h"

#include "frontend/source/concat.h"
#include "runtime-lib/core/primitives.h"
#include "runtime-lib/core/scope.h"
#include "runtime-lib/library/coercion.h"
#include "runtime-lib/library/dialect.h"
#include "runtime-lib/library/strings.h"
#include "runtime-lib/library/system.h"
#include "runtime-lib/library/text.h"
#include "runtime-lib/library/url.h"

#include <algorithm>
#include <utility>

namespace farrier::rt::library::cgi {
namespace {

constexpr std::pair<int16_t, std::string_view> usualReasons[] = {
    {200, "OK"},
    {201, "Created"},
    {202, "Accepted"},
    {203, "Non-Authoritative Information"},
    {204, "No Content"},
    {205, "Reset Content"},
    {206, "Partial Content"},
    {300, "Multiple Choices"},
    {301, "Moved Permanently"},
    {302, "Found"},
    {303, "See Other"},
    {304, "Not Modified"},
    {307, "Temporary Redirect"},
    {308, "Permanent Redirect"},
    {400, "Bad Request"},
    {401, "Unauthorized"},
    {402, "Payment Required"},
    {403, "Forbidden"},
    {404, "Not Found"},
    {405, "Method Not Allowed"},
    {406, "Not Acceptable"},
    {408, "Request Timeout"},
    {409, "Conflict"},
    {410, "Gone"},
    {411, "Length Required"},
    {412, "Precondition Failed"},
    {413, "Content Too Large"},
    {414, "URI Too Long"},
    {415, "Unsupported Media Type"},
    {416, "Range Not Satisfiable"},
    {422, "Unprocessable Content"},
    {429, "Too Many Requests"},
    {500, "Internal Server Error"},
    {501, "Not Implemented"},
    {502, "Bad Gateway"},
    {503, "Service Unavailable"},
    {504, "Gateway Timeout"},
};

bool isControl(char byte) {
    return (static_cast<unsigned char>(byte) < ' ' && byte != '\t') || byte == '\x7F';
}

/// `signs` are those that it may hold beyond what HTTP allows in a token.
Ref checkName(std::string_view name, std::string_view what, std::string_view signs = "") {
    const auto isAllowed = [&](char byte) {
        const bool isDelimiter = std::string_view("\"(),/:;<=>?@[\\]{}").find(byte) != std::string_view::npos;
        return (byte > ' ' && byte < '\x7F' && !isDelimiter) || signs.find(byte) != std::string_view::npos;
    };
    if (name.empty() || !std::ranges::all_of(name, isAllowed)) {
        return raise(ErrorCode::Range,
                     {"The name of ", what, " must be one word of ASCII, without a sign such as ':', ';' or '='."});
    }
    return {};
}

/// A boolean is 1 or 0.
Ref plainText(Value value) {
    return toText(value.is(Tag::Bool) ? Value::integer(value.asBool() ? 1 : 0) : unwrapped(value));
}

/// Yields the text of `value`, if it fits on a line.
Ref lineText(Value value, std::string_view what) {
    FARRIER_TRY(text, plainText(value));
    if (std::ranges::any_of(text.as<String>().view(), isControl)) {
        return raise(ErrorCode::Range, {"The ", what, " may not hold a line end or another control character."});
    }
    return text;
}

Ref appendAttribute(std::string& line, std::string_view name, Value value) {
    if (value.isNullish()) {
        return {};
    }
    FARRIER_TRY(text, lineText(value, "attribute of a cookie"));
    if (text.as<String>().view().find(';') != std::string_view::npos) {
        return raise(ErrorCode::Range, "The attribute of a cookie may not hold ';'.");
    }
    appendAll(line, "; ", name, '=', text.as<String>().view());
    return {};
}

/// Undefined if `cookie` is a plain value, or lacks it.
Value attributeOf(Value cookie, std::string_view name) {
    const Slot* slot = cookie.isObject() ? cookie.as<Object>().find(intern(name)) : nullptr;
    return slot != nullptr ? slot->value() : Value();
}

} // namespace

Ref httpDate(int64_t time) {
    return formatTime("%a, %d %b %Y %H:%M:%S GMT", time);
}

Ref Headers::setStatus(int64_t code, Value reason) {
    if (code < 100 || code > 999) {
        return raise(ErrorCode::Range, "An HTTP status has three digits.");
    }
    const auto* usual = std::ranges::find(usualReasons, code, [](const auto& row) { return int64_t{row.first}; });
    FARRIER_TRY(text, !reason.isNullish() ? lineText(reason, "message of a status")
                                          : Ref(newString(usual != std::end(usualReasons) ? usual->second : "???")));
    status_ = code;
    reason_ = text.as<String>().view();
    return {};
}

Ref Headers::setField(std::string_view name, Value value) {
    FARRIER_CHECK(checkName(name, "a header"));
    const std::string key(stringToLower(*newString(name)).as<String>().view());
    if (value.isNullish()) {
        std::erase_if(lines_, [&](const Line& line) { return line.key == key; });
        return {};
    }
    FARRIER_TRY(text, lineText(value, "value of a header"));
    setLine({key, concat(key, ": ", text.as<String>().view())});
    return {};
}

Ref Headers::setCookie(std::string_view name, Value value) {
    FARRIER_CHECK(checkName(name, "a cookie", "[]"));
    const auto attribute = [&](std::string_view key) { return resolve(attributeOf(value, key)); };
    FARRIER_TRY(content, value.isObject() && !bytesOf(value) ? attribute("value") : Ref(value));
    FARRIER_TRY(text, content.isNullish() ? Ref(newString("")) : plainText(content));
    Bytes encoded;
    appendUrlEncoded(encoded, text.as<String>().view());
    std::string line = concat("Set-Cookie: ", name, '=', encoded.view());

    for (const auto& [key, spelling] : {std::pair{"domain", "Domain"}, {"path", "Path"}, {"sameSite", "SameSite"}}) {
        FARRIER_TRY(setting, attribute(key));
        FARRIER_CHECK(appendAttribute(line, spelling, setting));
    }
    FARRIER_TRY(expires, attribute("expires"));
    if (content.isNullish() || !expires.is(Tag::Undefined)) {
        FARRIER_TRY(date, httpDate(content.isNullish() ? 1 : std::max<int64_t>(toInteger(expires), 0)));
        FARRIER_CHECK(appendAttribute(line, "Expires", date));
    }
    for (const auto& [key, spelling] : {std::pair{"secure", "; Secure"}, {"httpOnly", "; HttpOnly"}}) {
        FARRIER_TRY(setting, attribute(key));
        line += prim::isTruthy(setting) ? spelling : "";
    }
    setLine({concat("cookie ", name), std::move(line)});
    return {};
}

void Headers::setLine(Line line) {
    const auto earlier = std::ranges::find(lines_, line.key, &Line::key);
    (earlier != lines_.end() ? *earlier : lines_.emplace_back()) = std::move(line);
}

std::string Headers::text() const {
    std::string head = concat("Status: ", status_, ' ', reason_, "\r\n");
    for (const Line& line : lines_) {
        appendAll(head, line.text, "\r\n");
    }
    return head + "\r\n";
}

} // namespace farrier::rt::library::cgi
