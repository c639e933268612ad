// Exception objects, and the way between them and the pending failure.
#include "runtime-lib/library/exception.h"

#include "runtime-lib/core/primitives.h"
#include "runtime-lib/library/codes.h"
#include "runtime-lib/library/coercion.h"
#include "runtime-lib/library/dialect.h"
#include "runtime-lib/library/receiver.h"
#include "runtime-lib/library/text.h"

#include <algorithm>
#include <string>
#include <vector>

namespace farrier::rt::library {
namespace {

constinit Name codeKey{"code"};
constinit Name messageKey{"message"};
constinit Name scriptKey{"script"};
constinit Name lineKey{"line"};
constinit Name columnKey{"column"};
constinit Name stackTraceKey{"stackTrace"};

/// Keeps an exception cheap in a deep recursion.
constexpr uint32_t maxFrames = 100;

String& scriptOf(const Site& site) {
    static constinit String* latest = nullptr;
    if (latest == nullptr || std::strcmp(latest->data(), site.file) != 0) {
        latest = &intern(site.file);
    }
    return *latest;
}

/// Scripts count columns from zero.
Value columnOf(const Site& site) {
    return Value::integer(int64_t{site.column} - 1);
}

Ref newFrame(const Site& site) {
    static constinit Cache shape{};
    String* const keys[] = {&scriptKey.get(), &lineKey.get(), &columnKey.get()};
    const Value values[] = {Ref(scriptOf(site)).leak(), Value::integer(site.line), columnOf(site)};
    return prim::newObject(shape, keys, MovedValues(values));
}

void defineStackTrace(Object& exception, const CallTrace& trace) {
    Elements frames;
    for (const auto sites : {trace.innermost.subspan(dialect.traceIncludesOrigin ? 0 : 1), trace.outermost}) {
        for (const Site& site : sites) {
            frames.push(newFrame(site));
        }
    }
    for (const CallRecord* call = farrier_innermost_call; call != nullptr && frames.size() < maxFrames;
         call = call->outer) {
        frames.push(newFrame(*call->site));
    }
    if (!frames.empty()) {
        exception.define(stackTraceKey, newArray(std::move(frames)));
    }
}

void definePlace(Object& exception, const CallTrace& trace) {
    if (trace.innermost.empty()) {
        return;
    }
    const Site& origin = trace.innermost.front();
    exception.define(scriptKey, scriptOf(origin));
    exception.define(lineKey, Value::integer(origin.line));
    exception.define(columnKey, columnOf(origin));
    if (dialect.keepsStackTraces) {
        defineStackTrace(exception, trace);
    }
}

Value plainProperty(Value object, Name& key) {
    const Slot* slot = object.as<Object>().find(key);
    return slot != nullptr ? slot->value() : Value();
}

/// Where an exception says that it was made. Its strings live as long as it does.
std::optional<Site> recordedPlace(Value exception) {
    const Value script = plainProperty(exception, scriptKey);
    const Value line = plainProperty(exception, lineKey);
    if (!script.is(Tag::String) || !line.is(Tag::Int)) {
        return std::nullopt;
    }
    const auto column = static_cast<uint32_t>(toInteger(plainProperty(exception, columnKey))) + 1;
    return Site{script.as<String>().data(), "", static_cast<uint32_t>(line.asInt()), column};
}

/// The report is a copy, since wording its message may run script code that fails again.
struct Report {
    std::vector<Site> innermost;
    size_t omitted;
    std::vector<Site> outermost;

    explicit Report(const CallTrace& trace)
        : innermost(trace.innermost.begin(), trace.innermost.end()), omitted(trace.omitted),
          outermost(trace.outermost.begin(), trace.outermost.end()) {}

    void startAt(const Site& origin) {
        if (innermost.empty() || innermost[0].line != origin.line || std::strcmp(innermost[0].file, origin.file) != 0) {
            innermost.insert(innermost.begin(), origin);
        }
    }

    void write(std::string_view message) const { reportError(message, {innermost, omitted, outermost}); }
};

void appendMessage(Bytes& text, Value message) {
    if (appendText(text, message).isFailed()) {
        takePending();
        text.clear();
        appendAddress(text, message);
    }
}

void reportThrown(Report& report, Value thrown) {
    const bool isException = hasException(thrown);
    Bytes text("uncaught exception: ");
    appendMessage(text, Ref(isException ? plainProperty(thrown, messageKey) : thrown));
    if (isException) {
        const std::string_view code = nameOfCode(toInteger(plainProperty(thrown, codeKey)));
        if (!code.empty() && code != nameOfCode(codes::exception)) {
            text.append(std::string(" (").append(code).append(")"));
        }
        if (const auto origin = recordedPlace(thrown)) {
            report.startAt(*origin);
        }
    }
    report.write(text.view());
}

} // namespace

bool hasException(Value value) {
    return nativePart<Exception>(value) != nullptr;
}

Handle<Exception> newException(int64_t code, Value message) {
    Handle<Exception> exception = makeNative<Exception>(dialect.exceptionPrototype);
    const bool isReserved = code == 0 || (code == codes::outOfMemory && dialect.reservesOutOfMemory);
    exception->define(codeKey, Value::integer(isReserved ? codes::exception : code));
    exception->define(messageKey, message);
    return exception;
}

Handle<Exception> newException(int64_t code, Value message, const Site& site) {
    Handle<Exception> exception = newException(code, message);
    definePlace(*exception, {.innermost = {&site, 1}});
    return exception;
}

Ref raiseWithCode(int64_t code, std::string_view message) {
    return beginUnwind(Unwind::Thrown, newException(code, *newString(message)));
}

Ref raiseWithCode(int64_t code, std::initializer_list<std::string_view> parts) {
    Bytes message;
    for (const std::string_view part : parts) {
        message.append(part);
    }
    return raiseWithCode(code, message.view());
}

Ref catchPending() {
    const int64_t code = pendingKind() == Unwind::Error ? numberOfCode(pendingCode()) : codes::exception;
    Ref caught = takePending();
    if (!hasException(caught)) {
        caught = newException(code, caught);
    } else if (caught.as<Object>().find(lineKey) != nullptr) {
        return caught;
    }
    definePlace(caught.as<Object>(), currentTrace());
    return caught;
}

int reportUncaught() {
    const Unwind kind = pendingKind();
    Report report(currentTrace());
    const std::string hint(pendingHint());
    const Ref value = takePending();
    switch (kind) {
    case Unwind::Exit:
    case Unwind::Return: return 0;
    case Unwind::Break: report.write("'break' is outside any loop"); break;
    case Unwind::Continue: report.write("'continue' is outside any loop"); break;
    case Unwind::Thrown: reportThrown(report, value); break;
    case Unwind::Error:
    case Unwind::Fatal: {
        Bytes text;
        appendMessage(text, hasException(value) ? Ref(plainProperty(value, messageKey)) : value);
        text.append(hint.empty() ? hint : "; " + hint);
        report.write(text.view());
    }
    }
    return 1;
}

Ref codeString(const Invocation& call, CodeLookup lookUp) {
    if (call[0].is(Tag::String)) {
        const auto code = lookUp(call[0].as<String>().view());
        return code ? Value::integer(*code) : Value();
    }
    const Value code = call.size() == 0 && call.self.isObject() ? plainProperty(call.self, codeKey) : call[0];
    if (call.size() == 0 && code.is(Tag::Undefined)) {
        return {};
    }
    const std::string_view name = nameOfCode(toInteger(code));
    return name.empty() ? Value::null() : Value(intern(name));
}

} // namespace farrier::rt::library
