// Links the library's modules under s2's names.
#include "runtime-lib/s2/modules.h"

#include "runtime-lib/library/dialect.h"
#include "runtime-lib/library/modules/modules.h"
#include "runtime-lib/s2/library.h"

namespace farrier::rt::s2 {
namespace {

Ref runRegexCallback(Value code, Value self, Object& variables) {
    variables.define("this", self);
    return library::evaluate({code.as<String>(), intern(regexCallbackName), &variables});
}

constexpr library::ModuleHost s2Host{.runText = runRegexCallback, .newObApi = newObApi};

} // namespace

void prim::linkCgi() {
    linkModule(LoadableModule::Cgi, library::newCgiModule, s2Host);
}

void prim::linkDirent() {
    linkModule(LoadableModule::Dirent, library::newDirentModule, s2Host);
}

void prim::linkFile() {
    linkModule(LoadableModule::File, library::newFileModule, s2Host);
}

void prim::linkHashing() {
    linkModule(LoadableModule::Hashing, library::newHashingModule, s2Host);
}

void prim::linkPopen2() {
    linkModule(LoadableModule::Popen2, library::newPopen2Module, s2Host);
}

void prim::linkRegex() {
    linkModule(LoadableModule::Regex, library::newRegexModule, s2Host);
}

void prim::linkUuid() {
    linkModule(LoadableModule::Uuid, library::newUuidModule, s2Host);
}

void linkAllModules() {
    prim::linkCgi();
    prim::linkDirent();
    prim::linkFile();
    prim::linkHashing();
    prim::linkPopen2();
    prim::linkRegex();
    prim::linkUuid();
}

} // namespace farrier::rt::s2
