// The library's members of the `s2` object.
#include "frontend/s2/templates.h"
#include "runtime-lib/library/binding.h"
#include "runtime-lib/library/buffer.h"
#include "runtime-lib/library/coercion.h"
#include "runtime-lib/library/dialect.h"
#include "runtime-lib/library/glob.h"
#include "runtime-lib/library/json.h"
#include "runtime-lib/library/objects.h"
#include "runtime-lib/library/output.h"
#include "runtime-lib/library/path_finder.h"
#include "runtime-lib/library/program_arguments.h"
#include "runtime-lib/library/system.h"
#include "runtime-lib/library/templates.h"
#include "runtime-lib/library/text.h"
#include "runtime-lib/s2/globals.h"
#include "runtime-lib/s2/library.h"

namespace farrier::rt::s2 {
namespace {

using namespace library;
using rt::prim::isTruthy;

template <bool wantsFolder>
Ref accessible(const Invocation& call) {
    return fs::isAccessible(call[0], {.wantsFolder = wantsFolder, .wantsWriting = isTruthy(call[1])});
}

Ref getcwd(const Invocation& call) {
    return fs::currentFolder(isTruthy(call[0]));
}

Ref mkdir(const Invocation& call) {
    const bool hasFlag = call[1].is(Tag::Bool);
    const size_t last = hasFlag ? 2 : 1;
    const int64_t permissions = call.size() > last ? toInteger(call[last]) : fs::defaultFolderPermissions;
    return fs::makeFolder(call[0], hasFlag && call[1].asBool(), permissions);
}

/// With undefined as its second argument, it only asks whether the file is there.
Ref stat(const Invocation& call) {
    if (call.size() > 1 && call[1].is(Tag::Undefined)) {
        return fs::exists(call[0], call.size() < 3 || isTruthy(call[2]));
    }
    return fs::describe(call[0], call.size() < 2 || isTruthy(call[1]));
}

Ref getenv(const Invocation& call) {
    return environmentValue(call[0]);
}

/// The pattern is `this` if that is a string. A negative style is wildcards, and 0 is LIKE without regard to case.
Ref glob(const Invocation& call) {
    const size_t textIndex = call.self.is(Tag::String) ? 0 : 1;
    const auto pattern = bytesOf(textIndex == 0 ? call.self : call[0]);
    const auto text = bytesOf(call[textIndex]);
    if (!pattern || !text) {
        return raiseMisuse("a pattern and a string to match");
    }
    const int64_t style = call.size() > textIndex + 1 ? toInteger(unwrapped(call[textIndex + 1])) : -1;
    return matchGlob(*pattern, *text, {.isLike = style >= 0, .ignoresCase = style == 0});
}

Ref outputAndYieldSelf(const Invocation& call) {
    FARRIER_CHECK(io::output(call));
    return call.self;
}

Ref tmpl(const Invocation& call) {
    return templateToScript(call, farrier::s2::scriptOfTemplate);
}

Object& pathFinderPrototype();

Ref constructPathFinder(const Invocation& call) {
    return initialisePathFinder(newPathFinder(), call);
}

Object& pathFinderPrototype() {
    static constexpr Method methods[] = {
        {"addDir", onPathFinder<path_finder::addFolders>}, {"addExt", onPathFinder<path_finder::addExtensions>},
        {"fileIsAccessible", entryOf<accessible<false>>},  {"new", entryOf<constructPathFinder>},
        {"search", onPathFinder<path_finder::search>},     {"tokenizePath", entryOf<path_finder::tokenizePath>},
    };
    static const Value prototype = [] {
        Handle<Object> made = newApi(methods);
        defineConstructor(*made, entryOf<constructPathFinder>);
        made->define("__typename", intern("PathFinder"), Slot::hidden);
        made->define("separator", byteString('/'), Slot::constant);
        return keepForever(std::move(made));
    }();
    return prototype.as<Object>();
}

Handle<Object> newFsApi() {
    static constexpr Method functions[] = {
        {"chdir", entryOf<fs::chdir>},
        {"dirIsAccessible", entryOf<accessible<true>>},
        {"fileIsAccessible", entryOf<accessible<false>>},
        {"getcwd", entryOf<getcwd>},
        {"mkdir", entryOf<mkdir>},
        {"passthrough", entryOf<fs::passthrough>},
        {"realpath", entryOf<fs::realpath>},
        {"stat", entryOf<stat>},
    };
    Handle<Object> api = newApi(functions);
    api->define("dirSeparator", byteString('/'), Slot::constant);
    return api;
}

Handle<Object> newIoApi() {
    static constexpr Method functions[] = {{"flush", entryOf<io::flush>}};
    Handle<Object> api = newApi(functions);
    Handle<Function> output = newFunction(entryOf<io::output>);
    output->define("operator<<", newFunction(entryOf<outputAndYieldSelf>));
    api->define("print", builtinPrint());
    api->define("output", std::move(output));
    return api;
}

constexpr Method jsonFunctions[] = {
    {"clone", entryOf<json::clone>},
    {"parse", entryOf<json::parse>},
    {"parseFile", entryOf<json::parseFile>},
    {"stringify", entryOf<json::stringify>},
};

constexpr Method obFunctions[] = {
    {"capture", entryOf<ob::capture>},
    {"clear", entryOf<ob::clear>},
    {"flush", entryOf<ob::flush>},
    {"getString", entryOf<ob::getString>},
    {"level", entryOf<ob::level>},
    {"pop", entryOf<ob::pop>},
    {"push", entryOf<ob::push>},
    {"takeBuffer", entryOf<ob::takeBuffer>},
    {"takeString", entryOf<ob::takeString>},
};

constexpr Method looseFunctions[] = {
    {"getenv", entryOf<getenv>},
    {"glob", entryOf<glob>},
    {"sealObject", entryOf<object::seal>},
    {"tmpl", entryOf<tmpl>},
};

} // namespace

Ref newObApi() {
    return newApi(obFunctions);
}

Handle<PathFinder> newPathFinder() {
    return makeNative<PathFinder>(&pathFinderPrototype(), intern("prefix"), intern("suffix"));
}

void defineApis(Object& s2) {
    s2.define("ARGV", newArgv());
    s2.define("Buffer", *dialect.bufferPrototype);
    s2.define("Hash", *dialect.hashPrototype);
    s2.define("PathFinder", pathFinderPrototype());
    s2.define("Tuple", *builtinPrototypes[static_cast<size_t>(Tag::Tuple)]);
    s2.define("fs", newFsApi());
    s2.define("io", newIoApi());
    s2.define("json", newApi(jsonFunctions));
    s2.define("ob", newObApi());
    s2.define("time", newApi(timeFunctions()));
    defineMethods(s2, looseFunctions);
}

} // namespace farrier::rt::s2
