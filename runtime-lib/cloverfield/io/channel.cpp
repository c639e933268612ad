// Channels: open files with buffers, an encoding and a style of line ends.
#include "runtime-lib/cloverfield/io/channel.h"

#include "runtime-lib/cloverfield/interpreter/command_support.h"
#include "runtime-lib/cloverfield/io/system_errors.h"
#include "runtime-lib/cloverfield/text/characters.h"
#include "runtime-lib/platform/output.h"
#include "runtime-lib/platform/output_failures.h"

#include <algorithm>
#include <cstdlib>

namespace farrier::rt::cloverfield::commands {
namespace {

using platform::SeekFrom;

constexpr size_t blockSize = size_t{16} * 1024;
constexpr size_t notFound = std::string_view::npos;

[[clang::no_destroy]] constinit std::vector<std::unique_ptr<Channel>> channels;

void addStandardChannel(std::string name, platform::File file, platform::OpenMode mode, Buffering buffering) {
    channels.push_back(std::make_unique<Channel>(std::move(name), files::OpenFile(std::move(file)), mode));
    channels.back()->configure({.buffering = buffering});
}

void finishAll() {
    for (const std::unique_ptr<Channel>& channel : std::exchange(channels, {})) {
        if (const platform::Status status = channel->finish(); !status) {
            platform::writeError(
                concat("error: cannot finish writing channel ", channel->name(), ": ", status.message(), "\n"));
        }
    }
}

std::string freeChannelName() {
    const auto isFree = [](std::string_view name) {
        return std::ranges::find(openChannels(), name, &Channel::name) == channels.end();
    };
    for (const char* name : {"stdin", "stdout", "stderr"}) {
        if (isFree(name)) {
            return name;
        }
    }
    for (int number = 3;; ++number) {
        if (std::string name = concat("file", number); isFree(name)) {
            return name;
        }
    }
}

} // namespace

void Channel::configure(const ChannelSettings& settings) {
    const bool hasNewEndMark = settings.inputEndMark != settings_.inputEndMark;
    settings_ = settings;
    if (hasNewEndMark) {
        hasMetEndMark_ = isAtEnd_ = false;
        stopAtEndMark(consumed_);
    }
}

void Channel::stopAtEndMark(size_t from) {
    const size_t mark = settings_.inputEndMark != 0 ? input_.find(settings_.inputEndMark, from) : notFound;
    if (mark != notFound) {
        static_cast<void>(file_.seek(static_cast<int64_t>(mark) - std::ssize(input_), SeekFrom::Current));
        input_.resize(mark);
        hasMetEndMark_ = true;
    }
}

bool Channel::have(size_t count) {
    while (unread().size() < count && !isAtEnd_) {
        input_.erase(0, std::exchange(consumed_, 0));
        std::array<char, blockSize> block;
        platform::Result<size_t> got =
            hasMetEndMark_ ? platform::success<size_t>(0)
                           : file_.read(std::span(block).first(hasSmallBuffer() ? settings_.bufferSize : blockSize));
        readStatus_ = {input_.size() > longestText ? EFBIG : got.error};
        isAtEnd_ = !readStatus_ || got.value == 0;
        input_.append(block.data(), got.value);
        stopAtEndMark(input_.size() - got.value);
    }
    return unread().size() >= count;
}

Ref Channel::beginReading() {
    if (!isReadable()) {
        return fail({"channel \"", name_, "\" wasn't opened for reading"});
    }
    isAtEnd_ = false;
    FARRIER_CHECK(output_.empty() ? Ref() : flush());
    if (std::exchange(skipsLineFeed_, false) && have(1) && unread()[0] == '\n') {
        ++consumed_;
    }
    return {};
}

Ref Channel::finishReading(std::string_view bytes) {
    FARRIER_CHECK(expectSuccess(std::exchange(readStatus_, {}), "error reading", name_));
    return decode(bytes, settings_.encoding);
}

/// Where the first byte lies that may start one.
size_t Channel::findLineEnd(size_t from) const {
    const std::string_view bytes = unread();
    if (settings_.inputLineEnds != LineEnds::Auto) {
        return bytes.find(settings_.inputLineEnds == LineEnds::Lf ? '\n' : '\r', from);
    }
    const size_t lineFeed = bytes.find('\n', from);
    return std::min(lineFeed, bytes.substr(0, lineFeed).find('\r', from));
}

bool Channel::takeLineEnd() {
    if (settings_.inputLineEnds == LineEnds::CrLf) {
        const bool isThere = have(2) && unread().starts_with("\r\n");
        consumed_ += isThere ? 2 : 0;
        return isThere;
    }
    const bool mayBePair = settings_.inputLineEnds == LineEnds::Auto && unread()[0] == '\r';
    skipsLineFeed_ = mayBePair && unread().size() == 1;
    consumed_ += mayBePair && unread().starts_with("\r\n") ? 2 : 1;
    return true;
}

Ref Channel::readLine() {
    FARRIER_CHECK(beginReading());
    size_t length = 0;
    while (have(length + 1)) {
        const size_t end = findLineEnd(length);
        const bool needsPair = settings_.inputLineEnds == LineEnds::CrLf;
        if (end != notFound && (!needsPair || (have(end + 2) && unread()[end + 1] == '\n'))) {
            FARRIER_TRY(line, finishReading(unread().substr(0, end)));
            consumed_ += end;
            takeLineEnd();
            return line;
        }
        length = end == notFound ? unread().size() : end + 1;
    }
    FARRIER_TRY(last, finishReading(unread()));
    consumed_ += length;
    return length == 0 ? Value::absent() : last;
}

/// For a carriage return, or the first byte of a sequence in UTF-8.
void Channel::appendCharacter(std::string& bytes) {
    if (unread()[0] == '\r' && takeLineEnd()) {
        bytes += '\n';
        return;
    }
    have(std::min<size_t>(std::countl_one(static_cast<uint8_t>(unread()[0])), unicode::maxSequenceLength));
    std::string_view rest = unread();
    const std::string_view character = takeCharacterBytes(rest);
    bytes += character;
    consumed_ += character.size();
}

Ref Channel::read(int64_t count) {
    FARRIER_CHECK(beginReading());
    const bool translates = settings_.inputLineEnds != LineEnds::Lf;
    const bool countsSequences = count >= 0 && settings_.encoding == Encoding::Utf8;
    const auto needsCare = [=](char byte) {
        return (translates && byte == '\r') || (countsSequences && (byte & 0x80) != 0);
    };
    std::string bytes;
    for (uint64_t left = static_cast<uint64_t>(count); left != 0 && have(1);) {
        if (bytes.size() > longestText) {
            return failTooLong();
        }
        const std::string_view window = unread().substr(0, static_cast<size_t>(std::min<uint64_t>(left, blockSize)));
        const std::string_view run(window.begin(), std::ranges::find_if(window, needsCare));
        if (std::exchange(skipsLineFeed_, false) && window[0] == '\n') {
            ++consumed_;
        } else if (run.empty()) {
            appendCharacter(bytes);
            --left;
        } else {
            bytes += run;
            consumed_ += run.size();
            left -= run.size();
        }
    }
    return finishReading(bytes);
}

void Channel::discardInput() {
    input_.clear();
    consumed_ = 0;
    isAtEnd_ = hasMetEndMark_ = skipsLineFeed_ = false;
}

/// Standard output has a buffer of its own, which keeps it in order with the report of an error.
void Channel::put(std::string_view bytes) {
    if (isStandardOutput()) {
        platform::writeOutput(bytes);
    } else {
        output_ += bytes;
    }
}

void Channel::putText(std::string_view text) {
    if (settings_.encoding == Encoding::Utf8 || isAscii(text)) {
        put(text);
    } else if (settings_.isBinary) {
        put(bytesOf(*newString(text))->view());
    } else {
        put(encode(text, settings_.encoding));
    }
}

Ref Channel::write(std::string_view text, bool endsLine) {
    if (!isWritable()) {
        return fail({"channel \"", name_, "\" wasn't opened for writing"});
    }
    if (!input_.empty() && file_.seek(-std::ssize(unread()), SeekFrom::Current)) {
        discardInput();
    }
    // The report of an uncaught error goes straight to the file behind stderr, and must come last.
    const bool isDue = settings_.buffering == Buffering::None || name_ == std::string_view("stderr") ||
                       (settings_.buffering == Buffering::Line && (endsLine || text.find('\n') != notFound));
    const LineEnds style = settings_.outputLineEnds;
    const std::string_view lineEnd = style == LineEnds::Lf ? "\n" : (style == LineEnds::Cr ? "\r" : "\r\n");
    for (size_t end = 0; style != LineEnds::Lf && (end = text.find('\n')) != notFound; text.remove_prefix(end + 1)) {
        putText(text.substr(0, end));
        put(lineEnd);
    }
    putText(text);
    put(endsLine ? lineEnd : "");
    if (isDue || (hasSmallBuffer() && isStandardOutput())) {
        return expectSuccess(writeAllWaiting(), "error writing", name_);
    }
    if (isStandardOutput()) {
        return expectSuccess(platform::takeOutputFailure(), "error writing", name_);
    }
    const size_t blocks = output_.size() < settings_.bufferSize ? 0 : output_.size() / settings_.bufferSize;
    return blocks == 0 ? Ref() : expectSuccess(writeWaiting(blocks * settings_.bufferSize), "error writing", name_);
}

platform::Status Channel::writeWaiting(size_t count) {
    const platform::Status status = file_.onDisk().write(std::string_view(output_).substr(0, count));
    output_.erase(0, status ? count : output_.size());
    return status;
}

platform::Status Channel::writeAllWaiting() {
    if (isStandardOutput()) {
        return platform::tryFlushOutput();
    }
    return output_.empty() ? platform::Status{} : writeWaiting(output_.size());
}

Ref Channel::flush() {
    return expectSuccess(writeAllWaiting(), "error flushing", name_);
}

Ref Channel::seek(int64_t offset, SeekFrom from) {
    FARRIER_CHECK(flush());
    const int64_t readAhead = from == SeekFrom::Current ? std::ssize(unread()) : 0;
    FARRIER_CHECK(
        expectSuccess(file_.seek(std::max(offset, INT64_MIN / 2) - readAhead, from), "error during seek on", name_));
    discardInput();
    return {};
}

int64_t Channel::tell() {
    const platform::Result<int64_t> position = file_.seek(0, SeekFrom::Current);
    return position ? position.value - std::ssize(unread()) + std::ssize(output_) : -1;
}

Ref Channel::truncate(int64_t size) {
    FARRIER_CHECK(seek(0, SeekFrom::Current));
    return expectSuccess(file_.onDisk().truncate(size), "error during truncate on", name_);
}

platform::Status Channel::finish() {
    if (isWritable() && settings_.outputEndMark != 0) {
        put({&settings_.outputEndMark, 1});
    }
    // The platform layer flushes standard output last of all, and reports a failure itself.
    return isStandardOutput() ? platform::Status{} : writeAllWaiting();
}

Ref Channel::close() {
    platform::Status status = finish();
    status = status ? writeAllWaiting() : status;
    const platform::Status closed = file_.onDisk().closeForGood();
    status = status ? closed : status;
    return status ? Ref() : fail({status.message()}, errorCodeOf(status));
}

std::vector<std::unique_ptr<Channel>>& openChannels() {
    static constinit bool isSetUp = false;
    if (!std::exchange(isSetUp, true)) [[unlikely]] {
        addStandardChannel("stdin", platform::File::standardInput(), {.read = true}, Buffering::Line);
        addStandardChannel("stdout", platform::File::standardOutput(), {.write = true}, Buffering::Full);
        addStandardChannel("stderr", platform::File::standardError(), {.write = true}, Buffering::None);
        std::atexit(finishAll);
        platform::keepOutputFailures();
    }
    return channels;
}

Channel& addChannel(files::OpenFile file, platform::OpenMode mode) {
    std::string name = freeChannelName();
    if (name == "stderr" && mode.write) {
        file.onDisk().becomeStandardError();
    }
    return *channels.emplace_back(std::make_unique<Channel>(std::move(name), std::move(file), mode));
}

Channel* findChannel(std::string_view name) {
    for (const std::unique_ptr<Channel>& channel : openChannels()) {
        if (channel->name() == name) {
            return channel.get();
        }
    }
    fail({"can not find channel named \"", name, "\""},
         concat("TCL LOOKUP CHANNEL ", Text(*listOf({*newString(name)})).view()));
    return nullptr;
}

Ref closeChannel(Channel& channel) {
    Ref status = channel.close();
    std::erase_if(channels, [&](const std::unique_ptr<Channel>& open) { return open.get() == &channel; });
    return status;
}

Ref listChannels(Values patterns) {
    Handle<List> names = newList();
    for (const std::unique_ptr<Channel>& channel : openChannels()) {
        if (patterns.empty() || matchesGlob(Text(patterns[0]), channel->name(), false)) {
            names->elements.push(newString(channel->name()));
        }
    }
    return names;
}

} // namespace farrier::rt::cloverfield::commands
