// `whcl.Script`, text that can be run again and again, and `whcl.tmpl`, which makes one from a template.
#include "runtime-lib/whcl/script.h"

#include "frontend/whcl/text_names.h"
#include "runtime-lib/core/failure.h"
#include "runtime-lib/library/buffer.h"
#include "runtime-lib/library/coercion.h"
#include "runtime-lib/library/file_contents.h"
#include "runtime-lib/library/receiver.h"
#include "runtime-lib/library/text.h"
#include "runtime-lib/whcl/library.h"

#include <algorithm>

namespace farrier::rt::whcl {
namespace {

struct Script : Native {
    static constexpr std::string_view className = "Script";

    explicit Script(Text text) : text(std::move(text)) {}

    /// Without code once it has been destroyed.
    Text text;
};

Script* liveScript(Value value) {
    auto* script = library::nativePart<Script>(value);
    return script != nullptr && script->text.code ? script : nullptr;
}

Ref raiseNoScript() {
    return library::raiseWrongReceiver("a Script that has not been destroyed");
}

template <Ref (*body)(Script&, const Invocation&)>
Ref method(const Invocation& call) {
    Script* script = liveScript(call.self);
    return script != nullptr ? body(*script, call) : raiseNoScript();
}

/// Each of the two is left as it is where its argument is undefined.
Ref moveTo(Text& text, Value line, Value column) {
    const int64_t newLine = line.is(Tag::Undefined) ? text.line : library::toInteger(line);
    const int64_t newColumn = column.is(Tag::Undefined) ? text.column : library::toInteger(column);
    if (std::min(newLine, newColumn) < 0 || std::max(newLine, newColumn) > INT32_MAX) {
        return raise(ErrorCode::Range, "the line or the column is out of range");
    }
    text.line = static_cast<uint32_t>(std::max<int64_t>(newLine, 1));
    text.column = static_cast<uint32_t>(newColumn);
    return {};
}

Ref line(Script& script, const Invocation& call) {
    FARRIER_CHECK(moveTo(script.text, call[0], call[1]));
    return call.size() == 0 ? Value::integer(script.text.line) : call.self;
}

Ref column(Script& script, const Invocation& call) {
    FARRIER_CHECK(moveTo(script.text, call[1], call[0]));
    return call.size() == 0 ? Value::integer(script.text.column) : call.self;
}

/// Unlike `line`, it starts again from the first line or column for an argument that is left out.
Ref renumber(Script& script, const Invocation& call) {
    FARRIER_CHECK(
        moveTo(script.text, Value::integer(library::toInteger(call[0])), Value::integer(library::toInteger(call[1]))));
    return call.self;
}

Ref name(Script& script, const Invocation& call) {
    if (call.size() > 0) {
        FARRIER_TRY(given, library::toText(call[0]));
        script.text.name = given.as<String>();
    }
    return script.text.name;
}

/// Works on a copy, since the script may destroy itself.
Ref run(Script& script, const Invocation&) {
    return runScript(Text(script.text));
}

Ref dump(Script& script, const Invocation& call) {
    FARRIER_CHECK(writeTokens(script.text));
    return call.self;
}

Ref sourceCode(Script& script, const Invocation&) {
    return script.text.code;
}

Ref toJsonable(Script& script, const Invocation&) {
    Handle<Object> state = newObject();
    state->define("script", script.text.code);
    state->define("name", script.text.name);
    return state;
}

Ref destroyScript(Script& script, const Invocation&) {
    script.text = {};
    return {};
}

Object& scriptPrototype() {
    static constexpr Method methods[] = {
        {"column", entryOf<method<column>>},
        {"destroy", entryOf<method<destroyScript>>},
        {"dump", entryOf<method<dump>>},
        {"line", entryOf<method<line>>},
        {"name", entryOf<method<name>>},
        {"renumber", entryOf<method<renumber>>},
        {"run", entryOf<method<run>>},
        {"source-code", entryOf<method<sourceCode>>},
        {"to-jsonable", entryOf<method<toJsonable>>},
    };
    static Object& prototype = []() -> Object& {
        auto& made = keepForever(newObject()).as<Object>();
        made.define("__typename", intern(Script::className), Slot::hidden);
        defineMethods(made, methods);
        return made;
    }();
    return prototype;
}

Ref newScript(Text text) {
    FARRIER_CHECK(checkTokens(text));
    return makeNative<Script>(&scriptPrototype(), std::move(text));
}

/// A buffer gives up its bytes.
Ref codeFrom(Value source, bool isPath) {
    if (auto* buffer = nativeAs<library::Buffer>(source)) {
        return std::exchange(buffer->bytes, {}).toString();
    }
    if (!source.is(Tag::String)) {
        return raise(ErrorCode::Misuse, "usage: new whcl.Script [-f] [NAME] [LINE [COLUMN]] CODE");
    }
    return isPath ? library::readScriptFile(source.as<String>().view()) : Ref(source);
}

Ref constructScript(const Invocation& call) {
    const bool isPath = call.size() > 1 && library::bytesOf(call[0]) == "-f";
    Values arguments = call.arguments.subspan(isPath ? 1 : 0);
    const Value source = arguments.empty() ? Value() : arguments.back();
    FARRIER_TRY(code, codeFrom(source, isPath));

    const bool isNamedByPath = isPath && source.is(Tag::String);
    Text text{code.as<String>(), isNamedByPath ? source.as<String>() : intern(farrier::whcl::defaultScriptName)};
    arguments = arguments.first(arguments.size() - 1);
    if (!arguments.empty() && arguments[0].is(Tag::String)) {
        text.name = arguments[0].as<String>();
        arguments = arguments.subspan(1);
    }
    if (!arguments.empty() && library::toInteger(arguments[0]) != 0) {
        FARRIER_CHECK(moveTo(text, arguments[0], arguments.size() > 1 ? arguments[1] : Value()));
    }
    return newScript(std::move(text));
}

/// The data is the library's function, which turns a template into a buffer of code.
Ref compileTemplate(const Invocation& invocation) {
    const bool wantsBuffer = invocation.size() > 1 && library::bytesOf(invocation[0]) == "-buffer";
    FARRIER_TRY(buffer,
                call(invocation.callee.data, invocation.self, invocation.arguments.subspan(wantsBuffer ? 1 : 0)));
    if (wantsBuffer) {
        return buffer;
    }
    FARRIER_TRY(code, codeFrom(buffer, /*isPath=*/false));
    return newScript({code.as<String>(), intern(farrier::whcl::templateScriptName)});
}

} // namespace

Ref newScriptApi() {
    Handle<Function> constructor = newFunction(entryOf<constructScript>);
    setPrototype(*constructor, &scriptPrototype());
    return constructor;
}

Ref newTemplateApi() {
    const Ref translator = newTmplApi();
    Handle<Function> api = newFunction(entryOf<compileTemplate>, translator);
    api->define("out", getProperty(translator, intern("out")));
    return api;
}

bool isScript(Value value) {
    return library::nativePart<Script>(value) != nullptr;
}

Ref textOfScript(Value value, Text& text) {
    const Script* script = liveScript(value);
    if (script == nullptr) {
        return raiseNoScript();
    }
    text = script->text;
    return {};
}

} // namespace farrier::rt::whcl
