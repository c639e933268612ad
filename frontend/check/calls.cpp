// Finds calls with the wrong number of arguments, methods that do not exist, and formats that are malformed.
#include "frontend/check/calls.h"

#include "frontend/check/library.h"
#include "frontend/source/concat.h"
#include "frontend/source/nearest_name.h"

#include <algorithm>
#include <utility>

namespace farrier::check {
namespace {

/// A second value for the same name makes it unknown.
void addOnce(std::map<std::string, Shape, std::less<>>& shapes, std::string_view name, Shape value) {
    const auto [entry, isNew] = shapes.try_emplace(std::string(name));
    entry->second = isNew ? std::move(value) : Shape{};
}

std::string_view ownerOf(const Shape& receiver) {
    return receiver.kind == Shape::Kind::Library ? std::string_view(receiver.name) : "object";
}

} // namespace

void CallChecker::beginFunction() {
    current_ = &functions_.emplace_back(current_);
}

void CallChecker::endFunction() {
    current_ = current_->outer;
}

void CallChecker::declare(std::string_view name, Shape value) {
    ++declarationCounts_[std::string(name)];
    addOnce(current_->variables, name, std::move(value));
}

void CallChecker::assign(std::string_view name) {
    assignments_.emplace_back(current_, name);
}

void CallChecker::defineKey(std::string_view key, Shape value) {
    addOnce(keys_, key, std::move(value));
}

void CallChecker::call(Location name, std::optional<size_t> count) {
    uses_.push_back({current_, name, count});
}

void CallChecker::callMethod(Shape receiver, Location name, std::optional<size_t> count) {
    uses_.push_back({current_, name, count, std::move(receiver)});
}

Shape CallChecker::resolve(Shape shape, const Function* function) const {
    if (shape.kind != Shape::Kind::Variable) {
        return shape;
    }
    for (const Function* each = function; each != nullptr; each = each->outer) {
        if (const auto found = each->variables.find(shape.name); found != each->variables.end()) {
            // From within a function, the name may also mean an import or a variable of some caller.
            const bool isSure =
                each == function || (declarationCounts_.at(shape.name) == 1 && !keys_.contains(shape.name));
            return isSure && found->second.kind != Shape::Kind::Variable ? found->second : Shape{};
        }
    }
    return {};
}

void CallChecker::report(Findings& findings) {
    std::set<std::string_view> assignedFromAfar;
    for (const auto& [function, name] : assignments_) {
        if (const auto own = function->variables.find(name); own != function->variables.end()) {
            own->second = {};
        } else {
            assignedFromAfar.insert(name);
        }
    }
    for (Function& function : functions_) {
        for (auto& [name, value] : function.variables) {
            value = assignedFromAfar.contains(name) ? Shape{} : value;
        }
    }
    for (const Use& use : uses_) {
        if (use.receiver) {
            checkMethod(use, resolve(*use.receiver, use.function), findings);
        } else {
            checkCount(use, resolve({Shape::Kind::Variable, std::string(use.name.text())}, use.function), findings);
        }
    }
}

void CallChecker::checkCount(const Use& use, const Shape& callee, Findings& findings) const {
    if (callee.kind != Shape::Kind::Function || !use.count) {
        return;
    }
    const std::string name = quote(use.name.text());
    if (*use.count > callee.parameters.size() && !callee.takesMore) {
        findings.warn(
            WarningKind::ArgumentCount, use.name,
            concat(name, " takes ", counted(callee.parameters.size(), "argument"), ", but is given ", *use.count));
    } else if (*use.count < callee.needed) {
        findings.warn(WarningKind::ArgumentCount, use.name,
                      concat(name, " is given no value for its parameter ", quote(callee.parameters[*use.count])));
    }
}

void CallChecker::checkMethod(const Use& use, const Shape& receiver, Findings& findings) const {
    const std::vector<LibraryMethod> methods = methodsOf(language_, ownerOf(receiver));
    if ((receiver.kind != Shape::Kind::Library && receiver.kind != Shape::Kind::Object) || methods.empty()) {
        return;
    }
    const std::string_view name = use.name.text();
    const auto method = std::ranges::find(methods, name, &LibraryMethod::name);
    if (const auto key = keys_.find(name); key != keys_.end()) {
        if (receiver.isPlain || (receiver.kind == Shape::Kind::Object && !hasUnknownKeys_)) {
            checkCount(use, method == methods.end() ? key->second : Shape{}, findings);
        }
    } else if (method == methods.end()) {
        warnOfMissingMethod(use, receiver, findings);
    } else if (use.count && *use.count < method->fewestArguments && receiver.kind == Shape::Kind::Library) {
        findings.warn(WarningKind::ArgumentCount, use.name,
                      concat(quote(name), " needs ", counted(method->fewestArguments, "argument"), ", but is given ",
                             *use.count));
    } else if (use.count && receiver.text && (name == "applyFormat" || name == "apply-format")) {
        if (std::optional<std::string> fault = findFormatFault(*receiver.text, *use.count)) {
            findings.warn(WarningKind::BadFormat, use.name, std::move(*fault));
        }
    }
}

void CallChecker::warnOfMissingMethod(const Use& use, const Shape& receiver, Findings& findings) const {
    const std::string_view name = use.name.text();
    const std::string_view owner = ownerOf(receiver);
    NearestName nearest(name);
    std::string meant;
    for (const auto& [key, value] : keys_) {
        nearest.consider(receiver.kind == Shape::Kind::Object ? std::string_view(key) : "");
    }
    for (const LibraryMethod& method : methodsOf(language_, owner)) {
        nearest.consider(method.name);
        meant = method.name == nameInLibrary(language_, name) ? method.name : meant;
    }
    meant = meant.empty() ? nearest.name() : meant;
    const bool knowsAllKeys = !hasUnknownKeys_ && (receiver.kind == Shape::Kind::Library || receiver.isPlain);
    const bool isNear = looksLikeSlip(name, meant) || (!meant.empty() && receiver.kind == Shape::Kind::Library);
    if (texts_.contains(name) || (!knowsAllKeys && !isNear)) {
        return;
    }
    const bool isApi = owner.find('.') != std::string_view::npos;
    findings.warn(WarningKind::UnknownMethod, use.name,
                  concat(isApi ? quote(owner) : concat("this ", owner), " has no method ", quote(name),
                         meant.empty() ? "" : concat("; did you mean ", quote(meant), '?')),
                  meant.empty() ? std::nullopt : std::optional(meant));
}

} // namespace farrier::check
