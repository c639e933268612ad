// Deletes namespaces. Each step may run traces and destructors, which may do anything to what is left.
#include "runtime-lib/cloverfield/coroutines/coroutine.h"
#include "runtime-lib/cloverfield/interpreter/command.h"
#include "runtime-lib/cloverfield/interpreter/namespace_names.h"
#include "runtime-lib/cloverfield/variables/variable.h"

namespace farrier::rt::cloverfield {
namespace {

void takeFromParent(Namespace& space) {
    if (space.isGlobal()) {
        return;
    }
    const std::string_view tail =
        std::string_view(space.name).substr(space.parent->isGlobal() ? 0 : space.parent->name.size() + 2);
    if (space.parent->child(tail) == &space) {
        unbindCommandsWithin(space);
        forgetNamespaceNames(space);
        ++variableEpoch;
        space.parent->children.remove(*newString(tail));
    }
}

/// One that is suspended in the namespace would otherwise keep it, and so itself, for ever.
void deleteCoroutinesWithin(Namespace& space) {
    for (const Handle<Command>& command : membersOf<Command>(space.commands)) {
        if (extensionAs<Coroutine>(*command) != nullptr) {
            deleteCommand(*command);
        }
    }
    for (const Handle<Namespace>& child : membersOf<Namespace>(space.children)) {
        deleteCoroutinesWithin(*child);
    }
}

} // namespace

void deleteNamespace(Namespace& space) {
    const Handle<Namespace> keepAlive = space;
    while (!space.dependents.empty()) {
        const Handle<Command> dependent = *space.dependents.back();
        space.dependents.pop_back();
        deleteCommand(*dependent);
    }
    if (space.uses > 1) {
        deleteCoroutinesWithin(space);
    }
    if (!space.isAlive()) {
        return;
    }
    space.unknownHandler = {};
    if (space.isGlobal()) {
        emptyNamespace(space);
        return;
    }
    space.state = Namespace::State::Dying;
    // This count stands for its frames, until it is buried.
    retain(&space);
    if (--space.uses == 0) {
        buryNamespace(space);
    } else {
        takeFromParent(space);
    }
}

void emptyNamespace(Namespace& space) {
    deleteVariablesOf(space);
    // A trace that keeps making commands would never let this end, so what a second round leaves goes unannounced.
    for (int round = 0; round < 2; ++round) {
        for (const Handle<Command>& command : membersOf<Command>(space.commands)) {
            deleteCommand(*command);
        }
    }
    for (const Handle<Command>& command : membersOf<Command>(space.commands)) {
        takeCommand(*command);
    }
    takeFromParent(space);
    for (const Handle<Namespace>& child : membersOf<Namespace>(space.children)) {
        deleteNamespace(*child);
    }
    deleteVariablesOf(space);
    // A trace may have made more.
    for (const Handle<Namespace>& child : membersOf<Namespace>(space.children)) {
        takeFromParent(*child);
    }
    space.children.clear();
    space.exports.clear();
    space.path.clear();
    space.unknownHandler = {};
    space.stamp = newStamp();
}

void buryNamespace(Namespace& space) {
    const auto heldForFrames = Handle<Namespace>::adopt(&space);
    space.state = Namespace::State::Dead;
    // Traces may enter it again, and must not bury it twice.
    space.uses = 1;
    emptyNamespace(space);
    std::erase(space.interp->searchedSpaces, &space);
    // A coroutine may have been left suspended in it meanwhile.
    if (--space.uses > 0) {
        retain(&space);
    }
}

} // namespace farrier::rt::cloverfield
