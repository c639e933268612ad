// A channel's settings, its position, its stack of drivers, and its end.
#include "runtime-lib/cloverfield/io/channel.h"

#include "runtime-lib/cloverfield/io/channel_table.h"
#include "runtime-lib/cloverfield/io/file_driver.h"
#include "runtime-lib/cloverfield/io/system_errors.h"

#include <algorithm>

namespace farrier::rt::cloverfield::commands {

using platform::SeekFrom;
using platform::Status;

Channel::Channel(Handle<String> name, std::shared_ptr<Driver> driver, Directions open)
    : Extension{}, name_(std::move(name)), top_(std::move(driver)), base_(top_.get()), open_(open) {
    base_->channel_ = this;
    settings_.outputLineEnds = base_->endsLinesWithPair() ? LineEnds::CrLf : LineEnds::Lf;
    chooseOutputPath();
}

void Channel::chooseOutputPath() {
    const auto* file = baseAs<FileDriver>();
    usesStandardBuffer_ =
        !hasTransform() && isBlocking_ && pendingOutput() == 0 && file != nullptr && file->isStandardOutput();
    const bool holdsLines =
        settings_.buffering == Buffering::Full || (settings_.buffering == Buffering::LazyLine && usesStandardBuffer_);
    hasPlainOutput_ = holdsLines && settings_.encoding == &utf8Encoding && settings_.outputLineEnds == LineEnds::Lf &&
                      settings_.bufferSize >= ChannelSettings::usualBufferSize && name() != "stderr";
}

Ref Channel::failUnusable(Direction direction) {
    if (!open_[direction]) {
        return fail(
            {"channel \"", name(), "\" wasn't opened for ", direction == Direction::Read ? "reading" : "writing"});
    }
    FARRIER_CHECK(raiseHeldError());
    return fail({"channel \"", name(), "\" is busy"});
}

Ref Channel::failWith(Status status, std::string_view action) const {
    return status.error == raised.error ? Ref::failed() : expectSuccess(status, action, name());
}

void Channel::configure(const ChannelSettings& settings) {
    const bool hasNewEncoding = settings.encoding != settings_.encoding;
    const bool hasNewEndMark = settings.inputEndMark != settings_.inputEndMark;
    if (hasNewEncoding) {
        finishEncoding();
        inputState_ = 0;
    }
    settings_ = settings;
    chooseOutputPath();
    if (hasNewEndMark) {
        isAtEnd_ = false;
    }
    if (hasNewEncoding || hasNewEndMark) {
        pastEndMark_ = 0;
        findEndMark(0);
    }
    // What was only the start of a line or a character may be whole now.
    needsMoreInput_ = false;
    updateEvents();
}

Ref Channel::setDriversBlocking(bool isBlocking) {
    if (usesStandardBuffer_ && !isBlocking) {
        FARRIER_CHECK(flush());
    }
    for (std::shared_ptr<Driver> driver = top_; driver; driver = driver->below_) {
        if (const Status status = driver->setBlocking(isBlocking); !status) {
            return failWith(status, "error setting blocking mode on");
        }
    }
    isBlocking_ = isBlocking;
    chooseOutputPath();
    return {};
}

Ref Channel::seek(int64_t offset, SeekFrom from) {
    constexpr std::string_view action = "error during seek on";
    FARRIER_CHECK(raiseHeldError());
    FARRIER_CHECK(expect(tryFlush(), action));
    const std::shared_ptr<Driver> driver = top_;
    const auto readAhead =
        static_cast<int64_t>(from == SeekFrom::Current ? input_.size() + driver->givenBack_.size() : 0);
    FARRIER_CHECK(expect(driver->seek(std::max(offset, INT64_MIN / 2) - readAhead, from), action));
    discardInput();
    updateEvents();
    return {};
}

platform::Result<int64_t> Channel::tell() {
    const std::shared_ptr<Driver> driver = top_;
    platform::Result<int64_t> position = driver->seek(0, SeekFrom::Current);
    // A script may claim any position, so this must wrap rather than overflow.
    position.value = static_cast<int64_t>(static_cast<uint64_t>(position.value) - pendingInput() + pendingOutput());
    return position;
}

Ref Channel::truncate(int64_t size) {
    constexpr std::string_view action = "error during truncate on";
    if (!isWritable()) {
        return expect({EINVAL}, action);
    }
    FARRIER_CHECK(top_->hasPosition() ? seek(0, SeekFrom::Current) : Ref());
    return expect(top_->truncate(size), action);
}

Ref Channel::push(std::shared_ptr<Driver> transform) {
    // What is buffered was written before the transform, and what was read ahead must pass through it.
    FARRIER_CHECK(isWritable() ? flush() : Ref());
    if (isClosed()) {
        return expect({EBADF}, "error stacking on");
    }
    top_->giveBack(input_.view());
    input_.clear();
    pastEndMark_ = 0;
    isAtEnd_ = needsMoreInput_ = false;
    transform->channel_ = this;
    transform->below_ = std::move(top_);
    top_ = std::move(transform);
    chooseOutputPath();
    updateEvents();
    return {};
}

void Channel::pop(FailureSink& sink) {
    if (const Status status = tryFlush(); (!status && !sink.take(*this, status)) || !hasTransform()) {
        return;
    }
    input_.clear();
    pastEndMark_ = 0;
    isAtEnd_ = needsMoreInput_ = skipsLineFeed_ = false;
    const std::shared_ptr<Driver> transform = std::exchange(top_, top_->below_);
    const Status status = transform->close(Closing::Waiting);
    chooseOutputPath();
    if (status || sink.take(*this, status)) {
        updateEvents();
    }
}

Ref Channel::closeSide(Direction direction) {
    const bool isOutput = direction == Direction::Write;
    Status status = isOutput ? finishOutput() : Status{};
    if (status && isOutput && base_->backlogSize() != 0) {
        closesOutputWhenSent_ = true;
    } else if (status) {
        status = base_->closeSide(direction);
    }
    if (status.error == ENOTSUP) {
        return fail({"half-close of channels not supported by ", base_->kind(), "s"});
    }
    FARRIER_CHECK(expect(status, "error closing"));
    open_[direction] = false;
    if (!isOutput) {
        discardInput();
    }
    if (observer_) {
        observer_->stop({.read = !isOutput, .write = isOutput});
    }
    return {};
}

void Channel::close(Closing closing, FailureSink& sink) {
    const auto goesOnAfter = [&](Status status) { return status || sink.take(*this, status); };
    if (stage_ == Stage::Open) {
        stage_ = Stage::Closing;
        if (observer_) {
            observer_->stop({.read = true, .write = true});
        }
        // The platform layer flushes standard output last of all, and reports a failure itself.
        const bool isLeftToPlatform = closing == Closing::AtExit && usesStandardBuffer_;
        if (isLeftToPlatform) {
            finishEncoding();
            put({&settings_.outputEndMark, settings_.outputEndMark != 0 ? 1U : 0U});
        } else if (isWritable() && !goesOnAfter(finishOutput())) {
            return;
        }
    }
    while (hasTransform()) {
        const std::shared_ptr<Driver> transform = std::exchange(top_, top_->below_);
        if (!goesOnAfter(transform->close(closing))) {
            return;
        }
    }
    open_ = {};
    discardInput();
    if (base_->backlogSize() != 0 && !goesOnAfter(base_->sendBacklog())) {
        return;
    }
    if (base_->backlogSize() != 0 && closing != Closing::AtExit) {
        stage_ = Stage::Draining;
        updateEvents();
        return;
    }
    closeBase(closing, sink);
}

void Channel::closeBase(Closing closing, FailureSink& sink) {
    if (std::exchange(stage_, Stage::Closed) == Stage::Closed) {
        return;
    }
    base_->backlog_.clear();
    updateEvents();
    forgetChannel(*this);
    if (const Status status = base_->close(closing); !status) {
        sink.take(*this, status);
    }
}

Status Channel::continueOutput() {
    Status status = base_->sendBacklog();
    if (!status) {
        output_.clear();
    }
    if (base_->backlogSize() != 0 || status.error == raised.error) {
        return status;
    }
    if (std::exchange(closesOutputWhenSent_, false)) {
        const Status closed = base_->closeSide(Direction::Write);
        status = status ? closed : status;
    }
    return status;
}

} // namespace farrier::rt::cloverfield::commands
