// The `whcl` object, and the APIs that `whcl install-api` adds to it.
#include "frontend/source/nearest_name.h"
#include "runtime-lib/library/modules/modules.h"
#include "runtime-lib/library/text.h"
#include "runtime-lib/whcl/calls.h"
#include "runtime-lib/whcl/library.h"
#include "runtime-lib/whcl/methods.h"
#include "runtime-lib/whcl/program.h"
#include "runtime-lib/whcl/script.h"
#include "runtime-lib/whcl/texts.h"

#include <algorithm>

namespace farrier::rt::whcl {
namespace {

Ref newWatchedMathApi() {
    const Value math = keepForever(newMathApi());
    watchBuiltins(math.as<Object>());
    // Its functions are not inherited, but the flag keeps every store to them on the path that watches.
    math.heap()->flags |= Object::isPrototype;
    mathModule = &math.as<Object>();
    return math;
}

template <LoadableModule module>
Ref newModuleApi() {
    return library::newModule(module, whclModuleNames[static_cast<size_t>(module)]);
}

struct Api {
    std::string_view name;
    Ref (*make)();
};

constexpr Api apis[] = {
    {"fs", newFsApi},
    {"json", newJsonApi},
    {"ob", newObApi},
    {"os", newOsApi},
    {"PathFinder", newPathFinderApi},
    {"require", newModuleLoader},
    {"Script", newScriptApi},
    {"time", newTimeApi},
    {"tmpl", newTemplateApi},
    {"math", newWatchedMathApi},
    {"cgi", newModuleApi<LoadableModule::Cgi>},
    {"popen2", newModuleApi<LoadableModule::Popen2>},
    {"regex-posix", newModuleApi<LoadableModule::Regex>},
};

Ref raiseUnsupportedModule(std::string_view name) {
    return raise(ErrorCode::Unsupported, {"'", name, "' is a loadable C module, which farrier does not support"});
}

Ref raiseUnknownApi(std::string_view name) {
    if (name == "sqlite3") {
        return raiseUnsupportedModule(name);
    }
    NearestName nearest(name);
    for (const Api& api : apis) {
        nearest.consider(api.name);
    }
    return raise(ErrorCode::NotFound, {"there is no API '", name, "'", nearest.hint()});
}

Ref installOne(Value name) {
    if (!name.is(Tag::String)) {
        return raise(ErrorCode::Type, "install-api takes the names of APIs");
    }
    const Api* api = std::ranges::find(apis, name.as<String>().view(), &Api::name);
    if (api == std::end(apis)) {
        return raiseUnknownApi(name.as<String>().view());
    }
    if (rootObject().findOwn(name) != nullptr) {
        return getProperty(rootObject(), name);
    }
    FARRIER_TRY(made, api->make());
    rootObject().define(api->name, made);
    return made;
}

Ref listApis() {
    library::Bytes names;
    for (const Api& api : apis) {
        names.append(names.empty() ? "" : " ");
        names.append(api.name);
    }
    return names.toString();
}

Ref installApi(const Invocation& call) {
    Ref last = call.size() == 0 ? listApis() : Ref();
    for (size_t index = 0; index < call.size() && !last.isFailed(); ++index) {
        last = installOne(call[index]);
    }
    return last;
}

/// No file is read: the last name of the path says which of the built-in modules is meant.
Ref loadModule(const Invocation& call) {
    FARRIER_TRY(path, library::stringArgument(call[0], "the path of a module"));
    const std::string_view name = moduleNameInPath(path.as<String>().view());
    const std::optional<LoadableModule> module = moduleNamed(whclModuleNames, name);
    return module ? library::newModule(*module, name) : raiseUnsupportedModule(path.as<String>().view());
}

Object& makeRootObject() {
    static constexpr Method methods[] = {{"install-api", entryOf<installApi>}, {"load-module", entryOf<loadModule>}};
    auto& root = keepForever(newObject(nullptr, 0)).as<Object>();
    root.define("__typename", intern("whcl"), Slot::hidden | Slot::constant);
    defineDispatcher(root);
    defineMethods(root, methods);
    defineTypes(root);
    root.define("client", newObject(), Slot::constant);
    root.define("example", newObject());
    return root;
}

} // namespace

Object& rootObject() {
    static Object& root = makeRootObject();
    return root;
}

} // namespace farrier::rt::whcl
