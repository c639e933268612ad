// The APIs of `install-api`, under whcl's names.
#include "frontend/whcl/templates.h"
#include "runtime-lib/library/binding.h"
#include "runtime-lib/library/buffer.h"
#include "runtime-lib/library/coercion.h"
#include "runtime-lib/library/json.h"
#include "runtime-lib/library/output.h"
#include "runtime-lib/library/path_finder.h"
#include "runtime-lib/library/program_arguments.h"
#include "runtime-lib/library/system.h"
#include "runtime-lib/library/templates.h"
#include "runtime-lib/library/text.h"
#include "runtime-lib/whcl/library.h"
#include "runtime-lib/whcl/library_flags.h"

namespace farrier::rt::whcl {
namespace {

using namespace library;

template <bool wantsFolder>
Ref accessible(const Invocation& call) {
    const FlaggedCall flagged(call, {"-w"});
    return fs::isAccessible(flagged.rest[0], {.wantsFolder = wantsFolder, .wantsWriting = flagged.has("-w")});
}

Ref getcwd(const Invocation& call) {
    return fs::currentFolder(FlaggedCall(call, {"-slash"}).has("-slash"));
}

Ref mkdir(const Invocation& call) {
    const FlaggedCall flagged(call, {"-p"});
    const int64_t permissions = flagged.rest.size() > 1 ? toInteger(flagged.rest[1]) : fs::defaultFolderPermissions;
    FARRIER_CHECK(fs::makeFolder(flagged.rest[0], flagged.has("-p"), permissions));
    return call.self;
}

Ref stat(const Invocation& call) {
    const FlaggedCall flagged(call, {"-full", "-link"});
    return (flagged.has("-full") ? fs::describe : fs::exists)(flagged.rest[0], !flagged.has("-link"));
}

Ref getenv(const Invocation& call) {
    return environmentValue(call[0], call[1]);
}

Ref constructPathFinder(const Invocation& call) {
    auto finder = makeNative<PathFinder>(&call.callee.data.as<Object>(), intern("path"), intern("extensions"));
    finder->define(*finder->foldersKey, newArray());
    finder->define(*finder->extensionsKey, newArray());
    return initialisePathFinder(std::move(finder), call);
}

Ref pathFromEnvironment(const Invocation& call) {
    FARRIER_TRY(flag, programFlag(call[0]));
    FARRIER_TRY(path, flag.is(Tag::String) ? flag : environmentValue(call[call.size() > 1 ? 1 : 0]));
    return path.is(Tag::String) ? splitSearchPath(path.as<String>().view(), newArray()) : Ref();
}

Ref describePathFinder(PathFinder& self, const Invocation&) {
    Handle<Object> description = newObject();
    for (String* key : {self.foldersKey, self.extensionsKey}) {
        FARRIER_TRY(list, getProperty(self, *key));
        description->define(*key, list);
    }
    return description;
}

Ref translate(const Invocation& call) {
    return templateToScript(FlaggedCall(call, {"-buffer"}).rest, farrier::whcl::scriptOfTemplate);
}

} // namespace

Ref newFsApi() {
    static constexpr Method functions[] = {
        {"chdir", entryOf<fs::chdir>},
        {"dir-accessible", entryOf<accessible<true>>},
        {"file-accessible", entryOf<accessible<false>>},
        {"getcwd", entryOf<getcwd>},
        {"mkdir", entryOf<mkdir>},
        {"passthrough", entryOf<fs::passthrough>},
        {"realpath", entryOf<fs::realpath>},
        {"stat", entryOf<stat>},
    };
    Handle<Object> api = newApi(functions);
    fs::defineFolderStack(*api, "dir-stack");
    api->define("dir-separator", byteString('/'), Slot::constant);
    return api;
}

Ref newJsonApi() {
    static constexpr Method functions[] = {
        {"clone", entryOf<json::clone>},
        {"parse", entryOf<json::parse>},
        {"parse-file", entryOf<json::parseFile>},
        {"stringify", entryOf<json::stringify>},
    };
    return newApi(functions);
}

Ref newObApi() {
    static constexpr Method functions[] = {
        {"capture", entryOf<ob::capture>},
        {"clear", entryOf<ob::clear>},
        {"flush", entryOf<ob::flush>},
        {"get-string", entryOf<ob::getString>},
        {"level", entryOf<ob::level>},
        {"pop", entryOf<ob::pop>},
        {"push", entryOf<ob::push>},
        {"take-buffer", entryOf<ob::takeBuffer>},
        {"take-string", entryOf<ob::takeString>},
    };
    return newApi(functions);
}

Ref newOsApi() {
    static constexpr Method functions[] = {{"getenv", entryOf<getenv>}};
    return newApi(functions);
}

Ref newPathFinderApi() {
    static constexpr Method methods[] = {
        {"add-dir", onPathFinder<path_finder::addFolders>},    {"add-ext", onPathFinder<path_finder::addExtensions>},
        {"is-accessible", entryOf<accessible<false>>},         {"path-from-env", entryOf<pathFromEnvironment>},
        {"search", onPathFinder<path_finder::search>},         {"to-jsonable", onPathFinder<describePathFinder>},
        {"tokenize-path", entryOf<path_finder::tokenizePath>},
    };
    const Handle<Object> prototype = newApi(methods);
    prototype->define("SEARCH_ANY", Value::integer(1), Slot::constant);
    prototype->define("SEARCH_FILES", Value::integer(0), Slot::constant);
    prototype->define("SEARCH_DIRS", Value::integer(-1), Slot::constant);
    return newConstructorFunction(*prototype, entryOf<constructPathFinder>);
}

Ref newTimeApi() {
    return newApi(timeFunctions());
}

Ref newTmplApi() {
    Handle<Function> tmpl = newFunction(entryOf<translate>);
    tmpl->define("out", newFunction(entryOf<io::output>));
    return tmpl;
}

} // namespace farrier::rt::whcl
