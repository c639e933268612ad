// Holds each primitive to what its row promises.
//
// Script code is seen to run when a primitive starts while another has not ended. A change is seen by comparing
// digests, which cover only the first and last members of something large, so that a check takes constant time.
#include "runtime-lib/core/row_check.h"

#include "frontend/source/concat.h"
#include "runtime-lib/core/scope.h"
#include "runtime-lib/platform/output.h"
#include "runtime-lib/platform/process.h"

#include <optional>

namespace farrier::rt {
namespace {

constinit RowCheck* runningPrimitive = nullptr;
constinit std::optional<bool> nextNodeExposesScope;

class Digest {
public:
    void add(uint64_t word) { sum_ = (sum_ ^ word) * 0x9E3779B97F4A7C15U + 1; }

    void add(Value value) {
        add(static_cast<uint64_t>(value.tag));
        // Some tags leave the payload as it was.
        add(value.tag < Tag::Bool ? 0 : value.bits);
    }

    /// Calls `addMember` with the indices near each end.
    template <typename AddMember>
    void addEnds(size_t count, AddMember addMember) {
        constexpr size_t reach = 8;
        add(count);
        for (size_t index = 0; index < count; ++index) {
            index = index == reach && count > 2 * reach ? count - reach : index;
            addMember(index);
        }
    }

    uint64_t sum() const { return sum_; }

private:
    uint64_t sum_ = 0;
};

/// What a script can see of a string, a cell or an object. Other types are a language's own.
uint64_t digestOfContents(Value value) {
    Digest digest;
    if (value.is(Tag::String)) {
        const std::string_view text = value.as<String>().view();
        digest.addEnds(text.size(), [&](size_t index) { digest.add(static_cast<uint8_t>(text[index])); });
    }
    if (value.is(Tag::Cell)) {
        digest.add(value.as<Cell>().slot.value());
    }
    if (value.isIn(Tag::Array | Tag::Tuple)) {
        const Elements& elements = value.as<Array>().elements;
        digest.addEnds(elements.size(), [&](size_t index) { digest.add(elements[index]); });
    }
    if (value.isObject()) {
        constexpr uint32_t mostProperties = 8;
        auto& object = value.as<Object>();
        digest.add(reinterpret_cast<uintptr_t>(object.prototype));
        uint32_t position = 0;
        for (auto property = object.next(position); property && position <= mostProperties;
             property = object.next(position)) {
            digest.add(property.key);
            digest.add(property.slot->value());
        }
    }
    return digest.sum();
}

uint64_t digestOfGlobals() {
    constexpr size_t mostGlobals = 32;
    Digest digest;
    const std::span<Global* const> globals = allGlobals();
    for (size_t index = 0; index < std::min(globals.size(), mostGlobals); ++index) {
        if (const Value value = throughCell(globals[index]->slot).value(); !value.isIn(Tag::Absent | Tag::Alias)) {
            digest.add(value);
        }
    }
    return digest.sum();
}

bool isPureRow(const Primitive& row) {
    return row.has(effects::pure) || row.instruction != Instruction::None;
}

/// Cloverfield marks the nodes that can run script code, rather than their rows, since most can only in a program with
/// delayed words. A node of which nothing is known may be one of those.
bool isLeftToNodes(const Primitive& row) {
    return row.symbol.starts_with("farrier_cloverfield_");
}

} // namespace

void exitWithBrokenRule(std::string_view message) {
    constexpr int softwareFaultStatus = 70;
    platform::writeError(concat("internal error: ", message, '\n'));
    platform::exitProgram(softwareFaultStatus);
}

constinit void (*reportWrongRow)(std::string_view) = exitWithBrokenRule;

RowCheck::RowCheck(const Primitive& row)
    : row_(row), outer_(std::exchange(runningPrimitive, this)),
      isExposed_(std::exchange(nextNodeExposesScope, std::nullopt).value_or(isLeftToNodes(row))) {
    if (outer_ != nullptr && !std::exchange(outer_->hasReentered_, true) && !outer_->mayReenter()) {
        outer_->report("ran script code, but its row does not say that it re-enters");
    }
    digestOfGlobals_ = leavesGlobalsAlone() ? digestOfGlobals() : 0;
}

RowCheck::~RowCheck() {
    runningPrimitive = outer_;
}

RowCheck::Pause::Pause() : paused_(std::exchange(runningPrimitive, nullptr)) {}

RowCheck::Pause::~Pause() {
    runningPrimitive = paused_;
}

bool RowCheck::mayReenter() const {
    return isExposed_ || row_.has(effects::reenters) || row_.has(effects::followsAliases);
}

/// A variable that is changed in place may be a global.
bool RowCheck::leavesGlobalsAlone() const {
    return !isExposed_ && !row_.has(effects::reenters) && !row_.takes(Passing::InPlace);
}

void RowCheck::describeNextNode(bool exposesScope) {
    nextNodeExposesScope = exposesScope;
}

void RowCheck::followAlias() {
    if (runningPrimitive != nullptr && !std::exchange(runningPrimitive->hasReentered_, true) &&
        !runningPrimitive->mayReenter()) {
        runningPrimitive->report("followed an alias, but its row does not say so");
    }
}

void RowCheck::takeBorrowed(Value operand) {
    if (!operand.isIn(row_.operands[position_].accepts)) {
        report("was given an operand that its row does not accept: ", nameOf(operand.tag));
    }
    if (isPureRow(row_) && operand.isCounted() && watchedCount_ < watched_.size()) {
        watched_[watchedCount_++] = {operand, digestOfContents(operand)};
    }
}

void RowCheck::finish(Value result) const {
    checkResult(result);
    // Script code may have done anything.
    if (!hasReentered_) {
        checkEffects();
    }
}

void RowCheck::checkResult(Value result) const {
    if (result.isFailed()) {
        if (!row_.has(effects::fails)) {
            report("failed, but its row says that it cannot");
        }
    } else if (row_.result == Result::Never) {
        report("returned, but its row says that it never does");
    } else if (result.isAbsent() && row_.has(effects::declines)) {
        return;
    } else if (!result.isIn(row_.result == Result::Value ? row_.type : Tag::Undefined)) {
        report("yielded a type that its row does not list: ", nameOf(result.tag));
    } else if (variable_ != nullptr && !hasReentered_ && !variable_->value().isIn(row_.type)) {
        report("left a type in its variable that its row does not list: ", nameOf(variable_->tag));
    }
}

void RowCheck::checkEffects() const {
    if (leavesGlobalsAlone() && digestOfGlobals() != digestOfGlobals_) {
        report("wrote to a global, but its row does not say that it re-enters");
    }
    for (const auto& [operand, digest] : std::span(watched_).first(watchedCount_)) {
        if (digestOfContents(operand) != digest) {
            report("changed an operand, but its row says that it is pure: ", nameOf(operand.tag));
        }
    }
}

void RowCheck::report(std::string_view deed, std::string_view detail) const {
    reportWrongRow(concat(row_.symbol, ' ', deed, detail));
}

} // namespace farrier::rt
