#include "codegen/backend/partitions.h"

#include <llvm/ADT/SetVector.h>
#include <llvm/Bitcode/BitcodeWriter.h>
#include <llvm/IR/Constants.h>
#include <llvm/IR/InstIterator.h>
#include <llvm/IR/Instructions.h>
#include <llvm/IR/Module.h>
#include <llvm/Transforms/Utils/Cloning.h>
#include <llvm/Transforms/Utils/ValueMapper.h>

#include <map>

namespace farrier::codegen {

namespace {

// All in instructions, before the fast paths are inlined.

constexpr size_t maxWholeSize = 5000;
constexpr size_t maxOptimisedSize = 8000;
constexpr size_t maxCompactSize = 40000;
/// A function this small is offered to the other partitions that call it, for inlining.
constexpr size_t maxLentSize = 150;

/// Partitions start at multiples of these, so that a change to one function moves no other to another partition.
constexpr uint32_t linesOfOptimised = 250;
constexpr uint32_t linesOfCompact = 1000;

/// Quicker than `getInstructionCount`.
size_t sizeOf(const llvm::Function& function) {
    size_t size = 0;
    for (const llvm::BasicBlock& block : function) {
        size += block.size();
    }
    return size;
}

/// The first partition has no functions, but the variables that several others use, and all strings.
constexpr size_t dataPartition = 0;

/// Whether each partition may have a copy of its own.
bool isCopyable(const llvm::GlobalVariable& variable) {
    return variable.hasGlobalUnnamedAddr();
}

/// Which partition has each function and variable.
class Plan {
public:
    struct Group {
        bool isOptimised = false;
        std::vector<llvm::Function*> functions;
        /// Copies of functions that other groups have, with the originals.
        std::vector<std::pair<llvm::Function*, const llvm::Function*>> borrowed;
    };

    Plan(llvm::Module& module, const Origins& origins) : groups(1) {
        std::map<std::tuple<bool, std::string_view, uint32_t>, std::vector<llvm::Function*>> kinds;
        for (llvm::Function& function : module) {
            if (!function.isDeclaration()) {
                const auto [file, line] = origins.lookup(&function);
                const bool isOptimised = !function.hasOptNone();
                kinds[{isOptimised, file, line / (isOptimised ? linesOfOptimised : linesOfCompact)}].push_back(
                    &function);
            }
        }
        for (auto& [kind, functions] : kinds) {
            llvm::sort(functions, [&](const llvm::Function* left, const llvm::Function* right) {
                return std::pair(origins.lookup(left).line, left->getName()) <
                       std::pair(origins.lookup(right).line, right->getName());
            });
            addGroups(functions, std::get<bool>(kind));
        }
        for (size_t index = 0; index < groups.size(); ++index) {
            borrowSmallCallees(index);
        }
        for (llvm::GlobalObject& object : module.global_objects()) {
            place(object);
        }
    }

    bool defines(size_t group, const llvm::GlobalVariable& variable) const {
        return !variable.isDeclaration() && (isCopyable(variable) || homes_.lookup(&variable) == group);
    }

    std::vector<Group> groups;

private:
    /// As few as will do, of much the same size.
    void addGroups(const std::vector<llvm::Function*>& functions, bool isOptimised) {
        size_t total = 0;
        for (const llvm::Function* function : functions) {
            total += sizes_[function] = sizeOf(*function);
        }
        const size_t count = llvm::divideCeil(total, isOptimised ? maxOptimisedSize : maxCompactSize);
        size_t before = 0;
        size_t current = count;
        for (llvm::Function* function : functions) {
            const size_t share = (before + sizes_[function] / 2) * count / total;
            if (std::exchange(current, share) != share) {
                groups.push_back({isOptimised});
            }
            groups.back().functions.push_back(function);
            homes_[function] = groups.size() - 1;
            before += sizes_[function];
        }
    }

    void borrowSmallCallees(size_t index) {
        Group& group = groups[index];
        if (!group.isOptimised) {
            return;
        }
        llvm::SetVector<llvm::Function*> wanted;
        for (llvm::Function* function : group.functions) {
            for (const llvm::Instruction& instruction : llvm::instructions(*function)) {
                const auto* call = llvm::dyn_cast<llvm::CallInst>(&instruction);
                llvm::Function* callee = call != nullptr && !call->isNoInline() ? call->getCalledFunction() : nullptr;
                if (sizes_.contains(callee) && sizes_[callee] <= maxLentSize && homes_[callee] != index) {
                    wanted.insert(callee);
                }
            }
        }
        for (llvm::Function* original : wanted) {
            llvm::ValueToValueMapTy copies;
            llvm::Function* copy = llvm::CloneFunction(original, copies);
            homes_[copy] = index;
            group.borrowed.emplace_back(copy, original);
        }
    }

    /// Whether only one group uses the value. That is `group`, which is set if it is empty.
    bool hasOneUser(const llvm::Value& value, std::optional<size_t>& group) const {
        return llvm::all_of(value.users(), [&](const llvm::User* user) {
            const auto* instruction = llvm::dyn_cast<llvm::Instruction>(user);
            const auto* variable = llvm::dyn_cast<llvm::GlobalVariable>(user);
            if (instruction == nullptr && (variable == nullptr || isCopyable(*variable))) {
                return hasOneUser(*user, group);
            }
            const size_t home = instruction != nullptr ? homes_.lookup(instruction->getFunction()) : dataPartition;
            group = group.value_or(home);
            return group == home;
        });
    }

    /// What only one group uses stays private to it, which lets LLVM do more with it.
    void place(llvm::GlobalObject& object) {
        const auto* variable = llvm::dyn_cast<llvm::GlobalVariable>(&object);
        if (!object.hasLocalLinkage() || (variable != nullptr && isCopyable(*variable))) {
            return;
        }
        std::optional<size_t> user = variable == nullptr ? std::optional(homes_.lookup(&object)) : std::nullopt;
        const bool mayBePrivate =
            variable != nullptr ? variable->getInitializer()->isNullValue() : groups[*user].isOptimised;
        if (mayBePrivate && hasOneUser(object, user)) {
            homes_[&object] = user.value_or(dataPartition);
        } else {
            object.setLinkage(llvm::GlobalValue::ExternalLinkage);
            object.setVisibility(llvm::GlobalValue::HiddenVisibility);
        }
    }

    llvm::DenseMap<const llvm::GlobalObject*, size_t> homes_;
    llvm::DenseMap<const llvm::Function*, size_t> sizes_;
};

/// Makes the module of one group, which gets a declaration or a definition of each global as it is first used.
class Extractor final : llvm::ValueMaterializer {
public:
    Extractor(llvm::Module& whole, const Plan& plan, size_t index)
        : whole_(whole), plan_(plan), index_(index), module_(*new llvm::Module("script", whole.getContext())),
          mapper_(copies_, llvm::RF_None, nullptr, this) {
        module_.setTargetTriple(whole.getTargetTriple());
        module_.setDataLayout(whole.getDataLayout());
        for (const llvm::NamedMDNode& list : whole.named_metadata()) {
            for (const llvm::MDNode* node : list.operands()) {
                module_.getOrInsertNamedMetadata(list.getName())->addOperand(const_cast<llvm::MDNode*>(node));
            }
        }
    }

    const llvm::Module& extract() {
        const Plan::Group& group = plan_.groups[index_];
        for (llvm::Function* function : group.functions) {
            adopt(*function, *function);
        }
        for (const auto& [copy, original] : group.borrowed) {
            adopt(*copy, *original);
            copy->setName(original->getName());
            copy->setLinkage(llvm::GlobalValue::AvailableExternallyLinkage);
            copy->setVisibility(llvm::GlobalValue::HiddenVisibility);
        }
        // Declarations are added to the end as they are needed.
        for (llvm::Function& function : module_) {
            redirectOperands(function);
        }
        if (index_ == dataPartition) {
            for (const llvm::GlobalVariable& variable : whole_.globals()) {
                if (!variable.hasLocalLinkage()) {
                    mapper_.mapConstant(variable);
                }
            }
        }
        return module_;
    }

private:
    void adopt(llvm::Function& function, const llvm::Function& inPlaceOf) {
        function.removeFromParent();
        module_.getFunctionList().push_back(&function);
        copies_[&inPlaceOf] = &function;
    }

    void redirectOperands(llvm::Function& function) {
        for (llvm::Instruction& instruction : llvm::instructions(function)) {
            for (llvm::Use& operand : instruction.operands()) {
                if (llvm::isa<llvm::GlobalValue, llvm::ConstantExpr, llvm::ConstantAggregate>(operand)) {
                    operand.set(mapper_.mapConstant(*llvm::cast<llvm::Constant>(operand)));
                }
            }
        }
    }

    llvm::Value* materialize(llvm::Value* value) override {
        if (const auto* function = llvm::dyn_cast<llvm::Function>(value)) {
            auto* declared = llvm::Function::Create(function->getFunctionType(), llvm::GlobalValue::ExternalLinkage,
                                                    function->getName(), module_);
            declared->copyAttributesFrom(function);
            if (!function->isDeclaration()) {
                // How it is compiled is no concern of its callers, whose code would otherwise change with that.
                declared->removeFnAttr(llvm::Attribute::OptimizeNone);
                declared->removeFnAttr(llvm::Attribute::NoInline);
            }
            return declared;
        }
        auto* variable = llvm::dyn_cast<llvm::GlobalVariable>(value);
        if (variable == nullptr) {
            return nullptr;
        }
        // A private one needs no name, and its own may be numbered after those of other files.
        auto* copy =
            new llvm::GlobalVariable(module_, variable->getValueType(), variable->isConstant(), variable->getLinkage(),
                                     nullptr, variable->hasLocalLinkage() ? "" : variable->getName());
        copy->copyAttributesFrom(variable);
        if (plan_.defines(index_, *variable)) {
            mapper_.scheduleMapGlobalInitializer(*copy, *variable->getInitializer());
        }
        return copy;
    }

    llvm::Module& whole_;
    const Plan& plan_;
    size_t index_;
    /// The context owns it.
    llvm::Module& module_;
    llvm::ValueToValueMapTy copies_;
    llvm::ValueMapper mapper_;
};

std::string bitcodeOf(const llvm::Module& module) {
    llvm::SmallVector<char, 0> bytes;
    llvm::BitcodeWriter writer(bytes);
    writer.writeModule(module);
    writer.writeStrtab();
    return {bytes.begin(), bytes.end()};
}

} // namespace

bool isWorthPartitioning(const llvm::Module& module) {
    size_t size = 0;
    return llvm::any_of(module,
                        [&](const llvm::Function& function) { return (size += sizeOf(function)) > maxWholeSize; });
}

std::vector<Partition> partition(llvm::Module& module, const Origins& origins) {
    const Plan plan(module, origins);
    std::vector<Partition> partitions;
    for (size_t index = 0; index < plan.groups.size(); ++index) {
        partitions.push_back({bitcodeOf(Extractor(module, plan, index).extract()), plan.groups[index].isOptimised});
    }
    return partitions;
}

} // namespace farrier::codegen
