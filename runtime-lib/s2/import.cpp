// `import` with a path that is known only at run time.
#include "runtime-lib/s2/import.h"

#include "runtime-lib/files/built_in.h"
#include "runtime-lib/files/file_system.h"
#include "runtime-lib/files/primitives.h"
#include "runtime-lib/library/codes.h"
#include "runtime-lib/library/dialect.h"
#include "runtime-lib/library/exception.h"
#include "runtime-lib/library/file_contents.h"
#include "runtime-lib/library/path_finder.h"
#include "runtime-lib/library/system.h"
#include "runtime-lib/platform/environment.h"
#include "runtime-lib/s2/globals.h"
#include "runtime-lib/s2/library.h"

namespace farrier::rt::s2 {
namespace {

constinit Name finderKey("path");
constinit Name searchesKey("doPathSearch");

/// By build path.
Object& compiledScripts() {
    static Object& scripts = keepForever(newObject(nullptr, 0)).as<Object>();
    return scripts;
}

Ref raiseNotFound(String& name, library::PathFinder* finder) {
    const Ref message = append(newString("File not found: "), name.view());
    const Handle<Object> exception = *library::newException(library::numberOfCode(ErrorCode::NotFound), message);
    if (finder != nullptr) {
        Handle<Object> search = newObject();
        search->define("filename", name);
        search->define("path", getProperty(*finder, *finder->foldersKey));
        search->define("extensions", getProperty(*finder, *finder->extensionsKey));
        exception->define("notFound", std::move(search));
    }
    return beginUnwind(Unwind::Thrown, exception);
}

Ref findScript(Function& importer, Value name, bool searches) {
    auto* finder = searches ? &importer.findOwn(finderKey)->value().as<library::PathFinder>() : nullptr;
    if (finder == nullptr) {
        FARRIER_TRY(isThere, library::fs::isAccessible(name, {}));
        return isThere.asBool() ? Ref(name) : raiseNotFound(name.as<String>(), nullptr);
    }
    FARRIER_TRY(path, library::path_finder::search(*finder, {importer, *finder, {&name, 1}}));
    return path.is(Tag::String) ? path : raiseNotFound(name.as<String>(), finder);
}

/// That of the built-in file at the path, or of one of its name and bytes. Undefined if there is none.
Value compiledScriptAt(std::string_view path) {
    if (const std::optional<std::string_view> buildPath = files::builtInName(path)) {
        const Slot* compiled = compiledScripts().findOwn(*newString(*buildPath));
        return compiled != nullptr ? compiled->value() : Value();
    }
    const auto lastName = [](std::string_view each) { return each.substr(each.find_last_of("/\\") + 1); };
    for (uint32_t position = 0; const Object::Property script = compiledScripts().next(position);) {
        const std::string_view buildPath = script.key.as<String>().view();
        if (lastName(buildPath) == lastName(path) && files::mayAccess(path, files::Access::Read) &&
            !files::isReplaced(buildPath, path)) {
            return script.slot->value();
        }
    }
    return {};
}

Ref runScript(String& path) {
    if (const Value compiled = compiledScriptAt(path.view()); compiled.is(Tag::Function)) {
        return call(compiled, {}, {});
    }
    FARRIER_TRY(text, library::readScriptFile(path.view()));
    return library::evaluate({text.as<String>(), path});
}

Ref importScript(const Invocation& call) {
    const bool hasFlag = call[0].is(Tag::Bool);
    if (hasFlag && call.size() == 1) {
        call.callee.define(searchesKey, call[0]);
        return call.callee;
    }
    const Value name = call[hasFlag ? 1 : 0];
    if (!name.is(Tag::String) || call.size() != (hasFlag ? 2 : 1)) {
        return raise(ErrorCode::Misuse, "Expecting a file name, a boolean, or a boolean and then a file name.");
    }
    const bool searches = (hasFlag ? call[0] : call.callee.findOwn(searchesKey)->value()).asBool();
    FARRIER_TRY(path, findScript(call.callee, name, searches));
    return runScript(path.as<String>());
}

Ref listFromEnvironment(const std::string& variable, std::string_view fallback) {
    return library::splitSearchPath(platform::getEnvironment(variable).value_or(std::string(fallback)), newArray());
}

void defineImportMembers(Function& importer) {
    Handle<library::PathFinder> finder = newPathFinder();
    finder->define(*finder->foldersKey, listFromEnvironment("S2_IMPORT_PATH", ""));
    finder->define(*finder->extensionsKey, listFromEnvironment("S2_IMPORT_EXTENSIONS", ".s2"));
    importer.define(finderKey, std::move(finder));
    importer.define(searchesKey, Value::boolean(true));
}

} // namespace

Ref prim::importFunction() {
    static Function& function = newKeywordFunction(entryOf<importScript>, defineImportMembers);
    return function;
}

Ref prim::scriptFolder(std::string_view name) {
    return files::folderOfScript(name);
}

void prim::includeScript(String& path, Function& script) {
    compiledScripts().define(path, script);
}

} // namespace farrier::rt::s2
