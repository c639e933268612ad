// Finds the modules that a program can load, and the code that it hands to regular expressions.
#include "frontend/s2/lowering.h"

namespace farrier::s2 {
namespace {

/// In the order of `LoadableModule`.
constexpr const Primitive* moduleLinks[] = {&prim::linkCgi,  &prim::linkPopen2,  &prim::linkRegex, &prim::linkDirent,
                                            &prim::linkFile, &prim::linkHashing, &prim::linkUuid};

/// Whether the last argument of `replace` may be flags that make its replacement code.
bool mayAskToEvaluate(ast::Ref flags) {
    const std::string* letters = literalText(flags);
    return letters ? letters->find('E') != std::string::npos : !flags->as<ast::Integer>();
}

} // namespace

void Lowering::noteModuleLoad(const ast::Call& call) {
    const std::string* path = call.arguments.empty() ? nullptr : literalText(call.arguments.front().value);
    if (!path) {
        features_.modules.set();
    } else if (const auto module = moduleNamed(s2ModuleNames, moduleNameInPath(*path))) {
        features_.modules.set(static_cast<size_t>(*module));
        if (module == LoadableModule::Popen2) {
            session_.diagnostics.add(lackedByWasi(call.arguments.front().value->location, "popen2", popen2Needs));
        }
    }
}

bool Lowering::mayUseRegexes() const {
    return features_.evaluates || features_.modules.test(static_cast<size_t>(LoadableModule::Regex));
}

/// Whether the call may run a string for each match. A literal one is compiled.
bool Lowering::noteRegexCallback(const ast::Call& call, std::string_view method) {
    const std::vector<ast::Element>& arguments = call.arguments;
    if (!mayUseRegexes() || (method != "eachMatch" && method != "replace")) {
        return false;
    }
    if (std::ranges::any_of(arguments, &ast::Element::isSpread)) {
        return true;
    }
    if (arguments.size() < 2 || arguments[1].value->as<ast::Function>() ||
        (method == "replace" && (arguments.size() < 3 || !mayAskToEvaluate(arguments.back().value)))) {
        return false;
    }
    if (std::optional<KnownText> known = session_.compilesText ? guessText(arguments[1].value) : std::nullopt) {
        addTextToRun({std::string(regexCallbackName), std::move(known->text)});
    }
    return true;
}

core::Node* Lowering::linkModules() {
    Nodes steps;
    for (size_t index = 0; index < features_.modules.size(); ++index) {
        if (features_.modules.test(index)) {
            steps.push_back(apply({}, *moduleLinks[index]));
        }
    }
    return builder_.sequence(std::move(steps));
}

} // namespace farrier::s2
