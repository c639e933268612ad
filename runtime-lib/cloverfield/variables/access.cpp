// Reads, changes and unsets a variable or element, and runs its traces.
#include "runtime-lib/cloverfield/variables/access.h"

#include "frontend/cloverfield/text/names.h"
#include "runtime-lib/cloverfield/control/completion.h"
#include "runtime-lib/cloverfield/control/error_info.h"
#include "runtime-lib/cloverfield/control/trail.h"
#include "runtime-lib/cloverfield/values/array.h"
#include "runtime-lib/cloverfield/values/datum.h"
#include "runtime-lib/cloverfield/variables/name_cache.h"
#include "runtime-lib/cloverfield/variables/stand_in_frame.h"
#include "runtime-lib/cloverfield/variables/traced_variable.h"
#include "runtime-lib/cloverfield/variables/variable.h"
#include "runtime-lib/cloverfield/variables/variables.h"
#include "runtime-lib/platform/process.h"

namespace farrier::rt::cloverfield {
namespace {

bool isProgramEnding() {
    return pendingKind() == Unwind::Exit || pendingKind() == Unwind::Fatal;
}

/// Turns a failure into `otherwise`, unless it ends the program.
Ref ignoringErrors(Ref result, Value otherwise) {
    if (!result.isFailed() || isProgramEnding()) {
        return result;
    }
    takePending();
    return otherwise;
}

VariableAccess accessByReference(Address address) {
    const Handle<String> name = address.traced() != nullptr ? address.traced()->name : newString({});
    return {std::move(address), {name->view(), VariableLabel::HasNoFrame}, *name};
}

bool isArrayWithTraces(const Address& address) {
    return address.isWhole() && address.traced() != nullptr && address.traced()->watchesElements();
}

/// An update in place would have to copy a value that the variable still held.
Ref takeValue(const Address& address) {
    Ref value = address.probe();
    if (!hasDelays && !isArrayWithTraces(address)) {
        address.write(Value::integer(0));
    }
    return value;
}

/// The array is made first, so that its traces hear of the read.
Ref readForUpdate(const VariableAccess& access) {
    const Address& address = access.address();
    if (!address.firstKey().isAbsent() && !address.isBehindLink() && address.variable().tag == Tag::Absent) {
        address.variable().assign(newArray());
    }
    return access.readLeniently();
}

} // namespace

Ref VariableAlias::readForCode(Alias& self, String& label) {
    const VariableAccess access = VariableAccess::through(self, label);
    const VariableLabel use = VariableLabel::of(label.view());
    Ref value = use.has(VariableLabel::ReadsQuietly)        ? access.address().probe()
                : use.has(VariableLabel::IgnoresReadErrors) ? access.readLeniently()
                                                            : access.read();
    return value.isCounted() && use.has(VariableLabel::ChangesInPlace) ? takeValue(access.address()) : std::move(value);
}

Ref VariableAlias::writeForCode(Alias& self, Ref value, String& label) {
    return VariableAccess::through(self, label).write(value);
}

VariableAlias::VariableAlias() : LabelledAlias{} {
    read = [](Alias& self) { return Address::of(self).probe(); };
    write = [](Alias& self, Ref value) { return Address::of(self).write(value); };
    readAs = readForCode;
    writeAs = writeForCode;
}

std::string_view nameOfOperation(VariableOperations one) {
    return one == on::array ? "array" : one == on::read ? "read" : one == on::write ? "write" : "unset";
}

VariableAccess VariableAccess::through(Value link, String& label, Value key) {
    Address address = Address::of(link);
    if (!key.isAbsent()) {
        address.narrow(key);
    }
    return {std::move(address), VariableLabel::of(label.view()), label};
}

std::optional<VariableAccess> VariableAccess::named(Frame& frame, Value name, std::string_view action) {
    if (name.is(Tag::Cell)) {
        String* label = labelOfLentCell(name.as<Cell>());
        return label != nullptr ? through(name, *label) : accessByReference(Address::of(name));
    }
    if (std::optional<Address> address = name.is(Tag::Datum) ? addressOfReference(name) : std::nullopt) {
        return address->followReferences().isFailed() ? std::nullopt
                                                      : std::optional(accessByReference(std::move(*address)));
    }
    const Handle<String> text = toText(name);
    if (!text) {
        return std::nullopt;
    }
    const syntax::SplitName split = syntax::splitElement(text->view());
    const Handle<ComputedName> parsed = ComputedName::of(*text);
    Slot* slot = parsed->find(frame, *text, !action.empty());
    if (slot == nullptr && !action.empty()) {
        failNoNamespace(action, text->view());
        return std::nullopt;
    }
    const bool isLocal = slot != nullptr && frame.scope != nullptr && !syntax::isQualified(split.variable);
    Address address = slot != nullptr ? Address(*slot) : Address::of(*newCell(Value::absent()));
    if (split.key) {
        address.narrow(parsed->key());
    }
    return VariableAccess(std::move(address),
                          {split.variable, isLocal ? VariableLabel::Trait{} : VariableLabel::IsLookedUp}, *text);
}

VariableAccess VariableAccess::element(Value key) const {
    VariableAccess narrower = *this;
    narrower.address_.narrow(key);
    return narrower;
}

Ref VariableAccess::read() const {
    FARRIER_CHECK(runTraces(on::read));
    return address_.probe();
}

Ref VariableAccess::readLeniently() const {
    FARRIER_TRY(status, ignoringErrors(runTraces(on::read), Value::absent()));
    return status.isAbsent() ? status : address_.probe();
}

Ref VariableAccess::require() const {
    Ref value = read();
    return value.isAbsent() ? failMissing("read") : std::move(value);
}

Ref VariableAccess::exists() const {
    FARRIER_CHECK(ignoringErrors(runTraces(on::read), {}));
    FARRIER_TRY(value, address_.probe());
    return Value::boolean(!value.isAbsent());
}

Ref VariableAccess::write(Value value) const {
    const Ref held = value;
    if (isArrayWithTraces(address_) && !value.is(Tag::Dict)) {
        return fail({"can't set \"", name(), "\": variable is array"}, "TCL WRITE VARNAME");
    }
    return change([&](Slot& slot) {
        slot.assign(held);
        return Ref();
    });
}

Ref VariableAccess::change(Change change, std::string_view action) const {
    FARRIER_CHECK(expectAlive("set"));
    Ref value = address_.update(change);
    if (value.isFailed()) {
        const Value whole = address_.variable().value();
        const bool isNoArray = !writtenKey().isAbsent() && !whole.isAbsent() && !whole.is(Tag::Datum) && !toDict(whole);
        return isNoArray ? failMissing(action) : value;
    }
    if (address_.traced() == nullptr) {
        return value;
    }
    value = {};
    FARRIER_CHECK(runTraces(on::write));
    value = address_.probe();
    return value.isAbsent() ? emptyText() : value;
}

Ref VariableAccess::update(Change change) const {
    if (address_.traced() != nullptr) {
        FARRIER_CHECK(readForUpdate(*this));
    }
    return this->change(change);
}

Ref VariableAccess::increment(Value amount) const {
    if (address_.traced() != nullptr) {
        FARRIER_CHECK(readForUpdate(*this));
    }
    return change([&](Slot& slot) { return incrementSlot(slot, amount); }, "read");
}

Ref VariableAccess::append(Values pieces) const {
    for (; pieces.size() > 1 && address_.traced() != nullptr; pieces = pieces.subspan(1)) {
        FARRIER_CHECK(append(pieces.first(1)));
    }
    return change([&](Slot& slot) { return appendToSlot(slot, pieces); });
}

Ref VariableAccess::push(Values elements) const {
    if (address_.traced() != nullptr) {
        FARRIER_TRY(old, readForUpdate(*this));
        if (elements.empty() && !old.isAbsent()) {
            return toList(old) ? old : Ref::failed();
        }
    }
    return change([&](Slot& slot) { return pushToSlot(slot, elements); });
}

Ref VariableAccess::unset(bool complains) const {
    FARRIER_TRY(wasThere, unset());
    return complains && !wasThere.asBool() ? failMissing("unset") : Ref();
}

Ref VariableAccess::unset() const {
    const Value wasThere = Value::boolean(address_.unset());
    if (address_.traced() == nullptr) {
        return wasThere;
    }
    const Ref key = address_.elementKey();
    if (address_.depth() > (key.isAbsent() ? 0 : 1)) {
        // To remove something from within a value is to write that value.
        FARRIER_CHECK(wasThere.asBool() ? runTraces(on::write) : Ref());
        return wasThere;
    }
    const Handle<TracedVariable> traced = *address_.traced();
    const bool arrayHears = !writtenKey().isAbsent() && !traced->isActive(Value::absent());
    const Handle<List> ofArray = arrayHears ? traced->tracesOf(Value::absent()) : Handle<List>();
    const std::vector<TracedVariable::Ended> ended = traced->endTraces(key);
    if (ended.empty() && !(ofArray && wasThere.asBool())) {
        return wasThere;
    }
    const StandInFrame frame(label_, address_);
    FARRIER_CHECK(runEach(ofArray.get(), on::unset, key));
    for (const auto& [element, traces] : ended) {
        FARRIER_CHECK(runEach(traces.get(), on::unset, key.isAbsent() ? Value(element) : writtenKey()));
    }
    return wasThere;
}

Ref VariableAccess::runTraces(VariableOperations operation) const {
    TracedVariable* traced = address_.traced();
    if (traced == nullptr) {
        return {};
    }
    const Value whole = Value::absent();
    const Ref key = address_.elementKey();
    const Value array = traced->value.value();
    const bool arrayHears =
        !writtenKey().isAbsent() && !array.isAbsent() && traced->watches(whole, operation) && !traced->isActive(whole);
    if (traced->isActive(key) || !(arrayHears || traced->watches(key, operation))) {
        return {};
    }
    if (stackIsExhausted()) {
        return failTooDeep();
    }
    const TracedVariable::Activity activity(*traced, key);
    const StandInFrame frame(label_, address_);
    if (arrayHears) {
        FARRIER_CHECK(runEach(traced->tracesOf(whole).get(), operation, key));
    }
    return runEach(traced->tracesOf(key).get(), operation, writtenKey());
}

Ref VariableAccess::runEach(const List* traces, VariableOperations operation, Value key) const {
    for (uint32_t i = traces != nullptr ? traces->elements.size() : 0; i-- > 0;) {
        const auto& trace = traces->elements[i].as<VariableTrace>();
        // One may remove the next. Those of an unset have all ended before it.
        if ((trace.operations & operation) == 0 || (trace.variable == nullptr && operation != on::unset)) {
            continue;
        }
        Ref status = trace.callback({operation, name(), key, address_});
        if (operation == on::unset) {
            FARRIER_CHECK(ignoringErrors(std::move(status), {}));
        } else if (status.isFailed()) {
            return isProgramEnding() ? status : failInTrace(operation);
        }
    }
    return {};
}

Ref VariableAccess::failInTrace(VariableOperations operation) const {
    const std::string written = writtenName();
    const Handle<String> cause = toText(Ref(pendingValue()));
    const std::string_view action = operation == on::array ? "trace array" : operation == on::read ? "read" : "set";
    const Handle<String> message = newString(std::string("can't ")
                                                 .append(action)
                                                 .append(" \"" + written + "\": ")
                                                 .append(cause ? cause->view() : std::string_view()));
    addErrorContext({nameOfOperation(operation), " trace on \"", written, "\""});
    Completion completion = pendingKind() == Unwind::Thrown ? takeCompletion() : Completion{};
    completion.code = syntax::codes::error;
    if (completion.trail.is(Tag::Datum)) {
        // Its errorInfo goes on from the trace's own message.
        Trail& trail = completion.trail.as<Trail>();
        trail.earlier = trail.tell(Ref(pendingValue()), Telling::InfoAndStack);
        trail.steps.clear();
    }
    if (operation != on::array) {
        completion.errorCode = newString(operation == on::read ? "TCL READ VARNAME" : "TCL WRITE VARNAME");
    }
    return complete(std::move(completion), *message);
}

Ref VariableAccess::expectAlive(std::string_view action) const {
    const std::string_view obstacle = address_.obstacle();
    return obstacle.empty() ? Ref()
                            : fail({"can't ", action, " \"", writtenName(), "\": ", obstacle}, "TCL WRITE VARNAME");
}

Ref VariableAccess::failMissing(std::string_view action) const {
    if (const Value key = writtenKey(); !key.isAbsent()) {
        return failNoElement(action, name(), address_.variable().value(), key);
    }
    return failNoVariable(action, {name(), address_.traced() != nullptr ? uint8_t{0} : label_.traits});
}

std::string VariableAccess::writtenName() const {
    const Value key = writtenKey();
    return key.isAbsent() ? std::string(name()) : std::string(name()).append("(").append(Text(key).view()).append(")");
}

Value VariableAccess::writtenKey() const {
    return address_.isBehindLink() ? Value::absent() : address_.firstKey();
}

void unsetAtEnd(Slot& slot, std::string_view name) {
    Address address(slot);
    if (address.traced() == nullptr) {
        return;
    }
    if (pendingKind() == Unwind::Exit) {
        Handle<TracedVariable>(*address.traced())->endTraces(Value::absent());
        return;
    }
    // There is no telling whether a failure is on its way, but to restore one that has ended does no harm.
    const SavedFailure earlier;
    const Handle<String> text = newString(name);
    if (VariableAccess(std::move(address), {text->view()}, *text).unset().isFailed() && pendingKind() == Unwind::Exit) {
        // A trace has called `exit`, and there is no way to hand that on from here.
        platform::exitProgram(static_cast<int>(prim::finishProgram()));
    }
    earlier.restore();
}

} // namespace farrier::rt::cloverfield
