// The driver of pipelines, and `pid`, which asks it for their processes.
#include "runtime-lib/cloverfield/system/pipeline_channel.h"

#include "runtime-lib/cloverfield/interpreter/command_support.h"
#include "runtime-lib/cloverfield/io/channel_table.h"
#include "runtime-lib/cloverfield/system/pipeline.h"
#include "runtime-lib/platform/environment.h"
#include "runtime-lib/platform/output.h"

namespace farrier::rt::cloverfield::commands {
namespace {

/// The children may share standard output, so that is flushed before anything that they could answer.
class PipelineDriver final : public Driver {
public:
    static constexpr std::string_view kindName = "pipe";

    explicit PipelineDriver(Pipeline pipeline) : pipeline_(std::move(pipeline)) {}

    const Pipeline& pipeline() const { return pipeline_; }
    std::string_view kind() const override { return kindName; }

    platform::Result<size_t> read(std::span<char> into) override {
        if (!channel().isBlocking()) {
            return pipeline_.output.readNow(into);
        }
        platform::flushOutput();
        return pipeline_.output.read(into);
    }

    platform::Result<size_t> write(std::string_view bytes) override {
        platform::flushOutput();
        return channel().isBlocking() ? platform::Result<size_t>{pipeline_.input.write(bytes), bytes.size()}
                                      : pipeline_.input.writeNow(bytes);
    }

    platform::Status closeSide(Direction direction) override {
        platform::flushOutput();
        return (direction == Direction::Read ? pipeline_.output : pipeline_.input).close();
    }

    platform::Status close(Closing closing) override {
        static_cast<void>(closeSide(Direction::Read));
        static_cast<void>(closeSide(Direction::Write));
        Pipeline ending = std::move(pipeline_);
        return closing == Closing::Waiting && ending.finish("", /*keepsNewline=*/false).isFailed() ? raised
                                                                                                   : platform::Status{};
    }

    int descriptor(Direction direction) const override {
        return (direction == Direction::Read ? pipeline_.output : pipeline_.input).descriptor();
    }

private:
    Pipeline pipeline_;
};

Ref checkRedirections(const PipelinePlan& plan, Directions directions) {
    using enum Redirection::Stream;
    for (const Redirection& redirection : plan.redirections) {
        if (directions.write && redirection.stream == Input) {
            return fail({"can't write input to command: standard input was redirected"},
                        "TCL OPERATION EXEC BADREDIRECT");
        }
        if (directions.read && (redirection.stream == Output || redirection.stream == OutputAndError)) {
            return fail({"can't read output from command: standard output was redirected"},
                        "TCL OPERATION EXEC BADREDIRECT");
        }
    }
    return {};
}

} // namespace

Ref openPipeline(std::string_view command, Directions directions) {
    FARRIER_NEED(words, parseList(command));
    FARRIER_NEED(plan, readPipeline(valuesOf(*words)));
    FARRIER_CHECK(checkRedirections(*plan, directions));
    Pipeline pipeline;
    FARRIER_CHECK(pipeline.start(*plan, {.input = directions.write, .output = directions.read, .error = true}));
    return addChannel(std::make_shared<PipelineDriver>(std::move(pipeline)), directions).nameValue();
}

Ref pidCommand(Arguments arguments) {
    if (arguments.size() != 1) {
        return arguments.empty() ? integer(platform::processId()) : failUsage("pid ?channelId?");
    }
    FARRIER_NEED(channel, findChannel(arguments[0]));
    const auto* driver = channel->baseAs<PipelineDriver>();
    return driver != nullptr ? driver->pipeline().processIds() : Ref();
}

} // namespace farrier::rt::cloverfield::commands
