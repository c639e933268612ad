// Finds the modules that a program can load, and the code that it hands to regular expressions.
#include "frontend/whcl/lowerer.h"

namespace farrier::whcl {
namespace {

/// In the order of `LoadableModule`.
constexpr const Primitive* moduleLinks[] = {&prim::linkCgi, &prim::linkPopen2, &prim::linkRegex};

/// Whether the last argument of `replace` may be flags that make its replacement code.
bool mayAskToEvaluate(const ast::Node& flags) {
    const std::string* letters = literalString(flags);
    return letters ? letters->find('E') != std::string::npos : !flags.as<ast::Integer>();
}

} // namespace

void Lowerer::noteModule(std::string_view name, Location at) {
    const std::optional<LoadableModule> module = moduleNamed(whclModuleNames, name);
    if (module) {
        modules_.insert(*module);
    }
    if (module == LoadableModule::Popen2) {
        diagnostics_.add(lackedByWasi(at, name, popen2Needs));
    }
}

void Lowerer::noteModuleLoad(const ast::Call& call) {
    const auto load = asCallOf(&call, "load-module");
    if (!load || load->arguments.empty()) {
        return;
    }
    if (const std::string* path = literalString(*load->arguments.front())) {
        noteModule(moduleNameInPath(*path), load->arguments.front()->location);
        ++literalModuleLoads_;
    }
}

/// Whether the call may run a string or a Script for each match. A literal string is compiled.
bool Lowerer::runsRegexCallback(std::string_view method, Arguments arguments) {
    if (!features_.has(Feature::Regexes) || (method != "each-match" && method != "replace")) {
        return false;
    }
    if (hasExpando(arguments)) {
        return needsEvaluator_ = true;
    }
    if (arguments.size() < 2 || arguments[1]->as<ast::Proc>()) {
        return false;
    }
    if (method == "replace" && (arguments.size() < 3 || !mayAskToEvaluate(*arguments.back()))) {
        return features_.has(Feature::Scripts) && !literalString(*arguments[1]);
    }
    if (sources_) {
        compileGuess(std::string(regexCallbackName), guessText(*arguments[1]), TextScope::Shared);
    }
    return needsEvaluator_ = true;
}

core::Node* Lowerer::linkModules() {
    const bool mayLoadAny = mentionsOfLoadModule_ > literalModuleLoads_;
    Nodes steps;
    for (size_t index = 0; index < whclModuleNames.size(); ++index) {
        if (mayLoadAny || modules_.contains(static_cast<LoadableModule>(index))) {
            steps.push_back(apply({}, *moduleLinks[index]));
        }
    }
    return builder_.sequence(std::move(steps));
}

} // namespace farrier::whcl
