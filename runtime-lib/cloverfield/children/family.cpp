// The tree of interpreters.
#include "runtime-lib/cloverfield/children/family.h"

#include "frontend/cloverfield/text/names.h"
#include "frontend/cloverfield/text/nesting.h"
#include "frontend/source/concat.h"
#include "runtime-lib/cloverfield/children/safety.h"
#include "runtime-lib/cloverfield/children/supervision.h"
#include "runtime-lib/cloverfield/interpreter/builtin_table.h"
#include "runtime-lib/cloverfield/loading/startup.h"
#include "runtime-lib/cloverfield/values/list.h"

#include <algorithm>

namespace farrier::rt::cloverfield {
namespace {

/// How its parent knows a child.
struct Birth : InterpPart {
    Handle<String> name;
    /// Null once it is being deleted.
    ChildCommand* command = nullptr;
};

Handle<Interp> followPath(List& path) {
    Interp* interp = &currentInterp();
    for (const Value name : path.elements) {
        const Slot* child = interp->children.find(Text(name).view());
        if (child == nullptr) {
            const Text text(path);
            fail({"could not find interpreter \"", text, "\""}, "TCL LOOKUP INTERP", text);
            return {};
        }
        interp = &child->value().as<Interp>();
    }
    return *interp;
}

void endChild(Command& self) {
    Interp& child = *static_cast<ChildCommand&>(self).child;
    Birth& birth = child.part<Birth>();
    birth.command = nullptr;
    if (child.parent != nullptr) {
        child.parent->children.remove(*birth.name);
    }
    child.tearDown();
}

struct NestingLimit : InterpPart {
    uint32_t stated = 0;
};

} // namespace

uint32_t statedNestingLimit(Interp& interp) {
    return interp.part<NestingLimit>().stated;
}

void setNestingLimit(Interp& interp, uint32_t limit) {
    interp.part<NestingLimit>().stated = limit;
    interp.nestingLimit = interp.isRoot() && limit >= syntax::leastUncountedNesting ? 0 : limit;
}

ChildCommand::ChildCommand(Interp& child, Run run) : Command(run), child(child) {
    onDelete = endChild;
    child.part<Birth>().command = this;
}

Handle<Interp> findInterp(Value plainPath) {
    const Handle<List> path = toList(plainPath);
    return path ? followPath(*path) : Handle<Interp>();
}

std::optional<Ref> pathTo(Interp& interp) {
    std::vector<Value> names;
    for (Interp* each = &interp; each != &currentInterp(); each = each->parent) {
        if (each->parent == nullptr) {
            return std::nullopt;
        }
        names.emplace_back(*each->part<Birth>().name);
    }
    std::ranges::reverse(names);
    return newList(names);
}

Ref freshChildName() {
    for (int64_t number = 0;; ++number) {
        const std::string name = concat("interp", number);
        if (findCommand(currentNamespace(), name) == nullptr && currentInterp().children.find(name) == nullptr) {
            return newString(name);
        }
    }
}

Ref createChild(Value plainPath, bool isSafe, Command::Run run) {
    FARRIER_NEED(path, toList(plainPath));
    const int64_t last = int64_t{path->elements.size()} - 1;
    FARRIER_NEED(parent, followPath(*sliceOf(*path, 0, last - 1)));
    const Handle<String> name = textOf(last < 0 ? plainPath : Value(path->elements[last]));
    if (parent->children.find(*name) != nullptr) {
        return fail({"interpreter named \"", name->view(), "\" already exists, cannot create"});
    }
    const Handle<Interp> child = newInterp();
    child->parent = parent.get();
    child->isSafe = isSafe || parent->isSafe;
    setNestingLimit(*child, statedNestingLimit(*parent));
    child->part<Birth>().name = name;
    parent->children.insert(*name).assign(child);
    defineBuiltins(*child);
    startChild(*child);
    if (child->isSafe) {
        withdrawUnsafeCommands(*child);
    }
    reviewSupervision(*child);

    const InterpEntry entry(*parent);
    const Home home = makeHomeFromOutside(name->view());
    defineCommand(*home.space, home.tail, *makeExtension<ChildCommand>(Tag::Datum, *child, run));
    return plainPath;
}

void deleteChild(Interp& child) {
    if (ChildCommand* command = child.part<Birth>().command) {
        deleteCommand(*command);
    }
}

Home makeHomeFromOutside(std::string_view name) {
    return makeHome(syntax::isQualified(name) ? currentNamespace() : globalNamespace(), name);
}

} // namespace farrier::rt::cloverfield
