// Type inference over the whole program.
//
// Starting from the entry function, each function is interpreted abstractly once for each kind of arguments that it
// is called with. An instance is looked at again when something that it read has grown: a callee's result, a global,
// or the guess for a property. Types only grow, so this ends.
//
// What is stored in containers is never proved. It is guessed, by class of objects or by family of containers, and
// codegen tests each guess that it uses. A wrong guess therefore costs time, never correctness.
#pragma once

#include "codegen/analysis/classes.h"
#include "codegen/analysis/families.h"
#include "codegen/analysis/storage.h"

#include <deque>
#include <map>
#include <memory>
#include <set>
#include <span>
#include <unordered_set>

namespace farrier::codegen {

struct GlobalFacts {
    std::string name;
    GlobalUse use;
    Watched value;
    /// A store that runs before anything can read the global, or null. With one, it is never seen absent.
    const core::Node* initialiser = nullptr;
    /// Nothing changes it once it has been declared.
    bool keepsItsValue = false;
    /// A search for the name can get as far as the globals.
    bool isReachedByName = false;
    /// Its tag or flags are needed at run time, even if it has only one type.
    bool needsSlot = false;
};

struct FunctionFacts {
    explicit FunctionFacts(const core::Function& function) : summary(function) {}

    Summary summary;
    /// Its value gets to code that the analysis cannot follow.
    bool escapes = false;
    /// It does so by other ways than the variables that hold it, as by being stored in a container.
    bool isLoose = false;
    /// The names of those variables.
    std::set<std::string> globalHolders;
    std::set<std::string> localHolders;
    bool isCalledDirectly = false;
    /// It is a property of a class, and nothing is seen to call it.
    bool isIdleMethod = false;
    /// How it is called through its value, if it escapes.
    CallTarget entry;
    /// By input, a guess at what calls through its value pass.
    std::vector<Type> inputGuesses;
    /// What such calls get back.
    Watched returned;
    /// What its values carry with them.
    Watched imports;
    std::map<std::vector<uint32_t>, Instance*> instances;
};

class Inference {
public:
    Inference(const core::Program& program, const Storage& storage);
    Inference(const Inference&) = delete;
    Inference& operator=(const Inference&) = delete;

    // The results.

    const core::Program& program() const { return program_; }
    const Storage& storage() const { return storage_; }
    const Instance& main() const { return *main_; }
    /// Those that the finished program can call, callers first.
    const std::vector<Instance*>& liveInstances() const { return live_; }
    const FunctionFacts& factsOf(const core::Function& function) const { return functions_[function.index]; }
    const std::map<std::string, GlobalFacts>& globals() const { return globals_; }

    // What the interpreter of an instance uses.

    /// Any value with one of these tags, of which nothing more is known.
    Type unknown(TagSet tags);
    /// What code that the analysis cannot see may pass or return, and may leave in a variable.
    TagSet unknownValue() const { return tags::any | program_.unseen.passedLinks; }
    TagSet unknownSlot() const { return tags::any | Tag::Absent | program_.unseen.links; }
    Type closureOf(const core::Function& function);
    void escape(const Type& type);
    /// For a value that such code can get only by naming the variable that holds it.
    void escapeThrough(const std::string& name, const Type& type, bool isGlobal);

    Type read(Watched& watched, Instance& reader);
    void grow(Watched& watched, const Type& type);
    void alertReaders(const Watched& watched);
    /// `initialiser` counts only if this is the first that is heard of the global.
    GlobalFacts& global(const std::string& name, const core::Access* initialiser);
    FunctionFacts& factsOf(uint32_t function) { return functions_[function]; }
    Classes& classes() { return classes_; }
    Families& families() { return families_; }

    /// Plans a direct call, with inputs in the order of `inputsOf`. See `Instance::isUnsought`.
    CallTarget call(const core::Function& function, std::vector<Type> inputs, bool isUnsought);
    void guessInputs(const core::Function& function, std::span<const Type> inputs);

private:
    /// Calls of different kinds never share an instance.
    enum class CallKind : uint8_t { Direct, ThroughValue, Unsought };

    CallTarget plan(const core::Function& function, std::vector<Type> inputs, CallKind kind);
    Instance& instanceFor(const core::Function& function, std::span<const Type> inputs, CallKind kind);
    void escape(uint32_t function);
    void openEntry(uint32_t function);
    void planEntry(const core::Function& function);
    void returnToUnknownCode(const Instance& instance, const Type& result);
    void enqueue(Instance& instance);
    void analyse(Instance& instance);
    void settle();
    void giveUpOnMissingGuesses();
    void findLiveInstances();

    const core::Program& program_;
    const Storage& storage_;
    CalleeSets calleeSets_;
    const Callees* unknownCallees_;
    std::deque<FunctionFacts> functions_;
    std::deque<Instance> instances_;
    std::map<std::string, GlobalFacts> globals_;
    Families families_{*this};
    Classes classes_{*this};
    Instance* main_ = nullptr;
    std::vector<Instance*> live_;

    std::deque<Instance*> queue_;
    std::unordered_set<Instance*> queued_;
    std::unordered_set<Instance*> underWay_;
    std::set<uint32_t> entriesToPlan_;
    std::set<std::pair<const Watched*, const Instance*>> watching_;
};

} // namespace farrier::codegen
