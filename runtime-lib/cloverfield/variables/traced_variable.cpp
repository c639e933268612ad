// Keeps the traces of one variable and of its elements.
#include "runtime-lib/cloverfield/variables/traced_variable.h"

#include <algorithm>

namespace farrier::rt::cloverfield {
namespace {

bool isSameKey(Value left, Value right) {
    if (left.tag != right.tag || left.isAbsent()) {
        return left.tag == right.tag;
    }
    return left.is(Tag::String) ? left.as<String>().view() == right.as<String>().view() : left.bits == right.bits;
}

void markAsEnded(const List& traces) {
    for (const Value trace : traces.elements) {
        trace.as<VariableTrace>().variable = nullptr;
    }
}

} // namespace

TracedVariable::Activity::Activity(TracedVariable& variable, Value key) : variable_(variable), key_(key) {
    variable.activeKeys_.push_back(key_);
}

TracedVariable::Activity::~Activity() {
    std::erase_if(variable_->activeKeys_, [&](Value key) { return isSameKey(key, key_); });
    variable_->settle();
}

TracedVariable::~TracedVariable() {
    for (uint32_t position = 0; const Table::Entry* entry = traces_.next(position);) {
        markAsEnded(entry->slot.value().as<List>());
    }
}

void TracedVariable::trace(Tracer& tracer) const {
    tracer(*cell);
    tracer(value.value());
}

void TracedVariable::add(VariableTrace& trace, Value key) {
    trace.variable = this;
    trace.element = key;
    editList(traces_.insert(key.isAbsent() ? wholeVariable : key))->elements.push(trace);
}

void TracedVariable::remove(VariableTrace& trace) {
    const Ref key = trace.element.isAbsent() ? wholeVariable : trace.element;
    trace.variable = nullptr;
    Slot& traces = *traces_.find(key);
    Elements others;
    for (const Value other : traces.value().as<List>().elements) {
        if (other.heap() != &trace) {
            others.push(other);
        }
    }
    if (others.empty()) {
        traces_.remove(key);
        settle();
    } else {
        traces.assign(newList(std::move(others)));
    }
}

Handle<List> TracedVariable::tracesOf(Value key) const {
    const Slot* traces = traces_.find(key.isAbsent() ? wholeVariable : key);
    return traces != nullptr ? Handle<List>(traces->value().as<List>()) : Handle<List>();
}

bool TracedVariable::watches(Value key, VariableOperations operation) const {
    if (const Handle<List> traces = tracesOf(key)) {
        for (const Value trace : traces->elements) {
            if ((trace.as<VariableTrace>().operations & operation) != 0) {
                return true;
            }
        }
    }
    return false;
}

bool TracedVariable::isActive(Value key) const {
    return std::ranges::any_of(activeKeys_, [&](Value active) { return isSameKey(active, key); });
}

std::vector<TracedVariable::Ended> TracedVariable::endTraces(Value key) {
    std::vector<Ended> ended;
    if (Handle<List> own = tracesOf(key)) {
        ended.push_back({key, std::move(own)});
        traces_.remove(key.isAbsent() ? wholeVariable : key);
    }
    if (key.isAbsent()) {
        for (uint32_t position = 0; const Table::Entry* entry = traces_.next(position);) {
            ended.push_back({entry->key.value(), entry->slot.value().as<List>()});
        }
        traces_.clear();
    }
    for (const Ended& each : ended) {
        markAsEnded(*each.traces);
    }
    settle();
    return ended;
}

void TracedVariable::settle() {
    if (traces_.size() == 0 && activeKeys_.empty() && cell->slot.value().isIdentical(*this)) {
        cell->slot.assign(value.take());
    }
}

void VariableTrace::remove() {
    if (variable != nullptr) {
        variable->remove(*this);
    }
}

} // namespace farrier::rt::cloverfield
