// Turns a CGI request into objects.
#include "runtime-lib/library/modules/cgi_request.h"

#include "runtime-lib/core/failure.h"
#include "runtime-lib/library/coercion.h"
#include "runtime-lib/library/json.h"
#include "runtime-lib/library/strings.h"
#include "runtime-lib/library/url.h"
#include "runtime-lib/platform/environment.h"
#include "runtime-lib/platform/files.h"

#include <algorithm>
#include <string>

namespace farrier::rt::library::cgi {
namespace {

constexpr std::string_view usualVariables[] = {
    "AUTH_CONTENT",
    "AUTH_TYPE",
    "CONTENT_LENGTH",
    "CONTENT_TYPE",
    "DOCUMENT_ROOT",
    "HTTP_ACCEPT",
    "HTTP_ACCEPT_ENCODING",
    "HTTP_COOKIE",
    "HTTP_HOST",
    "HTTP_IF_MODIFIED_SINCE",
    "HTTP_IF_NONE_MATCH",
    "HTTP_REFERER",
    "HTTP_SCHEME",
    "HTTP_USER_AGENT",
    "HTTPS",
    "PATH",
    "PATH_INFO",
    "QUERY_STRING",
    "REMOTE_ADDR",
    "REMOTE_USER",
    "REQUEST_METHOD",
    "REQUEST_URI",
    "SCGI",
    "SCRIPT_DIRECTORY",
    "SCRIPT_FILENAME",
    "SCRIPT_NAME",
    "SERVER_NAME",
    "SERVER_PORT",
    "SERVER_PROTOCOL",
    "SERVER_SOFTWARE",
};

std::string variable(std::string_view name) {
    return platform::getEnvironment(std::string(name)).value_or("");
}

std::string_view withoutSpaces(std::string_view text) {
    text.remove_prefix(std::min(text.find_first_not_of(" \t"), text.size()));
    return text.substr(0, text.find_last_not_of(" \t") + 1);
}

Bytes decoded(std::string_view text) {
    Bytes plain;
    appendUrlDecoded(plain, text);
    return plain;
}

/// What reads as a number, a boolean or null becomes one.
Ref apparentValue(std::string_view text) {
    if (text == "true" || text == "false" || text == "null") {
        return text == "null" ? Value::null() : Value::boolean(text == "true");
    }
    if (const std::optional<int64_t> integer = parseDecimalInteger(text)) {
        return Value::integer(*integer);
    }
    const bool hasFraction = text.find('.') != std::string_view::npos && !text.ends_with('.');
    const std::optional<double> real = hasFraction ? parseDecimal(text) : std::nullopt;
    return real ? Ref(Value::real(*real)) : Ref(newString(text));
}

void addField(Object& fields, std::string_view name, Ref value) {
    const bool isElement = name.ends_with("[]");
    const Handle<String> key = newString(name.substr(0, name.size() - (isElement ? 2 : 0)));
    if (!isElement) {
        return fields.define(*key, std::move(value));
    }
    if (const Slot* earlier = fields.findOwn(*key); earlier == nullptr || earlier->tag != Tag::Array) {
        fields.define(*key, newArray());
    }
    fields.findOwn(*key)->value().as<Array>().elements.push(std::move(value));
}

Ref parseFields(std::string_view text, char separator) {
    const bool isCookies = separator == ';';
    Handle<Object> fields = newObject(nullptr, 0);
    for (size_t start = 0; start < text.size();) {
        const std::string_view untrimmed = text.substr(start, text.find(separator, start) - start);
        start += untrimmed.size() + 1;
        const std::string_view field = isCookies ? withoutSpaces(untrimmed) : untrimmed;
        const std::string_view name = field.substr(0, field.find('='));
        std::string_view value = field.substr(std::min(name.size() + 1, field.size()));
        if (isCookies && value.size() >= 2 && value.starts_with('"') && value.ends_with('"')) {
            value = value.substr(1, value.size() - 2);
        }
        if (!name.empty()) {
            addField(*fields, decoded(name).view(),
                     name.size() == field.size() ? Ref(Value::boolean(true)) : apparentValue(decoded(value).view()));
        }
    }
    return fields->propertyCount() != 0 ? Ref(std::move(fields)) : Ref();
}

/// Memory is taken as bytes arrive, whatever length the client has claimed. Undefined if fewer arrive.
Ref readBody() {
    constexpr size_t chunkSize = 16384;
    const int64_t length = parseDecimalInteger(variable("CONTENT_LENGTH")).value_or(0);
    if (length <= 0 || length > int64_t{Bytes::maxSize}) {
        return {};
    }
    Bytes body;
    while (const size_t room = std::min(chunkSize, static_cast<size_t>(length) - body.size())) {
        const size_t start = body.size();
        const platform::Result<size_t> count = platform::File::standardInput().read({body.extend(room), room});
        if (!count || count.value == 0) {
            return {};
        }
        body.truncate(start + count.value);
    }
    return body.toString();
}

/// Undefined for a body that is malformed, or of a type that is left on standard input for the script.
Ref parseBody() {
    const Ref typeAndOptions = stringToLower(*newString(variable("CONTENT_TYPE")));
    const std::string_view text = typeAndOptions.as<String>().view();
    const std::string_view type = withoutSpaces(text.substr(0, text.find(';')));
    const bool isForm = type == "application/x-www-form-urlencoded";
    const bool isJson = type == "application/json" || type == "application/javascript" || type == "text/plain";
    const Ref body = isForm || isJson ? readBody() : Ref();
    if (!body.is(Tag::String)) {
        return {};
    }
    Ref parsed = (isForm ? parseForm : parseJson)(body.as<String>().view());
    if (parsed.isFailed()) {
        takePending();
        return {};
    }
    if (parsed.is(Tag::Object)) {
        setPrototype(parsed.as<Object>(), nullptr);
    }
    return parsed;
}

Ref environment(bool importsAll) {
    Handle<Object> variables = newObject(nullptr, 0);
    for (const std::string_view name : usualVariables) {
        variables->define(name, newString(variable(name)));
    }
    if (importsAll) {
        for (const auto& [name, value] : platform::environmentVariables()) {
            variables->define(*newString(name), newString(value));
        }
    }
    return variables;
}

} // namespace

Ref parseForm(std::string_view text) {
    return parseFields(text, '&');
}

Ref parseCookies(std::string_view text) {
    return parseFields(text, ';');
}

Ref readRequest(bool importsAllVariables) {
    const std::pair<std::string_view, Ref> parts[] = {
        {"GET", parseForm(variable("QUERY_STRING"))},
        {"POST", parseBody()},
        {"COOKIES", parseCookies(variable("HTTP_COOKIE"))},
        {"ENV", environment(importsAllVariables)},
    };
    Handle<Object> request = newObject();
    for (const auto& [name, part] : parts) {
        if (part.isObject()) {
            request->define(name, part);
        }
    }
    return request;
}

} // namespace farrier::rt::library::cgi
