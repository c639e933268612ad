// Finds frames by their level.
#include "runtime-lib/cloverfield/interpreter/frames.h"

#include "frontend/cloverfield/text/names.h"
#include "runtime-lib/cloverfield/interpreter/interp.h"

namespace farrier::rt::cloverfield {

constinit Context running;
constinit Frame* spareFrames = nullptr;

namespace {

[[gnu::noinline]] Frame* frameAtAnyLevel(Value level) {
    Frame* frame = running.frame;
    const bool isCount = level.is(Tag::Int) && static_cast<uint64_t>(level.asInt()) <= frame->level;
    const std::optional<syntax::Level> parsed =
        isCount ? syntax::Level{false, static_cast<uint32_t>(level.asInt())} : syntax::parseLevel(Text(level));
    if (parsed && parsed->isAbsolute && parsed->count == 0) {
        return &globalFrame();
    }
    if (!parsed || parsed->count > frame->level) {
        fail({"bad level \"", Text(level), "\""}, "TCL LOOKUP LEVEL", Text(level));
        return nullptr;
    }
    const uint32_t wanted = parsed->isAbsolute ? parsed->count : frame->level - parsed->count;
    while (frame->level > wanted && frame->seesCaller) {
        frame = frame->caller;
    }
    if (frame->level > wanted) {
        fail({"can't reach level \"", Text(level),
              "\": that procedure was compiled without a frame, since it calls nothing that looks for one"},
             "TCL LOOKUP LEVEL", Text(level));
        return nullptr;
    }
    return frame;
}

} // namespace

Frame* frameAt(Value level) {
    Frame* frame = running.frame;
    if (level.is(Tag::String) && level.as<String>().view() == "#0") {
        return &globalFrame();
    }
    if (level.isIdentical(Value::integer(1)) && frame->level > 0 && frame->seesCaller) {
        return frame->caller;
    }
    return frameAtAnyLevel(level);
}

} // namespace farrier::rt::cloverfield
