// Keeps the links between classes, and the layout of their instances.
#include "runtime-lib/cloverfield/objects/object.h"

#include "runtime-lib/cloverfield/objects/compiled_code.h"

#include <algorithm>

namespace farrier::rt::cloverfield::oo {

Method::Method(String& name, Object& declarer, bool isOfClass)
    : Extension{}, name(&name), declarer(declarer), isOfClass(isOfClass),
      isPublic(name.data()[0] >= 'a' && name.data()[0] <= 'z') {}

Method::Method(const Method& other) = default;
Method::~Method() = default;

Method* Definitions::methodNamed(std::string_view name) const {
    const Slot* slot = methods.find(name);
    return slot != nullptr ? &slot->value().as<Method>() : nullptr;
}

Class::Class(Foundation& foundation) : Extension{}, foundation(foundation) {}
Class::~Class() = default;

bool Class::reaches(const Class& other) const {
    const auto leadsThere = [&](const Handle<Class>& next) { return next->reaches(other); };
    return this == &other || std::ranges::any_of(superclasses, leadsThere) || std::ranges::any_of(mixins, leadsThere);
}

uint32_t Class::placeOf(String& variable) {
    const auto place = static_cast<uint32_t>(std::ranges::find(layout, &variable) - layout.begin());
    if (place == layout.size()) {
        layout.push_back(&variable);
    }
    return place;
}

OwnDefinitions& editOwn(Object& object) {
    std::unique_ptr<OwnDefinitions>& own = object.needExtras().own;
    if (!own) {
        own = std::make_unique<OwnDefinitions>();
    }
    own->chains.clear();
    object.chains = &own->chains;
    return *own;
}

void noteChange(Class& changed) {
    changed.layoutEpoch = 0;
    if (changed.isInUse) {
        ++classEpoch;
        ++bindingEpoch;
    }
}

void setSuperclasses(Class& subclass, Classes superclasses) {
    for (const Handle<Class>& old : subclass.superclasses) {
        std::erase(old->subclasses, &subclass);
    }
    for (const Handle<Class>& superclass : superclasses) {
        superclass->subclasses.push_back(&subclass);
    }
    subclass.superclasses = std::move(superclasses);
}

void setMixins(Object& mixer, Definitions& definitions, Classes mixins) {
    for (const Handle<Class>& old : definitions.mixins) {
        old->mixers.erase(old->mixers.find(mixer.number));
    }
    for (const Handle<Class>& mixin : mixins) {
        mixin->mixers.emplace(mixer.number, &mixer);
    }
    definitions.mixins = std::move(mixins);
}

std::vector<Handle<Object>> instancesOf(const Class& type) {
    std::vector<Handle<Object>> sorted = type.instances;
    std::ranges::sort(sorted, {}, [](const Handle<Object>& instance) { return instance->number; });
    return sorted;
}

} // namespace farrier::rt::cloverfield::oo
