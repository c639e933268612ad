// The options of `fconfigure` for a terminal or a serial port.
#include "runtime-lib/cloverfield/io/terminal_options.h"

#include "frontend/source/concat.h"
#include "runtime-lib/cloverfield/interpreter/command_support.h"
#include "runtime-lib/cloverfield/io/file_driver.h"
#include "runtime-lib/cloverfield/text/characters.h"

#include <algorithm>

namespace farrier::rt::cloverfield::commands {
namespace {

using platform::Terminal;

/// In the order of `Terminal::Parity`.
constexpr std::string_view parityLetters = "noems";
constexpr std::string_view badValueCode = "TCL OPERATION FCONFIGURE VALUE";

template <typename Enumeration>
std::optional<Enumeration> findIgnoringCase(std::span<const std::string_view> names, std::string_view word) {
    const auto found =
        std::ranges::find_if(names, [word](std::string_view name) { return equalsIgnoringCase(name, word); });
    return found != names.end() ? std::optional(static_cast<Enumeration>(found - names.begin())) : std::nullopt;
}

} // namespace

std::optional<TerminalOptions> TerminalOptions::of(const Channel& channel) {
    const auto* file = channel.hasTransform() ? nullptr : channel.baseAs<FileDriver>();
    auto terminal = file != nullptr ? platform::terminalOf(file->descriptor(Direction::Read)) : nullptr;
    return terminal ? std::optional(TerminalOptions(channel, std::move(terminal))) : std::nullopt;
}

Ref TerminalOptions::options() const {
    return listOf({intern("-mode"), option("-mode"), intern("-xchar"), option("-xchar")});
}

Ref TerminalOptions::option(std::string_view name) const {
    const Terminal::State state = terminal_->state();
    if (abbreviates(name, "-mode")) {
        const Terminal::Mode& mode = state.mode;
        return newString(concat(mode.baud, ',', parityLetters[static_cast<size_t>(mode.parity)], ',', mode.dataBits,
                                ',', mode.stopBits));
    }
    if (abbreviates(name, "-queue")) {
        return listOf({integer(channel_->pendingInput() + state.waitingInput),
                       integer(channel_->pendingOutput() + state.waitingOutput)});
    }
    if (abbreviates(name, "-ttystatus")) {
        return listOf({intern("CTS"), truth(state.clearToSend), intern("DSR"), truth(state.dataSetReady),
                       intern("RING"), truth(state.ring), intern("DCD"), truth(state.carrier)});
    }
    if (abbreviates(name, "-xchar")) {
        return listOf({*textOfBytes({&state.resume, 1}), *textOfBytes({&state.pause, 1})});
    }
    return failBadOption(name, {"-mode", "-queue", "-ttystatus", "-xchar"});
}

Ref TerminalOptions::setMode(std::string_view text) const {
    const auto failMode = [](std::string_view part, std::string_view allowed) {
        return fail({"bad value for -mode", part, ": should be ", allowed}, "TCL VALUE SERIALMODE");
    };
    const auto takeField = [&text] { return takePrefix(text, ',') ? takeCount(text) : -1; };
    Terminal::Mode mode{.baud = takeCount(text)};
    const char32_t letter = takePrefix(text, ',') && !text.empty() ? takeCharacter(text) : 0;
    mode.dataBits = takeField();
    mode.stopBits = takeField();
    if (mode.baud < 0 || letter == 0 || mode.dataBits < 0 || mode.stopBits < 0 || !text.empty()) {
        return failMode("", "baud,parity,data,stop");
    }
    const size_t parity = letter < 0x80 ? parityLetters.find(static_cast<char>(letter)) : std::string_view::npos;
    if (parity == std::string_view::npos) {
        return failMode(" parity", "n, o, e, m, or s");
    }
    if (mode.dataBits < 5 || mode.dataBits > 8) {
        return failMode(" data", "5, 6, 7, or 8");
    }
    if (mode.stopBits != 1 && mode.stopBits != 2) {
        return failMode(" stop", "1 or 2");
    }
    mode.parity = static_cast<Terminal::Parity>(parity);
    // To be given a speed shows it to be a serial port, whose bytes the system must leave alone.
    FARRIER_CHECK(channel_->name().starts_with("std") ? Ref() : expect(terminal_->makeRaw()));
    return expect(terminal_->setMode(mode));
}

Ref TerminalOptions::setHandshake(std::string_view name) const {
    static constexpr std::string_view names[] = {"none", "rtscts", "xonxoff"};
    if (const auto handshake = findIgnoringCase<Terminal::Handshake>(names, name)) {
        return expect(terminal_->setHandshake(*handshake));
    }
    return equalsIgnoringCase(name, "dtrdsr")
               ? fail({"-handshake DTRDSR not supported for this platform"}, "TCL UNSUPPORTED")
               : fail({"bad value for -handshake: must be one of xonxoff, rtscts, dtrdsr or none"}, badValueCode);
}

Ref TerminalOptions::setHandshakeCharacters(Value value) const {
    FARRIER_NEED(list, toList(value));
    if (list->elements.size() != 2) {
        return fail({"bad value for -xchar: should be a list of two elements"}, badValueCode);
    }
    return expect(terminal_->setHandshakeCharacters(bytesOf(list->elements[0])->data()[0],
                                                    bytesOf(list->elements[1])->data()[0]));
}

Ref TerminalOptions::setOutputs(Value value) const {
    static constexpr std::string_view names[] = {"DTR", "RTS", "BREAK"};
    FARRIER_NEED(list, toList(value));
    if (list->elements.size() % 2 != 0) {
        return fail({"bad value for -ttycontrol: should be a list of signal,value pairs"}, badValueCode);
    }
    for (uint32_t i = 0; i < list->elements.size(); i += 2) {
        const Text name(list->elements[i]);
        const auto output = findIgnoringCase<Terminal::Output>(names, name);
        if (!output) {
            return fail({"bad signal \"", name, "\" for -ttycontrol: must be DTR, RTS or BREAK"}, badValueCode);
        }
        FARRIER_NEED(isOn, toBoolean(list->elements[i + 1]));
        // A pseudo-terminal has no such lines, and stands in for a port all the same.
        const platform::Status status = terminal_->setOutput(*output, *isOn);
        FARRIER_CHECK(status.error == ENOTTY ? Ref() : expect(status));
    }
    return {};
}

Ref TerminalOptions::setOption(std::string_view name, Value value) const {
    if (abbreviates(name, "-mode")) {
        return setMode(Text(value));
    }
    if (abbreviates(name, "-handshake")) {
        return setHandshake(Text(value));
    }
    if (abbreviates(name, "-timeout")) {
        FARRIER_NEED(milliseconds, toInt(value));
        return expect(terminal_->setReadTimeout(*milliseconds));
    }
    if (abbreviates(name, "-ttycontrol")) {
        return setOutputs(value);
    }
    if (abbreviates(name, "-xchar")) {
        return setHandshakeCharacters(value);
    }
    return failBadOption(name, {"-mode", "-handshake", "-timeout", "-ttycontrol", "-xchar"});
}

} // namespace farrier::rt::cloverfield::commands
