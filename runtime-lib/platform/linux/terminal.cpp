// Terminals and serial ports, through termios.
#include "runtime-lib/platform/terminal.h"

#include <algorithm>
#include <cstdlib>
#include <sys/ioctl.h>
#include <termios.h>
#include <unistd.h>

namespace farrier::rt::platform {
namespace {

struct Speed {
    int64_t baud;
    speed_t code;
};

constexpr Speed speeds[] = {
    {0, B0},
    {50, B50},
    {75, B75},
    {110, B110},
    {134, B134},
    {150, B150},
    {200, B200},
    {300, B300},
    {600, B600},
    {1200, B1200},
    {1800, B1800},
    {2400, B2400},
    {4800, B4800},
    {9600, B9600},
    {19200, B19200},
    {38400, B38400},
    {57600, B57600},
    {115200, B115200},
    {230400, B230400},
    {460800, B460800},
    {500000, B500000},
    {576000, B576000},
    {921600, B921600},
    {1000000, B1000000},
    {1152000, B1152000},
    {1500000, B1500000},
    {2000000, B2000000},
    {2500000, B2500000},
    {3000000, B3000000},
    {3500000, B3500000},
    {4000000, B4000000},
};

/// In the order of `Terminal::Parity`.
constexpr tcflag_t parities[] = {0, PARENB | PARODD, PARENB, PARENB | PARODD | CMSPAR, PARENB | CMSPAR};
constexpr tcflag_t parityBits = PARENB | PARODD | CMSPAR;
constexpr tcflag_t dataSizes[] = {CS5, CS6, CS7, CS8};
constexpr int fewestDataBits = 5;

class Termios final : public Terminal {
public:
    explicit Termios(int descriptor) : descriptor_(descriptor) {}

    State state() const override {
        termios settings{};
        tcgetattr(descriptor_, &settings);
        const auto* speed = std::ranges::find(speeds, cfgetospeed(&settings), &Speed::code);
        const tcflag_t parity = (settings.c_cflag & PARENB) != 0 ? settings.c_cflag & parityBits : 0;
        const int signals = ask(TIOCMGET);
        return {
            .mode = {.baud = speed != std::end(speeds) ? speed->baud : 0,
                     .parity = static_cast<Parity>(std::ranges::find(parities, parity) - parities),
                     .dataBits = fewestDataBits +
                                 static_cast<int>(std::ranges::find(dataSizes, settings.c_cflag & CSIZE) - dataSizes),
                     .stopBits = (settings.c_cflag & CSTOPB) != 0 ? 2 : 1},
            .resume = static_cast<char>(settings.c_cc[VSTART]),
            .pause = static_cast<char>(settings.c_cc[VSTOP]),
            .waitingInput = ask(FIONREAD),
            .waitingOutput = ask(TIOCOUTQ),
            .clearToSend = (signals & TIOCM_CTS) != 0,
            .dataSetReady = (signals & TIOCM_DSR) != 0,
            .ring = (signals & TIOCM_RNG) != 0,
            .carrier = (signals & TIOCM_CD) != 0};
    }

    Status setMode(const Mode& mode) override {
        const auto distance = [&](const Speed& speed) { return std::abs(speed.baud - mode.baud); };
        return change([&](termios& settings) {
            cfsetspeed(&settings, std::ranges::min(speeds, {}, distance).code);
            settings.c_cflag &= ~(parityBits | CSIZE | CSTOPB);
            settings.c_cflag |= parities[static_cast<size_t>(mode.parity)] | dataSizes[mode.dataBits - fewestDataBits] |
                                (mode.stopBits == 2 ? CSTOPB : 0);
        });
    }

    Status setHandshake(Handshake handshake) override {
        constexpr tcflag_t software = IXON | IXOFF | IXANY;
        return change([=](termios& settings) {
            settings.c_iflag = (settings.c_iflag & ~software) | (handshake == Handshake::Software ? software : 0);
            settings.c_cflag = (settings.c_cflag & ~CRTSCTS) | (handshake == Handshake::Hardware ? CRTSCTS : 0);
        });
    }

    Status setHandshakeCharacters(char resume, char pause) override {
        return change([=](termios& settings) {
            settings.c_cc[VSTART] = static_cast<cc_t>(resume);
            settings.c_cc[VSTOP] = static_cast<cc_t>(pause);
        });
    }

    Status setReadTimeout(int64_t milliseconds) override {
        const int64_t tenths = (std::clamp<int64_t>(milliseconds, 0, int64_t{100} * UINT8_MAX) + 99) / 100;
        return change([=](termios& settings) {
            settings.c_cc[VMIN] = tenths == 0 ? 1 : 0;
            settings.c_cc[VTIME] = static_cast<cc_t>(tenths);
        });
    }

    Status setOutput(Output output, bool isOn) override {
        if (output == Output::Break) {
            return Status::of(ioctl(descriptor_, isOn ? TIOCSBRK : TIOCCBRK));
        }
        const int line = output == Output::RequestToSend ? TIOCM_RTS : TIOCM_DTR;
        return Status::of(ioctl(descriptor_, isOn ? TIOCMBIS : TIOCMBIC, &line));
    }

    Status makeRaw() override {
        return change([](termios& settings) {
            settings.c_iflag = (settings.c_iflag & (IXON | IXOFF | IXANY)) | IGNBRK;
            settings.c_oflag = settings.c_lflag = 0;
            settings.c_cflag |= CREAD;
        });
    }

private:
    /// Zero if the device cannot say.
    int ask(unsigned long request) const {
        int answer = 0;
        ioctl(descriptor_, request, &answer);
        return answer;
    }

    template <typename Edit>
    Status change(Edit edit) {
        termios settings{};
        FARRIER_PASS_FAILURE(Status::of(tcgetattr(descriptor_, &settings)));
        edit(settings);
        // EINVAL says that the device has left out what it cannot do, as a pseudo-terminal does with parity.
        const Status status = Status::of(tcsetattr(descriptor_, TCSADRAIN, &settings));
        return status.error == EINVAL ? Status{} : status;
    }

    int descriptor_;
};

} // namespace

std::unique_ptr<Terminal> terminalOf(int descriptor) {
    return isatty(descriptor) != 0 ? std::make_unique<Termios>(descriptor) : nullptr;
}

} // namespace farrier::rt::platform
