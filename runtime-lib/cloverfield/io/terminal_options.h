// The options of `fconfigure` for a file that is a terminal or a serial port. They are no part of its driver, since
// every program that writes a line has that.
#pragma once

#include "runtime-lib/cloverfield/io/channel.h"
#include "runtime-lib/platform/terminal.h"

namespace farrier::rt::cloverfield::commands {

/// Its methods are those of a `Driver`.
class TerminalOptions {
public:
    /// Nothing unless the channel is such a file, without a transform.
    static std::optional<TerminalOptions> of(const Channel& channel);

    Ref options() const;
    Ref option(std::string_view name) const;
    Ref setOption(std::string_view name, Value value) const;

private:
    TerminalOptions(const Channel& channel, std::unique_ptr<platform::Terminal> terminal)
        : channel_(&channel), terminal_(std::move(terminal)) {}

    Ref setMode(std::string_view text) const;
    Ref setHandshake(std::string_view name) const;
    Ref setHandshakeCharacters(Value value) const;
    Ref setOutputs(Value value) const;
    Ref expect(platform::Status status) const { return channel_->expect(status, "error configuring"); }

    const Channel* channel_;
    std::unique_ptr<platform::Terminal> terminal_;
};

} // namespace farrier::rt::cloverfield::commands
