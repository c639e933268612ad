// Writing to a channel.
#include "runtime-lib/cloverfield/io/channel.h"
#include "runtime-lib/platform/output.h"
#include "runtime-lib/platform/output_failures.h"

namespace farrier::rt::cloverfield::commands {
namespace {

/// A buffer that has grown past this gives its memory back once it is written.
constexpr size_t largestKeptBuffer = size_t{64} * 1024;

} // namespace

void Channel::put(std::string_view bytes) {
    if (usesStandardBuffer_) {
        platform::writeOutput(bytes);
    } else {
        output_ += bytes;
    }
}

void Channel::putText(std::string_view text, const Encoding& encoding) {
    if (&encoding == &utf8Encoding || (encoding.extendsAscii() && isAscii(text))) {
        put(text);
        return;
    }
    encoding.encode(text, outputState_, output_);
    if (usesStandardBuffer_) {
        put(std::exchange(output_, {}));
    }
}

void Channel::finishEncoding() {
    std::string bytes;
    settings_.encoding->finishEncoding(std::exchange(outputState_, 0), bytes);
    put(bytes);
}

Ref Channel::write(std::string_view text, bool endsLine) {
    constexpr std::string_view action = "error writing";
    if (hasPlainOutput_ && usesStandardBuffer_) {
        platform::writeOutput(text);
        if (endsLine) {
            platform::writeOutput('\n');
        }
        return expect(platform::takeOutputFailure(), action);
    }
    if (hasPlainOutput_ && input_.empty() && output_.size() + text.size() + 1 < settings_.bufferSize) {
        output_ += text;
        if (endsLine) {
            output_ += '\n';
        }
        return {};
    }
    return expect(writeIn(*settings_.encoding, text, endsLine), action);
}

Ref Channel::write(ByteArray& array, bool endsLine) {
    if (!settings_.hasByteEncoding()) {
        return write(Text(array), endsLine);
    }
    // To encode in UTF-8 is to copy. A script that runs meanwhile must find the bytes shared.
    const Handle<String> bytes = array.bytes;
    return expect(writeIn(utf8Encoding, bytes->view(), endsLine), "error writing");
}

platform::Status Channel::writeIn(const Encoding& encoding, std::string_view text, bool endsLine) {
    // The bytes go where the script has read to, and not where the buffer has.
    if (!input_.empty() && top_->hasPosition()) {
        const std::shared_ptr<Driver> driver = top_;
        const platform::Status moved = driver->seek(-static_cast<int64_t>(pendingInput()), platform::SeekFrom::Current);
        if (moved) {
            discardInput();
        } else if (moved.error == raised.error) {
            return moved;
        }
    }
    constexpr size_t notFound = std::string_view::npos;
    const Buffering buffering = settings_.buffering;
    const bool goesByLine = buffering == Buffering::Line || (buffering == Buffering::LazyLine && !usesStandardBuffer_);
    // The report of an uncaught error goes straight to the file behind stderr, and must come last.
    const bool isDue =
        buffering == Buffering::None || (goesByLine && (endsLine || text.find('\n') != notFound)) || name() == "stderr";

    const LineEnds style = settings_.outputLineEnds;
    const std::string_view lineEnd = style == LineEnds::Lf ? "\n" : (style == LineEnds::Cr ? "\r" : "\r\n");
    for (size_t end = 0; style != LineEnds::Lf && (end = text.find('\n')) != notFound; text.remove_prefix(end + 1)) {
        putText(text.substr(0, end), encoding);
        putText(lineEnd, encoding);
    }
    putText(text, encoding);
    if (endsLine) {
        putText(lineEnd, encoding);
    }

    const size_t block = settings_.bufferSize;
    if (isDue || (usesStandardBuffer_ && block < ChannelSettings::usualBufferSize)) {
        return tryFlush();
    }
    if (usesStandardBuffer_) {
        return platform::takeOutputFailure();
    }
    return output_.size() < block ? platform::Status{} : sendOutput(output_.size() / block * block);
}

platform::Status Channel::sendOutput(size_t count) {
    // A script may write to the channel meanwhile, which must not move the bytes that it is being shown.
    std::string sending = std::exchange(output_, {});
    const platform::Status status = top_->send(std::string_view(sending).substr(0, count));
    if (!status) {
        return status;
    }
    sending.erase(0, count);
    sending += output_;
    output_.swap(sending);
    if (output_.capacity() > std::max(largestKeptBuffer, 4 * settings_.bufferSize)) {
        output_.shrink_to_fit();
    }
    updateEvents();
    return {};
}

platform::Status Channel::tryFlush() {
    if (usesStandardBuffer_) {
        return platform::tryFlushOutput();
    }
    if (!output_.empty()) {
        return sendOutput(output_.size());
    }
    // A backlog is left over from the time when the channel was non-blocking.
    return isBlocking_ && base_->backlogSize() != 0 ? base_->sendBacklog() : platform::Status{};
}

platform::Status Channel::finishOutput() {
    finishEncoding();
    if (settings_.outputEndMark != 0) {
        put({&settings_.outputEndMark, 1});
    }
    return tryFlush();
}

} // namespace farrier::rt::cloverfield::commands
