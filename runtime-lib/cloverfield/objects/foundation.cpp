// Fills the namespace `::oo`.
#include "runtime-lib/cloverfield/objects/foundation.h"

#include "runtime-lib/cloverfield/interpreter/builtin_table.h"
#include "runtime-lib/cloverfield/objects/core_methods.h"
#include "runtime-lib/cloverfield/objects/define.h"
#include "runtime-lib/cloverfield/objects/lifetime.h"

namespace farrier::rt::cloverfield::oo {
namespace {

constexpr std::string_view version = "1.1.0";

struct NativeCommand : Command {
    static constexpr std::string_view className = "command of TclOO";

    explicit NativeCommand(Run run) : Command(run) {}
};

void layFoundation(Interp& interp, Namespace::Members wanted, std::string_view pattern) {
    if (wanted != Namespace::Members::Children || !commands::matchesGlob(pattern, "oo", false) || interp.isDeleted) {
        return;
    }
    interp.global->supplier = nullptr;
    const InterpEntry entry(interp);
    auto& foundation = interp.part<Foundation>();
    Namespace& home = makeNamespace(*interp.global, "oo");
    home.exports = {"[a-z]*"};
    for (const std::string_view name : {"version", "patchlevel"}) {
        throughCell(makeVariable(home, name).slot).assign(newString(version));
    }
    foundation.home = home;
    foundation.helpers = makeNamespace(home, "Helpers");
    defineHelpers(*foundation.helpers);
    preparePresence(foundation);
    makeRootClasses(foundation);
    defineCoreMethods(*foundation.objectClass, *foundation.classClass);
    defineDefinitionCommands(home);
    defineSlots(foundation);
    defineIntrospection(home);
    defineCommand(home, "copy", *makeExtension<BuiltinCommand>(Tag::Datum, copyCommand, Takes::Plain));
}

} // namespace

void Foundation::close() {
    discard(*objectClass->object);
    emptyNamespace(*standIn);
}

void offerObjects(Interp& interp) {
    interp.global->supplier = layFoundation;
}

void defineNative(Namespace& space, std::string_view name, Command::Run run) {
    defineCommand(space, name, *makeExtension<NativeCommand>(Tag::Datum, run));
}

} // namespace farrier::rt::cloverfield::oo
