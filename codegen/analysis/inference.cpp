#include "codegen/analysis/inference.h"

#include "codegen/analysis/interpreter.h"

#include <algorithm>

namespace farrier::codegen {

using namespace core;

namespace {

/// Further kinds of arguments share one instance. A long function gets fewer, so that copies do not swell the build.
size_t maxInstancesOf(const Function& function) {
    constexpr size_t nodesInAll = 2500;
    return std::clamp<size_t>(nodesInAll / function.nodes.size(), 3, 8);
}

/// A callee is analysed on the spot, so that its caller can go on with the result, until calls nest this deep.
constexpr size_t maxUnderWay = 200;

/// Arguments of the same kind share an instance.
uint32_t kindOf(TagSet tags) {
    if (tags.isSingle()) {
        return tags.bits();
    }
    return tags.within(tags::number) ? tags::number.bits() : 0;
}

/// The tag to test an argument for, in the hope of a quicker instance.
TagSet guessNumber(const Type& argument) {
    const TagSet likely = argument.likely & tags::number;
    if (argument.may.isSingle() || likely.empty()) {
        return {};
    }
    return likely.lowest();
}

} // namespace

Inference::Inference(const Program& program, const Storage& storage)
    : program_(program), storage_(storage), unknownCallees_(calleeSets_.make({}, true)) {
    for (const Function& function : program.functions) {
        functions_.emplace_back(function).inputGuesses.resize(function.parameters.size() + 2);
    }
    const Function& entry = program.functions.front();
    std::vector<Type> inputs(entry.parameters.size(), Type::exactly(Tag::Absent));
    inputs.resize(inputs.size() + 2, Type::exactly(Tag::Undefined));
    main_ = &instanceFor(entry, inputs, CallKind::Direct);
    settle();
    classes_.stopAwaitingFields();
    settle();
    giveUpOnMissingGuesses();
    settle();
    findLiveInstances();
}

Type Inference::unknown(TagSet tags) {
    return {tags, tags, tags.overlaps(Tag::Function) ? unknownCallees_ : nullptr,
            tags.overlaps(tags::container) ? families_.strays() : nullptr,
            tags.overlaps(Tag::Object) ? classes_.unknown() : nullptr};
}

Type Inference::closureOf(const Function& function) {
    return {Tag::Function, Tag::Function, calleeSets_.make({function.index}, false)};
}

void Inference::escape(const Type& type) {
    for (const uint32_t function : functionsOf(type)) {
        escape(function);
    }
}

void Inference::escapeThrough(const std::string& name, const Type& type, bool isGlobal) {
    for (const uint32_t function : functionsOf(type)) {
        (isGlobal ? functions_[function].globalHolders : functions_[function].localHolders).insert(name);
        openEntry(function);
    }
}

void Inference::escape(uint32_t function) {
    functions_[function].isLoose = true;
    openEntry(function);
}

void Inference::openEntry(uint32_t function) {
    if (!std::exchange(functions_[function].escapes, true)) {
        entriesToPlan_.insert(function);
    }
}

Type Inference::read(Watched& watched, Instance& reader) {
    if (watching_.emplace(&watched, &reader).second) {
        watched.readers.push_back(&reader);
    }
    return watched.type;
}

void Inference::grow(Watched& watched, const Type& type) {
    if (watched.type.merge(type)) {
        alertReaders(watched);
    }
}

void Inference::alertReaders(const Watched& watched) {
    for (Instance* reader : watched.readers) {
        enqueue(*reader);
    }
}

GlobalFacts& Inference::global(const std::string& name, const Access* initialiser) {
    const auto [found, isNew] = globals_.try_emplace(name);
    GlobalFacts& facts = found->second;
    if (isNew) {
        facts.name = name;
        facts.use = storage_.globalUse(name);
        // Even code that can name a constant cannot change it, unless it can move it to a cell.
        const bool isFixed = initialiser != nullptr && initialiser->constant && program_.unseen.links.empty();
        facts.keepsItsValue = isFixed || (!facts.use.isChanged && !facts.use.isOpen);
        if (facts.use.isOpen && !isFixed) {
            const Type anything = unknown(unknownSlot());
            facts.value.type = facts.use.isDeclared ? anything.unlikely() : anything;
        } else if (initialiser != nullptr) {
            facts.initialiser = initialiser;
        } else {
            facts.value.type = Type::exactly(Tag::Absent);
        }
    }
    return facts;
}

CallTarget Inference::call(const Function& function, std::vector<Type> inputs, bool isUnsought) {
    functions_[function.index].isCalledDirectly = true;
    guessInputs(function, inputs);
    return plan(function, std::move(inputs), isUnsought ? CallKind::Unsought : CallKind::Direct);
}

void Inference::guessInputs(const Function& function, std::span<const Type> inputs) {
    FunctionFacts& facts = functions_[function.index];
    for (size_t index = 0; index < inputs.size(); ++index) {
        if (facts.inputGuesses[index].merge(inputs[index]) && facts.escapes) {
            entriesToPlan_.insert(function.index);
        }
    }
}

CallTarget Inference::plan(const Function& function, std::vector<Type> inputs, CallKind kind) {
    const Summary& summary = functions_[function.index].summary;
    const std::vector<const Variable*> variables = inputsOf(function);
    for (size_t index = 0; index < inputs.size(); ++index) {
        if (!summary[*variables[index]].isRead) {
            inputs[index] = Type::exactly(Tag::Undefined);
        }
    }

    // Only a function that loops or may recurse pays back a second copy.
    const bool worthGuessing =
        summary[*function.body].hasLoop || (summary[*function.body].hasCall && kind != CallKind::ThroughValue);
    // What could be anything may well be another number, or its text. That would leave the loops to a copy that nobody
    // has optimised, so they test it themselves.
    const auto isOfFunction = [&](const Instance* instance) { return instance->function == &function; };
    const bool testsInLoops = summary[*function.body].hasLoop && std::ranges::none_of(underWay_, isOfFunction);
    CallTarget target{.function = &function, .guesses = std::vector<TagSet>(inputs.size())};
    std::vector<Type> guessed = inputs;
    for (size_t index = 0; worthGuessing && index < inputs.size(); ++index) {
        const TagSet guess = summary[*variables[index]].isUsedAsNumber ? guessNumber(inputs[index]) : TagSet();
        if (guess.empty()) {
            continue;
        }
        if (testsInLoops && inputs[index].may.overlaps(Tag::String)) {
            // With no evidence either way, a number is taken for an integer.
            inputs[index].likely = tags::any.within(inputs[index].likely) ? guess : inputs[index].likely;
            guessed[index] = inputs[index];
        } else {
            target.guesses[index] = guess;
            guessed[index] = Type::exactly(guess);
        }
    }
    if (guessed != inputs) {
        target.guessed = &instanceFor(function, guessed, kind);
        // What fails a guess is no evidence for anything.
        for (size_t index = 0; index < inputs.size(); ++index) {
            if (!target.guesses[index].empty() && tags::any.within(inputs[index].likely)) {
                inputs[index] = inputs[index].unlikely();
            }
        }
    }
    target.general = &instanceFor(function, inputs, kind);
    return target;
}

Instance& Inference::instanceFor(const Function& function, std::span<const Type> inputs, CallKind kind) {
    FunctionFacts& facts = functions_[function.index];
    std::vector<uint32_t> key{static_cast<uint32_t>(kind)};
    for (const Type& input : inputs) {
        key.push_back(kindOf(input.may));
    }
    if (facts.instances.size() >= maxInstancesOf(function) && !facts.instances.contains(key)) {
        key.clear();
    }
    Instance*& instance = facts.instances[key];
    if (instance == nullptr) {
        instance = &instances_.emplace_back(Instance{.function = &function, .summary = &facts.summary});
        instance->isUnsought = kind == CallKind::Unsought && !key.empty();
        instance->inputs.resize(inputs.size());
        instance->nodes.resize(function.nodes.size());
        instance->variables.resize(function.variables.size());
    }
    bool grew = false;
    for (size_t index = 0; index < inputs.size(); ++index) {
        grew |= instance->inputs[index].merge(inputs[index]);
    }
    Instance& found = *instance;
    if (grew && found.pass == 0 && !underWay_.contains(&found) && underWay_.size() < maxUnderWay) {
        analyse(found);
    } else if (grew) {
        enqueue(found);
    }
    return found;
}

void Inference::planEntry(const Function& function) {
    FunctionFacts& facts = functions_[function.index];
    std::vector<Type> inputs;
    for (const Type& guess : facts.inputGuesses) {
        const bool isParameter = inputs.size() < function.parameters.size();
        Type input = unknown(isParameter ? unknownValue() | Tag::Absent : unknownValue()).unlikely();
        input.merge(guess.asGuessFor(input));
        inputs.push_back(input);
    }
    inputs.back() = closureOf(function);
    facts.entry = plan(function, std::move(inputs), CallKind::ThroughValue);
    for (Instance* instance : {facts.entry.general, facts.entry.guessed}) {
        if (instance != nullptr) {
            instance->returnsToUnknownCode = true;
            returnToUnknownCode(*instance, instance->result.type);
        }
    }
}

void Inference::returnToUnknownCode(const Instance& instance, const Type& result) {
    escape(result);
    grow(functions_[instance.function->index].returned, result);
}

void Inference::enqueue(Instance& instance) {
    if (queued_.insert(&instance).second) {
        queue_.push_back(&instance);
    }
}

void Inference::analyse(Instance& instance) {
    underWay_.insert(&instance);
    const bool failedBefore = instance.fails;
    const Type result = interpret(*this, instance);
    underWay_.erase(&instance);
    if (instance.returnsToUnknownCode) {
        returnToUnknownCode(instance, result);
    }
    grow(instance.result, result);
    if (instance.fails != failedBefore) {
        alertReaders(instance.result);
    }
}

void Inference::settle() {
    do {
        while (!queue_.empty()) {
            Instance* next = queue_.front();
            queue_.pop_front();
            queued_.erase(next);
            analyse(*next);
        }
        for (const uint32_t function : calleeSets_.takeForgotten()) {
            escape(function);
        }
        if (!families_.settle() && entriesToPlan_.empty()) {
            return;
        }
        for (const uint32_t function : std::exchange(entriesToPlan_, {})) {
            planEntry(program_.functions[function]);
        }
    } while (true);
}

/// What nothing in the program was seen to store or pass comes from a library, and may be anything.
void Inference::giveUpOnMissingGuesses() {
    const Type anything = unknown(tags::any);
    classes_.stopAwaitingEvidence();
    families_.stopAwaitingEvidence(anything);
    for (const Function& function : program_.functions) {
        const std::vector<Type>& guesses = functions_[function.index].inputGuesses;
        if (!functions_[function.index].escapes || !guesses.back().empty()) {
            continue;
        }
        // A method that nothing looks for most likely never runs, and so must not blur the guesses for its class.
        const Type receiver = classes_.usualReceiver(function);
        functions_[function.index].isIdleMethod = !receiver.empty();
        std::vector<Type> inputs(guesses.size(), receiver.empty() ? anything : anything.unlikely());
        inputs[function.parameters.size()].merge(receiver);
        guessInputs(function, inputs);
    }
}

void Inference::findLiveInstances() {
    std::unordered_set<Instance*> seen;
    std::vector<Instance*> work;
    // A second call, be it a recursive one, is taken as a sign of many.
    const auto reach = [&](Instance& instance, bool isOften, bool isFallback) {
        const bool isNew = seen.insert(&instance).second;
        const bool changes = (!instance.isHot && (isOften || !isNew)) || (instance.isFallback && !isFallback);
        instance.isHot |= isOften || !isNew;
        instance.isFallback &= isFallback;
        if (isNew) {
            live_.push_back(&instance);
        }
        if (isNew || changes) {
            work.push_back(&instance);
        }
    };
    const auto reachTarget = [&](const CallTarget& target, bool isOften, bool isFallback) {
        if (target.guessed != nullptr) {
            reach(*target.guessed, isOften, isFallback);
        }
        reach(*target.general, isOften, isFallback || target.guessed != nullptr);
    };
    reach(*main_, false, false);
    for (const FunctionFacts& facts : functions_) {
        if (facts.escapes) {
            reachTarget(facts.entry, true, facts.isCalledDirectly);
        }
    }
    while (!work.empty()) {
        const Instance& caller = *work.back();
        work.pop_back();
        for (const NodeFacts& facts : caller.nodes) {
            if (facts.pass != caller.pass) {
                continue;
            }
            for (const CallTarget& target : facts.plan.targets) {
                reachTarget(target, caller.isHot || facts.plan.isInLoop, caller.isFallback);
            }
            for (const CallTarget* entry : facts.plan.entries) {
                reachTarget(*entry, true, caller.isFallback);
            }
        }
    }
}

} // namespace farrier::codegen
