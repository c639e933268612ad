// Finds a descriptor for each redirection.
#include "runtime-lib/cloverfield/system/redirections.h"

#include "runtime-lib/cloverfield/files/paths.h"
#include "runtime-lib/cloverfield/io/channel_table.h"
#include "runtime-lib/cloverfield/system/failures.h"
#include "runtime-lib/files/file_system.h"
#include "runtime-lib/platform/pipes.h"

namespace farrier::rt::cloverfield::commands {
namespace {

using Stream = Redirection::Stream;
using Kind = Redirection::Kind;

Direction directionOf(const Redirection& redirection) {
    return redirection.stream == Stream::Input ? Direction::Read : Direction::Write;
}

/// Flushing may run scripts, which may close any channel, so all are flushed before a descriptor is taken.
Ref flushChannels(std::span<const Redirection> redirections) {
    for (const Redirection& redirection : redirections) {
        if (redirection.kind == Kind::Channel && directionOf(redirection) == Direction::Write) {
            FARRIER_NEED(channel, findChannel(redirection.target));
            FARRIER_CHECK(channel->isWritable() ? channel->flush() : Ref());
        }
    }
    return {};
}

std::optional<int> descriptorOfChannel(const Redirection& redirection) {
    const Handle<Channel> channel = findChannel(redirection.target);
    if (!channel) {
        return std::nullopt;
    }
    const Direction direction = directionOf(redirection);
    const int descriptor = channel->base().descriptor(direction);
    if (!channel->directions()[direction]) {
        fail({"channel \"", redirection.target, "\" wasn't opened for ",
              direction == Direction::Read ? "reading" : "writing"},
             "TCL OPERATION EXEC BADCHAN");
        return std::nullopt;
    }
    // A standard stream that the process lacks is empty for the child too.
    if (descriptor < 0 && !redirection.target.starts_with("std")) {
        fail({"channel \"", redirection.target, "\" has no descriptor that another program could use"},
             "TCL OPERATION EXEC BADCHAN");
        return std::nullopt;
    }
    return descriptor;
}

int standardDescriptor(std::string_view name, Direction direction) {
    const Channel* channel = currentChannels().find(*newString(name));
    return channel != nullptr ? channel->base().descriptor(direction) : platform::noDescriptor;
}

} // namespace

Ref Redirections::open(std::span<const Redirection> redirections) {
    FARRIER_CHECK(flushChannels(redirections));
    for (const Redirection& redirection : redirections) {
        FARRIER_NEED(descriptor, redirection.kind == Kind::Channel ? descriptorOfChannel(redirection)
                                 : redirection.kind == Kind::Text  ? hold(encode(redirection.target, *systemEncoding))
                                                                   : openFile(redirection));
        switch (redirection.stream) {
        case Stream::Input: input = descriptor; break;
        case Stream::Output: output = descriptor; break;
        case Stream::Error: error = descriptor; break;
        case Stream::OutputAndError: output = error = descriptor; break;
        }
    }
    return {};
}

int Redirections::keep(platform::File file) {
    return files_.emplace_back(std::move(file)).descriptor();
}

platform::ChildStreams Redirections::orStandardStreams() const {
    return {input.value_or(standardDescriptor("stdin", Direction::Read)),
            output.value_or(standardDescriptor("stdout", Direction::Write)),
            error.value_or(standardDescriptor("stderr", Direction::Write))};
}

std::optional<int> Redirections::openFile(const Redirection& redirection) {
    const std::optional<std::string> path = toNativePath(redirection.target);
    if (!path) {
        return std::nullopt;
    }
    const bool writes = directionOf(redirection) == Direction::Write;
    const bool appends = redirection.kind == Kind::EndOfFile;
    auto file = files::OpenFile::open(
        *path, {.read = !writes, .write = writes, .create = writes, .truncate = writes && !appends, .append = appends});
    if (expectSuccess(file, writes ? "couldn't write file" : "couldn't read file", redirection.target).isFailed()) {
        return std::nullopt;
    }
    // On Windows, the child does not learn that it should append.
    if (appends) {
        static_cast<void>(file.value.seek(0, platform::SeekFrom::End));
    }
    const bool isBuiltIn = !file.value.onDisk().isOpen();
    return isBuiltIn ? hold(files::readFile(*path).value) : keep(std::move(file.value.onDisk()));
}

std::optional<int> Redirections::hold(std::string_view bytes) {
    auto file = platform::makeScratchFile();
    platform::Status status = file ? file.value.write(bytes) : platform::Status{file.error};
    status.error = status ? file.value.seek(0, platform::SeekFrom::Start).error : status.error;
    return expectSuccess(status, "couldn't create input file for command").isFailed()
               ? std::nullopt
               : std::optional(keep(std::move(file.value)));
}

} // namespace farrier::rt::cloverfield::commands
