// Builds the calls of the primitives on built-in files.
#include "frontend/files/built_in.h"

#include "frontend/files/disk_advice.h"
#include "frontend/files/primitives.h"
#include "frontend/source/paths.h"

#include <algorithm>

namespace farrier::files {

using core::Node;

void includeFiles(SourceSet& sources, const LoweringOptions& options) {
    for (const IncludedFile& file : options.includedFiles) {
        sources.buildIn(file.path, file.bytes, "--include");
    }
}

void adviseOfDataFile(SourceSet& sources, const std::string& path, Location location, Diagnostics& diagnostics) {
    const bool isNear = !isAbsolutePath(path) || isAbsolutePath(location.file->name());
    if (isNear && !sources.isBuiltIn(path) &&
        std::ranges::count(sources.listFolder(pathBeside(path, ".")), path.substr(path.rfind('/') + 1)) > 0) {
        diagnostics.advice(location, readFromDiskMessage(foldDots(path), false));
    }
}

core::Nodes setUpFiles(core::Builder& build, SourceSet& sources, const SourceFile& main, const LoweringOptions& options,
                       bool asksForPath) {
    const auto isHeld = [](const auto& file) { return file.second.bytes.has_value(); };
    if (!asksForPath && std::ranges::none_of(sources.programFiles(), isHeld)) {
        return {};
    }
    sources.buildIn(main, "");
    core::Nodes steps{build.apply({}, prim::placeMainScript, {build.boolean(options.staysInPlace)}, {main.name()})};
    for (const auto& [path, file] : sources.programFiles()) {
        if (file.bytes) {
            steps.push_back(build.apply({}, prim::addBuiltInFile, {build.string(path)}, {std::string(*file.bytes)}));
        }
    }
    return steps;
}

Node* pathAtRunTime(core::Builder& build, const std::string& buildPath) {
    return build.apply({}, prim::pathAtRunTime, {}, {foldDots(buildPath)});
}

Node* isReplaced(core::Builder& build, Node* path, const std::string& buildPath) {
    return build.apply({}, prim::isReplaced, {path}, {foldDots(buildPath)});
}

Node* unlessReplaced(core::Builder& build, const LiteralPaths& paths, Node* compiled, Node* evaluated) {
    core::Label* found = build.label("replaced");
    core::Nodes tests;
    for (const auto& [path, buildPath] : paths) {
        tests.push_back(build.ifElse(isReplaced(build, build.string(path), buildPath),
                                     build.jump({}, found, build.boolean(true)), build.undefined()));
    }
    tests.push_back(build.boolean(false));
    // The test comes apart from the script, so that its top level stays one long sequence.
    core::Label* end = build.label("program");
    Node* instead =
        build.ifElse(build.labelled(found, build.sequence(std::move(tests))),
                     build.sequence({evaluated, build.jump({}, end)}), build.undefined(), core::Expect::False);
    return build.labelled(end, build.sequence({instead, compiled}));
}

} // namespace farrier::files
