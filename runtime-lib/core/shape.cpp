// The tree of shapes. One hash table holds all its edges, by parent and key.
#include "runtime-lib/core/shape.h"

#include <algorithm>

namespace farrier::rt {

constinit Shape emptyShape;
constinit Shape tableShape;

namespace {

constexpr uint32_t mostShapes = 1U << 15U;
constexpr uint32_t mostShapesForData = mostShapes / 4;

constinit Shape* shapeBuckets[1024] = {};
constinit uint32_t shapeCount = 0;

Shape*& bucketFor(const Shape& parent, const String& key) {
    const uintptr_t mixed = reinterpret_cast<uintptr_t>(&parent) * 3 + reinterpret_cast<uintptr_t>(&key);
    return shapeBuckets[mixed / poolStep % std::size(shapeBuckets)];
}

} // namespace

Shape* extendShape(const Shape& shape, String& internedKey, KeyOrigin origin) {
    Shape*& bucket = bucketFor(shape, internedKey);
    for (Shape* known = bucket; known != nullptr; known = known->nextInBucket) {
        if (known->parent == &shape && known->keys().back() == &internedKey) {
            return known;
        }
    }
    if (shape.size == Shape::maxSize || shapeCount >= (origin == KeyOrigin::Code ? mostShapes : mostShapesForData)) {
        return nullptr;
    }
    ++shapeCount;
    const uint32_t size = shape.size + 1;
    bucket = new (operator new(sizeof(Shape) + size * sizeof(String*))) Shape{&shape, bucket, size};
    *std::ranges::copy(shape.keys(), reinterpret_cast<String**>(bucket + 1)).out = &internedKey;
    return bucket;
}

} // namespace farrier::rt
