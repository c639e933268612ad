// Makes, enters and deletes interpreters.
#include "runtime-lib/cloverfield/interpreter/interp.h"

#include "runtime-lib/cloverfield/interpreter/command.h"

namespace farrier::rt::cloverfield {

constinit Interp* rootInterp = nullptr;

Handle<Interp> newInterp() {
    Handle<Interp> interp = makeExtension<Interp>(Tag::Datum);
    interp->global = makeExtension<Namespace>(Tag::Datum, *interp);
    interp->globalFrame.space = interp->global.get();
    return interp;
}

void startRootInterp() {
    rootInterp = newInterp().leak();
    running.frame = &rootInterp->globalFrame;
#ifdef FARRIER_CHECKED_HEAP
    atFinish([] {
        rootInterp->tearDown();
        Handle<Interp>::adopt(rootInterp)->global = {};
    });
#endif
}

void Interp::makeRoomForPart(size_t& place) {
    static constinit size_t placesGiven = 0;
    place = place != 0 ? place : ++placesGiven;
    parts_.resize(std::max(parts_.size(), place + 1));
}

void Interp::tearDown() {
    const Handle<Interp> keepAlive = *this;
    if (std::exchange(isDeleted, true)) {
        return;
    }
    unbindCommandsWithin(*global);
    ++bindingEpoch;
    for (const Handle<Interp>& child : membersOf<Interp>(children)) {
        child->tearDown();
    }
    children.clear();
    {
        const InterpEntry entry(*this);
        emptyNamespace(*global);
        for (const Handle<Command>& command : membersOf<Command>(hiddenCommands)) {
            deleteCommand(*command);
        }
        hiddenCommands.clear();
        // Closing one may make another.
        for (size_t place = 0; place < parts_.size(); ++place) { // NOLINT(modernize-loop-convert)
            if (parts_[place]) {
                parts_[place]->close();
            }
        }
    }
    parent = nullptr;
}

void Interp::setSupervisor(Supervisor* supervisor) {
    if (std::exchange(supervisor_, supervisor) != supervisor) {
        unbindCommandsWithin(*global);
        ++bindingEpoch;
    }
}

InterpEntry::InterpEntry(Interp& interp) : entered_(interp), outerFrame_(running.frame) {
    if (&interp != &currentInterp()) {
        barrier_.emplace();
        earlierWaitingFrame_ = std::exchange(currentInterp().waitingFrame, running.frame);
        running.frame = interp.waitingFrame;
    }
}

InterpEntry::~InterpEntry() {
    running.frame = outerFrame_;
    if (barrier_) {
        currentInterp().waitingFrame = earlierWaitingFrame_;
    }
}

} // namespace farrier::rt::cloverfield
