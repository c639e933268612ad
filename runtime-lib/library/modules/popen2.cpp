// The module `popen2`: a function that starts a program, with a pipe to its input and another from its output.
#include "runtime-lib/library/buffer.h"
#include "runtime-lib/library/coercion.h"
#include "runtime-lib/library/file_contents.h"
#include "runtime-lib/library/modules/modules.h"
#include "runtime-lib/library/system.h"
#include "runtime-lib/library/text.h"
#include "runtime-lib/platform/child_process.h"
#include "runtime-lib/platform/environment.h"
#include "runtime-lib/platform/pipes.h"
#include "runtime-lib/platform/readiness.h"

#include <algorithm>
#include <string>
#include <vector>

namespace farrier::rt::library {
namespace popen2_module {
namespace {

struct Child : Native {
    static constexpr std::string_view className = "popen2";
    static constexpr std::string_view description = "an open popen2 process";

    bool isOpen() const { return output.isOpen(); }

    /// Adds what one read gives to `unread`. Unless it `waits`, that may be nothing.
    platform::Status receive(bool waits) {
        constexpr size_t chunkSize = 16384;
        const size_t start = unread.size();
        const std::span room(unread.extend(chunkSize), chunkSize);
        const platform::Result<size_t> count = waits ? output.read(room) : output.readNow(room);
        unread.truncate(start + (count ? count.value : 0));
        hasEnded = count && count.value == 0;
        return count;
    }

    /// Keeps reading meanwhile, since a child whose output is full may stop taking input.
    platform::Status send(std::string_view bytes) {
        while (!bytes.empty()) {
            const platform::Result<size_t> count = input.writeNow(bytes);
            if (count) {
                bytes.remove_prefix(count.value);
                continue;
            }
            const platform::Status status =
                count.error == EAGAIN && !hasEnded ? receive(/*waits=*/false) : platform::Status(count);
            if (status.error == EAGAIN) {
                waitForEitherPipe();
            } else if (!status) {
                return status;
            }
        }
        return {};
    }

    void waitForEitherPipe() const {
        std::vector<platform::ReadyDescriptor> ready;
        platform::setInterest(input.descriptor(), {.writable = true});
        platform::setInterest(output.descriptor(), {.readable = !hasEnded});
        platform::waitForDescriptors(std::nullopt, ready);
        platform::setInterest(input.descriptor(), {});
        platform::setInterest(output.descriptor(), {});
    }

    platform::ChildProcess process;
    platform::File input;
    platform::File output;
    /// Its output, of which the script has had the first `taken` bytes.
    Bytes unread;
    size_t taken = 0;
    bool hasEnded = false;
    bool hasBeenWrittenTo = false;
};

Ref raisePipeError(std::string_view action, platform::Status status) {
    return raise(ErrorCode::Io, {"Cannot ", action, " the process: ", status.message(), "."});
}

Ref requireInput(const Child& self) {
    return self.input.isOpen() ? Ref() : raise(ErrorCode::Misuse, "The input of the process has been closed.");
}

/// A child that has been asked something, and can be asked more, may never end. So its answer ends at its first pause.
Ref readOutput(Child& self, const Invocation& call) {
    auto* target = nativePart<Buffer>(call[0]);
    if (target == nullptr) {
        return raiseMisuse("a Buffer to read into, and optionally a number of bytes");
    }
    const bool hasLimit = call.size() > 1 && toInteger(call[1]) >= 0;
    const auto wanted =
        static_cast<size_t>(hasLimit ? std::min<int64_t>(toInteger(call[1]), Bytes::maxSize) : Bytes::maxSize);
    const bool isDialogue = self.hasBeenWrittenTo && self.input.isOpen();
    while (!self.hasEnded && self.unread.size() - self.taken < wanted) {
        const platform::Status status = self.receive(/*waits=*/!isDialogue || self.unread.size() == self.taken);
        if (status.error == EAGAIN) {
            break;
        }
        if (!status) {
            return raisePipeError("read from", status);
        }
    }
    const std::string_view bytes = self.unread.view().substr(self.taken, wanted);
    target->bytes.append(bytes);
    self.taken += bytes.size();
    if (self.taken >= self.unread.size() / 2) {
        self.unread = Bytes(self.unread.view().substr(std::exchange(self.taken, 0)));
    }
    return hasLimit ? Value::integer(std::ssize(bytes)) : call.self;
}

Ref writeInput(Child& self, const Invocation& whole) {
    Invocation call = whole;
    const bool closes = takeFlag(call, "-close");
    FARRIER_CHECK(requireInput(self));
    std::optional<std::string_view> bytes = closes && call.size() == 0 ? "" : bytesOf(call[0]);
    if (!bytes) {
        return raiseMisuse("a string or a Buffer to write");
    }
    const int64_t offset = toInteger(call[1]);
    if (offset < 0 || offset > std::ssize(*bytes)) {
        return raise(ErrorCode::Range, "The offset is outside the bytes to write.");
    }
    bytes->remove_prefix(static_cast<size_t>(offset));
    if (const int64_t count = call.size() > 2 ? toInteger(call[2]) : -1; count >= 0 && count < std::ssize(*bytes)) {
        bytes = bytes->substr(0, static_cast<size_t>(count));
    }
    self.hasBeenWrittenTo = true;
    const platform::Status status = self.send(*bytes);
    if (closes) {
        self.input = {};
    }
    return status ? Ref(Value::integer(std::ssize(*bytes))) : raisePipeError("write to", status);
}

/// Nothing is ever held back.
Ref flushInput(Child& self, const Invocation& call) {
    FARRIER_CHECK(requireInput(self));
    return call.self;
}

Ref closePipes(Child& self, const Invocation& /*call*/) {
    self.input = {};
    self.output = {};
    self.process = {};
    self.unread = {};
    return {};
}

/// A string is a command for the system's shell. A list is a program and its arguments, which no shell reads.
/// Empty for any other value.
std::vector<std::string> argumentsOf(Value command) {
    const Array* list = listPart(command);
    if (list == nullptr) {
        const std::optional<std::string> line = systemTextOf(command);
        if (!line || line->empty()) {
            return {};
        }
        using Words = std::vector<std::string>;
        return platform::systemName() == "Windows NT" ? Words{"cmd.exe", "/d", "/s", "/c", *line}
                                                      : Words{"/bin/sh", "-c", *line};
    }
    std::vector<std::string> arguments;
    for (const Value element : list->elements) {
        std::optional<std::string> argument = systemTextOf(element);
        if (!argument) {
            return {};
        }
        arguments.push_back(std::move(*argument));
    }
    return arguments;
}

platform::Status launch(Child& child, std::span<const std::string> arguments) {
    platform::Result<platform::Pipe> input = platform::makePipe();
    FARRIER_PASS_FAILURE(input);
    platform::Result<platform::Pipe> output = platform::makePipe();
    FARRIER_PASS_FAILURE(output);
    auto process = platform::ChildProcess::start(
        arguments, {.input = input.value.reading.descriptor(), .output = output.value.writing.descriptor()});
    FARRIER_PASS_FAILURE(process);
    platform::surviveBrokenPipes();
    child.process = std::move(process.value);
    child.input = std::move(input.value.writing);
    child.output = std::move(output.value.reading);
    return {};
}

/// Its data is the prototype of the instances.
Ref startChild(const Invocation& call) {
    const std::vector<std::string> arguments = argumentsOf(call[0]);
    if (arguments.empty()) {
        return raiseMisuse("a command in a string, or a list of a program and its arguments");
    }
    Handle<Child> child = makeNative<Child>(&call.callee.data.as<Object>());
    const platform::Status status = launch(*child, arguments);
    return status ? Ref(std::move(child)) : raiseFileError("start", arguments[0], status);
}

constexpr Method childMethods[] = {
    {"close", onOpen<Child, closePipes>},
    {"flush", onOpen<Child, flushInput>},
    {"read", onOpen<Child, readOutput>},
    {"write", onOpen<Child, writeInput>},
};

} // namespace
} // namespace popen2_module

Ref newPopen2Module() {
    using namespace popen2_module;
    return newFunction(entryOf<startChild>, newInstancePrototype(Child::className, childMethods));
}

} // namespace farrier::rt::library
