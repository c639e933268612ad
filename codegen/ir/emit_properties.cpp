// Stand-ins for the rows that make objects and use their properties, where the objects' classes are guessed.
#include "codegen/ir/function_emitter.h"

#include "frontend/primitives/primitives.h"

#include <algorithm>

namespace farrier::codegen {

std::optional<IrValue> FunctionEmitter::applyForClasses(Application application, const Primitive& row,
                                                        const IrValues& operands, llvm::BasicBlock* declined) {
    const core::Node& node = application.node;
    // Even compact code does this, since it is what tells the reads which shape to expect.
    if (const Shapes::Keys* keys = &row == &prim::newInstance ? module_.shapes.keysOf(instance_[node].type) : nullptr) {
        application.names = *keys;
        application.cache = data_.shapeCache(*keys);
        return applyRow(application, prim::shapedInstance, operands, declined);
    }
    const bool findsFunction =
        &row == &prim::plainMethod || (&row == &prim::plainCallee && instance_[node].type.likely == Tag::Function);
    if (!builder_.isHot || (!findsFunction && &row != &prim::plainProperty && &row != &prim::setProperty)) {
        return std::nullopt;
    }
    const Type& object = instance_[*node.operands[0]].type;
    const Shapes::Keys* keys = module_.shapes.keysOf(object);
    if (findsFunction) {
        const bool isOfOneShape = keys != nullptr && classesOf(object).size() == 1;
        const Primitive& standIn = isOfOneShape ? prim::plainMethod : prim::polymorphicMethod;
        return &standIn != &row ? std::optional(applyRow(application, standIn, operands, declined)) : std::nullopt;
    }
    const auto key =
        keys != nullptr ? std::ranges::find(*keys, application.names.front()) : Shapes::Keys::const_iterator();
    // A store to an instance may be the one that adds the property.
    const bool mayAdd = &row == &prim::setProperty && std::ranges::any_of(classesOf(object), &Class::isOfInstances);
    if (keys == nullptr || key == keys->end() || mayAdd) {
        return std::nullopt;
    }
    application.cache = data_.shapeCache(*keys);
    IrValues withPlace = operands;
    withPlace.insert(withPlace.begin() + 1, {Tag::Int, nullptr, builder_.getInt64(key - keys->begin())});
    return applyRow(application, &row == &prim::setProperty ? prim::setFixedProperty : prim::fixedProperty,
                    std::move(withPlace), declined);
}

} // namespace farrier::codegen
