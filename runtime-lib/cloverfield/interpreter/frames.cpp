// Finds namespaces, frames and the variables in them.
#include "runtime-lib/cloverfield/interpreter/frames.h"

#include "frontend/cloverfield/text/names.h"
#include "runtime-lib/cloverfield/values/dict.h"

namespace farrier::rt::cloverfield {
namespace {

Namespace* existingNamespace(std::string_view fullName) {
    const auto found = allNamespaces().find(fullName);
    return found != allNamespaces().end() && found->second.exists ? &found->second : nullptr;
}

Slot* globalSlot(String& fullName, bool create) {
    Global* global = create ? &globalNamed(fullName) : findGlobal(fullName);
    return global != nullptr ? &global->slot : nullptr;
}

} // namespace

constinit Frame globalFrame;
constinit Frame* currentFrame = &globalFrame;
constinit Frame* spareFrames = nullptr;
constinit Values pendingWords;

Namespaces& allNamespaces() {
    static auto& all = *new Namespaces;
    return all;
}

Namespace& namespaceNamed(std::string_view fullName) {
    const auto found = allNamespaces().find(fullName);
    if (found != allNamespaces().end()) {
        return found->second;
    }
    return allNamespaces().emplace(fullName, Namespace{std::string(fullName)}).first->second;
}

Namespace& createNamespace(std::string_view fullName) {
    for (std::string_view name = fullName; !std::exchange(namespaceNamed(name).exists, true);) {
        name = syntax::qualifiersOf(name);
    }
    return namespaceNamed(fullName);
}

Namespace* findNamespace(std::string_view name) {
    Namespace* inner = existingNamespace(syntax::fullNamespaceName(currentFrame->space->name, name));
    return inner != nullptr ? inner : existingNamespace(syntax::fullNamespaceName("", name));
}

Frame* frameAt(Value level) {
    const bool isCount = level.is(Tag::Int) && static_cast<uint64_t>(level.asInt()) <= currentFrame->level;
    const std::optional<syntax::Level> parsed =
        isCount ? syntax::Level{false, static_cast<uint32_t>(level.asInt())} : syntax::parseLevel(Text(level));
    if (parsed && parsed->isAbsolute && parsed->count == 0) {
        return &globalFrame;
    }
    if (!parsed || parsed->count > currentFrame->level) {
        fail({"bad level \"", Text(level), "\""}, "TCL LOOKUP LEVEL", Text(level));
        return nullptr;
    }
    const uint32_t wanted = parsed->isAbsolute ? parsed->count : currentFrame->level - parsed->count;
    Frame* frame = currentFrame;
    while (frame->level > wanted && frame->seesCaller && !frame->isOpaque) {
        frame = frame->caller;
    }
    if (frame->level > wanted || frame->isOpaque) {
        fail({"can't reach level \"", Text(level),
              "\": nothing in the program's text leads there, so that frame was compiled away; build with --evaluate"},
             "TCL LOOKUP LEVEL", Text(level));
        return nullptr;
    }
    return frame;
}

bool globalExists(const std::string& fullName) {
    Global* global = findGlobal(*newString(fullName));
    if (global != nullptr && throughCell(global->slot).tag != Tag::Absent) {
        return true;
    }
    const Namespace* space = existingNamespace(syntax::qualifiersOf(fullName));
    return space != nullptr && space->declared.contains(syntax::tailOf(fullName));
}

std::optional<std::string> globalNameIn(const Namespace& space, std::string_view name) {
    std::string inner = syntax::fullName(space.name, name);
    std::string outer = syntax::fullName("", name);
    const auto hasHome = [](const std::string& full) {
        return existingNamespace(syntax::qualifiersOf(full)) != nullptr;
    };
    if (hasHome(inner) && (inner == outer || globalExists(inner) || !globalExists(outer))) {
        return inner;
    }
    return hasHome(outer) ? std::optional(std::move(outer)) : std::nullopt;
}

Slot* findVariable(Frame& frame, String& name, bool create) {
    if (!syntax::isQualified(name.view())) {
        if (frame.scope != nullptr) {
            return findInScope(*frame.scope, name, create);
        }
        if (frame.space->isGlobal()) {
            return globalSlot(name, create);
        }
    }
    if (const std::optional<std::string> global = globalNameIn(*frame.space, name.view())) {
        return globalSlot(*newString(*global), create);
    }
    if (create) {
        fail({"can't set \"", name.view(), "\": parent namespace doesn't exist"}, "TCL LOOKUP VARNAME", name.view());
    }
    return nullptr;
}

Ref failNoVariable(std::string_view action, std::string_view name) {
    return fail({"can't ", action, " \"", name, "\": no such variable"}, "TCL LOOKUP VARNAME", name);
}

Ref failNoElement(std::string_view action, std::string_view name, Value array, Value key) {
    const std::string element = std::string(name).append("(").append(Text(key).view()).append(")");
    if (array.isAbsent() || !toDict(array)) {
        return fail(
            {"can't ", action, " \"", element, array.isAbsent() ? "\": no such variable" : "\": variable isn't array"},
            "TCL LOOKUP VARNAME", name);
    }
    const MessageParts message{"can't ", action, " \"", element, "\": no such element in array"};
    return action == "unset" ? fail(message, "TCL LOOKUP ELEMENT", Text(key)) : fail(message, "TCL READ VARNAME");
}

} // namespace farrier::rt::cloverfield
