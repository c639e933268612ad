// The stack of output buffers.
#include "runtime-lib/library/buffer.h"
#include "runtime-lib/library/coercion.h"
#include "runtime-lib/library/dialect.h"
#include "runtime-lib/library/output.h"

#include <vector>

namespace farrier::rt::library {
namespace {

/// Outermost first.
std::vector<Bytes>& outputLevels() {
    static std::vector<Bytes>* const levels = [] {
        atFinish([] {
            capturedOutput = nullptr;
            outputLevels().clear();
        });
        return new std::vector<Bytes>;
    }();
    return *levels;
}

void pushLevel(Bytes content = {}) {
    capturedOutput = &outputLevels().emplace_back(std::move(content));
}

Bytes popLevel() {
    std::vector<Bytes>& levels = outputLevels();
    Bytes content = std::move(levels.back());
    levels.pop_back();
    capturedOutput = levels.empty() ? nullptr : &levels.back();
    return content;
}

Ref raiseNotBuffering() {
    return raise(ErrorCode::Misuse, "Output buffering is not in effect.");
}

/// A string for a negative policy, a buffer for a positive one, and `otherwise` for zero.
Ref packCaptured(Bytes content, int64_t policy, Value otherwise) {
    if (policy == 0) {
        return otherwise;
    }
    return policy < 0 ? content.toString() : newBuffer(std::move(content));
}

Ref runCaptured(const Invocation& call) {
    static constinit Name scriptName{"ob.capture"};
    return call[0].is(Tag::String) ? evaluate({call[0].as<String>(), scriptName}) : rt::call(call[0], call.self, {});
}

} // namespace

Ref ob::capture(const Invocation& call) {
    if (!call[0].is(Tag::String) && !isCallable(call[0])) {
        return raiseMisuse("a string or function to capture the output of");
    }
    const size_t outerLevels = outputLevels().size();
    pushLevel();
    const Ref outcome = runCaptured(call);
    while (outputLevels().size() > outerLevels + 1) {
        const Bytes leftOpen = popLevel();
        writeText(leftOpen.view());
    }
    const bool isBalanced = outputLevels().size() > outerLevels;
    Bytes content = isBalanced ? popLevel() : Bytes();
    FARRIER_CHECK(outcome);
    if (!isBalanced) {
        return raise(ErrorCode::Misuse, "Too many output buffers were popped by the callback.");
    }
    if (auto* target = nativePart<Buffer>(call[1])) {
        target->bytes.append(content.view());
        return call[1];
    }
    return packCaptured(std::move(content), call.size() > 1 ? toInteger(call[1]) : -1, {});
}

Ref ob::clear(const Invocation& call) {
    if (capturedOutput == nullptr) {
        return raiseNotBuffering();
    }
    capturedOutput->clear();
    return call.self;
}

Ref ob::flush(const Invocation& call) {
    if (capturedOutput == nullptr) {
        return raiseNotBuffering();
    }
    Bytes content = popLevel();
    writeText(content.view());
    content.clear();
    pushLevel(std::move(content));
    return call.self;
}

Ref ob::getString(const Invocation&) {
    return capturedOutput != nullptr ? capturedOutput->toString() : raiseNotBuffering();
}

Ref ob::level(const Invocation&) {
    return Value::integer(static_cast<int64_t>(outputLevels().size()));
}

Ref ob::pop(const Invocation& call) {
    if (capturedOutput == nullptr) {
        return raise(ErrorCode::Range, "Cannot pop an output buffer: the stack is empty.");
    }
    return packCaptured(popLevel(), toInteger(call[0]), call.self);
}

Ref ob::push(const Invocation& call) {
    pushLevel();
    return call.self;
}

Ref ob::takeBuffer(const Invocation&) {
    return capturedOutput != nullptr ? newBuffer(std::exchange(*capturedOutput, {})) : raiseNotBuffering();
}

Ref ob::takeString(const Invocation&) {
    return capturedOutput != nullptr ? std::exchange(*capturedOutput, {}).toString() : raiseNotBuffering();
}

} // namespace farrier::rt::library
