// Looking languages up in the front end's list.
#include "driver/languages.h"

#include "driver/failure.h"
#include "frontend/source/concat.h"

#include <llvm/ADT/StringRef.h>

namespace farrier::driver {
namespace {

std::string listOf(std::string_view Language::* field) {
    std::string list;
    for (const Language& language : languages()) {
        appendAll(list, list.empty() ? "" : &language == &languages().back() ? " or " : ", ", language.*field);
    }
    return list;
}

} // namespace

const Language& languageNamed(const std::string& name) {
    for (const Language& language : languages()) {
        if (llvm::StringRef(name).equals_insensitive(language.name) ||
            llvm::StringRef("." + name).equals_insensitive(language.suffix)) {
            return language;
        }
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

std::string listOfSuffixes() {
    return listOf(&Language::suffix);
}

} // namespace farrier::driver
