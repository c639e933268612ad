// `chan push`: transforms that are scripts.
#include "frontend/source/concat.h"
#include "runtime-lib/cloverfield/control/error_info.h"
#include "runtime-lib/cloverfield/interpreter/command_support.h"
#include "runtime-lib/cloverfield/io/chan.h"
#include "runtime-lib/cloverfield/io/channel_table.h"
#include "runtime-lib/cloverfield/io/script_handler.h"

#include <algorithm>

namespace farrier::rt::cloverfield::commands {
namespace {

using platform::Result;
using platform::Status;

class ScriptTransform final : public Driver {
public:
    ScriptTransform(ScriptHandler handler, Directions mode) : handler_(std::move(handler)), mode_(mode) {}

    std::string_view kind() const override { return "tclrtransform"; }
    bool holdsInput() const override { return !transformed_.empty() || owesEnd_; }

    Result<size_t> read(std::span<char> into) override {
        FARRIER_PASS_FAILURE(expectMethod("read"));
        // A non-blocking channel is read for as long as that gives something, and a blocking one only until it has.
        while (transformed_.size() < (channel().isBlocking() ? 1 : into.size()) && !owesEnd_ && !isClosed_) {
            const Status status = transformMore(into);
            if (status.error == EAGAIN && !transformed_.empty()) {
                break;
            }
            FARRIER_PASS_FAILURE(status);
        }
        owesEnd_ &= !transformed_.empty();
        return platform::success(transformed_.moveInto(into));
    }

    Result<size_t> write(std::string_view bytes) override {
        FARRIER_PASS_FAILURE(expectMethod("write"));
        // What was read ahead no longer comes next.
        clear();
        bytes = bytes.substr(0, channel().settings().bufferSize);
        return {sendDown(handler_.call("write", {valueOfBytes(bytes)})), bytes.size()};
    }

    bool hasPosition() const override { return below()->hasPosition(); }

    Result<int64_t> seek(int64_t offset, platform::SeekFrom from) override {
        const bool onlyAsks = offset == 0 && from == platform::SeekFrom::Current;
        if (!onlyAsks) {
            clear();
            FARRIER_PASS_FAILURE(flush());
        }
        return below()->seek(offset, from);
    }

    Status close(Closing /*closing*/) override {
        isClosed_ = true;
        Status status;
        if (!handler_.home().isDeleted()) {
            status = mode_.read && !isDrained_ ? drain() : Status{};
            status = status ? flush() : status;
        }
        if (status.error != raised.error) {
            const Status finalized = handler_.finalize();
            return finalized ? status : finalized;
        }
        const SavedFailure failure;
        static_cast<void>(handler_.finalize());
        failure.restore();
        return raised;
    }

private:
    Status expectMethod(std::string_view method) const {
        if (handler_.has(method)) {
            return {};
        }
        fail({method, " not supported by Tcl driver"});
        return raised;
    }

    Status keep(const Ref& answer) {
        if (answer.isFailed()) {
            return raised;
        }
        transformed_.append(bytesOf(answer)->view());
        return {};
    }

    Status sendDown(const Ref& answer) { return answer.isFailed() ? raised : below()->send(bytesOf(answer)->view()); }

    /// Reads once from below, into `block`.
    Status transformMore(std::span<char> block) {
        if (handler_.has("limit?")) {
            const Ref answer = handler_.call("limit?");
            const std::optional<int64_t> limit = answer.isFailed() ? std::nullopt : toInt(answer);
            if (!limit) {
                return raised;
            }
            if (*limit == 0) {
                owesEnd_ = true;
                return {};
            }
            block = block.first(static_cast<size_t>(std::min<uint64_t>(static_cast<uint64_t>(*limit), block.size())));
        }
        const Result<size_t> got = below()->receive(block);
        FARRIER_PASS_FAILURE(got);
        if (got.value == 0) {
            owesEnd_ = true;
            return isDrained_ ? Status{} : drain();
        }
        isDrained_ = false;
        return keep(handler_.call("read", {valueOfBytes({block.data(), got.value})}));
    }

    Status drain() {
        isDrained_ = true;
        return handler_.has("drain") ? keep(handler_.call("drain")) : Status{};
    }

    Status flush() { return mode_.write && handler_.has("flush") ? sendDown(handler_.call("flush")) : Status{}; }

    void clear() {
        if (handler_.has("clear")) {
            handler_.tell("clear");
        }
        if (hasPosition()) {
            transformed_.clear();
            isDrained_ = owesEnd_ = false;
        }
    }

    ScriptHandler handler_;
    Directions mode_;
    ByteQueue transformed_;
    /// The input has ended, which `read` says once `transformed_` is empty.
    bool owesEnd_ = false;
    bool isDrained_ = false;
    bool isClosed_ = false;
};

} // namespace

Ref chanPush(Arguments arguments) {
    static constexpr std::string_view methods[] = {"clear",      "drain",  "finalize", "flush",
                                                   "initialize", "limit?", "read",     "write"};
    static constinit uint64_t made = 0;
    FARRIER_TRY(name, plain(arguments[0]));
    FARRIER_NEED(channel, findChannel(name));
    FARRIER_NEED(prefix, toList(arguments[1]));
    const Directions mode = channel->directions();
    ScriptHandler handler(std::move(prefix), concat("rt", made++), arguments.dialect());
    FARRIER_CHECK(handler.initialize(mode, methods, {"initialize", "finalize"}));
    if (!(mode.read && handler.has("read")) && !(mode.write && handler.has("write"))) {
        return handler.failHandler("makes the channel inaccessible");
    }
    FARRIER_CHECK(handler.expectBoth("drain", "read"));
    FARRIER_CHECK(handler.expectBoth("flush", "write"));
    FARRIER_CHECK(channel->push(std::make_shared<ScriptTransform>(std::move(handler), mode)));
    return channel->nameValue();
}

} // namespace farrier::rt::cloverfield::commands
