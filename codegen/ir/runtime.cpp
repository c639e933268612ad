#include "codegen/ir/runtime.h"

#include <llvm/IR/MDBuilder.h>
#include <llvm/TargetParser/Triple.h>

#include <string>

namespace farrier::codegen {

namespace {

struct Declaration {
    std::string_view name;
    std::string_view signature;
};

// v: void, b: bool, i: 32 bits, l: 64 bits, d: double, p: pointer, a: an integer as wide as one.
constexpr Declaration declarations[] = {
    {"farrier_start", "vp"},
    {"farrier_finish", "v"},
    {"farrier_retain", "vp"},
    {"farrier_release", "vp"},
    {"farrier_retain_value", "vil"},
    {"farrier_release_value", "vil"},
    {"farrier_trace", "vpl"},
    {"farrier_new_function", "ppil"},
    {"farrier_function_info", "pp"},
    {"farrier_call", "ipililpi"},
    {"farrier_enter_scope", "vppp"},
    {"farrier_leave_scope", "vp"},
    {"farrier_find_in_scope", "pppb"},
    {"farrier_find_in_callers", "ppb"},
    {"farrier_cell_slot", "pp"},
    {"farrier_share", "pp"},
    {"farrier_read_alias", "ipp"},
    {"farrier_write_alias", "ipil"},
    {"farrier_raise_variable_fault", "vipp"},
    {"farrier_exit_without_stack", "v"},
    {"farrier_read_variable", "ippp"},
    {"farrier_set_variable", "ipilpi"},
    {"farrier_begin_update", "ppppi"},
    {"farrier_finish_update", "ipp"},
    {"farrier_abandon_update", "vp"},
    {"farrier_release_slots", "vpi"},
    {"farrier_build_literal", "ippip"},
};

std::string_view signatureOf(const Operand& operand) {
    switch (operand.passing) {
    case Passing::Borrowed:
    case Passing::Owned: return "il";
    case Passing::Unboxed:
        return operand.accepts.overlaps(Tag::Double) ? "d"
               : operand.accepts == Tag::Int         ? "l"
               : operand.accepts == Tag::Int32       ? "i"
               : operand.accepts == Tag::Bool        ? "b"
                                                     : "p";
    case Passing::InPlace:
    case Passing::Key:
    case Passing::Cache:
    case Passing::Site: return "p";
    case Passing::Rest:
    case Passing::Moved:
    case Passing::Keys:
    case Passing::Text:
    case Passing::Arguments: return "pi";
    }
    return {};
}

std::string_view signatureOf(Result result) {
    switch (result) {
    case Result::Void:
    case Result::Never: return "v";
    case Result::Bool: return "b";
    case Result::Int32:
    case Result::Status: return "i";
    case Result::Int: return "l";
    case Result::Double: return "d";
    case Result::Value: return "ip";
    }
    return {};
}

} // namespace

Runtime::Runtime(llvm::Module& module)
    : addressType(module.getDataLayout().getIntPtrType(module.getContext())), module_(module) {
    llvm::LLVMContext& context = module.getContext();
    const auto structure = [&](const char* name, const std::string& fields) {
        return llvm::StructType::create(context, typeOf("v" + fields)->params(), name);
    };
    slotType = structure("Slot", "iil");
    realSlotType = structure("RealSlot", "iid");
    globalType = structure("Global", "iilpi");
    scopeType = structure("Scope", "pppp");
    siteType = structure("Site", "ppiip");
    cacheType = structure("Cache", "ppaa");
    entryType = typeOf("ippilpi");

    llvm::MDBuilder metadata(context);
    llvm::MDNode* anything =
        metadata.createTBAAScalarTypeNode("omnipotent char", metadata.createTBAARoot("Simple C++ TBAA"));
    const auto aliasing = [&](const char* typeName) {
        llvm::MDNode* type = metadata.createTBAAScalarTypeNode(typeName, anything);
        return metadata.createTBAAStructTagNode(type, type, 0);
    };
    const llvm::Triple triple(module.getTargetTriple());
    tagAliasing = aliasing("_ZTSN7farrier3TagE");
    bitsAliasing = aliasing(triple.isArch64Bit() && !triple.isOSWindows() ? "long" : "long long");
}

llvm::FunctionType* Runtime::typeOf(std::string_view signature) const {
    llvm::LLVMContext& context = module_.getContext();
    llvm::SmallVector<llvm::Type*> types;
    for (const char letter : signature) {
        switch (letter) {
        case 'v': types.push_back(llvm::Type::getVoidTy(context)); break;
        case 'b': types.push_back(llvm::Type::getInt1Ty(context)); break;
        case 'i': types.push_back(llvm::Type::getInt32Ty(context)); break;
        case 'l': types.push_back(llvm::Type::getInt64Ty(context)); break;
        case 'd': types.push_back(llvm::Type::getDoubleTy(context)); break;
        case 'a': types.push_back(addressType); break;
        default: types.push_back(llvm::PointerType::get(context, 0)); break;
        }
    }
    return llvm::FunctionType::get(types.front(), llvm::ArrayRef(types).drop_front(), false);
}

llvm::Function* Runtime::declare(std::string_view name, std::string_view signature) {
    auto* function = llvm::Function::Create(typeOf(signature), llvm::Function::ExternalLinkage, name, module_);
    function->setDoesNotThrow();
    function->setDSOLocal(true);
    followCConvention(*function);
    return function;
}

void Runtime::followCConvention(llvm::Function& function) const {
    const bool widensWords = llvm::Triple(module_.getTargetTriple()).isRISCV64();
    const auto extensionOf = [&](const llvm::Type* type) {
        return type->isIntegerTy(1)                   ? llvm::Attribute::ZExt
               : type->isIntegerTy(32) && widensWords ? llvm::Attribute::SExt
                                                      : llvm::Attribute::None;
    };
    for (llvm::Argument& parameter : function.args()) {
        if (const auto extension = extensionOf(parameter.getType()); extension != llvm::Attribute::None) {
            parameter.addAttr(extension);
        }
    }
    if (const auto extension = extensionOf(function.getReturnType()); extension != llvm::Attribute::None) {
        function.addRetAttr(extension);
    }
}

llvm::Function* Runtime::function(Abi which) {
    const Declaration& declaration = declarations[static_cast<size_t>(which)];
    if (llvm::Function* declared = functions_.lookup(&declaration)) {
        return declared;
    }
    llvm::Function* function = functions_[&declaration] = declare(declaration.name, declaration.signature);
    if (which == Abi::Trace || which == Abi::RaiseVariableFault) {
        function->addFnAttr(llvm::Attribute::Cold);
    }
    return function;
}

llvm::Function* Runtime::function(const Primitive& primitive) {
    if (llvm::Function* declared = functions_.lookup(&primitive)) {
        return declared;
    }
    std::string signature(signatureOf(primitive.result));
    for (const Operand& operand : primitive.operands) {
        signature += signatureOf(operand);
    }
    return functions_[&primitive] = declare(primitive.symbol, signature);
}

llvm::AttributeList Runtime::attributesOfCall(const llvm::Function& function) {
    const auto [found, isNew] = callAttributes_.try_emplace(&function);
    if (isNew) {
        found->second = function.getAttributes().removeFnAttributes(module_.getContext());
    }
    return found->second;
}

llvm::Type* Runtime::payloadType(TagSet tags) const {
    llvm::LLVMContext& context = module_.getContext();
    if (!tags.isSingle()) {
        return llvm::Type::getInt64Ty(context);
    }
    switch (tags.lowest()) {
    case Tag::Bool: return llvm::Type::getInt1Ty(context);
    case Tag::Int32: return llvm::Type::getInt32Ty(context);
    case Tag::Int: return llvm::Type::getInt64Ty(context);
    case Tag::Double: return llvm::Type::getDoubleTy(context);
    default: return isCounted(tags.lowest()) ? llvm::PointerType::get(context, 0) : nullptr;
    }
}

} // namespace farrier::codegen
