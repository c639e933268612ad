// Starting other programs, and learning how they ended. WASI can start none.
#pragma once

#include "runtime-lib/platform/descriptors.h"

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <utility>

namespace farrier::rt::platform {

#ifdef __wasi__
inline constexpr bool canStartPrograms = false;
#else
inline constexpr bool canStartPrograms = true;
#endif

/// The descriptors that a child gets as its standard streams; it gets no other that this program opened.
/// `noDescriptor` is a stream that is empty, and drops what it is given.
struct ChildStreams {
    int input = standardDescriptors[STDIN_FILENO];
    int output = standardDescriptors[STDOUT_FILENO];
    int error = standardDescriptors[STDERR_FILENO];
};

/// How a program ended.
struct Ending {
    int64_t status = 0;
    /// If a signal ended it: such as "SIGSEGV", and "segmentation violation". `status` is then the signal's number.
    std::string_view signalName;
    std::string_view signalMessage;

    bool wasKilled() const { return !signalName.empty(); }
};

/// One that is destroyed before it has been waited for runs on, and leaves no zombie for long.
class ChildProcess {
public:
    ChildProcess() = default;
    ChildProcess(ChildProcess&& other) noexcept { *this = std::move(other); }
    ChildProcess& operator=(ChildProcess&& other) noexcept {
        std::swap(id_, other.id_);
        std::swap(handle_, other.handle_);
        return *this;
    }
    ~ChildProcess();

    /// The first argument is the program: a path, or a name to look for in PATH. No shell reads the arguments, and each
    /// arrives as it is, or the start fails with EINVAL. The child has this process's environment and folder.
    /// Flushes standard output first.
    static Result<ChildProcess> start(std::span<const std::string> arguments, ChildStreams streams = {});

    int64_t id() const { return id_; }
    /// Waits until it has ended. This can be done once.
    Result<Ending> wait();

private:
    ChildProcess(int64_t id, intptr_t handle) : id_(id), handle_(handle) {}

    int64_t id_ = 0;
    /// What the system waits on. Zero when there is nothing left to wait for.
    intptr_t handle_ = 0;
};

} // namespace farrier::rt::platform
