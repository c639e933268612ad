// The code with which a program of any language sets up its built-in files, and finds them.
#pragma once

#include "frontend/core/builder.h"
#include "frontend/language.h"

#include <set>

namespace farrier::files {

/// A path as the program writes it, and the build path of the file that was compiled for it.
using LiteralPaths = std::set<std::pair<std::string, std::string>>;

/// Builds in the files of `--include`.
void includeFiles(SourceSet& sources, const LoweringOptions& options);

/// Warns if the program reads a file that is there now, and is near it, but is not built in.
void adviseOfDataFile(SourceSet& sources, const std::string& path, Location location, Diagnostics& diagnostics);

/// The first thing that a program does. The main script's text is left out if it is the only file, and the program
/// cannot ask where it is.
core::Nodes setUpFiles(core::Builder& build, SourceSet& sources, const SourceFile& main, const LoweringOptions& options,
                       bool asksForPath);

/// A String: where the running program sees the file.
core::Node* pathAtRunTime(core::Builder& build, const std::string& buildPath);

/// A Bool: whether the String `path` leads to another file than the one that was compiled.
core::Node* isReplaced(core::Builder& build, core::Node* path, const std::string& buildPath);

/// A program that runs no unknown code is compiled on the word of the files that it loads. Where it is started among
/// others of their names, it runs `evaluated` instead.
core::Node* unlessReplaced(core::Builder& build, const LiteralPaths& paths, core::Node* compiled,
                           core::Node* evaluated);

} // namespace farrier::files
