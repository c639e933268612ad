// `whcl.require`, the loader of modules. Scripts may replace its methods and plugins, and the APIs that it builds on,
// so each of those is looked up when it is used.
#include "runtime-lib/core/scope.h"
#include "runtime-lib/library/codes.h"
#include "runtime-lib/library/coercion.h"
#include "runtime-lib/library/exception.h"
#include "runtime-lib/library/objects.h"
#include "runtime-lib/library/receiver.h"
#include "runtime-lib/library/text.h"
#include "runtime-lib/whcl/access.h"
#include "runtime-lib/whcl/calls.h"
#include "runtime-lib/whcl/library.h"
#include "runtime-lib/whcl/program.h"

#include <string>

namespace farrier::rt::whcl {
namespace require {
namespace {

using rt::prim::isTruthy;
using Path = std::initializer_list<std::string_view>;

/// `value.a.b`
Ref follow(Value value, Path names) {
    Ref found = value;
    for (const std::string_view name : names) {
        found = found.isFailed() ? found : prim::getElement(found, intern(name));
    }
    return found;
}

/// `value.a.b ARGUMENT...`, which calls `b` on `value.a`.
Ref send(Value value, Path holder, std::string_view name, std::initializer_list<Value> arguments = {}) {
    FARRIER_TRY(receiver, follow(value, holder));
    FARRIER_TRY(method, prim::findMethod(receiver, intern(name)));
    return stackIsExhausted() ? raiseStackOverflow() : call(method, receiver, arguments);
}

Ref complain(std::initializer_list<Value> parts) {
    FARRIER_TRY(message, library::concatenate({parts.begin(), parts.size()}));
    return library::raiseWithCode(library::codes::exception, message.as<String>().view());
}

bool hasOwn(Value object, Value key) {
    return object.isObject() && !key.isNullish() && object.as<Object>().findOwn(key) != nullptr;
}

Handle<Array> arrayOfTexts(Path texts) {
    Handle<Array> array = newArray();
    for (const std::string_view text : texts) {
        array->elements.push(intern(text));
    }
    return array;
}

// The `load` methods of the plugins that are there from the start.

Ref loadBuffer(const Invocation& call) {
    return send(rootObject(), {"Buffer"}, "read-file", {call[0]});
}

Ref runFile(Value path) {
    FARRIER_TRY(buffer, send(rootObject(), {"Buffer"}, "read-file", {path}));
    return send(buffer, {}, "eval-contents", {path});
}

Ref loadModule(const Invocation& call) {
    return runFile(call[0]);
}

Ref loadText(const Invocation& call) {
    FARRIER_TRY(buffer, loadBuffer(call));
    return send(buffer, {}, "take-string");
}

Ref loadScript(const Invocation& call) {
    return send(rootObject(), {}, "Script", {intern("-f"), call[0]});
}

/// The value of `size` in `plugin!name?size=3`.
Ref valueOfOption(std::string_view text) {
    if (text == "true" || text == "false" || text == "null") {
        return text == "null" ? Value::null() : Value::boolean(text == "true");
    }
    const Value number = library::parseNumber(text);
    return number.is(Tag::Undefined) ? newString(text) : Ref(number);
}

/// For what follows the `?` of `plugin!name?size=3&verbose`.
Ref parseOptions(std::string_view text) {
    Handle<Object> options = newObject(nullptr, 0);
    for (size_t start = 0; start <= text.size();) {
        const std::string_view pair = text.substr(start, text.find('&', start) - start);
        const size_t equals = pair.find('=');
        const bool hasValue = equals != std::string_view::npos && equals > 0;
        options->define(*newString(hasValue ? pair.substr(0, equals) : pair),
                        hasValue ? valueOfOption(pair.substr(equals + 1)) : Ref(Value::boolean(true)));
        start += pair.size() + 1;
    }
    return options;
}

/// The loader as its methods see it. Their `data` is a tuple of its object and its cache.
class Loader {
public:
    explicit Loader(const Elements& state) : self_(state[0]), cache_(state[1].as<Object>()) {}

    Ref addPlugin(const Invocation& call) const {
        const Value name = call[0];
        const Value plugin = call[1];
        if (!isTruthy(plugin) && name.isObject()) {
            FARRIER_CHECK(addPlugins(name.as<Object>()));
            return call.self;
        }
        FARRIER_TRY(load, plugin.isObject() ? follow(plugin, {"load"}) : Ref());
        if (!name.is(Tag::String) || !isTruthy(name) || !load.is(Tag::Function)) {
            return complain({intern("a plugin needs a name, and an object with a load method")});
        }
        return install(name, plugin);
    }

    Ref searchAndInstallPlugin(const Invocation& call) const {
        FARRIER_TRY(standard, follow(self_, {"plugins", "default"}));
        const Value parts[] = {intern("plugins/"), call[0]};
        FARRIER_TRY(name, library::concatenate(parts));
        FARRIER_TRY(path, search(standard, name));
        if (!isTruthy(path)) {
            return {};
        }
        FARRIER_TRY(plugin, runFile(path));
        return install(call[0], plugin);
    }

    Ref getPlugin(const Invocation& call) const {
        FARRIER_TRY(plugins, follow(self_, {"plugins"}));
        if (hasOwn(plugins, call[0])) {
            return prim::getElement(plugins, call[0]);
        }
        FARRIER_TRY(plugin, send(self_, {}, "search-and-install-plugin", {call[0]}));
        return isTruthy(plugin) ? plugin : complain({intern("there is no require plugin '"), call[0], intern("'")});
    }

    Ref resolveFilename(const Invocation& call) const {
        const Value chosen = call.size() > 1 ? call[1] : intern("default");
        FARRIER_TRY(plugin, chosen.is(Tag::String) ? send(self_, {}, "get-plugin", {chosen}) : Ref(chosen));
        FARRIER_TRY(isVirtual, follow(plugin, {"is-virtual"}));
        return isTruthy(isVirtual) ? Ref() : search(plugin, call[0]);
    }

    Ref installModule(const Invocation& call) const {
        FARRIER_CHECK(prim::setElement(cache_, call[0], call[1]));
        return call.self;
    }

    Ref importOne(const Invocation& call) const {
        if (!call[0].is(Tag::String)) {
            return complain({intern("the name of a module must be a string")});
        }
        std::string_view name = call[0].as<String>().view();
        std::string_view pluginName = "default";
        if (const size_t bang = name.find('!'); bang != std::string_view::npos && bang > 0) {
            pluginName = name.substr(0, bang);
            name.remove_prefix(bang + 1);
        } else if (hasOwn(cache_, call[0])) {
            return prim::getElement(cache_, call[0]);
        }
        const size_t mark = std::min(name.find('?'), name.size());
        const Ref options = mark + 1 < name.size() ? parseOptions(name.substr(mark + 1)) : Ref();
        return load(*newString(pluginName), *newString(name.substr(0, mark)), options);
    }

    Ref importList(const Invocation& call) const {
        if (!call[0].isIn(Tag::Array | Tag::Tuple) || call[0].as<Array>().elements.empty()) {
            return complain({intern("expected a list of the names of modules")});
        }
        const Elements& names = call[0].as<Array>().elements;
        Handle<Array> modules = newArray();
        // NOLINTNEXTLINE(modernize-loop-convert): a module may change the list.
        for (uint32_t index = 0; index < names.size(); ++index) {
            FARRIER_TRY(name, resolve(names[index]));
            FARRIER_TRY(loaded, send(self_, {}, "import", {name}));
            modules->elements.push(std::move(loaded));
        }
        return modules;
    }

    Ref require(const Invocation& call) const {
        const Ref names = call[0].is(Tag::String) ? newArray(Elements(call.arguments.first(1))) : Ref(call[0]);
        const Value callback = call[1];
        FARRIER_TRY(modules, send(self_, {}, "import-list", {names}));
        if (!isTruthy(callback)) {
            return modules;
        }
        if (callback.is(Tag::Function)) {
            return send(callback, {}, "apply", {callback, modules});
        }
        if (!callback.is(Tag::String)) {
            return complain({intern("the callback must be a procedure or a string of code")});
        }
        // The code finds each module by its name as well as by its place.
        for (int64_t index = 0; names.isIn(Tag::Array | Tag::Tuple) && index < names.as<Array>().elements.size();
             ++index) {
            FARRIER_TRY(name, prim::getElement(names, Value::integer(index)));
            FARRIER_TRY(loaded, prim::getElement(modules, Value::integer(index)));
            FARRIER_CHECK(prim::setElement(modules, name, loaded));
        }
        const Handle<Object> variables = newObject();
        variables->define("modules", modules);
        return send(callback, {}, "eval-contents", {intern("require callback"), *variables});
    }

private:
    Ref addPlugins(Object& plugins) const {
        const library::Visit visit(plugins, Object::visitingProperties);
        for (uint32_t position = 0; const auto property = plugins.next(position);) {
            FARRIER_TRY(plugin, resolve(property.slot->value()));
            FARRIER_CHECK(send(self_, {}, "add-plugin", {property.key, plugin}));
        }
        return {};
    }

    Ref install(Value name, Value plugin) const {
        FARRIER_TRY(plugins, follow(self_, {"plugins"}));
        FARRIER_CHECK(prim::setElement(plugins, name, plugin));
        return plugin;
    }

    /// With the plugin's folders and extensions, or else those of the default plugin.
    Ref search(Value plugin, Value name) const {
        FARRIER_TRY(finder, follow(self_, {"pf"}));
        for (const std::string_view list : {"path", "extensions"}) {
            FARRIER_TRY(own, follow(plugin, {list}));
            FARRIER_TRY(chosen, isTruthy(own) ? own : follow(self_, {"plugins", "default", list}));
            FARRIER_CHECK(prim::setElement(finder, intern(list), chosen));
        }
        FARRIER_TRY(policy, follow(finder, {"SEARCH_FILES"}));
        return send(finder, {}, "search", {name, policy});
    }

    /// Yields the path, with no `./` before it.
    Ref findFile(Value plugin, String& name) const {
        FARRIER_TRY(found, name.size != 0 ? send(self_, {}, "resolve-filename", {name, plugin}) : Ref());
        if (!isTruthy(found)) {
            FARRIER_TRY(folders, follow(self_, {"pf", "path"}));
            FARRIER_TRY(extensions, follow(self_, {"pf", "extensions"}));
            return complain({intern("cannot find the module '"), name, intern("' in "), folders,
                             intern(" with any of "), extensions});
        }
        FARRIER_TRY(text, library::toText(found));
        std::string_view path = text.as<String>().view();
        while (path.starts_with("./")) {
            path.remove_prefix(2);
        }
        return newString(path);
    }

    Ref load(String& pluginName, String& name, Value options) const {
        FARRIER_TRY(plugin, send(self_, {}, "get-plugin", {pluginName}));
        FARRIER_TRY(isVirtual, follow(plugin, {"is-virtual"}));
        FARRIER_TRY(path, isTruthy(isVirtual) ? Ref(name) : findFile(plugin, name));
        FARRIER_TRY(isCached, follow(plugin, {"cache-it"}));
        if (isTruthy(options) || !isTruthy(isCached)) {
            return send(plugin, {}, "load", {path, options});
        }
        // A file is loaded once, by however many paths it is reached.
        FARRIER_TRY(realPath, isTruthy(isVirtual) ? Ref() : send(rootObject(), {"fs"}, "realpath", {path}));
        const Value parts[] = {pluginName, intern("!"), isTruthy(realPath) ? realPath : path};
        FARRIER_TRY(key, library::concatenate(parts));
        if (hasOwn(cache_, key)) {
            return prim::getElement(cache_, key);
        }
        FARRIER_TRY(loaded, send(plugin, {}, "load", {path, options}));
        cache_.define(key, loaded);
        return loaded;
    }

    Value self_;
    Object& cache_;
};

template <Ref (Loader::*body)(const Invocation&) const>
Ref callOnLoader(const Invocation& call) {
    return (Loader(call.callee.data.as<Array>().elements).*body)(call);
}

constexpr Method loaderMethods[] = {
    {"add-plugin", entryOf<callOnLoader<&Loader::addPlugin>>},
    {"search-and-install-plugin", entryOf<callOnLoader<&Loader::searchAndInstallPlugin>>},
    {"get-plugin", entryOf<callOnLoader<&Loader::getPlugin>>},
    {"resolve-filename", entryOf<callOnLoader<&Loader::resolveFilename>>},
    {"install-module", entryOf<callOnLoader<&Loader::installModule>>},
    {"import", entryOf<callOnLoader<&Loader::importOne>>},
    {"import-list", entryOf<callOnLoader<&Loader::importList>>},
    {"require", entryOf<callOnLoader<&Loader::require>>},
};

/// The list that a flag of the program gives, or else an environment variable, or else just `fallback`.
Ref listSetting(std::string_view flag, std::string_view variable, std::string_view fallback) {
    FARRIER_TRY(list, send(rootObject(), {"PathFinder"}, "path-from-env", {intern(flag), intern(variable)}));
    return isTruthy(list) ? list : arrayOfTexts({fallback});
}

Ref objectOf(std::initializer_list<std::pair<std::string_view, Ref>> properties) {
    Handle<Object> object = newObject();
    for (const auto& [name, value] : properties) {
        object->define(name, value);
    }
    return object;
}

Ref newPlugins(Value folders, Value extensions) {
    constexpr Value yes = Value::boolean(true);
    constexpr Value no = Value::boolean(false);
    const Ref run = newFunction(entryOf<loadModule>);
    const auto dataPlugin = [&](Entry load) {
        return objectOf(
            {{"cache-it", no}, {"extensions", arrayOfTexts({".txt", ".whcl", ".html"})}, {"load", newFunction(load)}});
    };
    return objectOf({
        {"default",
         objectOf(
             {{"is-virtual", no}, {"cache-it", yes}, {"path", folders}, {"extensions", extensions}, {"load", run}})},
        {"nocache", objectOf({{"cache-it", no}, {"load", run}})},
        {"Script", objectOf({{"load", newFunction(entryOf<loadScript>)}})},
        {"text", dataPlugin(entryOf<loadText>)},
        {"buffer", dataPlugin(entryOf<loadBuffer>)},
    });
}

/// The real path of the folder of the user's own modules, if there is one.
Ref findHome() {
    FARRIER_TRY(home, follow(rootObject(), {"ARGV", "flags", "whcl.require.home"}));
    std::string_view below;
    if (!isTruthy(home)) {
        FARRIER_TRY(flag, follow(rootObject(), {"ARGV", "flags", "whcl.home"}));
        FARRIER_TRY(root, isTruthy(flag) ? flag : send(rootObject(), {"os"}, "getenv", {intern("WHCL_HOME")}));
        if (!isTruthy(root)) {
            return {};
        }
        home = root;
        below = "/require.d";
    }
    const Value parts[] = {home, intern(below)};
    FARRIER_TRY(path, library::concatenate(parts));
    return send(rootObject(), {"fs"}, "realpath", {path});
}

} // namespace
} // namespace require

Ref newModuleLoader() {
    using namespace require;
    FARRIER_CHECK(
        send(rootObject(), {}, "install-api", {intern("fs"), intern("os"), intern("PathFinder"), intern("Script")}));
    FARRIER_TRY(finder, send(rootObject(), {}, "PathFinder"));
    FARRIER_TRY(folders, listSetting("whcl.require.path", "WHCL_REQUIRE_PATH", "."));
    FARRIER_TRY(extensions, listSetting("whcl.require.extensions", "WHCL_REQUIRE_EXTENSIONS", ".whcl"));
    FARRIER_TRY(home, findHome());
    if (isTruthy(home)) {
        FARRIER_CHECK(send(folders, {}, "push", {home}));
    }

    Ref loader = objectOf(
        {{"__typename", intern("require.whcl")}, {"pf", finder}, {"home", isTruthy(home) ? home : intern("")}});
    auto& object = loader.as<Object>();
    object.define("plugins", newPlugins(folders, extensions), Slot::constant);
    const Handle<Object> cache = newObject();
    const Value parts[] = {loader, *cache};
    const Ref state = newTuple(Elements(parts));
    for (const auto& [name, entry] : loaderMethods) {
        object.define(name, newFunction(entry, state), Slot::constant);
    }
    // Inheriting a function makes the loader a command.
    FARRIER_CHECK(prim::changePrototype(loader, follow(loader, {"require"})));
    return loader;
}

} // namespace farrier::rt::whcl
