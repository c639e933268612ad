// Reads and changes the parts of a variable's value.
#include "runtime-lib/cloverfield/variables/address.h"

#include "frontend/cloverfield/text/variable_label.h"
#include "runtime-lib/cloverfield/numbers/number.h"
#include "runtime-lib/cloverfield/values/array.h"
#include "runtime-lib/cloverfield/values/datum.h"
#include "runtime-lib/cloverfield/values/list.h"
#include "runtime-lib/cloverfield/variables/traced_variable.h"

namespace farrier::rt::cloverfield {
namespace {

/// What a local holds after `upvar` to an element. It reads as absent while there is no such element.
struct ElementAlias : VariableAlias {
    static constexpr std::string_view className = "element";

    explicit ElementAlias(Cell& cell) {
        variable.initialise(cell);
        readAs = readElement;
        writeAs = writeElement;
    }
    ElementAlias(const ElementAlias&) = delete;
    ElementAlias& operator=(const ElementAlias&) = delete;
    ~ElementAlias() { variable.clear(); }

    void trace(Tracer& tracer) const { tracer(variable.value()); }

    /// The array, if this is one of its elements and it has no traces.
    Dict* plainArray() const {
        const Value whole = variable.value().as<Cell>().slot.value();
        return isArray(whole) && steps.size() == 1 && steps[0].isKey ? &whole.as<Dict>() : nullptr;
    }

    static Ref readElement(Alias& self, String& label) {
        const auto& element = static_cast<ElementAlias&>(self);
        const Dict* array = element.plainArray();
        Slot* slot = array != nullptr ? array->find(element.steps[0].selector) : nullptr;
        if (slot == nullptr || hasDelays) {
            return readForCode(self, label);
        }
        Ref value = slot->value();
        if (value.isCounted() && syntax::VariableLabel::has(label.view(), syntax::VariableLabel::ChangesInPlace) &&
            array->isEditable()) {
            slot->assign(Value::integer(0));
        }
        return value;
    }

    static Ref writeElement(Alias& self, Ref value, String& label) {
        const auto& element = static_cast<ElementAlias&>(self);
        Dict* array = element.plainArray();
        if (array == nullptr || !array->isEditable()) {
            return writeForCode(self, std::move(value), label);
        }
        array->put(element.steps[0].selector, value);
        return value;
    }

    Slot variable;
    Steps steps;
};

bool isRange(Value index) {
    return !index.is(Tag::Int) && Text(index).view().find("..") != std::string_view::npos;
}

Ref changeAlong(Slot& slot, std::span<const Step> steps, Change change) {
    if (steps.empty()) {
        return change(slot);
    }
    if (stackIsExhausted()) {
        return failTooDeep();
    }
    const auto goOn = [&](Slot& part) { return changeAlong(part, steps.subspan(1), change); };
    if (steps[0].isKey) {
        return changeEntry(slot, steps[0].selector, goOn);
    }
    if (isRange(steps[0].selector)) {
        return fail({"can't write through the range \"", Text(steps[0].selector), "\""}, "TCL OPERATION RANGE");
    }
    return changeElement(slot, steps[0].selector, goOn);
}

Ref follow(Value value, std::span<const Step> steps, Ref (*byKey)(Value, Values)) {
    Ref current = value;
    for (const Step& step : steps) {
        if (current.isAbsent() || current.isFailed()) {
            break;
        }
        const Value selector = step.selector;
        current = step.isKey ? byKey(current, {&selector, 1}) : selectByPosition(current, selector);
    }
    return current;
}

} // namespace

Ref selectByPosition(Value list, Value index) {
    FARRIER_TRY(selector, plain(index));
    if (!isRange(selector)) {
        const Value position = selector;
        return elementAt(list, {&position, 1});
    }
    const Text range(selector);
    const size_t dots = range.view().find("..");
    FARRIER_NEED(items, toList(list));
    const int64_t end = int64_t{items->elements.size()} - 1;
    FARRIER_NEED(first, toIndex(valueOfText(range.view().substr(0, dots)), end));
    FARRIER_NEED(last, toIndex(valueOfText(range.view().substr(dots + 2)), end));
    return sliceOf(*items, *first, *last);
}

Address::Address(Slot& slot, const Steps& steps) : holder_(&slot) {
    // A delayed word may add variables, which moves those that are not in a cell.
    if (slot.tag == Tag::Cell || (hasDelays && slot.tag != Tag::Alias)) {
        cell_ = share(slot);
        holder_ = &cell_->slot;
    }
    if (holder_->tag == Tag::Alias) {
        const Ref alias = holder_->value();
        if (auto* element = extensionAs<ElementAlias>(alias)) {
            *this = Address(element->variable, element->steps);
            linkedSteps_ = steps_.size();
        } else {
            // Code that has met the alias hands over just that, and not the cell.
            cell_ = traced() != nullptr ? traced()->cell : cell_ ? cell_ : newCell(alias);
            holder_ = &cell_->slot;
        }
    }
    for (const Step& step : steps) {
        steps_.push_back(step);
    }
}

Address Address::of(Value link) {
    Slot holder{link.tag, 0, link.bits};
    return Address(holder);
}

Slot& Address::variable() const {
    return holder_->tag == Tag::Alias ? holder_->value().as<GuardedVariable>().value : *holder_;
}

TracedVariable* Address::traced() const {
    return holder_->tag == Tag::Alias ? extensionAs<TracedVariable>(holder_->value()) : nullptr;
}

std::string_view Address::obstacle() const {
    if (const auto* dead = extensionAs<DeadVariable>(holder_->value())) {
        return dead->reason;
    }
    return isBehindLink() && variable().tag == Tag::Absent ? "upvar refers to element in deleted array" : "";
}

Ref Address::elementKey() const {
    return firstKey().isAbsent() ? Ref(Value::absent()) : toKey(firstKey());
}

Ref Address::followReferences() {
    Ref current = variable().value();
    for (size_t next = 0; next < steps_.size() && !current.isAbsent();) {
        if (std::optional<Address> target = addressOfReference(current)) {
            // This fails on a cycle of references, which would never be left.
            FARRIER_CHECK(resolved(current));
            target->steps_.insert(target->steps_.end(), steps_.begin() + static_cast<ptrdiff_t>(next), steps_.end());
            *this = std::move(*target);
            current = variable().value();
            next = 0;
        } else {
            FARRIER_TRY(part, follow(current, {&steps_[next++], 1}, probeAt));
            current = std::move(part);
        }
    }
    return {};
}

Ref Address::read() const {
    return follow(variable().value(), path(), valueAt);
}

Ref Address::probe() const {
    return follow(variable().value(), path(), probeAt);
}

Ref Address::update(Change change) const {
    Ref updated;
    FARRIER_CHECK(changeAlong(variable(), path(), [&](Slot& slot) {
        Ref status = change(slot);
        updated = slot.tag == Tag::Absent ? emptyText() : Ref(slot.value());
        return status;
    }));
    if (!firstKey().isAbsent() && variable().tag == Tag::Dict) {
        markAsArray(variable().value().as<Dict>());
    }
    return updated;
}

Ref Address::write(Value value) const {
    const Ref held = value;
    return update([&](Slot& slot) {
        slot.assign(held);
        return Ref();
    });
}

bool Address::unset() const {
    if (isWhole()) {
        holder_->flags = 0;
    }
    const Ref old = probe();
    if (old.isAbsent() || old.isFailed()) {
        return false;
    }
    if (isWhole() && cell_) {
        detachReferences(*cell_, old);
    }
    const Ref removed = update([](Slot& slot) {
        slot.take();
        return Ref();
    });
    return !removed.isFailed();
}

Ref Address::link() const {
    if (isWhole()) {
        return cell();
    }
    const Handle<ElementAlias> alias = makeLabelledAlias<ElementAlias>(cell());
    alias->steps = steps_;
    return newCell(alias);
}

Ref linkToElement(Cell& array, Value plainKey) {
    const Handle<ElementAlias> alias = makeLabelledAlias<ElementAlias>(array);
    alias->steps.push_back({true, plainKey});
    return newCell(alias);
}

Ref Address::linkForName() const {
    Address named = *this;
    named.steps_.resize(linkedSteps_);
    return named.link();
}

} // namespace farrier::rt::cloverfield
