// The event loop. It works in rounds: one wait finds what is ready, and all of that is served before the next, so that
// no busy source starves another. Nothing here looks at a descriptor or a timer that has no event.
#include "runtime-lib/cloverfield/events/event_loop.h"

#include "runtime-lib/platform/clock.h"
#include "runtime-lib/platform/output.h"

#include <algorithm>
#include <map>
#include <optional>
#include <unordered_map>
#include <vector>

namespace farrier::rt::cloverfield {

class EventLoop {
public:
    static EventLoop& instance() {
        [[clang::no_destroy]] static EventLoop loop;
        return loop;
    }

    void schedule(Callback& callback, Callback::Queue queue, int64_t time) {
        callback.cancel();
        callback.queue_ = queue;
        callback.turn_ = {time, ++lastSerial_};
        // Most are later than all the others.
        queueOf(callback).emplace_hint(queueOf(callback).end(), callback.turn_, &callback);
    }

    void withdraw(Callback& callback) {
        queueOf(callback).erase(callback.turn_);
        callback.queue_ = Callback::Queue::None;
    }

    void change(DescriptorWatch& watch, int descriptor, Readiness wanted) {
        wanted = descriptor < 0 ? Readiness{} : wanted;
        activeWatches_ +=
            static_cast<int>(static_cast<bool>(wanted)) - static_cast<int>(static_cast<bool>(watch.wanted_));
        watch.wanted_ = wanted;
        if (const int earlier = std::exchange(watch.descriptor_, descriptor); earlier != descriptor) {
            watch.found_ = {};
            if (earlier >= 0) {
                auto place = watches_.equal_range(earlier).first;
                while (place->second != &watch) {
                    ++place;
                }
                watches_.erase(place);
                updateInterest(earlier);
            }
            if (descriptor >= 0) {
                watches_.emplace(descriptor, &watch);
            }
        }
        if (descriptor >= 0) {
            updateInterest(descriptor);
        }
    }

    Ref serveEvent(IfNone ifNone) {
        for (bool hasLooked = false;; hasLooked = true) {
            if (DescriptorWatch* watch = nextReadyWatch()) {
                // The action is copied, since it may destroy its watch.
                FARRIER_CHECK(std::function(watch->action_)(std::exchange(watch->found_, {}) & watch->wanted_));
                return Value::boolean(true);
            }
            if (std::exchange(timersAreDue_, false)) {
                return serve(timers_, platform::monotonicNanoseconds());
            }
            const bool mayWait = ifNone == IfNone::Wait && idle_.empty() && (activeWatches_ > 0 || !timers_.empty());
            if (hasLooked && !mayWait) {
                return serveIdleCallbacks();
            }
            startRound(mayWait);
        }
    }

    Ref serveIdleCallbacks() { return idle_.empty() ? Ref(Value::boolean(false)) : serve(idle_, 0); }

private:
    using Queue = std::map<Callback::Turn, Callback*>;

    Queue& queueOf(const Callback& callback) { return callback.waitsForIdle() ? idle_ : timers_; }

    void updateInterest(int descriptor) {
        Readiness wanted;
        for (auto [place, end] = watches_.equal_range(descriptor); place != end; ++place) {
            wanted = wanted | place->second->wanted_;
        }
        platform::setInterest(descriptor, wanted);
    }

    std::optional<int64_t> timeToFirstTimer() const {
        return timers_.empty() ? std::nullopt
                               : std::optional(timers_.begin()->first.time - platform::monotonicNanoseconds());
    }

    void startRound(bool mayWait) {
        platform::flushOutput();
        ready_.clear();
        served_ = 0;
        const std::optional<int64_t> patience = mayWait ? timeToFirstTimer() : 0;
        if (activeWatches_ > 0 || patience > 0) {
            platform::waitForDescriptors(patience, ready_);
        }
        for (const auto& [descriptor, readiness] : ready_) {
            for (auto [place, end] = watches_.equal_range(descriptor); place != end; ++place) {
                place->second->found_ = readiness;
            }
        }
        timersAreDue_ = timeToFirstTimer().value_or(1) <= 0;
    }

    /// Watches are looked up afresh, since an earlier action may have changed or destroyed any of them.
    DescriptorWatch* nextReadyWatch() {
        for (; served_ < ready_.size(); ++served_) {
            for (auto [place, end] = watches_.equal_range(ready_[served_].descriptor); place != end; ++place) {
                DescriptorWatch* watch = place->second;
                if (watch->found_ & watch->wanted_) {
                    return watch;
                }
                watch->found_ = {};
            }
        }
        return nullptr;
    }

    /// Runs the callbacks that are due at `time`, but none that is scheduled meanwhile.
    Ref serve(Queue& queue, int64_t time) {
        const Callback::Turn last{time, lastSerial_};
        while (!queue.empty() && queue.begin()->first <= last) {
            Callback& callback = *queue.begin()->second;
            withdraw(callback);
            FARRIER_CHECK(std::function(callback.action_)());
        }
        return Value::boolean(true);
    }

    Queue timers_;
    Queue idle_;
    uint64_t lastSerial_ = 0;
    std::unordered_multimap<int, DescriptorWatch*> watches_;
    /// How many of them want anything.
    int64_t activeWatches_ = 0;

    // What is left of the current round.
    std::vector<platform::ReadyDescriptor> ready_;
    size_t served_ = 0;
    bool timersAreDue_ = false;
};

void Callback::runAfter(int64_t milliseconds) {
    // A century is as good as for ever, and does not overflow.
    constexpr int64_t century = int64_t{100} * 366 * 24 * 60 * 60 * 1000;
    const int64_t delay = std::clamp<int64_t>(milliseconds, 0, century) * 1'000'000;
    EventLoop::instance().schedule(*this, Queue::Timers, platform::monotonicNanoseconds() + delay);
}

void Callback::runWhenIdle() {
    EventLoop::instance().schedule(*this, Queue::Idle, /*time=*/0);
}

void Callback::withdraw() {
    EventLoop::instance().withdraw(*this);
}

void DescriptorWatch::watch(int descriptor, Readiness wanted) {
    EventLoop::instance().change(*this, descriptor, wanted);
}

Ref serveEvent(IfNone ifNone) {
    return EventLoop::instance().serveEvent(ifNone);
}

Ref serveIdleCallbacks() {
    return EventLoop::instance().serveIdleCallbacks();
}

} // namespace farrier::rt::cloverfield
