// Puts the methods of a call in order, as the manual of `next` describes, and keeps the result.
#include "runtime-lib/cloverfield/objects/chains.h"

#include "runtime-lib/cloverfield/objects/presence.h"

#include <algorithm>
#include <map>

namespace farrier::rt::cloverfield::oo {
namespace {

/// Fills the places of a table that have no chain.
Link* noChain() {
    static Link* const link = &keepForever(makeExtension<Link>(Tag::Datum)).as<Link>();
    return link;
}

class ChainBuilder {
public:
    ChainBuilder(const Definitions* own, Class& type) : own_(own), type_(type) {}

    Handle<Link> build(String& name, Request request) {
        const bool isSpecial = request == Constructor || request == Destructor;
        const bool isUnfiltered = (request & Unfiltered) != 0;
        if (!isSpecial && !isUnfiltered) {
            addFilters();
        }
        filterCount_ = links_.size();
        if ((request & Nameless) == 0) {
            addMethods({.name = &name, .request = request, .needsExport = !isSpecial && (request & Private) == 0});
        }
        const bool isForUnknown = !isSpecial && links_.size() == filterCount_;
        if (isForUnknown) {
            addMethods({.name = &intern("unknown")});
        }
        if (links_.size() == filterCount_) {
            links_.assign(1, makeExtension<Link>(Tag::Datum));
        }
        for (size_t i = 0; i < links_.size(); ++i) {
            Link& link = *links_[i];
            link.next = i + 1 < links_.size() ? links_[i + 1] : Handle<Link>();
            link.first = links_[0].get();
            link.request = request;
            link.involvesFilters = filterCount_ > 0 || isUnfiltered;
            link.isForUnknown = isForUnknown;
        }
        return links_[0];
    }

private:
    /// The state of a walk through the classes, along one path.
    struct Walk {
        String* name;
        Request request = Private;
        /// Until the first class that has the name says whether it is exported.
        bool needsExport = false;
        bool isFilter = false;
        Class* filterDeclarer = nullptr;
        /// One walk takes what is mixed in, and a second the rest.
        bool wantsMixins = false;
        bool isInMixin = false;

        Walk intoMixin() const {
            Walk inner = *this;
            inner.isInMixin = true;
            return inner;
        }
    };

    /// Whether the walk goes on past a definition of its name.
    static bool passes(const Method* method, Walk& walk) {
        return method == nullptr || !std::exchange(walk.needsExport, false) || method->isPublic;
    }

    void add(Method* method, const Walk& walk) {
        if (method == nullptr || !method->isImplemented() || walk.wantsMixins != walk.isInMixin) {
            return;
        }
        // A method comes as late as it can.
        const auto earlier = std::find_if(links_.begin() + static_cast<ptrdiff_t>(filterCount_), links_.end(),
                                          [&](const Handle<Link>& link) { return link->method.get() == method; });
        if (earlier != links_.end()) {
            std::rotate(earlier, earlier + 1, links_.end());
            return;
        }
        Link& link = *links_.emplace_back(makeExtension<Link>(Tag::Datum));
        link.method = *method;
        link.isFilter = walk.isFilter;
        link.filterDeclarer = walk.filterDeclarer != nullptr ? walk.filterDeclarer->object : Handle<Object>();
    }

    void addFromClass(Class& type, Walk walk) {
        type.isInUse = true;
        for (const Handle<Class>& mixin : type.mixins) {
            addFromClass(*mixin, walk.intoMixin());
        }
        Method* method = walk.request == Constructor  ? type.constructor.get()
                         : walk.request == Destructor ? type.destructor.get()
                                                      : type.methodNamed(walk.name->view());
        if (!passes(method, walk)) {
            return;
        }
        add(method, walk);
        for (const Handle<Class>& superclass : type.superclasses) {
            addFromClass(*superclass, walk);
        }
    }

    void addMethods(Walk walk) {
        const Definitions* own = walk.request == Constructor || walk.request == Destructor ? nullptr : own_;
        Method* method = own != nullptr ? own->methodNamed(walk.name->view()) : nullptr;
        if (!passes(method, walk)) {
            return;
        }
        for (const bool wantsMixins : {true, false}) {
            walk.wantsMixins = wantsMixins;
            for (const Handle<Class>& mixin : mixinsOf(own)) {
                addFromClass(*mixin, walk.intoMixin());
            }
            add(method, walk);
            addFromClass(type_, walk);
        }
    }

    void addFiltersNamed(const Names& names, Class* declarer) {
        for (String* name : names) {
            if (std::ranges::find(filtersDone_, name) == filtersDone_.end()) {
                filtersDone_.push_back(name);
                addMethods({.name = name, .isFilter = true, .filterDeclarer = declarer});
            }
        }
    }

    void addFiltersOf(Class& type, bool wantsMixins, bool isInMixin) {
        type.isInUse = true;
        for (const Handle<Class>& mixin : type.mixins) {
            addFiltersOf(*mixin, wantsMixins, true);
        }
        if (wantsMixins == isInMixin) {
            addFiltersNamed(type.filters, &type);
        }
        for (const Handle<Class>& superclass : type.superclasses) {
            addFiltersOf(*superclass, wantsMixins, isInMixin);
        }
    }

    void addFilters() {
        for (const Handle<Class>& mixin : mixinsOf(own_)) {
            addFiltersOf(*mixin, true, true);
        }
        if (own_ != nullptr) {
            addFiltersNamed(own_->filters, nullptr);
        }
        addFiltersOf(type_, true, false);
        addFiltersOf(type_, false, false);
    }

    static std::span<const Handle<Class>> mixinsOf(const Definitions* own) {
        return own != nullptr ? own->mixins : std::span<const Handle<Class>>();
    }

    const Definitions* own_;
    Class& type_;
    std::vector<Handle<Link>> links_;
    size_t filterCount_ = 0;
    Names filtersDone_;
};

class NameCollector {
public:
    /// The first definition of a name says whether it is exported.
    void addMethodsOf(const Definitions& definitions) {
        for (const Handle<Method>& method : membersOf<Method>(definitions.methods)) {
            found_.try_emplace(method->name->view(), Found{method->isPublic}).first->second.isImplemented |=
                method->isImplemented();
        }
    }

    void addClasses(const Classes& classes) {
        for (const Handle<Class>& type : classes) {
            addClass(*type);
        }
    }

    void addClass(const Class& type) {
        addClasses(type.mixins);
        addMethodsOf(type);
        addClasses(type.superclasses);
    }

    std::vector<std::string_view> names(bool includesPrivate) const {
        std::vector<std::string_view> names;
        for (const auto& [name, found] : found_) {
            if (found.isImplemented && (found.isPublic || includesPrivate)) {
                names.push_back(name);
            }
        }
        return names;
    }

private:
    struct Found {
        bool isPublic = false;
        bool isImplemented = false;
    };

    std::map<std::string_view, Found> found_;
};

} // namespace

constinit uintptr_t classEpoch = 1;

Link::Link() : Extension{} {}
Link::~Link() = default;

ChainTable::ChainTable() : front_{noChain()} {}
ChainTable::~ChainTable() = default;

void ChainTable::clear() {
    front_.assign(1, noChain());
    mask_ = 0;
    all_.clear();
}

Link* ChainTable::search(String& name, Request request) {
    if (std::exchange(epoch_, classEpoch) != classEpoch) {
        clear();
    }
    const auto found = all_.find(keyOf(name, request));
    if (found == all_.end()) {
        return nullptr;
    }
    bringForward(name, *found->second);
    return found->second.get();
}

void ChainTable::add(String& name, Link& chain) {
    name.hash();
    chain.key = keyOf(name, chain.request);
    bringForward(name, chain);
    all_.emplace(chain.key, chain);
}

/// A collision doubles the cache, which loses what it held, until it is roomy enough to blame bad luck.
void ChainTable::bringForward(const String& name, Link& chain) {
    constexpr size_t mostPlacesForEach = 32;
    if (&guess(name, chain.request) != noChain() && front_.size() < mostPlacesForEach * all_.size()) {
        front_.assign(front_.size() * 2, noChain());
        mask_ = static_cast<uint32_t>(front_.size() - 1);
    }
    front_[(name.knownHash + chain.request) & mask_] = &chain;
}

Link& buildChain(Object& object, String& name, Request request) {
    const Handle<Link> chain = ChainBuilder(object.own(), *object.type).build(name, request);
    object.chains->add(name, *chain);
    return *chain;
}

Handle<Link> chainOfClass(Class& type, String& name) {
    return ChainBuilder(nullptr, type).build(name, Public);
}

std::string_view kindOfChain(const Link& link) {
    return link.request == Constructor ? "constructor" : link.request == Destructor ? "destructor" : "method";
}

Ref typeOfMethod(const Method& method) {
    if (method.core != nullptr) {
        return newString(std::string("core method: \"").append(method.name->view()).append("\""));
    }
    return intern(method.prefix ? "forward" : "method");
}

Ref describeChain(const Link& first) {
    Handle<List> steps = newList();
    for (const Link* link = &first; link != nullptr && link->method; link = link->next.get()) {
        const Method& method = *link->method;
        steps->elements.push(listOf({intern(link->isFilter       ? "filter"
                                            : link->isForUnknown ? "unknown"
                                                                 : "method"),
                                     *method.name, method.isOfClass ? nameOf(*method.declarer) : Ref(intern("object")),
                                     typeOfMethod(method)}));
    }
    return steps;
}

std::vector<std::string_view> methodNames(const Object* object, const Class& type, bool includesPrivate) {
    NameCollector collector;
    if (const Definitions* own = object != nullptr ? object->own() : nullptr) {
        collector.addMethodsOf(*own);
        collector.addClasses(own->mixins);
    }
    collector.addClass(type);
    return collector.names(includesPrivate);
}

} // namespace farrier::rt::cloverfield::oo
