// Writing values to a script's standard output.
#include "runtime-lib/library/output.h"

#include "runtime-lib/core/failure.h"
#include "runtime-lib/library/text.h"
#include "runtime-lib/platform/output_failures.h"

namespace farrier::rt::library {

constinit Bytes* capturedOutput = nullptr;

Ref writeValue(Value value) {
    if (value.is(Tag::String)) {
        writeText(value.as<String>().view());
        return {};
    }
    Bytes text;
    FARRIER_CHECK(appendText(text, value));
    writeText(text.view());
    return {};
}

Ref writeLine(Values values) {
    for (size_t index = 0; index < values.size(); ++index) {
        if (index != 0) {
            writeText(" ");
        }
        FARRIER_CHECK(writeValue(values[index]));
    }
    writeText("\n");
    return {};
}

Ref io::print(const Invocation& call) {
    FARRIER_CHECK(writeLine(call.arguments));
    return call.callee;
}

Ref io::output(const Invocation& call) {
    for (const Value value : call.arguments) {
        FARRIER_CHECK(writeValue(value));
    }
    return call.callee;
}

Ref io::flush(const Invocation&) {
    const platform::Status status = platform::tryFlushOutput();
    platform::exitIfReaderHasGone();
    return status ? Ref() : raise(ErrorCode::Io, {"Cannot write to standard output: ", status.message(), "."});
}

} // namespace farrier::rt::library
