// Links the library's modules under whcl's names.
#include "runtime-lib/whcl/modules.h"

#include "runtime-lib/library/modules/modules.h"
#include "runtime-lib/whcl/script.h"

namespace farrier::rt::whcl {
namespace {

constexpr library::ModuleHost whclHost{.speaksInCommands = true, .isScript = isScript, .runText = runRegexCallback};

} // namespace

void prim::linkCgi() {
    linkModule(LoadableModule::Cgi, library::newCgiModule, whclHost);
}

void prim::linkPopen2() {
    linkModule(LoadableModule::Popen2, library::newPopen2Module, whclHost);
}

void prim::linkRegex() {
    linkModule(LoadableModule::Regex, library::newRegexModule, whclHost);
}

void linkAllModules() {
    prim::linkCgi();
    prim::linkPopen2();
    prim::linkRegex();
}

} // namespace farrier::rt::whcl
