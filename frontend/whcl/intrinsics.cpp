// The built-in methods that compiled code does itself, for as long as no script has replaced them.
#include "frontend/whcl/lowerer.h"

#include <algorithm>

namespace farrier::whcl {
namespace {

struct Row {
    std::string_view method;
    size_t argumentCount;
    core::Intrinsic intrinsic;
};

constexpr core::Intrinsic mathFunction(const Primitive& primitive) {
    return {Tag::Object, &primitive, &prim::isMathModule};
}

constexpr Row rows[] = {
    {"length", 0, {Tag::Array | Tag::String, &prim::length}},
    {"is-empty", 0, {Tag::Array, &prim::arrayIsEmpty}},
    {"push", 1, {Tag::Array, &prim::pushElement}},
    {"pop", 0, {Tag::Array, &prim::arrayPop}},
    {"shift", 0, {Tag::Array, &prim::arrayShift}},
    {"length-bytes", 0, {Tag::String, &prim::byteSize}},
    {"byte-at", 1, {Tag::String, &prim::byteAt}},
    {"char-at", 1, {Tag::String, &prim::charAt}},
    {"substr", 2, {Tag::String, &prim::substr}},
    {"to-int", 0, {tags::number, &prim::asInteger}},
    {"to-double", 0, {tags::number, &prim::toDouble}},
    {"floor", 0, {Tag::Double, &prim::doubleFloor}},
    {"ceil", 0, {Tag::Double, &prim::doubleCeil}},
    {"parse-int", 1, {tags::number, &prim::parseInt}},
    {"has-own-property", 1, {Tag::Object, &prim::hasOwnProperty, &prim::inheritsHasOwnProperty}},
    {"sqrt", 1, mathFunction(prim::mathSqrt)},
    {"fabs", 1, mathFunction(prim::mathFabs)},
    {"floor", 1, mathFunction(prim::mathFloor)},
    {"ceil", 1, mathFunction(prim::mathCeil)},
    {"sin", 1, mathFunction(prim::mathSin)},
    {"cos", 1, mathFunction(prim::mathCos)},
    {"exp", 1, mathFunction(prim::mathExp)},
    {"log", 1, mathFunction(prim::mathLog)},
    {"pow", 2, mathFunction(prim::mathPow)},
};

} // namespace

const core::Intrinsic* findIntrinsic(std::string_view method, size_t argumentCount) {
    const Row* found = std::ranges::find_if(
        rows, [&](const Row& row) { return row.method == method && row.argumentCount == argumentCount; });
    return found == std::end(rows) ? nullptr : &found->intrinsic;
}

} // namespace farrier::whcl
