// What all drivers share: the bytes that wait to be read again or to be written, and the lack of options.
#include "runtime-lib/cloverfield/io/driver.h"

#include "runtime-lib/cloverfield/io/channel.h"

namespace farrier::rt::cloverfield::commands {

Ref Driver::options() {
    return below_ ? below_->options() : Ref();
}

Ref Driver::option(std::string_view name) {
    return below_ ? below_->option(name) : failBadOption(name);
}

Ref Driver::setOption(std::string_view name, Value value) {
    return below_ ? below_->setOption(name, value) : failBadOption(name);
}

platform::Result<size_t> Driver::receive(std::span<char> into) {
    if (!givenBack_.empty()) {
        return platform::success(givenBack_.moveInto(into));
    }
    const std::shared_ptr<Driver> kept = shared_from_this();
    return read(into);
}

platform::Status Driver::send(std::string_view bytes) {
    const std::shared_ptr<Driver> kept = shared_from_this();
    if (!backlog_.empty()) {
        backlog_.append(bytes);
        return channel_->isBlocking() ? sendBacklog() : platform::Status{};
    }
    while (!bytes.empty()) {
        const platform::Result<size_t> written = write(bytes);
        if (written.error == EAGAIN) {
            backlog_.append(bytes);
            break;
        }
        FARRIER_PASS_FAILURE(written);
        bytes.remove_prefix(written.value);
    }
    return {};
}

platform::Status Driver::sendBacklog() {
    const std::shared_ptr<Driver> kept = shared_from_this();
    // A script may write to the channel meanwhile, which must not move the bytes that it is being shown.
    ByteQueue sending = std::exchange(backlog_, {});
    while (!sending.empty()) {
        const platform::Result<size_t> written = write(sending.view());
        if (written.error == EAGAIN) {
            sending.append(backlog_.view());
            backlog_ = std::move(sending);
            break;
        }
        FARRIER_PASS_FAILURE(written);
        sending.drop(written.value);
    }
    return {};
}

Ref failBadOption(std::string_view name, std::initializer_list<std::string_view> ownNames) {
    std::string choices = "-blocking, -buffering, -buffersize, -encoding, -eofchar, ";
    std::string_view last = "-translation";
    for (const std::string_view own : ownNames) {
        choices.append(std::exchange(last, own)).append(", ");
    }
    return fail({"bad option \"", name, "\": should be one of ", choices, "or ", last});
}

} // namespace farrier::rt::cloverfield::commands
