// A file's code, up to where it ends, with as much said about its faults as its user can use.
#include "frontend/cloverfield/loading/file_code.h"

#include "frontend/cloverfield/lowering/lenience.h"
#include "frontend/cloverfield/parser.h"

#include <algorithm>

namespace farrier::cloverfield {
namespace {

Node* lowerUpToLastCommand(Lowering& lowering, const SourceFile& file, Use use) {
    const Script parsed = Parser(wholeOf(file), lowering.context.dialect).parseScript();
    const WrittenCommand* last = findLastCommand(parsed);
    if (last == nullptr || (last == &parsed.commands.back() && !parsed.error) ||
        lowering.resolveBuiltin(last->words[0].literal().value_or("")) == nullptr) {
        return lowering.script(wholeOf(file), use);
    }
    const uint32_t end = last->location.offset + last->location.length;
    Node* code = lowering.script({&file, 0, end}, use);
    if (!lowering.plan.isOpen || lowering.facts().kind == BodyKind::Procedure) {
        return code;
    }
    // Unknown code may have replaced the command with one that comes back.
    return lowering.build.sequence(
        {code, lowering.evaluated({&file, end, static_cast<uint32_t>(file.text().size()) - end})});
}

} // namespace

const WrittenCommand* findLastCommand(const Script& script) {
    const auto found = std::ranges::find_if(script.commands, [](const WrittenCommand& command) {
        const std::optional<std::string_view> name = command.words.empty() ? std::nullopt : command.words[0].literal();
        return name == "exit" || name == "::exit" || (name == "return" && command.words.size() <= 2);
    });
    return found != script.commands.end() ? &*found : nullptr;
}

Node* lowerFile(Lowering& lowering, const PlannedScript& script, Use use) {
    const Override rules(lowering.context.dialect, script.dialect);
    const auto warningsBefore = std::ssize(lowering.warnings);
    const Lenience lenience(lowering.warnings, script.voice == Voice::Advises);
    lowering.sources.active.push_back(script.file);
    Node* code = lowerUpToLastCommand(lowering, *script.file, use);
    lowering.sources.active.pop_back();

    std::vector<Diagnostic>& warnings = lowering.warnings;
    if (script.voice == Voice::Silent) {
        warnings.erase(warnings.begin() + warningsBefore, warnings.end());
    }
    return code;
}

const core::Function& lowerFileFunction(Lowering& lowering, const PlannedScript& script) {
    const Location whole = wholeOf(*script.file);
    if (script.space || script.isPortable) {
        const Override portable(lowering.context.isPortable, script.isPortable);
        return lowering.borrowing(whole, script.space, [&] { return lowerFile(lowering, script, Use::Value); });
    }
    // Its facts are apart from the main script's, so that an edit there leaves this code as it is.
    const BodyKey key = BodyKey::at(whole, "::");
    Frame frame{lowering.survey.bodies[key], lowering.plannedFor(key)};
    frame.facts.kind = BodyKind::Namespace;
    const Override own(lowering.context, {script.dialect, "", &frame});
    lowering.build.beginFunction("", whole, core::Beyond::Nothing);
    return lowering.build.endFunction(
        lowering.returnable(BodyEnd::SourcedFile, [&] { return lowerFile(lowering, script, Use::Value); }));
}

} // namespace farrier::cloverfield
