// Finds variables as Tcl does, and merges their values where branches meet.
#include "frontend/cloverfield/loading/guessed_variables.h"

#include "frontend/cloverfield/text/names.h"
#include "frontend/source/concat.h"
#include "frontend/source/override.h"

#include <algorithm>

namespace farrier::cloverfield {
namespace {

std::string keyWithin(std::string_view name) {
    const std::optional<std::string_view> key = splitElement(name).key;
    return key ? concat('(', *key) : "";
}

} // namespace

std::pair<VariablesByName*, std::string> GuessedVariables::homeOf(GuessedFrame& frame, std::string_view name) {
    name = splitElement(name).variable;
    if (frame.kind == GuessedFrame::Kind::Procedure && !isQualified(name)) {
        return {&frame.locals, std::string(name)};
    }
    std::string inner = fullName(frame.space, name);
    std::string outer = fullName("", name);
    return {&globals_, !globals_.contains(inner) && globals_.contains(outer) ? std::move(outer) : std::move(inner)};
}

std::optional<Guess> GuessedVariables::read(GuessedFrame& frame, std::string_view name) {
    const auto [home, full] = homeOf(frame, name);
    const auto variable = home->find(full);
    if (variable == home->end() || !isKnown(name)) {
        return std::nullopt;
    }
    const auto value = variable->second->find(keyWithin(name));
    return value != variable->second->end() ? std::optional(value->second) : std::nullopt;
}

void GuessedVariables::write(GuessedFrame& frame, std::string_view name, Guess value) {
    const std::shared_ptr<GuessedVariable> variable = find(frame, name);
    const std::string key = keyWithin(name);
    const auto isSame = [&](const Change& change) { return change.variable == variable && change.key == key; };
    if (changes_ != nullptr && std::ranges::none_of(*changes_, isSame)) {
        const auto before = variable->find(key);
        changes_->push_back({variable, key, before != variable->end() ? before->second : Guess::none()});
    }
    variable->insert_or_assign(key, std::move(value));
}

void GuessedVariables::overwrite(GuessedFrame& frame, std::string_view name, Guess value) {
    find(frame, name)->insert_or_assign(keyWithin(name), std::move(value));
}

void GuessedVariables::doubt(GuessedFrame& frame, std::string_view name) {
    if (std::optional<Guess> value = read(frame, name)) {
        value->add(Guess());
        overwrite(frame, name, std::move(*value));
    }
}

std::shared_ptr<GuessedVariable> GuessedVariables::find(GuessedFrame& frame, std::string_view name) {
    const auto [home, full] = homeOf(frame, name);
    std::shared_ptr<GuessedVariable>& variable = (*home)[full];
    return variable = variable ? variable : std::make_shared<GuessedVariable>();
}

std::shared_ptr<GuessedVariable> GuessedVariables::global(const std::string& fullName) {
    GuessedFrame top;
    return find(top, fullName);
}

void GuessedVariables::link(GuessedFrame& frame, std::string_view name, std::shared_ptr<GuessedVariable> variable) {
    if (frame.kind == GuessedFrame::Kind::Procedure) {
        frame.locals[std::string(name)] = std::move(variable);
    } else {
        globals_[fullName(frame.space, name)] = std::move(variable);
    }
}

void GuessedVariables::mayRun(const std::function<void()>& code) {
    std::vector<Change> changes;
    {
        const Override own(changes_, &changes);
        code();
    }
    for (const Change& change : changes) {
        (*change.variable)[change.key].add(change.before);
    }
}

} // namespace farrier::cloverfield
