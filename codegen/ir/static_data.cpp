#include "codegen/ir/static_data.h"

#include "runtime-lib/core/compact_abi.h"

#include <llvm/ADT/StringExtras.h>
#include <llvm/IR/Constants.h>
#include <llvm/Support/xxhash.h>

namespace farrier::codegen {

using llvm::Constant;
using llvm::ConstantStruct;

std::string symbolText(std::string_view name) {
    constexpr size_t longest = 60;
    std::string text(name.substr(0, longest));
    for (char& letter : text) {
        const bool isPlain = llvm::isAlnum(letter) || letter == '-' || letter == ':' || !llvm::isASCII(letter);
        letter = isPlain ? letter : '_';
    }
    return text;
}

std::string distinctSymbolText(std::string_view text) {
    constexpr size_t longest = 20;
    const std::string symbol = symbolText(text.substr(0, longest));
    return symbol == text ? symbol : symbol + '.' + llvm::utohexstr(llvm::xxh3_64bits(text) >> 24U, true);
}

llvm::GlobalVariable* StaticData::define(Constant* value, const llvm::Twine& name, bool isConstant) {
    auto* variable =
        new llvm::GlobalVariable(module_, value->getType(), isConstant, llvm::GlobalValue::PrivateLinkage, value, name);
    variable->setAlignment(llvm::Align(8));
    variable->setUnnamedAddr(isConstant ? llvm::GlobalValue::UnnamedAddr::Global
                                        : llvm::GlobalValue::UnnamedAddr::None);
    return variable;
}

Constant* StaticData::integer(unsigned bits, uint64_t value) const {
    return llvm::ConstantInt::get(llvm::IntegerType::get(module_.getContext(), bits), value);
}

Constant* StaticData::nullPointer() const {
    return llvm::ConstantPointerNull::get(llvm::PointerType::get(module_.getContext(), 0));
}

Constant* StaticData::array(llvm::ArrayRef<Constant*> pointers, const llvm::Twine& name) {
    if (pointers.empty()) {
        return nullPointer();
    }
    auto* type = llvm::ArrayType::get(nullPointer()->getType(), pointers.size());
    return define(llvm::ConstantArray::get(type, pointers), name, true);
}

Constant* StaticData::string(std::string_view text) {
    Constant*& string = strings_[text];
    if (string == nullptr) {
        Constant* header = integer(32, static_cast<uint8_t>(Tag::String));
        Constant* workedOutLater = Constant::getNullValue(llvm::ArrayType::get(header->getType(), 5));
        Constant* bytes = llvm::ConstantDataArray::getString(module_.getContext(), text);
        string = define(ConstantStruct::getAnon(
                            {integer(32, rt::immortalCount), header, integer(32, text.size()), workedOutLater, bytes}),
                        "string." + distinctSymbolText(text), false);
    }
    return string;
}

Constant* StaticData::key(std::string_view text) {
    Constant* interned = string(text);
    keys_.insert(interned);
    return interned;
}

Constant* StaticData::keys(std::span<const std::string> texts) {
    std::vector<Constant*> interned;
    for (const std::string& text : texts) {
        interned.push_back(key(text));
    }
    return array(interned, "keys");
}

Constant* StaticData::text(std::string_view bytes) {
    Constant*& text = texts_[bytes];
    if (text == nullptr) {
        llvm::GlobalVariable* defined =
            define(llvm::ConstantDataArray::getString(module_.getContext(), bytes), "text", true);
        defined->setAlignment(llvm::Align(1));
        text = defined;
    }
    return text;
}

Constant* StaticData::slot(Tag tag, uint32_t flags, Constant* payload) {
    llvm::SmallVector<Constant*, 4> fields{integer(32, static_cast<uint32_t>(tag)), integer(32, flags), payload};
    if (payload->getType()->isPointerTy() && runtime_.addressType->getBitWidth() < 64) {
        fields.push_back(integer(32, 0));
    }
    return ConstantStruct::getAnon(fields);
}

Constant* StaticData::table(llvm::ArrayRef<Constant*> slots, const llvm::Twine& name) {
    return define(ConstantStruct::getAnon(slots), name, true);
}

Constant* StaticData::literalSteps(const LiteralTable& literal) {
    using Step = rt::LiteralStep;
    std::vector<Constant*> steps;
    for (const core::Node* node : literal.steps) {
        if (node == nullptr) {
            steps.push_back(slot(Tag::Absent, Step::pushesComputed, integer(64, 0)));
        } else if (node->kind == core::NodeKind::Constant) {
            const auto& constant = node->as<core::Constant>();
            steps.push_back(slot(constant.tag, Step::pushesConstant,
                                 constant.tag == Tag::String ? string(constant.text) : integer(64, constant.bits)));
        } else {
            steps.push_back(
                slot(Tag::Absent, Step::makes + node->operands.size(), literalMaker(node->as<core::Apply>())));
        }
    }
    return table(steps, "literal");
}

Constant* StaticData::literalMaker(const core::Apply& maker) {
    const Primitive& row = *maker.primitive;
    const bool isKeyed = row.takes(Passing::Keys);
    const std::vector<std::string> names = isKeyed ? maker.names : std::vector<std::string>();
    Constant*& described = literalMakers_[{&row, names}];
    if (described == nullptr) {
        described = define(
            ConstantStruct::getAnon({runtime_.function(row), isKeyed ? shapeCache(names) : nullPointer(), keys(names),
                                     integer(32, names.size()), integer(32, row.takes(Passing::Moved) ? 1 : 0)}),
            "maker", true);
    }
    return described;
}

Constant* StaticData::siteValue(Location location, const core::Function& function) {
    location = location.file != nullptr ? location : function.location;
    const LineAndColumn position = location.file != nullptr ? location.position() : LineAndColumn{};
    return ConstantStruct::get(runtime_.siteType, text(location.file != nullptr ? location.file->name() : ""),
                               text(function.index == 0 ? "" : function.name), integer(32, position.line),
                               integer(32, position.column), outline(location.file));
}

Constant* StaticData::outline(const SourceFile* file) {
    Constant*& outline = outlines_[file];
    if (outline == nullptr) {
        const auto& all = inference_.program().outlines;
        const auto found = all.find(file);
        outline = found != all.end() ? string(found->second) : nullPointer();
    }
    return outline;
}

Constant* StaticData::site(Location location, const core::Function& function) {
    Constant*& site = sites_[{location.file, location.offset, function.index}];
    if (site == nullptr) {
        site = define(siteValue(location, function), "site", true);
    }
    return site;
}

Constant* StaticData::newCache(llvm::StringRef function, const core::Node& node) {
    return define(Constant::getNullValue(runtime_.cacheType), "cache." + function + "." + llvm::Twine(node.index),
                  false);
}

Constant* StaticData::shapeCache(std::span<const std::string> keys) {
    Constant*& cache = shapeCaches_[{keys.begin(), keys.end()}];
    if (cache == nullptr) {
        cache = define(Constant::getNullValue(runtime_.cacheType), "shape." + distinctSymbolText(llvm::join(keys, ":")),
                       false);
    }
    return cache;
}

Constant* StaticData::newVariable(llvm::Type* type, const std::string& name) {
    return define(Constant::getNullValue(type), "variable." + name, false);
}

bool StaticData::isUnboxed(const GlobalFacts& facts) const {
    const TagSet tags = facts.value.type.may;
    return tags.isSingle() && tags.within(TagSet::range(Tag::Bool, Tag::Double)) &&
           !inference_.storage().findsGlobalsByName() && !facts.needsSlot;
}

Constant* StaticData::global(const GlobalFacts& facts) {
    Constant*& global = globals_[&facts];
    if (global == nullptr && isUnboxed(facts)) {
        global = newVariable(runtime_.payloadType(facts.value.type.may), distinctSymbolText(facts.name));
    }
    if (global == nullptr) {
        // One that the runtime never hears of is LLVM's to keep in a register.
        const bool isRegistered =
            inference_.storage().findsGlobalsByName() || facts.value.type.may.overlaps(tags::counted);
        Constant* initial = ConstantStruct::get(runtime_.globalType, integer(32, 0), integer(32, 0), integer(64, 0),
                                                isRegistered ? key(facts.name) : nullPointer(), integer(32, 0));
        global = define(initial, "global." + distinctSymbolText(facts.name), false);
        if (isRegistered) {
            registeredGlobals_.push_back(global);
        }
    }
    return global;
}

Constant* StaticData::absentSlot() {
    if (absentSlot_ == nullptr) {
        absentSlot_ = define(Constant::getNullValue(runtime_.slotType), "slot.absent", false);
    }
    return absentSlot_;
}

Constant* StaticData::scopeLayout(std::span<const std::string> names, uint32_t flags) {
    return define(ConstantStruct::getAnon({keys(names), integer(32, names.size()), integer(32, flags)}), "layout",
                  true);
}

llvm::GlobalVariable* StaticData::functionInfo(const core::Function& function, const std::string& name,
                                               llvm::Function* entry) {
    Constant* info = ConstantStruct::getAnon({entry != nullptr ? entry : nullPointer(), string(function.name),
                                              function.source.empty() ? nullPointer() : string(function.source),
                                              siteValue(function.location, function)});
    llvm::GlobalVariable* defined = define(info, name, true);
    // Its address is how calls tell one function from another.
    defined->setUnnamedAddr(llvm::GlobalValue::UnnamedAddr::None);
    return defined;
}

Constant* StaticData::moduleDescription() {
    if (strings_.empty() && module_.getFunction("farrier_release") == nullptr &&
        module_.getFunction("farrier_release_value") == nullptr && !inference_.storage().findsGlobalsByName()) {
        return nullptr;
    }
    return define(ConstantStruct::getAnon({array(keys_.getArrayRef(), "keys"), array(registeredGlobals_, "globals"),
                                           integer(32, keys_.size()), integer(32, registeredGlobals_.size())}),
                  "module", true);
}

} // namespace farrier::codegen
