// The packages that an interpreter starts with, and the choice among the versions of one.
#include "runtime-lib/cloverfield/loading/packages.h"

#include "frontend/cloverfield/text/package_layout.h"
#include "frontend/cloverfield/text/versions.h"
#include "runtime-lib/cloverfield/system/environment.h"

#include <algorithm>

namespace farrier::rt::cloverfield {
namespace {

syntax::Version versionOf(std::string_view checked) {
    return syntax::parseVersion(checked).value_or(syntax::Version{0});
}

} // namespace

Loader* Package::loaderOf(std::string_view wanted) {
    const auto found = std::ranges::find_if(loaders, [&](const Loader& loader) {
        return syntax::compareVersions(versionOf(loader.version), versionOf(wanted)) == 0;
    });
    return found != loaders.end() ? &*found : nullptr;
}

Packages::Packages(const Interp& interp)
    : handler(interp.isSafe ? "" : usualHandler),
      prefersLatest(!interp.isSafe && environmentValue("TCL_PKG_PREFER_LATEST")) {
    for (const auto& [name, version] : syntax::startingPackages) {
        named(name).version = version;
    }
    // tclsh lists this one among the versions that it could load.
    Package& objects = named("TclOO");
    objects.loaders.push_back({.version = objects.version, .script = "# It is built in."});
}

const Loader* Packages::bestLoader(std::string_view name, std::span<const std::string> requirements) const {
    const auto package = byName.find(name);
    if (package == byName.end()) {
        return nullptr;
    }
    const auto isBetter = [&](const Loader& one, const Loader& other) {
        if ((one.kind == Loader::Kind::BuiltIn) != (other.kind == Loader::Kind::BuiltIn)) {
            return one.kind > other.kind;
        }
        return prefersLatest ? syntax::compareVersions(versionOf(one.version), versionOf(other.version)) > 0
                             : syntax::isPreferred(versionOf(one.version), versionOf(other.version));
    };
    const Loader* best = nullptr;
    for (const Loader& loader : package->second.loaders) {
        if (syntax::meetsRequirements(loader.version, requirements) && (best == nullptr || isBetter(loader, *best))) {
            best = &loader;
        }
    }
    return best;
}

} // namespace farrier::rt::cloverfield
