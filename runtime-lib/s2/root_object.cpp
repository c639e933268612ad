// The `s2` object.
#include "frontend/s2/lexer.h"
#include "runtime-lib/core/failure.h"
#include "runtime-lib/library/binding.h"
#include "runtime-lib/library/buffer.h"
#include "runtime-lib/library/modules/modules.h"
#include "runtime-lib/library/text.h"
#include "runtime-lib/s2/globals.h"
#include "runtime-lib/s2/library.h"

namespace farrier::rt::s2 {
namespace {

Ref minifyScript(const Invocation& call) {
    const auto text = library::bytesOf(call[0]);
    if (!text) {
        return raise(ErrorCode::Misuse, "Expecting a script in a string or buffer.");
    }
    Diagnostics diagnostics;
    const std::string minified = farrier::s2::minify(SourceFile("", std::string(*text)), diagnostics);
    if (diagnostics.hasErrors()) {
        return raise(ErrorCode::Syntax, diagnostics.all().front().message);
    }
    return library::newBuffer(library::Bytes(minified));
}

Ref buildInfo(const Invocation& /*call*/) {
    Handle<Object> info = newObject();
    info->define("versionString", intern("farrier"));
    info->define("int_t_bits", Value::integer(64));
    info->define("size_t_bits", Value::integer(64));
    info->define("maxStringLength", Value::integer(String::maxSize));
    info->define("isDebug", Value::boolean(false));
    info->define("isJsonParserEnabled", Value::boolean(true));
    return info;
}

/// No file is read: the last name of the path says which of the built-in modules is meant.
Ref loadModule(const Invocation& call) {
    FARRIER_TRY(path, library::stringArgument(call[0], "the path of a module"));
    const std::string_view name = moduleNameInPath(path.as<String>().view());
    if (const std::optional<LoadableModule> module = moduleNamed(s2ModuleNames, name)) {
        return library::newModule(*module, name);
    }
    return raise(ErrorCode::Unsupported,
                 {"A compiled program cannot load C modules, and '", name, "' is not built in."});
}

Ref refuseMetrics(const Invocation& /*call*/) {
    return raise(ErrorCode::Unsupported, "A compiled program keeps no metrics of the interpreter's memory.");
}

constexpr Method rootFunctions[] = {
    {"cwalBuildInfo", entryOf<buildInfo>},
    {"dumpMetrics", entryOf<refuseMetrics>},
    {"loadModule", entryOf<loadModule>},
    {"minifyScript", entryOf<minifyScript>},
};

} // namespace

Ref prim::s2Object() {
    static const Value root = [] {
        Handle<Object> made = library::newApi(rootFunctions);
        defineApis(*made);
        return keepForever(std::move(made));
    }();
    return root;
}

} // namespace farrier::rt::s2
