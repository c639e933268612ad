// Waiting for descriptors on Linux, with epoll.
#include "runtime-lib/platform/readiness.h"

#include "runtime-lib/platform/descriptors.h"

#include <algorithm>
#include <array>
#include <climits>
#include <poll.h>
#include <set>
#include <sys/epoll.h>
#include <utility>

namespace farrier::rt::platform {
namespace {

int toMilliseconds(std::optional<int64_t> nanoseconds) {
    return nanoseconds ? static_cast<int>(std::min<int64_t>(wholeMilliseconds(*nanoseconds), INT_MAX)) : -1;
}

class Poller {
public:
    Poller() {
        beforeClosing = [](int descriptor) { instance().forget(descriptor); };
    }

    static Poller& instance() {
        [[clang::no_destroy]] static Poller poller;
        return poller;
    }

    void setInterest(int descriptor, Readiness wanted) {
        if (std::ssize(interests_) <= descriptor) {
            interests_.resize(descriptor + 1);
        }
        Interest& interest = interests_[descriptor];
        interest.wanted = wanted;
        if (!std::exchange(interest.hasChanged, true)) {
            changed_.push_back(descriptor);
        }
    }

    void wait(std::optional<int64_t> nanoseconds, std::vector<ReadyDescriptor>& ready) {
        for (const int descriptor : changed_) {
            interests_[descriptor].hasChanged = false;
            tellSystem(descriptor);
        }
        changed_.clear();
        const int timeout = toMilliseconds(nanoseconds);
        if (refused_.empty()) {
            collectRegistered(timeout, ready);
        } else {
            collectRefused(timeout, ready);
            collectRegistered(0, ready);
        }
    }

private:
    struct Interest {
        Readiness wanted;
        Readiness registered;
        bool hasChanged = false;
    };

    /// epoll would go on reporting a descriptor that a child still has open.
    void forget(int descriptor) {
        if (descriptor < std::ssize(interests_)) {
            interests_[descriptor].wanted = {};
            tellSystem(descriptor);
        }
    }

    void tellSystem(int descriptor) {
        auto& [wanted, registered, hasChanged] = interests_[descriptor];
        refused_.erase(descriptor);
        if (wanted == registered) {
            return;
        }
        if (epoll_ < 0) {
            epoll_ = epoll_create1(EPOLL_CLOEXEC);
        }
        epoll_event event{.events = (wanted.readable ? EPOLLIN : 0U) | (wanted.writable ? EPOLLOUT : 0U),
                          .data = {.fd = descriptor}};
        const int change = !wanted ? EPOLL_CTL_DEL : registered ? EPOLL_CTL_MOD : EPOLL_CTL_ADD;
        if (epoll_ctl(epoll_, change, descriptor, &event) == 0 || !wanted) {
            registered = wanted;
        } else {
            refused_.insert(descriptor);
        }
    }

    void report(int descriptor, uint32_t events, std::vector<ReadyDescriptor>& ready) const {
        static_assert(EPOLLIN == POLLIN && EPOLLOUT == POLLOUT);
        const Readiness found{(events & ~uint32_t{POLLOUT}) != 0, (events & ~uint32_t{POLLIN}) != 0};
        if (const Readiness wanted = found & interests_[descriptor].wanted) {
            ready.push_back({descriptor, wanted});
        }
    }

    void collectRegistered(int timeout, std::vector<ReadyDescriptor>& ready) const {
        if (epoll_ < 0) {
            poll(nullptr, 0, timeout);
            return;
        }
        std::array<epoll_event, 256> events;
        const int count = epoll_wait(epoll_, events.data(), events.size(), timeout);
        for (int i = 0; i < count; ++i) {
            report(events[i].data.fd, events[i].events, ready);
        }
    }

    /// Also returns when one of the others is ready.
    void collectRefused(int timeout, std::vector<ReadyDescriptor>& ready) const {
        std::vector<pollfd> asked;
        for (const int descriptor : refused_) {
            asked.push_back({descriptor, pollEvents(interests_[descriptor].wanted)});
        }
        asked.push_back({epoll_, POLLIN});
        poll(asked.data(), asked.size(), timeout);
        asked.pop_back();
        for (const pollfd& answer : asked) {
            report(answer.fd, answer.revents, ready);
        }
    }

    static short pollEvents(Readiness wanted) {
        return static_cast<short>((wanted.readable ? POLLIN : 0) | (wanted.writable ? POLLOUT : 0));
    }

    int epoll_ = noDescriptor;
    /// By descriptor.
    std::vector<Interest> interests_;
    std::vector<int> changed_;
    /// Those that epoll does not take, such as regular files.
    std::set<int> refused_;
};

} // namespace

void setInterest(int descriptor, Readiness wanted) {
    Poller::instance().setInterest(descriptor, wanted);
}

void waitForDescriptors(std::optional<int64_t> nanoseconds, std::vector<ReadyDescriptor>& ready) {
    Poller::instance().wait(nanoseconds, ready);
}

} // namespace farrier::rt::platform
