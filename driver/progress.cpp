// Timing phases, and the line that shows the current one.
#include "driver/progress.h"

#include "driver/files.h"

#include <llvm/ADT/MapVector.h>
#include <llvm/ADT/StringRef.h>
#include <llvm/Support/FormatVariadic.h>

#include <unistd.h>

namespace farrier::driver {
namespace {

using namespace std::chrono_literals;
using Milliseconds = std::chrono::duration<double, std::milli>;

constexpr auto quietTime = 2s;
constexpr auto refreshTime = 250ms;

} // namespace

Progress::Progress() {
    begin("read");
    if (isatty(STDERR_FILENO) != 0) {
        display_ = std::jthread([this](const std::stop_token& stop) { showUntilStopped(stop); });
    }
}

Progress::~Progress() {
    display_ = {};
    eraseLine();
}

void Progress::begin(std::string_view phase) {
    const std::scoped_lock lock(mutex_);
    phases_.push_back({std::string(phase), Clock::now()});
}

void Progress::print(std::string_view text) {
    const std::scoped_lock lock(mutex_);
    eraseLine();
    writeToDescriptor(STDERR_FILENO, text);
}

std::string Progress::timeReport() {
    const std::scoped_lock lock(mutex_);
    const Clock::time_point now = Clock::now();
    llvm::MapVector<llvm::StringRef, Milliseconds> times;
    for (size_t index = 0; index < phases_.size(); ++index) {
        const Clock::time_point end = index + 1 < phases_.size() ? phases_[index + 1].start : now;
        times[phases_[index].name] += end - phases_[index].start;
    }
    const Milliseconds total = times["total"] = now - start_;
    std::string report;
    for (const auto& [name, time] : times) {
        report += llvm::formatv("{0,-20}{1,10:F1} ms{2,6:P0}\n", name, time.count(), time / total);
    }
    return report;
}

void Progress::showUntilStopped(const std::stop_token& stop) {
    std::condition_variable_any alarm;
    std::unique_lock lock(mutex_);
    const auto isStopped = [&] { return stop.stop_requested(); };
    for (Clock::duration wait = quietTime; !alarm.wait_for(lock, stop, wait, isStopped); wait = refreshTime) {
        const auto seconds = (Clock::now() - start_) / 1s;
        writeToDescriptor(STDERR_FILENO,
                          llvm::formatv("\r\033[Kfarrier: {0} ({1} s)", phases_.back().name, seconds).str());
        isLineShown_ = true;
    }
}

void Progress::eraseLine() {
    if (std::exchange(isLineShown_, false)) {
        writeToDescriptor(STDERR_FILENO, "\r\033[K");
    }
}

} // namespace farrier::driver
