// The module `cgi`. Between `init` and `respond`, output is held back, so that headers can be set at any time.
#include "runtime-lib/core/primitives.h"
#include "runtime-lib/files/file_system.h"
#include "runtime-lib/files/open_file.h"
#include "runtime-lib/library/buffer.h"
#include "runtime-lib/library/coercion.h"
#include "runtime-lib/library/dialect.h"
#include "runtime-lib/library/file_contents.h"
#include "runtime-lib/library/modules/cgi_headers.h"
#include "runtime-lib/library/modules/cgi_request.h"
#include "runtime-lib/library/modules/modules.h"
#include "runtime-lib/library/output.h"
#include "runtime-lib/library/system.h"
#include "runtime-lib/library/text.h"
#include "runtime-lib/library/url.h"
#include "runtime-lib/platform/clock.h"

namespace farrier::rt::library {
namespace cgi {
namespace {

struct Gateway : Native {
    static constexpr std::string_view className = "CGI";
    static constexpr std::string_view description = "a CGI that has yet to respond";

    bool isOpen() const { return !hasResponded; }

    bool hasBegun = false;
    bool hasResponded = false;
    /// The output buffers beyond these hold the body.
    int64_t outerLevels = 0;
    Headers headers;
};

template <MethodOf<Gateway> method>
Ref onceBegun(Gateway& self, const Invocation& call) {
    return self.hasBegun ? method(self, call) : raise(ErrorCode::Misuse, "'this' CGI needs a call of init first.");
}

template <MethodOf<Gateway> method>
inline constexpr Entry onGateway = onOpen<Gateway, onceBegun<method>>;

Ref option(Value options, std::string_view name, bool fallback) {
    FARRIER_TRY(setting, options.isObject() ? getProperty(options, intern(name)) : Ref());
    return Value::boolean(setting.is(Tag::Undefined) ? fallback : prim::isTruthy(setting));
}

Ref init(Gateway& self, const Invocation& call) {
    if (self.hasBegun) {
        return raise(ErrorCode::Misuse, "'this' CGI has had its call of init.");
    }
    FARRIER_TRY(pushes, option(call[0], "pushOb", true));
    FARRIER_TRY(importsAll, option(call[0], "importEnv", false));
    self.hasBegun = true;
    self.outerLevels = ob::level(call).asInt();
    self.define("request", readRequest(importsAll.asBool()));
    return pushes.asBool() ? ob::push(call) : Ref(call.self);
}

Ref httpStatus(Gateway& self, const Invocation& call) {
    if (call.size() == 0) {
        return Value::integer(self.headers.status());
    }
    FARRIER_CHECK(self.headers.setStatus(toInteger(unwrapped(call[0])), call[1]));
    return call.self;
}

template <Ref (Headers::*set)(std::string_view, Value)>
Ref setNamed(Gateway& self, const Invocation& call) {
    if (call.size() < 2) {
        return raiseMisuse("a name and a value");
    }
    FARRIER_TRY(name, stringArgument(unwrapped(call[0]), "a name in a string"));
    FARRIER_CHECK((self.headers.*set)(name.as<String>().view(), call[1]));
    return call.self;
}

Ref setContentType(Gateway& self, const Invocation& call) {
    FARRIER_TRY(type, stringArgument(unwrapped(call[0]), "a content type in a string"));
    FARRIER_CHECK(self.headers.setField("content-type", type));
    return call.self;
}

/// A negative time is thirty days from now.
Ref setExpires(Gateway& self, const Invocation& call) {
    constexpr int64_t longTime = int64_t{30} * 24 * 60 * 60;
    if (!call[0].isNumber()) {
        return raiseMisuse("a time in seconds since 1970");
    }
    const int64_t time = toInteger(call[0]);
    FARRIER_TRY(date, httpDate(time >= 0 ? time : platform::wallClockMicroseconds() / 1'000'000 + longTime));
    FARRIER_CHECK(self.headers.setField("expires", date));
    return call.self;
}

Ref headerTimestamp(const Invocation& call) {
    return httpDate(call.size() > 0 ? toInteger(call[0]) : -1);
}

void appendHtmlEscaped(Bytes& text, std::string_view plain) {
    for (const char byte : plain) {
        switch (byte) {
        case '&': text.append("&amp;"); break;
        case '<': text.append("&lt;"); break;
        case '>': text.append("&gt;"); break;
        case '"': text.append("&quot;"); break;
        case '\'': text.append("&#39;"); break;
        default: text.append(byte);
        }
    }
}

/// A field of a request may have become a number, so any value will do.
template <void (*append)(Bytes&, std::string_view)>
Ref recode(const Invocation& call) {
    FARRIER_TRY(given, call.size() > 0 ? toText(call[0]) : raiseMisuse("a string"));
    Bytes text;
    append(text, given.as<String>().view());
    return text.toString();
}

Ref writeBody(Gateway& self, const Invocation& call) {
    if (ob::level(call).asInt() <= self.outerLevels) {
        ob::push(call);
    }
    FARRIER_CHECK(io::output(call));
    return call.self;
}

/// Ends the output buffers that hold the body, and gives it.
Bytes takeBody(Gateway& self, const Invocation& call) {
    self.hasResponded = true;
    Bytes body;
    while (ob::level(call).asInt() > self.outerLevels) {
        capturedOutput->append(body.view());
        body = std::exchange(*capturedOutput, {});
        ob::pop({call.callee, call.self, {}});
    }
    return body;
}

Ref exitIf(Value condition) {
    return prim::isTruthy(condition) ? beginUnwind(Unwind::Exit, {}) : Ref();
}

Ref respond(Gateway& self, const Invocation& call) {
    const Bytes body = takeBody(self, call);
    writeText(self.headers.text());
    writeText(body.view());
    return exitIf(call[0]);
}

/// If the file cannot be opened, nothing has been sent, and the script can still answer otherwise.
Ref respondWithFile(Gateway& self, const Invocation& call) {
    const std::optional<std::string> path = systemTextOf(call[0]);
    if (!path) {
        return raiseNoPath();
    }
    auto file = files::OpenFile::open(*path, {.read = true});
    if (!file || files::fileInfo(*path).value.kind == files::FileKind::Directory) {
        return raiseFileError("send", *path, {file ? EISDIR : file.error});
    }
    takeBody(self, call);
    platform::writeOutput(self.headers.text());
    const platform::Status status = file.value.copyTo(platform::File::standardOutput());
    return status ? exitIf(call[1]) : raiseFileError("send", *path, status);
}

constexpr Method gatewayMethods[] = {
    {"header-timestamp", entryOf<headerTimestamp>},
    {"html-escape", entryOf<recode<appendHtmlEscaped>>},
    {"http-status", onGateway<httpStatus>},
    {"init", onOpen<Gateway, init>},
    {"respond", onGateway<respond>},
    {"respond-passthrough", onGateway<respondWithFile>},
    {"set-content-type", onGateway<setContentType>},
    {"set-cookie", onGateway<setNamed<&Headers::setCookie>>},
    {"set-expires", onGateway<setExpires>},
    {"set-header", onGateway<setNamed<&Headers::setField>>},
    {"urldecode", entryOf<recode<appendUrlDecoded>>},
    {"urlencode", entryOf<recode<appendUrlEncoded>>},
};

} // namespace
} // namespace cgi

Ref newCgiModule() {
    using namespace cgi;
    Handle<Gateway> module = makeNative<Gateway>(builtinPrototypes[static_cast<size_t>(Tag::Object)]);
    module->define("__typename", intern(Gateway::className), Slot::hidden);
    defineSpelled(*module, gatewayMethods);
    if (!moduleHost->speaksInCommands) {
        module->define("operator<<", newFunction(onGateway<writeBody>));
        module->define("ob", moduleHost->newObApi());
    }
    return module;
}

} // namespace farrier::rt::library
