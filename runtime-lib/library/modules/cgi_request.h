// What a web server hands to a CGI program: its environment, and the body on standard input.
#pragma once

#include "runtime-lib/core/object.h"

#include <string_view>

namespace farrier::rt::library::cgi {

// These yield an object without a prototype, or undefined if the text holds no field. They never fail.

/// `a=1&list[]=x&list[]=y&flag`
Ref parseForm(std::string_view text);
/// `a=1; b="two"`
Ref parseCookies(std::string_view text);

/// An object with `GET`, `POST` and `COOKIES`, where the request has them, and `ENV`.
Ref readRequest(bool importsAllVariables);

} // namespace farrier::rt::library::cgi
