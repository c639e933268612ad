// Classes of objects, each of which has its own guess at what its properties hold.
//
// The objects of one literal, or of one scope, are a class, and so are the instances of another class. A type lists the
// classes that its value is guessed to be of, and two classes stay apart wherever their objects meet. Only where an
// object comes from code that the analysis cannot follow is a property guessed by its name, over all classes.
#pragma once

#include "codegen/analysis/instance.h"

#include <deque>
#include <functional>
#include <map>
#include <span>

namespace farrier::codegen {

class Classes;
class Inference;

struct Class {
    uint32_t index = 0;
    bool isOfInstances = false;
    /// For what its objects hold under computed keys.
    Family* family = nullptr;
    /// A key that is only ever read has an empty type.
    std::map<std::string, Watched> fields;
    /// Alerts its readers when a key is first stored under.
    Watched newKeys;
    Watched prototype;
    Watched instances;
};

/// Equal sets are the same object.
struct ClassSet {
    /// By index.
    std::vector<Class*> members;
    /// It is also guessed to be an object of no known class.
    bool others = false;
    Classes* owner = nullptr;
};

class Classes {
public:
    explicit Classes(Inference& inference);

    const ClassSet* unknown() const { return unknown_; }
    const ClassSet* join(const ClassSet* left, const ClassSet* right);

    // The types of new objects.

    Type ofLiteral(const core::Apply& literal);
    Type ofScope(const core::Scope& scope);
    /// `prototype` may also be a function, whose instances are then a class.
    Type instanceOf(const Type& prototype);

    // Guesses. `object` may be any value: what has no class, such as a dict, shares the guesses for the stray objects.

    Type read(const Type& object, const std::string& key, Instance& reader);
    /// For a scope that keeps its variables in an object.
    Type readVariable(const core::Scope& scope, const std::string& name, Instance& reader);
    /// For a computed key.
    Type readAnyField(const Type& object, Instance& reader);
    void write(const Type& object, const std::string& key, const Type& value, Instance& writer);
    Type readPrototype(const Type& object, Instance& reader);
    void writePrototype(const Type& object, const Type& prototype);

    /// `self` with only the classes that have the function as a method, unless none does.
    Type receiverFor(const core::Function& method, const Type& self, Instance& reader);
    /// The objects that a method is meant for. Empty if the function is no property of any class.
    Type usualReceiver(const core::Function& method);

    /// From now on, a key that an object's classes lack is guessed by its name.
    void stopAwaitingFields();
    /// From now on, a key that nothing is seen to store under may hold anything.
    void stopAwaitingEvidence();

private:
    /// All that is stored under one key.
    struct Key {
        /// In objects of no known class. They may really be of any, so every read of the key includes this.
        Watched strays;
        std::vector<Class*> holders;
        /// Alerts its readers when there is another holder.
        Watched newHolders;
    };

    const ClassSet* make(std::vector<Class*> members, bool others);
    /// `origin` stands for whatever the objects come from.
    Class& classFor(const void* origin);
    Type typeOf(Class& only);
    /// The class and its prototypes, as far as `visit` returns true.
    void walkChain(Class& start, Instance& reader, const std::function<bool(Class&)>& visit);
    Type readByName(const std::string& key, Instance& reader);
    bool has(Watched& stage, Instance& reader);

    Inference& inference_;
    std::deque<Class> all_;
    std::map<const void*, Class*> byOrigin_;
    std::map<std::pair<std::vector<Class*>, bool>, ClassSet> sets_;
    std::map<std::pair<const ClassSet*, const ClassSet*>, const ClassSet*> joins_;
    const ClassSet* unknown_;
    /// What a set that has grown too large becomes, and stays.
    ClassSet tooMany_;
    std::map<std::string, Key> keys_;
    /// By function, the classes that have it as a property.
    std::map<uint32_t, Watched> holders_;
    /// Each is empty until its stage has begun.
    Watched outOfFields_;
    Watched outOfEvidence_;
};

/// Empty for a value that is not guessed to be of a known class.
inline std::span<Class* const> classesOf(const Type& type) {
    return type.classes != nullptr ? std::span(type.classes->members) : std::span<Class* const>();
}

inline bool mayBeOfUnknownClass(const Type& type) {
    return type.classes != nullptr && type.classes->others;
}

} // namespace farrier::codegen
