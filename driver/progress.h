// The phases of a build: timed for `--time-report`, and shown on a terminal once the build is slow.
#pragma once

#include <chrono>
#include <condition_variable>
#include <mutex>
#include <string>
#include <thread>
#include <vector>

namespace farrier::driver {

class Progress {
public:
    Progress();
    ~Progress();

    /// Ends the phase before. Any thread may call it.
    void begin(std::string_view phase);
    /// Writes to standard error, clear of the progress line.
    void print(std::string_view text);
    /// A line for each phase so far.
    std::string timeReport();

private:
    using Clock = std::chrono::steady_clock;

    struct Phase {
        std::string name;
        Clock::time_point start;
    };

    void showUntilStopped(const std::stop_token& stop);
    void eraseLine();

    const Clock::time_point start_ = Clock::now();
    std::mutex mutex_;
    std::vector<Phase> phases_;
    bool isLineShown_ = false;
    std::jthread display_;
};

} // namespace farrier::driver
