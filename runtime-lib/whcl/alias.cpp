// `alias`: values that stand for a variable, a property or an element.
#include "runtime-lib/whcl/alias.h"

#include "runtime-lib/core/language.h"
#include "runtime-lib/core/scope.h"
#include "runtime-lib/whcl/access.h"

#include <unordered_map>

namespace farrier::rt::whcl {
namespace {

/// Writing through an alias grows its array, so a far index is more likely a mistake than a wish.
constexpr int64_t indexLimit = 0xFFFF;

/// A weak alias does hold a count. Its target is gone, for scripts, once all counts that are left are of this kind.
std::unordered_map<const Heap*, uint32_t>& weakCounts() {
    static auto& counts = *new std::unordered_map<const Heap*, uint32_t>;
    return counts;
}

struct Redirection : Alias {
    static constexpr std::string_view className = "propref";

    Redirection(Value holder, Value key, Value interceptor, bool isReadOnly, bool isWeak)
        : holder(holder), key(key), interceptor(interceptor), isReadOnly(isReadOnly), isWeak(isWeak) {
        read = [](Alias& self) { return static_cast<Redirection&>(self).fetch(); };
        write = [](Alias& self, Ref value) { return static_cast<Redirection&>(self).store(value); };
        if (isWeak) {
            ++weakCounts()[holder.heap()];
        }
    }

    ~Redirection() {
        if (isWeak && --weakCounts()[holder.heap()] == 0) {
            weakCounts().erase(holder.heap());
        }
    }

    void trace(Tracer& tracer) const {
        tracer(holder);
        tracer(key);
        tracer(interceptor);
    }

    Ref fetch() {
        FARRIER_CHECK(checkTarget());
        if (!interceptor.isAbsent()) {
            FARRIER_TRY(result, call(interceptor, holder, Values()));
            return resolve(result);
        }
        isInUse = true;
        Ref value = holder.is(Tag::Cell) ? fetchVariable(holder.as<Cell>().slot) : prim::getElement(holder, key);
        isInUse = false;
        return value;
    }

    Ref store(Value value) {
        if (isReadOnly) {
            return raise(ErrorCode::Access, "the alias is read-only");
        }
        FARRIER_CHECK(checkTarget());
        if (!interceptor.isAbsent()) {
            return call(interceptor, holder, {value});
        }
        isInUse = true;
        Ref status =
            holder.is(Tag::Cell) ? storeVariable(holder.as<Cell>().slot, value) : prim::setElement(holder, key, value);
        isInUse = false;
        return status;
    }

    Ref checkTarget() const {
        if (isInUse) {
            return raise(ErrorCode::Cycle, "the alias leads back to itself");
        }
        if (isWeak && holder.heap()->count == weakCounts()[holder.heap()]) {
            return raise(ErrorCode::NotFound, "the target of the weak alias no longer exists");
        }
        return stackIsExhausted() ? raiseStackOverflow() : Ref();
    }

    static Ref fetchVariable(const Slot& slot) { return slot.tag == Tag::Absent ? Ref() : resolve(slot.value()); }

    /// A variable that was unset comes back.
    Ref storeVariable(Slot& slot, Value value) const {
        if (slot.isConstant()) {
            return raiseVariableFault(VariableFault::Constant, key.as<String>());
        }
        if (slot.tag == Tag::Alias) {
            return writeAlias(slot.value().as<Alias>(), value);
        }
        slot.assign(value);
        return {};
    }

    /// A cell, whose name is the key, or a container.
    Ref holder;
    Ref key;
    /// Absent if there is none.
    Ref interceptor;
    bool isReadOnly;
    bool isWeak;
    bool isInUse = false;
};

} // namespace

Ref aliasOfCell(Value cell, Value name) {
    return prim::newAlias(cell, name, Value::absent(), /*isReadOnly=*/false, /*isWeak=*/false);
}

namespace prim {

Ref newAlias(Value holder, Value key, Value interceptor, bool isReadOnly, bool isWeak) {
    if (!holder.isIn(tags::object | Tag::Tuple | Tag::Cell) || key.isNullish()) {
        return raisePropertyFault(key.isNullish() ? PropertyFault::BadKey : PropertyFault::BadReceiver, holder, key);
    }
    if (holder.isIn(Tag::Array | Tag::Tuple) && key.is(Tag::Int)) {
        const bool exists = key.bits < holder.as<Array>().elements.size();
        if (!exists && (key.asInt() < 0 || key.asInt() >= indexLimit)) {
            return raise(ErrorCode::Range, "an alias needs a realistic index");
        }
    }
    if (!interceptor.isAbsent() && !interceptor.is(Tag::Function)) {
        return raise(ErrorCode::Type, "the interceptor of an alias must be a function");
    }
    return makeExtension<Redirection>(Tag::Alias, holder, key, interceptor, isReadOnly, isWeak);
}

Ref followAlias(Value alias) {
    return resolve(alias);
}

Ref scopeHolding(String& name) {
    for (const Scope* scope = currentScope; scope != nullptr; scope = scope->parent) {
        if (scope->object != nullptr && scope->object->findOwn(name) != nullptr) {
            return *scope->object;
        }
        if ((scope->layout->flags & ScopeLayout::barrier) != 0) {
            break;
        }
    }
    return newObject();
}

} // namespace prim

} // namespace farrier::rt::whcl
