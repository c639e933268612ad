// Loads a missing command by the script that a tclIndex file in `auto_path` gives for it.
#include "runtime-lib/cloverfield/loading/auto_load.h"

#include "frontend/cloverfield/text/names.h"
#include "runtime-lib/cloverfield/evaluation/scripts.h"
#include "runtime-lib/cloverfield/interpreter/builtin.h"
#include "runtime-lib/cloverfield/interpreter/builtin_commands.h"
#include "runtime-lib/cloverfield/interpreter/frames.h"
#include "runtime-lib/cloverfield/loading/primitives.h"
#include "runtime-lib/cloverfield/loading/source.h"
#include "runtime-lib/cloverfield/values/dict.h"
#include "runtime-lib/cloverfield/values/list.h"
#include "runtime-lib/cloverfield/variables/variables.h"
#include "runtime-lib/files/file_system.h"

#include <map>
#include <set>

namespace farrier::rt::cloverfield {
namespace {

struct Indexes {
    std::set<std::string> foldersRead;
    /// By the full name of the command.
    std::map<std::string, std::string> scripts;
    /// The same for the steps that the build found.
    std::map<std::string, std::string_view> offers;
};

Indexes& indexes() {
    static auto& all = *new Indexes;
    return all;
}

/// An index fills the array `auto_index`, using the variable `dir`.
Ref readIndex(Value folder) {
    const std::string path(Text(folder).view());
    if (!files::mayAccess(path + "/tclIndex", files::Access::Read) || !indexes().foldersRead.insert(path).second) {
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
    const std::string names[] = {syntax::fullName(currentNamespace().name, name), syntax::fullName("", name)};
    for (const std::string& full : names) {
        if (const auto offer = indexes().offers.extract(full)) {
            FARRIER_CHECK(runLoadingSteps(offer.mapped()));
            return Value::boolean(true);
        }
    }
    FARRIER_TRY(path, probeVariable(intern("::auto_path")));
    if (path.isAbsent()) {
        return Value::boolean(false);
    }
    FARRIER_NEED(folders, toList(path));
    for (const Value folder : folders->elements) {
        FARRIER_TRY(plainFolder, plain(folder));
        FARRIER_CHECK(readIndex(plainFolder));
    }
    for (const std::string& full : names) {
        if (const auto entry = indexes().scripts.extract(full)) {
            const Ref script = newString(entry.mapped());
            FARRIER_CHECK(runScriptIn(globalFrame(), {std::array<Value, 1>{script}, Dialect::Tcl}));
            return Value::boolean(true);
        }
    }
    return Value::boolean(false);
}

void prim::offerCommand(std::string_view steps, String& name) {
    indexes().offers.emplace(name.view(), steps);
}

} // namespace farrier::rt::cloverfield
