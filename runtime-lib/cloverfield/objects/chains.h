// The chain of a call: the filters and then the methods that `next` leads through.
#pragma once

#include "runtime-lib/core/function.h"

#include <string_view>
#include <unordered_map>
#include <vector>

namespace farrier::rt::cloverfield::oo {

struct Class;
struct Method;
struct Object;

/// Goes up when a class changes that some chain has been built from. Never 0.
extern constinit uintptr_t classEpoch;

/// How a method is asked for.
enum Request : uint8_t {
    Public = 0,
    Private = 1,
    // These may be added to either.
    Unfiltered = 2,
    /// By a name that no method has, or by none.
    Nameless = 4,
    // These stand alone.
    Constructor = 8,
    Destructor = 16,
};

/// One method of a chain. It holds those after it.
struct Link : Extension {
    static constexpr std::string_view className = "link of a method chain";
    static constexpr uint32_t noCount = UINT32_MAX;
    /// The place of a variable that has turned out not to be declared, and so is only a local.
    static constexpr uint32_t nowhere = UINT32_MAX;

    Link();
    ~Link();

    /// For the first: the address of the interned name, plus the request, which leaves it within the string.
    uintptr_t key = 0;

    // What `prepare` found, which holds for this `bindingEpoch` and `builtinView`.
    uintptr_t epoch = 0;
    uintptr_t view = 0;
    /// The same epoch if that was for an object of the root interpreter with no namespace, and else 0.
    uintptr_t plainEpoch = 0;
    /// A call with so many arguments is no more than a call of `function`.
    uint32_t argumentCount = noCount;
    /// The `MethodFacts::number` of that.
    uint32_t number = 0;
    /// Null unless the method has compiled code that may run.
    Function* function = nullptr;
    /// For each variable that the body binds: its name, and its place in the object.
    std::vector<std::pair<String*, uint32_t>> fields;

    /// Null if the chain is empty.
    Handle<Method> method;
    Handle<Link> next;
    Link* first = this;
    /// For a filter: the class that names it, or null if the object does.
    Handle<Object> filterDeclarer;
    bool isFilter = false;
    Request request = Public;
    /// The chain has filters, or would have if one were not running.
    bool involvesFilters = false;
    /// The chain is that of `unknown`, so the name that was asked for is an argument.
    bool isForUnknown = false;
};

/// The chains that have been built for a class or an object.
class ChainTable {
public:
    ChainTable();
    ChainTable(const ChainTable&) = delete;
    ChainTable& operator=(const ChainTable&) = delete;
    ~ChainTable();

    static uintptr_t keyOf(const String& name, Request request) { return reinterpret_cast<uintptr_t>(&name) + request; }

    /// The chain, if it is at hand, or else one with another key. It may be out of date, unless its `epoch` is not.
    Link& guess(const String& name, Request request) const { return *front_[(name.knownHash + request) & mask_]; }
    Link* find(String& name, Request request) {
        Link& guessed = guess(name, request);
        return guessed.key == keyOf(name, request) && epoch_ == classEpoch ? &guessed : search(name, request);
    }
    void add(String& name, Link& chain);
    void clear();

private:
    Link* search(String& name, Request request);
    void bringForward(const String& name, Link& chain);

    /// A cache of `all_` with one place for each hash.
    std::vector<Link*> front_;
    uint32_t mask_ = 0;
    uintptr_t epoch_ = 0;
    std::unordered_map<uintptr_t, Handle<Link>> all_;
};

/// Adds it to the object's table. See `findChain`.
Link& buildChain(Object& object, String& name, Request request);
/// The chain that an instance would have. It is not kept.
Handle<Link> chainOfClass(Class& type, String& name);
/// As `info object call` gives it.
Ref describeChain(const Link& first);
/// `method`, `constructor` or `destructor`.
std::string_view kindOfChain(const Link& link);
/// `method`, `forward` or `core method: "new"`.
Ref typeOfMethod(const Method& method);

/// The names of the methods that an object has, or with null an instance of the class would have, in order.
std::vector<std::string_view> methodNames(const Object* object, const Class& type, bool includesPrivate);

} // namespace farrier::rt::cloverfield::oo
