// The event loop: timers, idle callbacks and descriptors. One loop serves every interpreter of the process.
//
// An action deals with its own errors (handlers.h). It gives Failed only for what nothing may catch, such as `exit`,
// and that ends the loop. It may destroy the object that called it, and may run the loop again.
#pragma once

#include "runtime-lib/core/value.h"
#include "runtime-lib/platform/readiness.h"

#include <cstdint>
#include <functional>
#include <utility>

namespace farrier::rt::cloverfield {

using platform::Readiness;

/// An action that the loop runs once each time it is scheduled. Scheduling it again replaces the earlier time.
class Callback {
public:
    explicit Callback(std::function<Ref()> action) : action_(std::move(action)) {}
    Callback(const Callback&) = delete;
    Callback& operator=(const Callback&) = delete;
    ~Callback() { cancel(); }

    void runAfter(int64_t milliseconds);
    /// In the loop's next round, after the descriptors that are ready then.
    void runSoon() { runAfter(0); }
    /// When the loop has nothing else to do.
    void runWhenIdle();
    void cancel() {
        if (isScheduled()) {
            withdraw();
        }
    }

    bool isScheduled() const { return queue_ != Queue::None; }
    bool waitsForIdle() const { return queue_ == Queue::Idle; }

private:
    friend class EventLoop;
    enum class Queue : uint8_t { None, Timers, Idle };

    /// Its place in its queue. Those with the same time run in the order in which they were scheduled.
    struct Turn {
        int64_t time = 0;
        uint64_t serial = 0;

        auto operator<=>(const Turn&) const = default;
    };

    void withdraw();

    std::function<Ref()> action_;
    Turn turn_;
    Queue queue_ = Queue::None;
};

/// Runs an action whenever a descriptor is ready. Several may watch the same one.
class DescriptorWatch {
public:
    /// The action is told what is ready, of what is wanted.
    explicit DescriptorWatch(std::function<Ref(Readiness)> action) : action_(std::move(action)) {}
    DescriptorWatch(const DescriptorWatch&) = delete;
    DescriptorWatch& operator=(const DescriptorWatch&) = delete;
    ~DescriptorWatch() { stop(); }

    /// Replaces what it watched before. To change `wanted` and change it back takes no system call.
    void watch(int descriptor, Readiness wanted);
    void stop() {
        if (descriptor_ >= 0) {
            watch(-1, {});
        }
    }

private:
    friend class EventLoop;

    std::function<Ref(Readiness)> action_;
    int descriptor_ = -1;
    Readiness wanted_;
    /// What the last wait found, until the action has been told.
    Readiness found_;
};

/// What `serveEvent` does if nothing is ready.
enum class IfNone : uint8_t { Return, Wait };

// These give a Bool: whether they served anything. With `IfNone::Wait`, false means that nothing can ever happen.

/// Serves one descriptor, or all the timers that are due, or failing those the idle callbacks.
Ref serveEvent(IfNone ifNone);
/// Runs the idle callbacks, but not those that they add.
Ref serveIdleCallbacks();

} // namespace farrier::rt::cloverfield
