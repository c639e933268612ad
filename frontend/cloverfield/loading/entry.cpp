// What a program does before its first command, and the code of its files.
#include "frontend/cloverfield/loading/entry.h"

#include "frontend/cloverfield/foresight/foresight.h"
#include "frontend/cloverfield/loading/file_code.h"
#include "frontend/cloverfield/loading/library_primitives.h"
#include "frontend/cloverfield/loading/primitives.h"
#include "frontend/cloverfield/parser.h"
#include "frontend/cloverfield/text/names.h"
#include "frontend/cloverfield/text/package_layout.h"
#include "frontend/cloverfield/text/precision.h"
#include "frontend/files/built_in.h"
#include "frontend/source/override.h"

#include <algorithm>

namespace farrier::cloverfield {
namespace {

class EntryLowering {
public:
    EntryLowering(Lowering& lowering, const SourceFile& saved, const LoweringOptions& options)
        : lowering_(lowering), build_(lowering.build), plan_(lowering.plan), loads_(*lowering.sources.loads),
          saved_(saved), file_(lowering.sources.asScript(saved)), options_(options) {}

    void lower(Dialect dialect) {
        build_.beginFunction("", wholeOf(file_), core::Beyond::Nothing);
        lowering_.context.dialect = dialect;
        lowering_.survey.isOpen = loads_.needsOpenProgram || loads_.maySetPrecision;
        precision.mayChange = loads_.maySetPrecision;
        const Nodes scripts = options_.evaluateAll ? Nodes{} : loadedScripts();
        offerForeseenProcedures();
        Node* body = lowering_.inNamespace(wholeOf(file_), "", nullptr, [&] {
            return lowering_.returnable(BodyEnd::DirectProcedure, [&] { return topLevel(); });
        });
        if (!plan_.isOpen && !loads_.literalPaths.empty() && !options_.staysInPlace) {
            body = files::unlessReplaced(build_, loads_.literalPaths, body, evaluatedProgram());
        }
        Nodes nodes = prepended(prepended(prologue(), scripts), {body, build_.integer(0)});
        build_.endFunction(build_.tryElse(build_.sequence(std::move(nodes)), build_.apply({}, prim::finishProgram)));
        lowering_.finish();

        core::Program& program = build_.program();
        program.unseen = {.links = plan_.hasAliases ? tags::link : Tag::Cell, .usesGlobals = plan_.globalsAreOpen};
        program.onStackOverflow = &prim::failTooDeep;
    }

private:
    Node* topLevel() {
        if (options_.evaluateAll) {
            lowering_.touch(Touches::Anything);
            return lowering_.evaluated(wholeOf(file_));
        }
        std::vector<PlannedScript> scripts = loads_.startingProcedures;
        std::ranges::copy_if(loads_.scripts, std::back_inserter(scripts),
                             [&](const PlannedScript& script) { return loadsAtStart(script); });
        scripts.push_back({.file = &file_, .dialect = lowering_.context.dialect});
        Nodes nodes;
        for (const PlannedScript& script : scripts) {
            nodes.push_back(lowerFile(lowering_, script, Use::Effect));
        }
        return nodes.size() == 1 ? nodes.front() : build_.sequence(std::move(nodes));
    }

    bool loadsAtStart(const PlannedScript& script) const { return script.mayLoadAtStart && !plan_.needsTable; }

    void openCommands(Nodes& nodes) {
        nodes.push_back(build_.apply({}, prim::openCommandTable));
        nodes.push_back(build_.apply({}, prim::startLibrary));
    }

    Node* evaluatedProgram() {
        Nodes steps;
        if (!plan_.needsTable) {
            openCommands(steps);
        }
        steps.push_back(build_.apply({}, prim::carryLibraryProcedures));
        steps.push_back(build_.apply({}, prim::evaluateProgram, {lowering_.dialect()},
                                     {std::begin(startingGlobals), std::end(startingGlobals)}));
        return build_.sequence(std::move(steps));
    }

    /// Lowers each, and gives the steps that hand their functions to `source`.
    Nodes loadedScripts() {
        Nodes steps;
        std::vector<PlannedScript> scripts = loads_.scripts;
        if (plan_.altered.contains("source") || plan_.procedureTails.contains("source")) {
            // The real command may then be reached only at run time.
            scripts.insert(scripts.end(), loads_.inlinedScripts.begin(), loads_.inlinedScripts.end());
        }
        for (const PlannedScript& script : scripts) {
            if (loadsAtStart(script)) {
                continue;
            }
            lowering_.survey.isOpen |= script.mayLoadAtStart;
            Nodes operands{build_.closure({}, lowerFileFunction(lowering_, script)),
                           build_.integer(static_cast<int64_t>(script.dialect))};
            if (!script.isPortable) {
                operands.push_back(script.space ? build_.string(*script.space) : build_.absent());
            }
            operands.push_back(build_.string(script.encoding));
            steps.push_back(build_.apply({}, script.isPortable ? prim::addPortableScript : prim::addScript,
                                         std::move(operands), {script.path}));
        }
        return steps;
    }

    void offerForeseenProcedures() {
        // Nobody has written this text, and it may never run.
        const Override unheard(lowering_.warnings, {});
        const Override rules(lowering_.context.dialect, Dialect::Tcl);
        for (const ForeseenProcedure& each : plan_.isOpen ? loads_.procedures : std::span<const ForeseenProcedure>()) {
            const Location source = wholeOf(*each.body);
            const BodyKey key = BodyKey::at(source, std::string(qualifiersOf(each.name)));
            const Signature signature(each.parameters);
            lowering_.procedure(key, each.name, signature, source);
            offerBody(lowering_, key, signature, source, std::string(source.text()));
        }
    }

    Nodes prologue() {
        const Survey& survey = lowering_.survey;
        const bool asksForPath =
            survey.asksForScriptPath || survey.globals.contains("argv0") || plan_.needsTable || plan_.globalsAreOpen;
        Nodes nodes = files::setUpFiles(build_, lowering_.sources.files(), saved_, options_, asksForPath);
        Node* path = nodes.empty() ? build_.string(file_.name()) : files::pathAtRunTime(build_, file_.name());
        nodes.push_back(build_.apply({}, prim::startProgram, {path}));
        if (plan_.hasDatums || plan_.hasDelays) {
            nodes.push_back(build_.apply({}, prim::allowDatums, {build_.boolean(plan_.hasDelays)}));
        }
        describeLoads(nodes);
        for (const std::string_view name : startingGlobals) {
            // Where the precision can be set, it is no variable until it is used, as in tclsh.
            const bool isTraced = plan_.isOpen && name == "tcl_precision";
            if (!isTraced && (plan_.globalsAreOpen || survey.globals.contains(name))) {
                Node* value = build_.apply({}, isFactOfMachine(name) ? prim::factOfMachine : prim::startingValue, {},
                                           {std::string(name)});
                nodes.push_back(build_.set({}, lowering_.global(std::string(name)), value));
            }
        }
        if (!plan_.globalsAreOpen && survey.globals.contains("env")) {
            nodes.push_back(build_.apply({}, prim::adoptEnvironment, {build_.share({}, lowering_.global("env"))}));
        }
        if (plan_.needsTable) {
            openCommands(nodes);
        }
        if (plan_.isOpen) {
            nodes.push_back(build_.apply({}, prim::carryLibraryProcedures));
            nodes.push_back(
                lowering_.applyExposing({}, prim::startPrecision, {build_.boolean(loads_.maySetPrecision)}));
        }
        if (plan_.isOpen && loads_.runsUnknownCode) {
            nodes.push_back(build_.apply({}, prim::carryLibraryPackages));
        }
        for (const std::function<Node*()>& preparation : lowering_.preparations) {
            nodes.push_back(preparation());
        }
        return nodes;
    }

    void describeLoads(Nodes& nodes) {
        const auto add = [&](const Primitive& primitive, const std::string& text, Nodes operands) {
            nodes.push_back(build_.apply({}, primitive, std::move(operands), {text}));
        };
        for (const std::string& folder : loads_.packageFolders) {
            add(prim::addStartingFolder, folder, {build_.boolean(false)});
        }
        for (const std::string& folder : loads_.moduleFolders) {
            add(prim::addStartingFolder, folder, {build_.boolean(true)});
        }
        for (const auto& [path, buildPath] : loads_.literalPaths) {
            add(prim::addStandIn, buildPath, {build_.string(path)});
        }
        for (const Offer& offer : loads_.packages) {
            add(prim::offerPackage, offer.steps, {build_.string(offer.name), build_.string(offer.version)});
        }
        for (const Offer& offer : plan_.needsTable ? std::span(loads_.commands) : std::span<const Offer>()) {
            add(prim::offerCommand, offer.steps, {build_.string(offer.name)});
        }
        if (!plan_.isOpen && !loads_.packages.empty()) {
            nodes.push_back(build_.apply({}, prim::trustBuiltInFiles));
        }
    }

    Lowering& lowering_;
    core::Builder& build_;
    const Survey& plan_;
    const LoadPlan& loads_;
    const SourceFile& saved_;
    const SourceFile& file_;
    const LoweringOptions& options_;
};

} // namespace

void lowerEntry(Lowering& lowering, const SourceFile& saved, Dialect dialect, const LoweringOptions& options) {
    EntryLowering(lowering, saved, options).lower(dialect);
}

} // namespace farrier::cloverfield
