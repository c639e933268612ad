// Loads a missing command by the script that a tclIndex file in `auto_path` gives for it.
#include "runtime-lib/cloverfield/auto_load.h"

#include "frontend/cloverfield/text/names.h"
#include "runtime-lib/cloverfield/command.h"
#include "runtime-lib/cloverfield/dict.h"
#include "runtime-lib/cloverfield/frames.h"
#include "runtime-lib/cloverfield/list.h"
#include "runtime-lib/cloverfield/scripts.h"
#include "runtime-lib/cloverfield/variables.h"
#include "runtime-lib/platform/file_system.h"

namespace farrier::rt::cloverfield {
namespace {

struct Indexes {
    std::set<std::string> foldersRead;
    /// By the full name of the command.
    std::map<std::string, std::string> scripts;
};

Indexes& indexes() {
    static auto& all = *new Indexes;
    return all;
}

/// An index fills the array `auto_index`, using the variable `dir`.
Ref readIndex(Value folder) {
    const std::string path(Text(folder).view());
    if (!platform::mayAccess(path + "/tclIndex", platform::Access::Read) ||
        !indexes().foldersRead.insert(path).second) {
        return {};
    }
    static constinit Name lambda{"dir {source $dir/tclIndex; array get auto_index}"};
    FARRIER_TRY(entries, commands::applyCommand({std::array<Value, 2>{lambda, folder}, Dialect::Tcl}));
    FARRIER_NEED(scripts, toDict(entries));
    scripts->forEach([](Value name, Value script) {
        indexes().scripts.emplace(syntax::fullName("", Text(name)), Text(script).view());
    });
    return {};
}

} // namespace

Ref autoLoad(std::string_view name) {
    FARRIER_TRY(path, probeVariable(intern("::auto_path")));
    FARRIER_NEED(folders, toList(path));
    for (const Value folder : folders->elements) {
        FARRIER_TRY(plainFolder, plain(folder));
        FARRIER_CHECK(readIndex(plainFolder));
    }
    for (const std::string_view space : {std::string_view(currentFrame->space->name), std::string_view()}) {
        if (const auto entry = indexes().scripts.extract(syntax::fullName(space, name))) {
            const Ref script = newString(entry.mapped());
            FARRIER_CHECK(runScriptIn(globalFrame, {std::array<Value, 1>{script}, Dialect::Tcl}));
            return Value::boolean(true);
        }
    }
    return Value::boolean(false);
}

} // namespace farrier::rt::cloverfield
