// The command line, as a script sees it.
#include "runtime-lib/library/program_arguments.h"

#include "runtime-lib/library/coercion.h"
#include "runtime-lib/platform/process.h"

#include <algorithm>

namespace farrier::rt::library {
namespace {

Ref flagValueOf(std::string_view text) {
    if (text == "true" || text == "false") {
        return Value::boolean(text == "true");
    }
    if (text == "null" || text == "undefined") {
        return text == "null" ? Value::null() : Value::undefined();
    }
    if (const auto integer = parseDecimalInteger(text)) {
        return Value::integer(*integer);
    }
    const auto real = parseDecimal(text);
    return real ? Ref(Value::real(*real)) : newString(text);
}

bool isFlag(std::string_view argument) {
    return argument.starts_with('-') || argument.starts_with('+');
}

/// `-name` is true, `+name` is false, and either may have `=value`.
Handle<Object> newFlags() {
    Handle<Object> flags = newObject(nullptr, 4);
    for (const std::string_view argument : platform::arguments().subspan(1)) {
        const size_t start = isFlag(argument) ? argument.find_first_not_of(argument[0]) : std::string_view::npos;
        if (start == std::string_view::npos) {
            continue;
        }
        const size_t equals = argument.find('=');
        flags->define(argument.substr(start, equals - start), equals == std::string_view::npos
                                                                  ? Ref(Value::boolean(argument[0] == '-'))
                                                                  : flagValueOf(argument.substr(equals + 1)));
    }
    return flags;
}

} // namespace

Handle<Array> newArgv() {
    Handle<Array> argv = newArray();
    Handle<Array> nonFlags = newArray();
    for (const std::string_view argument : platform::arguments().subspan(1)) {
        argv->elements.push(newString(argument));
        if (!isFlag(argument)) {
            nonFlags->elements.push(newString(argument));
        }
    }
    argv->define("flags", newFlags());
    argv->define("nonFlags", nonFlags);
    return argv;
}

Ref programFlag(Value name) {
    return name.is(Tag::String) ? getProperty(*newFlags(), name) : Ref();
}

} // namespace farrier::rt::library
