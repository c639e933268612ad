#include "codegen/analysis/classes.h"

#include "codegen/analysis/inference.h"

#include <llvm/ADT/SetVector.h>

#include <algorithm>
#include <iterator>

namespace farrier::codegen {

using namespace core;

namespace {

/// Enough for the nodes of a syntax tree.
constexpr size_t maxClasses = 48;

} // namespace

Classes::Classes(Inference& inference)
    : inference_(inference), unknown_(make({}, true)), tooMany_{.others = true, .owner = this} {}

const ClassSet* Classes::make(std::vector<Class*> members, bool others) {
    return &sets_.try_emplace({members, others}, ClassSet{members, others, this}).first->second;
}

const ClassSet* Classes::join(const ClassSet* left, const ClassSet* right) {
    if (left == &tooMany_ || right == &tooMany_) {
        return &tooMany_;
    }
    const ClassSet*& joined = joins_[{left, right}];
    if (joined == nullptr) {
        std::vector<Class*> members;
        std::ranges::set_union(left->members, right->members, std::back_inserter(members), {}, &Class::index,
                               &Class::index);
        joined = members.size() > maxClasses ? &tooMany_ : make(std::move(members), left->others || right->others);
    }
    return joined;
}

Class& Classes::classFor(const void* origin) {
    Class*& known = byOrigin_[origin];
    if (known == nullptr) {
        known = &all_.emplace_back(
            Class{.index = static_cast<uint32_t>(all_.size()), .family = inference_.families().make(1)});
    }
    return *known;
}

Type Classes::typeOf(Class& only) {
    return {Tag::Object, Tag::Object, nullptr, only.family, make({&only}, false)};
}

Type Classes::ofLiteral(const Apply& literal) {
    return typeOf(classFor(&literal));
}

Type Classes::ofScope(const Scope& scope) {
    return typeOf(classFor(&scope));
}

Type Classes::instanceOf(const Type& prototype) {
    Type instances = Type::exactly(Tag::Object);
    const auto add = [&](const void* origin, const Type& parent) {
        Class& made = classFor(origin);
        made.isOfInstances = true;
        inference_.grow(made.prototype, parent);
        instances.merge(typeOf(made));
        return typeOf(made);
    };
    for (Class* parent : classesOf(prototype)) {
        inference_.grow(parent->instances, add(parent, typeOf(*parent)));
    }
    if (prototype.callees != nullptr && prototype.likely.overlaps(Tag::Function)) {
        for (const uint32_t function : prototype.callees->functions) {
            add(&inference_.program().functions[function], inference_.unknown(Tag::Object));
        }
    }
    return mayBeOfUnknownClass(prototype) ? instances | inference_.unknown(Tag::Object) : instances;
}

void Classes::walkChain(Class& start, Instance& reader, const std::function<bool(Class&)>& visit) {
    llvm::SmallSetVector<Class*, 8> chain;
    chain.insert(&start);
    for (size_t index = 0; index < chain.size(); ++index) {
        if (Class& link = *chain[index]; visit(link)) {
            const std::span<Class* const> parents = classesOf(inference_.read(link.prototype, reader));
            chain.insert(parents.begin(), parents.end());
        }
    }
}

bool Classes::has(Watched& stage, Instance& reader) {
    return !inference_.read(stage, reader).empty();
}

Type Classes::read(const Type& object, const std::string& key, Instance& reader) {
    Type guess = inference_.read(keys_[key].strays, reader);
    bool inheritsFromUnknown = false;
    for (Class* start : classesOf(object)) {
        walkChain(*start, reader, [&](Class& holder) {
            const Type own = inference_.read(holder.fields[key], reader);
            guess.merge(own);
            inheritsFromUnknown |= own.empty() && mayBeOfUnknownClass(holder.prototype.type);
            // What one instance is given hides nothing from the others.
            return own.empty() || holder.isOfInstances;
        });
    }
    const bool isMissing = guess.likely.empty() && object.likely.overlaps(Tag::Object);
    if (mayBeOfUnknownClass(object) || ((isMissing || inheritsFromUnknown) && has(outOfFields_, reader))) {
        guess.merge(readByName(key, reader));
    }
    const bool isFromLibrary = guess.likely.empty() && !object.likely.empty() && has(outOfEvidence_, reader);
    return isFromLibrary ? guess | inference_.unknown(tags::any) : guess;
}

Type Classes::readByName(const std::string& key, Instance& reader) {
    Key& stores = keys_[key];
    inference_.read(stores.newHolders, reader);
    Type guess;
    for (Class* holder : stores.holders) {
        guess.merge(inference_.read(holder->fields[key], reader));
    }
    return guess;
}

Type Classes::readVariable(const Scope& scope, const std::string& name, Instance& reader) {
    return inference_.read(classFor(&scope).fields[name], reader);
}

Type Classes::readAnyField(const Type& object, Instance& reader) {
    Type guess;
    for (Class* holder : classesOf(object)) {
        inference_.read(holder->newKeys, reader);
        for (auto& [key, field] : holder->fields) {
            guess.merge(inference_.read(field, reader));
        }
    }
    return guess;
}

void Classes::write(const Type& object, const std::string& key, const Type& value, Instance& writer) {
    Key& stores = keys_[key];
    for (Class* holder : classesOf(object)) {
        Watched& field = holder->fields[key];
        if (field.type.empty() && !value.empty()) {
            stores.holders.push_back(holder);
            inference_.alertReaders(stores.newHolders);
            inference_.alertReaders(holder->newKeys);
        }
        inference_.grow(field, value);
        for (const uint32_t function : functionsOf(value)) {
            inference_.grow(holders_[function], {.classes = make({holder}, false)});
        }
    }
    // A null, or an object that has no class yet, is more likely a lack of evidence than a stray.
    const bool isOtherContainer = !(object.likely - Tag::Object - Tag::Undefined - Tag::Null - Tag::Bool).empty();
    if (mayBeOfUnknownClass(object) ||
        (classesOf(object).empty() && (isOtherContainer || has(outOfEvidence_, writer)))) {
        inference_.grow(stores.strays, value);
    }
}

Type Classes::readPrototype(const Type& object, Instance& reader) {
    Type guess;
    for (Class* child : classesOf(object)) {
        guess.merge(inference_.read(child->prototype, reader));
    }
    const bool isBuiltIn =
        guess.empty() && !object.likely.empty() && (!object.likely.overlaps(Tag::Object) || has(outOfFields_, reader));
    return isBuiltIn || mayBeOfUnknownClass(object) ? guess | inference_.unknown(Tag::Object) : guess;
}

void Classes::writePrototype(const Type& object, const Type& prototype) {
    for (Class* child : classesOf(object)) {
        inference_.grow(child->prototype, prototype);
    }
}

Type Classes::receiverFor(const Function& method, const Type& self, Instance& reader) {
    if (self.classes == nullptr) {
        return self;
    }
    const std::span<Class* const> holders = classesOf(inference_.read(holders_[method.index], reader));
    std::vector<Class*> kept;
    for (Class* candidate : self.classes->members) {
        bool hasMethod = false;
        walkChain(*candidate, reader, [&](Class& link) {
            hasMethod |= std::ranges::find(holders, &link) != holders.end();
            return !hasMethod;
        });
        if (hasMethod) {
            kept.push_back(candidate);
        }
    }
    Type receiver = self;
    receiver.classes = kept.empty() ? nullptr : make(std::move(kept), false);
    if (self.classes->others) {
        for (Class* holder : holders) {
            inference_.read(holder->instances, reader);
        }
        receiver.merge({.classes = usualReceiver(method).classes});
    }
    return receiver.classes != nullptr ? receiver : self;
}

Type Classes::usualReceiver(const Function& method) {
    Type receiver;
    for (Class* holder : classesOf(holders_[method.index].type)) {
        receiver.merge(holder->instances.type.empty() ? typeOf(*holder) : holder->instances.type);
    }
    return receiver;
}

void Classes::stopAwaitingFields() {
    inference_.grow(outOfFields_, Type::exactly(Tag::Bool));
}

void Classes::stopAwaitingEvidence() {
    inference_.grow(outOfEvidence_, Type::exactly(Tag::Bool));
}

} // namespace farrier::codegen
