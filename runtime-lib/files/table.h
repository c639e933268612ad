// The built-in files by their build paths. A folder is built in if something in it is.
#pragma once

#include <map>
#include <string>
#include <string_view>
#include <vector>

namespace farrier::rt::files {

/// A path that ends in a slash stands for an empty folder.
using BuiltInTable = std::map<std::string, std::string_view, std::less<>>;
/// Its build path and its bytes.
using BuiltInFile = BuiltInTable::value_type;

BuiltInTable& builtInTable();

/// Null if there is none.
const BuiltInFile* findBuiltInFile(std::string_view buildPath);
bool isBuiltInFolder(std::string_view buildPath);
/// Whether a file or folder of this name is built in anywhere.
bool isBuiltInName(std::string_view name);
/// The files and folders directly in a folder.
std::vector<std::string> builtInNamesIn(std::string_view buildPath);

} // namespace farrier::rt::files
