// The pending failure.
#include "runtime-lib/core/failure.h"

#include "runtime-lib/core/string.h"
#include "runtime-lib/platform/process.h"

#include <string>

namespace farrier::rt {
namespace {

struct Failure {
    Unwind kind = Unwind::Error;
    ErrorCode code = ErrorCode::General;
    Ref value;
};

[[clang::no_destroy]] constinit Failure pending;

std::string& hintText() {
    [[clang::no_destroy]] static std::string text;
    return text;
}

} // namespace

Ref beginUnwind(Unwind kind, Ref value) {
    pending = {kind, ErrorCode::General, std::move(value)};
    hintText().clear();
    resetTrace();
    return Ref::failed();
}

Ref raise(ErrorCode code, std::string_view message) {
    Ref failed = beginUnwind(Unwind::Error, newString(message));
    pending.code = code;
    return failed;
}

Ref raise(ErrorCode code, std::initializer_list<std::string_view> parts) {
    std::string message;
    for (const std::string_view part : parts) {
        message += part;
    }
    return raise(code, std::string_view(message));
}

Ref raiseStackOverflow() {
    return raise(ErrorCode::StackOverflow, "stack overflow: too many nested calls");
}

void setPendingHint(std::string_view hint) {
    hintText() = hint;
}

std::string_view pendingHint() {
    return hintText();
}

Unwind pendingKind() {
    return pending.kind;
}

ErrorCode pendingCode() {
    return pending.code;
}

Value pendingValue() {
    return pending.value;
}

Ref takePending() {
    return std::move(pending.value);
}

bool stackIsExhausted() {
    return platform::isStackExhausted();
}

} // namespace farrier::rt
