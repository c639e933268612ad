// The settings of a terminal or a serial port.
#pragma once

#include "runtime-lib/platform/errors.h"

#include <cstdint>
#include <memory>

namespace farrier::rt::platform {

class Terminal {
public:
    enum class Parity : uint8_t { None, Odd, Even, Mark, Space };
    enum class Handshake : uint8_t { None, Hardware, Software };
    enum class Output : uint8_t { DataTerminalReady, RequestToSend, Break };

    struct Mode {
        int64_t baud = 0;
        Parity parity = Parity::None;
        /// From 5 to 8, and 1 or 2.
        int dataBits = 0;
        int stopBits = 0;
    };

    struct State {
        Mode mode;
        /// The characters of the software handshake.
        char resume = 0;
        char pause = 0;
        int waitingInput = 0;
        int waitingOutput = 0;
        bool clearToSend = false;
        bool dataSetReady = false;
        bool ring = false;
        bool carrier = false;
    };

    virtual ~Terminal() = default;

    virtual State state() const = 0;
    /// It takes the nearest speed that the system has.
    virtual Status setMode(const Mode& mode) = 0;
    virtual Status setHandshake(Handshake handshake) = 0;
    virtual Status setHandshakeCharacters(char resume, char pause) = 0;
    /// A read that has had no byte for so long meets the end of the input. Zero is for ever.
    virtual Status setReadTimeout(int64_t milliseconds) = 0;
    virtual Status setOutput(Output output, bool isOn) = 0;
    /// Turns echoing, the editing of lines and all translation off.
    virtual Status makeRaw() = 0;
};

/// Null unless the descriptor is a terminal's, and the target is Linux.
std::unique_ptr<Terminal> terminalOf(int descriptor);

} // namespace farrier::rt::platform
