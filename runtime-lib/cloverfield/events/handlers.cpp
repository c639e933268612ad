// Runs the scripts of events.
#include "runtime-lib/cloverfield/events/handlers.h"

#include "runtime-lib/cloverfield/control/error_info.h"
#include "runtime-lib/cloverfield/evaluation/joined_scripts.h"
#include "runtime-lib/cloverfield/interpreter/interp.h"

namespace farrier::rt::cloverfield {
namespace {

/// The form of a script that was compiled for the global frame of one interpreter. Anywhere else it is only text.
struct CompiledHandler : Extension {
    static constexpr std::string_view className = "compiled handler";

    explicit CompiledHandler(Function& function)
        : Extension{}, function(Value::ofHeap(Tag::Function, function)), interpStamp(currentNamespace().interpStamp) {}

    Ref function;
    uintptr_t interpStamp;
};

Ref runGlobally(const Arguments& words) {
    const FrameVisit visit(globalFrame());
    const bool isText = words.size() == 1 && words[0].is(Tag::String);
    const CompiledHandler* compiled = isText ? formAs<CompiledHandler>(words[0].as<String>()) : nullptr;
    return compiled != nullptr && compiled->interpStamp == currentNamespace().interpStamp
               ? call(Ref(compiled->function), {}, {})
               : runJoined(words);
}

} // namespace

Ref runInBackground(Value script, Dialect dialect, std::string_view role) {
    // It may replace itself.
    const Ref held = script;
    return runInBackground(Arguments(Values(&script, 1), dialect), role);
}

Ref runInBackground(const Arguments& words, std::string_view role) {
    if (!runGlobally(words).isFailed()) {
        return Value::boolean(true);
    }
    if (!role.empty()) {
        addErrorContext({role});
    }
    FARRIER_CHECK(reportInBackground());
    return Value::boolean(false);
}

Ref prim::compiledHandler(std::string_view text, Function& function) {
    const Handle<String> script = newUnfilledString(text.size());
    text.copy(script->data(), text.size());
    cacheForm(*script, *makeExtension<CompiledHandler>(Tag::Datum, function));
    return script;
}

} // namespace farrier::rt::cloverfield
