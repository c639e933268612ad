#include "codegen/ir/debug_info.h"

#include <llvm/IR/DIBuilder.h>
#include <llvm/IR/Instructions.h>
#include <llvm/IR/Module.h>

namespace farrier::codegen {

DebugInfo::DebugInfo(llvm::Module& module, const core::Program& program, std::string folder, bool isOptimised,
                     bool describesVariables)
    : builder_(std::make_unique<llvm::DIBuilder>(module)), folder_(std::move(folder)), isOptimised_(isOptimised),
      describesVariables_(describesVariables) {
    module.addModuleFlag(llvm::Module::Max, "Dwarf Version", 5);
    module.addModuleFlag(llvm::Module::Warning, "Debug Info Version", llvm::DEBUG_METADATA_VERSION);
    // DWARF has no number for our languages, and debuggers assume least about C.
    builder_->createCompileUnit(llvm::dwarf::DW_LANG_C99, fileOf(program.functions.front().location.file), "farrier",
                                isOptimised, "", 0);
}

DebugInfo::~DebugInfo() = default;

llvm::DIFile* DebugInfo::fileOf(const SourceFile* source) {
    llvm::DIFile*& file = files_[source];
    if (file == nullptr) {
        file = builder_->createFile(source != nullptr ? source->name() : "script", folder_);
    }
    return file;
}

const SourceFile* DebugInfo::sourceNamed(std::string_view name) const {
    for (const auto& [source, file] : files_) {
        if (source != nullptr && source->name() == name) {
            return source;
        }
    }
    return nullptr;
}

llvm::DebugLoc DebugInfo::describeInlined(const core::Function& function, const llvm::DebugLoc& call) {
    const Location& location = function.location;
    const uint32_t line = location.file != nullptr ? location.position().line : 1;
    const std::string name = function.index == 0 ? "top-level" : function.name.empty() ? "anonymous" : function.name;
    llvm::DISubprogram* subprogram =
        builder_->createFunction(fileOf(location.file), name, "", fileOf(location.file), line,
                                 builder_->createSubroutineType(builder_->getOrCreateTypeArray({})), line,
                                 llvm::DINode::FlagZero, llvm::DISubprogram::toSPFlags(true, true, isOptimised_));
    return llvm::DILocation::get(subprogram->getContext(), line, 0, subprogram, call.get());
}

llvm::DebugLoc DebugInfo::describe(llvm::Function& compiled, const core::Function& function) {
    llvm::DebugLoc start = describeInlined(function, {});
    compiled.setSubprogram(start->getScope()->getSubprogram());
    return start;
}

llvm::DebugLoc DebugInfo::locate(const llvm::Function& compiled, const llvm::DebugLoc& inlined, Location location) {
    llvm::DILocalScope* scope = inlined ? inlined->getScope() : compiled.getSubprogram();
    if (scope->getFile() != fileOf(location.file)) {
        scope = builder_->createLexicalBlockFile(scope, fileOf(location.file));
    }
    const LineAndColumn position = location.position();
    return llvm::DILocation::get(compiled.getContext(), position.line, position.column, scope,
                                 inlined ? inlined.getInlinedAt() : nullptr);
}

llvm::DIType* DebugInfo::typeOf(TagSet tags) {
    if (tags == Tag::Bool) {
        return builder_->createBasicType("bool", 8, llvm::dwarf::DW_ATE_boolean);
    }
    if (tags == Tag::Double) {
        return builder_->createBasicType("double", 64, llvm::dwarf::DW_ATE_float);
    }
    if (tags.isSingle()) {
        return builder_->createBasicType(nameOf(tags.lowest()), tags == Tag::Int32 ? 32 : 64,
                                         llvm::dwarf::DW_ATE_signed);
    }
    if (slotType_ == nullptr) {
        llvm::SmallVector<llvm::Metadata*> names;
        for (uint32_t tag = 0; tag < tagCount; ++tag) {
            names.push_back(builder_->createEnumerator(nameOf(static_cast<Tag>(tag)), tag));
        }
        llvm::DIType* tagType = builder_->createEnumerationType(nullptr, "tag", nullptr, 0, 32, 0,
                                                                builder_->getOrCreateArray(names), typeOf(Tag::Int32));
        const auto member = [&](const char* name, llvm::DIType* type, uint64_t offset) {
            return builder_->createMemberType(nullptr, name, nullptr, 0, type->getSizeInBits(), 0, offset,
                                              llvm::DINode::FlagZero, type);
        };
        slotType_ = builder_->createStructType(
            nullptr, "value", nullptr, 0, 128, 0, llvm::DINode::FlagZero, nullptr,
            builder_->getOrCreateArray({member("tag", tagType, 0), member("payload", typeOf(Tag::Int), 64)}));
    }
    return slotType_;
}

void DebugInfo::describe(llvm::AllocaInst& storage, const core::Variable& variable, TagSet tags,
                         const llvm::DebugLoc& where) {
    if (!describesVariables_ || variable.kind != core::VariableKind::Named) {
        return;
    }
    llvm::DISubprogram* scope = storage.getFunction()->getSubprogram();
    llvm::DILocalVariable* described =
        builder_->createAutoVariable(scope, variable.name, scope->getFile(), where.getLine(), typeOf(tags));
    builder_->insertDeclare(&storage, described, builder_->createExpression(),
                            llvm::DILocation::get(storage.getContext(), scope->getLine(), 0, scope), &storage);
}

void DebugInfo::finish() {
    builder_->finalize();
}

} // namespace farrier::codegen
