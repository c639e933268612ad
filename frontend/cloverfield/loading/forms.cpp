// `source` and `package require`, lowered by what the rehearsal found them to load.
#include "frontend/cloverfield/loading/forms.h"

#include "frontend/cloverfield/loading/file_code.h"
#include "frontend/cloverfield/loading/primitives.h"
#include "frontend/cloverfield/parser.h"
#include "frontend/cloverfield/text/error_text.h"
#include "frontend/cloverfield/text/package_layout.h"
#include "frontend/files/built_in.h"
#include "frontend/source/paths.h"

#include <algorithm>

namespace farrier::cloverfield {
namespace {

/// Null at run time, and for a command that the rehearsal did not come to.
const LoadSite* loadSiteOf(const Lowering& lowering, const CallSite& call) {
    return lowering.sources.loads != nullptr ? lowering.sources.loads->siteAt(call.location) : nullptr;
}

bool isNeverReached(const Lowering& lowering, Location place) {
    const auto covers = [&](Location dead) {
        return dead.file == place.file && place.offset >= dead.offset && place.offset < dead.offset + dead.length;
    };
    return lowering.sources.loads != nullptr && std::ranges::any_of(lowering.sources.loads->deadCode, covers);
}

/// The file's code in the place of the command, with `info script` giving `path`.
Node* inlineFile(Lowering& lowering, const PlannedScript& script, Node* path, Use use) {
    core::Builder& build = lowering.build;
    Node* body = lowering.returnable(BodyEnd::SourcedFile, [&] { return lowerFile(lowering, script, use); });
    return build.let(lowering.apply({}, prim::swapScriptPath, {path}), [&](core::Variable* outer) {
        return build.finally(body, lowering.apply({}, prim::swapScriptPath, {build.use(outer)}));
    });
}

Node* lowerWrittenOutSource(Lowering& lowering, const CallSite& call, const LoadSite& site) {
    core::Builder& build = lowering.build;
    const PlannedScript& script = *site.script;
    const bool isAsWritten = site.literalPath && foldDots(*site.literalPath) == script.path;
    Node* path = isAsWritten ? build.string(*site.literalPath) : files::pathAtRunTime(build, script.path);
    lowering.survey.isOpen |= site.mayFollowChanges;
    lowering.outliner.place(*script.file, call.location);
    lowering.outliner.addScript(wholeOf(*script.file), {fileLabel(site.literalPath.value_or(script.path))});
    if (!lowering.plan.isOpen) {
        return inlineFile(lowering, script, path, call.use);
    }
    // The other file needs this frame's variables, but is no reason of its own for the program to be open.
    lowering.expectUnknownCode();
    return build.let(
        lowering.apply(call.location, prim::asText, {lowering.value(call.last())}), [&](core::Variable* asked) {
            Nodes arguments = lowering.values(call.arguments.first(call.size() - 1));
            arguments.push_back(build.use(asked));
            Node* other = lowering.callBuiltin(call.location, "source", std::move(arguments), Touches::Variables);
            return build.ifElse(files::isReplaced(build, build.use(asked), script.path), other,
                                inlineFile(lowering, script, path, call.use), core::Expect::False);
        });
}

} // namespace

Node* lowerSource(Lowering& lowering, const CallSite& call) {
    const LoadSite* site = loadSiteOf(lowering, call);
    if (site == nullptr && isNeverReached(lowering, call.location)) {
        return lowering.callBuiltin(call.location, "source", lowering.values(call.arguments), Touches::Table);
    }
    if (site == nullptr || site->foresight == Foresight::Unknown) {
        // Nobody can tell what a file that is read at run time will do.
        lowering.survey.loadsUnknownFiles = true;
        return nullptr;
    }
    const bool isInlined = site->foresight == Foresight::Settled && site->script && !lowering.context.isPortable &&
                           std::ranges::count(lowering.sources.active, site->script->file) == 0;
    return isInlined ? lowerWrittenOutSource(lowering, call, *site) : nullptr;
}

Node* lowerPackageRequire(Lowering& lowering, const CallSite& call) {
    const auto arguments = [&] {
        return prepended({lowering.build.string("require")}, lowering.values(call.arguments));
    };
    if (!startingVersionOf(call.literal(call.literal(0) == "-exact" ? 1 : 0).value_or("")).empty()) {
        return lowering.callBuiltin(call.location, "package", arguments(), Touches::Arguments);
    }
    const LoadSite* site = loadSiteOf(lowering, call);
    if (site != nullptr ? site->foresight != Foresight::Settled : !isNeverReached(lowering, call.location)) {
        return nullptr;
    }
    lowering.expectUnknownCode();
    lowering.survey.needsTable = true;
    return lowering.runCommands(call.location, prim::requirePackage, prepended({lowering.dialect()}, arguments()));
}

Node* noteInfoScript(Lowering& lowering, const CallSite& /*call*/) {
    lowering.survey.asksForScriptPath = true;
    return nullptr;
}

} // namespace farrier::cloverfield
