// `source`: runs the code that was compiled from a file, or else evaluates the file.
#include "runtime-lib/cloverfield/loading/source.h"

#include "frontend/cloverfield/text/script_text.h"
#include "frontend/source/paths.h"
#include "frontend/source/saved_text.h"
#include "runtime-lib/cloverfield/command_table.h"
#include "runtime-lib/cloverfield/completion.h"
#include "runtime-lib/cloverfield/loading/primitives.h"
#include "runtime-lib/cloverfield/scripts.h"
#include "runtime-lib/library/file_contents.h"
#include "runtime-lib/platform/files.h"

namespace farrier::rt::cloverfield {
namespace {

/// The functions that were compiled from built-in files, by normalised path.
Table& includedScripts() {
    static Table& scripts = keepForever(newDict()).as<Dict>().table;
    return scripts;
}

Ref compileFile(String& path, Dialect dialect) {
    const std::optional<std::string_view> included = library::includedFile(path.view());
    platform::Result<std::string> bytes =
        included ? platform::success(std::string(*included)) : platform::readFile(std::string(path.view()));
    if (!bytes) {
        return fail({"couldn't read file \"", path.view(), "\": ", bytes.message()},
                    std::string("POSIX ").append(bytes.name()).append(" {").append(bytes.message()).append("}"));
    }
    const SavedScript script = readSavedScript(std::move(bytes.value));
    if (!script.fault.empty()) {
        return fail({"couldn't read file \"", path.view(), "\": ", script.fault});
    }
    const CodeRequest request{CodeKind::Script,
                              syntax::dialectOfPath(path.view(), dialect),
                              currentFrame->space,
                              {intern(path.view()).data()}};
    return compileText(syntax::scriptText(script.text), request);
}

} // namespace

Ref& scriptPath() {
    [[clang::no_destroy]] static constinit Ref path;
    return path;
}

Ref sourceFile(String& path, Dialect dialect) {
    const Slot* compiled = includedScripts().find(foldDots(path.view()));
    const bool isCompiled = compiled != nullptr && compiledBindingsHold && currentFrame->space->isGlobal();
    FARRIER_TRY(function, isCompiled ? Ref(compiled->value()) : compileFile(path, dialect));
    const Ref outer = prim::swapScriptPath(path);
    Ref result = call(function, {}, {});
    scriptPath() = outer;
    return result.isFailed() ? prim::leaveBody(static_cast<int64_t>(syntax::BodyEnd::SourcedFile)) : std::move(result);
}

namespace prim {

void includeScript(std::string_view path, Function& function) {
    includedScripts().insert(*newString(foldDots(path))).assign(function);
}

Ref swapScriptPath(Value path) {
    return std::exchange(scriptPath(), Ref(path));
}

} // namespace prim

namespace commands {

Ref sourceCommand(Arguments arguments) {
    if (arguments.size() != 1 && (arguments.size() != 3 || Text(arguments[0]) != "-encoding")) {
        return failUsage("source ?-encoding name? fileName");
    }
    return sourceFile(*textOf(arguments.back()), arguments.dialect());
}

} // namespace commands
} // namespace farrier::rt::cloverfield
