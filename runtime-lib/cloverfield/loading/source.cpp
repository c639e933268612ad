// `source`: runs the code that was compiled from a file, or else evaluates the file.
//
// The code is found by the file's name among those built in, or else by its bytes. So a file that the program has
// rewritten, or another one of the same name, is never taken for it.
#include "runtime-lib/cloverfield/loading/source.h"

#include "frontend/cloverfield/text/error_text.h"
#include "frontend/cloverfield/text/list_syntax.h"
#include "frontend/cloverfield/text/script_text.h"
#include "frontend/source/concat.h"
#include "frontend/source/saved_text.h"
#include "runtime-lib/cloverfield/control/completion.h"
#include "runtime-lib/cloverfield/control/error_info.h"
#include "runtime-lib/cloverfield/evaluation/scripts.h"
#include "runtime-lib/cloverfield/files/paths.h"
#include "runtime-lib/cloverfield/interpreter/builtin_commands.h"
#include "runtime-lib/cloverfield/interpreter/calls.h"
#include "runtime-lib/cloverfield/io/encodings.h"
#include "runtime-lib/cloverfield/loading/primitives.h"
#include "runtime-lib/cloverfield/loading/startup.h"
#include "runtime-lib/cloverfield/primitives/commands.h"
#include "runtime-lib/cloverfield/values/list.h"
#include "runtime-lib/cloverfield/variables/variables.h"
#include "runtime-lib/files/built_in.h"
#include "runtime-lib/files/file_system.h"
#include "runtime-lib/files/primitives.h"

#include <algorithm>
#include <map>

namespace farrier::rt::cloverfield {
namespace {

struct CompiledScript {
    std::string_view buildPath;
    Value function;
    Dialect dialect;
    /// Nothing if it runs in the global frame.
    std::optional<std::string> space;
    std::string encoding;
    bool isPortable = false;
};

struct ScriptPath : InterpPart {
    Ref path;
};

struct KnownFiles {
    std::vector<CompiledScript> scripts;
    /// By a path as the program writes it, the build path of the file that the build found for it.
    std::map<std::string, std::string_view, std::less<>> standIns;
    bool areTrusted = false;
    /// False once the evaluator has taken over a program that was compiled to run no unknown code.
    bool areCompiled = true;
};

KnownFiles& knownFiles() {
    static auto& all = *new KnownFiles;
    return all;
}

struct ScriptFile {
    std::string path;
    Dialect dialect;
    /// Empty for UTF-8.
    std::string encoding;
    /// Nothing for a file on disk.
    std::optional<std::string_view> buildPath;
    std::string bytesOnDisk;

    std::string_view bytes() const { return buildPath ? files::builtInBytes(*buildPath).value_or("") : bytesOnDisk; }

    bool isServedBy(const CompiledScript& script) const {
        const bool fitsFrame =
            script.space ? *script.space == currentNamespace().name : running.frame == &globalFrame();
        return (script.isPortable || (currentInterp().isRoot() && fitsFrame)) && script.dialect == dialect &&
               script.encoding == encoding &&
               (script.buildPath == buildPath || files::builtInBytes(script.buildPath) == bytes());
    }
};

Ref compileFile(const ScriptFile& file) {
    SavedScript script;
    if (file.encoding.empty()) {
        script = readSavedScript(std::string(file.bytes()));
    } else {
        FARRIER_NEED(encoding, commands::toEncoding(*newString(file.encoding)));
        script.text = commands::decode(file.bytes(), *encoding)->view();
    }
    if (!script.fault.empty()) {
        return fail({"couldn't read file \"", file.path, "\": ", script.fault});
    }
    const Origin origin{intern(file.buildPath.value_or(file.path)).data()};
    FARRIER_NEED(code, compileText(syntax::scriptText(script.text), {CodeKind::Script, file.dialect, origin},
                                   currentNamespace()));
    return code->function;
}

Ref runFile(const ScriptFile& file) {
    const std::vector<CompiledScript>& scripts = knownFiles().scripts;
    // Code that is bound to the root is the quicker.
    auto compiled = std::ranges::find_if(
        scripts, [&](const CompiledScript& each) { return !each.isPortable && file.isServedBy(each); });
    if (compiled == scripts.end()) {
        compiled = std::ranges::find_if(scripts, [&](const CompiledScript& each) { return file.isServedBy(each); });
    }
    FARRIER_TRY(function,
                compiled != scripts.end() && knownFiles().areCompiled ? Ref(compiled->function) : compileFile(file));
    const Ref outer = prim::swapScriptPath(*newString(file.path));
    Ref result = call(function, {}, {});
    scriptPath() = outer;
    if (!result.isFailed()) {
        return result;
    }
    addErrorBody({syntax::fileLabel(file.path)});
    return prim::leaveBody(static_cast<int64_t>(syntax::BodyEnd::SourcedFile));
}

Ref sourceFile(std::string_view path, Dialect fallback, std::string_view encoding = {}) {
    const std::string native = commands::nativePath(path);
    ScriptFile file{std::string(path), syntax::dialectOfPath(path, fallback), std::string(encoding),
                    files::builtInName(native)};
    if (file.buildPath) {
        return runFile(file);
    }
    platform::Result<std::string> bytes = files::readFile(native);
    const auto standIn = knownFiles().standIns.find(path);
    if (bytes.error == ENOENT && standIn != knownFiles().standIns.end()) {
        file.buildPath = standIn->second;
        file.path = files::runTimePath(standIn->second);
    } else if (!bytes) {
        return fail({"couldn't read file \"", path, "\": ", bytes.message()},
                    concat("POSIX ", bytes.name(), " {", bytes.message(), '}'));
    }
    file.bytesOnDisk = std::move(bytes.value);
    return runFile(file);
}

std::vector<std::string> elementsOfText(std::string_view list) {
    return syntax::splitList(list).value_or(std::vector<std::string>{});
}

std::string pathOfStep(const std::vector<std::string>& words) {
    return words[1].empty() ? files::runTimePath(words[2]) : words[1];
}

Ref runLoadingStep(const std::vector<std::string>& words) {
    if (words[0] != "source") {
        Handle<List> arguments = newList();
        for (const std::string& word : std::span(words).subspan(1)) {
            arguments->elements.push(newString(word));
        }
        return commands::packageCommand({valuesOf(*arguments), Dialect::Tcl});
    }
    const std::string& buildPath = words[2];
    if (!knownFiles().areTrusted && files::isReplaced(buildPath, pathOfStep(words))) {
        return sourceFile(pathOfStep(words), Dialect::Tcl);
    }
    return runFile({files::runTimePath(buildPath), syntax::dialectOfPath(buildPath, Dialect::Tcl), "", buildPath});
}

} // namespace

Ref& scriptPath() {
    return currentInterp().part<ScriptPath>().path;
}

Ref runLoadingSteps(std::string_view steps) {
    const FrameVisit visit(globalFrame());
    Ref result;
    for (const std::string& step : elementsOfText(steps)) {
        result = runLoadingStep(elementsOfText(step));
        if (result.isFailed()) {
            break;
        }
    }
    return result;
}

std::string scriptOfLoadingSteps(std::string_view steps) {
    std::string script;
    for (const std::string& step : elementsOfText(steps)) {
        script += script.empty() ? "" : ";";
        if (const std::vector<std::string> words = elementsOfText(step); words[0] == "source") {
            syntax::appendListElement(script.append("source "), pathOfStep(words), false);
        } else {
            script += step;
        }
    }
    return script;
}

namespace prim {

void addScript(std::string_view buildPath, Function& function, int64_t dialect, Value space, String& encoding) {
    knownFiles().scripts.push_back({buildPath, keepForever(Value(function)), static_cast<Dialect>(dialect),
                                    space.isAbsent() ? std::nullopt : std::optional(std::string(Text(space).view())),
                                    std::string(encoding.view())});
}

void addPortableScript(std::string_view buildPath, Function& function, int64_t dialect, String& encoding) {
    addScript(buildPath, function, dialect, Value::absent(), encoding);
    knownFiles().scripts.back().isPortable = true;
}

void addStandIn(std::string_view buildPath, String& path) {
    knownFiles().standIns.emplace(path.view(), buildPath);
}

void trustBuiltInFiles() {
    knownFiles().areTrusted = true;
}

Ref swapScriptPath(Value path) {
    return std::exchange(scriptPath(), Ref(path));
}

Ref evaluateProgram(Keys startingGlobals, int64_t dialect) {
    knownFiles().areCompiled = knownFiles().areTrusted = false;
    FARRIER_CHECK(setStartingGlobals(startingGlobals));
    const std::string path(Text(scriptPath()).view());
    return runFile({path, static_cast<Dialect>(dialect), "", files::builtInName(path)});
}

} // namespace prim

namespace commands {

Ref sourceCommand(Arguments arguments) {
    if (arguments.size() != 1 && arguments.size() != 3) {
        return failUsage("source ?-encoding name? fileName");
    }
    if (arguments.size() == 1) {
        return sourceFile(Text(arguments[0]), arguments.dialect());
    }
    if (Text(arguments[0]) != "-encoding") {
        return fail({"bad option \"", Text(arguments[0]), "\": must be -encoding"},
                    concat("TCL LOOKUP INDEX option ", Text(arguments[0]).view()));
    }
    const Text encoding(arguments[1]);
    return sourceFile(Text(arguments[2]), arguments.dialect(), encoding == "utf-8" ? "" : encoding.view());
}

} // namespace commands
} // namespace farrier::rt::cloverfield
