// The cold paths of lowered code, for a variable that has traces or is a link to an element.
#include "runtime-lib/cloverfield/primitives/variables.h"

#include "frontend/source/concat.h"
#include "runtime-lib/cloverfield/interpreter/words.h"
#include "runtime-lib/cloverfield/primitives/lists.h"
#include "runtime-lib/cloverfield/values/array.h"
#include "runtime-lib/cloverfield/values/datum.h"
#include "runtime-lib/cloverfield/variables/access.h"
#include "runtime-lib/cloverfield/variables/arrays.h"
#include "runtime-lib/cloverfield/variables/links.h"
#include "runtime-lib/cloverfield/variables/variables.h"

namespace farrier::rt::cloverfield::prim {
namespace {

/// Without a link, the variable is made by its name.
std::optional<VariableAccess> accessTo(String& label, Value link, Value key) {
    const Ref plainKey = key.isAbsent() ? Ref(key) : plain(key);
    if (plainKey.isFailed()) {
        return std::nullopt;
    }
    if (!link.isAbsent()) {
        return VariableAccess::through(link, label, plainKey);
    }
    const std::string_view name = VariableLabel::of(label.view()).name;
    return VariableAccess::named(
        *running.frame, *newString(key.isAbsent() ? std::string(name) : concat(name, '(', Text(plainKey).view(), ')')),
        "set");
}

} // namespace

Ref probeAlias(Value alias) {
    Ref value = Address::of(alias).probe();
    return value.isFailed() ? Ref(Value::absent()) : std::move(value);
}

Ref valueAfterTraces(Value held) {
    Ref value = held.isAbsent() ? Ref(held) : probeAlias(held);
    return value.isAbsent() ? emptyText() : std::move(value);
}

Ref cellOfElement(String& name, Value array, Value key) {
    if (isArray(array.as<Cell>().slot.value()) && key.isIn(Tag::String | Tag::Int)) {
        return linkToElement(array.as<Cell>(), key);
    }
    FARRIER_NEED(access, accessTo(name, array, key));
    return linkTo(*access);
}

Ref readThrough(String& label, Value link, Value key) {
    FARRIER_NEED(access, accessTo(label, link, key));
    return access->require();
}

Ref existsThrough(String& label, Value link, Value key) {
    FARRIER_NEED(access, accessTo(label, link, key));
    return access->exists();
}

Ref changeThrough(String& label, Value link, Value key, int64_t change, Values operands) {
    using enum syntax::VariableChange;
    FARRIER_NEED(access, accessTo(label, link, key));
    switch (static_cast<syntax::VariableChange>(change)) {
    case Set: return access->write(operands[0]);
    case Increment: return access->increment(operands[0]);
    case Append: return access->append(operands);
    case Push: return access->push(operands);
    case SetInList: break;
    }
    FARRIER_CHECK(access->require());
    return access->change([&](Slot& slot) { return setElement(slot, operands[0], operands[1]); });
}

Ref unsetThrough(String& label, Value link, Value key, bool complains) {
    FARRIER_NEED(access, accessTo(label, link, key));
    return access->unset(complains);
}

Ref arrayThrough(String& label, Value link, int64_t dialect, Values words) {
    const Handle<Cell> name = newLentCell(link, label);
    WordList arguments;
    arguments.add(words[0]);
    arguments.add(*name);
    arguments.add(words.subspan(1));
    return runBuiltin(commands::arrayCommand, Takes::Carried, {arguments, static_cast<Dialect>(dialect)});
}

} // namespace farrier::rt::cloverfield::prim
