// The head of a CGI response. Nothing that a script gives it can end a line, or start another field or attribute.
#pragma once

#include "runtime-lib/core/value.h"

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace farrier::rt::library::cgi {

/// Such as "Thu, 01 Jan 1970 00:00:00 GMT". A negative time stands for the present.
Ref httpDate(int64_t time);

/// A setter that fails has changed nothing.
class Headers {
public:
    int64_t status() const { return status_; }
    /// Without a `reason`, it is the usual one for the code.
    Ref setStatus(int64_t code, Value reason);
    Ref setField(std::string_view name, Value value);
    /// `value` may be an object of a `value` and attributes. Null and undefined make the cookie expire.
    Ref setCookie(std::string_view name, Value value);

    /// With the empty line that ends them.
    std::string text() const;

private:
    struct Line {
        /// A later line with the same key replaces it.
        std::string key;
        std::string text;
    };

    void setLine(Line line);

    int64_t status_ = 200;
    std::string reason_ = "OK";
    std::vector<Line> lines_;
};

} // namespace farrier::rt::library::cgi
