// Looking languages up in the front end's list.
#include "driver/languages.h"

#include "driver/failure.h"
#include "frontend/source/concat.h"

#include <llvm/ADT/StringExtras.h>

namespace farrier::driver {
namespace {

std::string listOf(std::string_view Language::* field) {
    std::string list;
    for (const Language& language : languages()) {
        appendAll(list, list.empty() ? "" : &language == &languages().back() ? " or " : ", ", language.*field);
    }
    return list;
}

const Language* findLanguage(llvm::StringRef name) {
    for (const Language& language : languages()) {
        if (name.equals_insensitive(language.name) || name.equals_insensitive(language.suffix.substr(1))) {
            return &language;
        }
    }
    return nullptr;
}

/// For `tclsh8.6`, `/usr/bin/whclsh` or `--lang=tcl`.
const Language* languageOfWord(llvm::StringRef word) {
    constexpr std::pair<std::string_view, std::string_view> interpreters[] = {
        {"tclsh", ".tcl"}, {"tclkit", ".tcl"},  {"wish", ".tcl"},
        {"jimsh", ".tcl"}, {"whclsh", ".whcl"}, {"s2sh", ".s2"},
    };
    word = word.trim("\"'}");
    if (word.consume_front("--lang=")) {
        return findLanguage(word);
    }
    // What a shell's `${TCLSH:-tclsh}` falls back on counts too.
    const llvm::StringRef program = word.substr(word.find_last_of("/-") + 1).rtrim("0123456789.");
    for (const auto& [name, suffix] : interpreters) {
        if (program == llvm::StringRef(name)) {
            return languageOfSuffix(std::string(suffix));
        }
    }
    return nullptr;
}

const Language* languageOfCommand(llvm::StringRef line) {
    llvm::SmallVector<llvm::StringRef> words;
    llvm::SplitString(line, words);
    for (size_t i = 0; i < words.size(); ++i) {
        const bool isNamed = i > 0 && words[i - 1] == "--lang";
        if (const Language* language = isNamed ? findLanguage(words[i]) : languageOfWord(words[i])) {
            return language;
        }
    }
    return nullptr;
}

} // namespace

const Language& languageNamed(const std::string& name) {
    if (const Language* language = findLanguage(name)) {
        return *language;
    }
    throw Failure(usageStatus, concat("unknown language ", quote(name), "; use ", listOf(&Language::name)));
}

const Language* languageOfSuffix(const std::string& path) {
    for (const Language& language : languages()) {
        if (llvm::StringRef(path).ends_with_insensitive(language.suffix)) {
            return &language;
        }
    }
    return nullptr;
}

const Language* languageOfFirstLines(std::string_view text) {
    auto [line, rest] = llvm::StringRef(text).split('\n');
    if (const Language* language = line.starts_with("#!") ? languageOfCommand(line.substr(2)) : nullptr) {
        return language;
    }
    // Tcl takes the line after a comment that ends in a backslash for more of the comment. A shell does not.
    for (bool isContinued = false;
         isContinued || line.ltrim().starts_with('#') || (line.trim().empty() && !rest.empty());
         std::tie(line, rest) = rest.split('\n')) {
        const size_t exec = isContinued ? line.find("exec ") : llvm::StringRef::npos;
        if (const Language* language = languageOfCommand(line.substr(exec))) {
            return language;
        }
        isContinued = line.rtrim('\r').ends_with('\\');
    }
    return nullptr;
}

std::string listOfSuffixes() {
    return listOf(&Language::suffix);
}

} // namespace farrier::driver
