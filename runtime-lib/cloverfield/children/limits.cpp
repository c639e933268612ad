// Enforces limits and cancellations.
#include "runtime-lib/cloverfield/children/limits.h"

#include "runtime-lib/cloverfield/children/command_count.h"
#include "runtime-lib/cloverfield/children/supervision.h"
#include "runtime-lib/cloverfield/coroutines/yield_barrier.h"
#include "runtime-lib/cloverfield/events/handlers.h"
#include "runtime-lib/platform/clock.h"

#include <algorithm>

namespace farrier::rt::cloverfield {
namespace {

int64_t wallClockMilliseconds() {
    return platform::wallClockMicroseconds() / 1000;
}

} // namespace

Limits::Limits(Interp& interp)
    : interp_(interp), commandCount_(interp.part<CommandCount>().value), alarm_([] { return Ref(); }) {}

bool Limits::restrain() const {
    return commands.value || time.value || cancellation_ ||
           (interp_.parent != nullptr && interp_.parent->part<Limits>().restrain());
}

template <typename Action>
Ref Limits::throughAncestors(Action action) {
    // A handler may delete any of them.
    for (Handle<Interp> each = interp_; each; each = each->parent != nullptr ? *each->parent : Handle<Interp>()) {
        FARRIER_CHECK(action(each->part<Limits>()));
    }
    return {};
}

bool Limits::isPast(const Limit& limit) const {
    return limit.value && (&limit == &time ? wallClockMilliseconds() >= *limit.value : commandCount_ > *limit.value);
}

Ref Limits::enforce(Limit& limit) {
    if (!limit.hasStruck && isPast(limit)) {
        limit.hasStruck = true;
        const YieldBarrier barrier;
        for (const Limit::Handler& handler : std::vector(limit.handlers)) {
            const InterpEntry entry(*handler.owner);
            FARRIER_CHECK(handler.owner->isDeleted ? Ref() : runInBackground(handler.script, handler.dialect));
        }
        limit.hasStruck = isPast(limit);
    }
    if (!limit.hasStruck) {
        return {};
    }
    return &limit == &time ? fail({"time limit exceeded"}, "TCL LIMIT TIME")
                           : fail({"command count limit exceeded"}, "TCL LIMIT COMMANDS");
}

Ref Limits::enforceCancellation() {
    if (!cancellation_) {
        return {};
    }
    cancellation_->hasStruck = true;
    fail({cancellation_->message}, cancellation_->unwinds ? "TCL CANCEL IUNWIND" : "TCL CANCEL ICANCEL",
         cancellation_->message);
    if (!cancellation_->unwinds) {
        cancellation_.reset();
        reviewSupervision(interp_);
    }
    return Ref::failed();
}

Ref Limits::beforeCommand() {
    return throughAncestors([](Limits& limits) -> Ref {
        FARRIER_CHECK(limits.enforceCancellation());
        ++limits.commandCount_;
        for (Limit* limit : {&limits.commands, &limits.time}) {
            const bool isDue = limit->value && (limit->hasStruck || limits.commandCount_ % limit->granularity == 0);
            FARRIER_CHECK(isDue ? limits.enforce(*limit) : Ref());
        }
        return {};
    });
}

Ref Limits::beforeScript() {
    Ref verdict = commandCount_ == countAtLastScript_ ? beforeCommand() : Ref();
    countAtLastScript_ = commandCount_;
    return verdict;
}

Ref Limits::expectNoneHasStruck() {
    return throughAncestors([](Limits& limits) -> Ref {
        for (Limit* limit : {&limits.commands, &limits.time}) {
            FARRIER_CHECK(limit->hasStruck ? limits.enforce(*limit) : Ref());
        }
        return limits.enforceCancellation();
    });
}

Ref Limits::reconsider() {
    countAtLastScript_ = -1;
    for (Limit* limit : {&commands, &time}) {
        FARRIER_CHECK(std::exchange(limit->hasStruck, false) ? enforce(*limit) : Ref());
    }
    return {};
}

Ref Limits::enforceWhileWaiting() {
    return throughAncestors([](Limits& limits) { return limits.enforce(limits.time); });
}

std::optional<int64_t> Limits::millisecondsLeft() {
    std::optional<int64_t> deadline;
    for (Interp* each = &interp_; each != nullptr; each = each->parent) {
        if (const std::optional<int64_t> own = each->part<Limits>().time.value) {
            deadline = std::min(*own, deadline.value_or(*own));
        }
    }
    return deadline ? std::optional(std::max<int64_t>(*deadline - wallClockMilliseconds(), 1)) : std::nullopt;
}

Ref Limits::beforeWaiting() {
    if (enforceWhileWaiting().isFailed()) {
        return pendingKind() == Unwind::Thrown ? fail({"limit exceeded"}) : Ref::failed();
    }
    if (const std::optional<int64_t> left = millisecondsLeft()) {
        alarm_.runAfter(*left);
    }
    return expectNoneHasStruck();
}

Ref Limits::sleep(int64_t milliseconds) {
    FARRIER_CHECK(enforceWhileWaiting());
    while (milliseconds > 0) {
        const int64_t stretch = std::min(milliseconds, millisecondsLeft().value_or(milliseconds));
        platform::sleepMilliseconds(stretch);
        milliseconds -= stretch;
        FARRIER_CHECK(enforceWhileWaiting());
    }
    return {};
}

void Limits::cancel(std::string message, bool unwinds) {
    cancellation_ = {std::move(message), unwinds};
    reviewSupervision(interp_);
}

void Limits::becomeIdle() {
    alarm_.cancel();
    if (cancellation_ && cancellation_->hasStruck) {
        cancellation_.reset();
        reviewSupervision(interp_);
    }
}

void Limits::close() {
    alarm_.cancel();
    commands.handlers.clear();
    time.handlers.clear();
}

} // namespace farrier::rt::cloverfield
