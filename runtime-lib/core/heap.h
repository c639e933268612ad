// The pooled allocator, and how a library adds a counted type of its own.
//
// Values that can be part of a cycle come from pools of their own. The cycle collector finds them by walking those
// pools, so retaining and releasing do no bookkeeping for it. With FARRIER_CHECKED_HEAP every free list stays empty,
// and the slow paths use malloc and keep a register of what is alive.
#pragma once

#include "runtime-lib/core/value.h"

#include <cstddef>
#include <new>
#include <string_view>

namespace farrier::rt {

inline constexpr size_t poolStep = 16;
inline constexpr size_t largestPooled = 512;
inline constexpr size_t poolCount = largestPooled / poolStep + 1;

struct FreeBlock {
    Heap header;
    FreeBlock* next;
};

/// By size class: first the plain pools, then those that the collector walks. Class 0 means malloc.
extern constinit FreeBlock* freeLists[2 * poolCount];

constexpr uint8_t sizeClassOf(size_t size) {
    return size <= largestPooled ? static_cast<uint8_t>((size + poolStep - 1) / poolStep) : 0;
}

/// May collect cycles first, but only for a traced class. Ends the program if memory has run out.
void* allocateSlowly(uint8_t sizeClass, size_t size);

inline void* allocateInClass(uint8_t sizeClass, size_t size) {
    FreeBlock* block = freeLists[sizeClass];
    if (block == nullptr) [[unlikely]] {
        return allocateSlowly(sizeClass, size);
    }
    freeLists[sizeClass] = block->next;
    return block;
}

/// Raw memory, for the elements of an array and the like. The size must not be zero.
void* allocateBytes(size_t size);
void* reallocateBytes(void* bytes, size_t oldSize, size_t newSize);
void freeBytes(void* bytes, size_t size);

enum class Tracing : uint8_t { None, Traced };

/// Constructs a value with a count of one in `size` bytes. A traced value must fit a pool, and its constructor must
/// not allocate another.
template <typename Type, typename... Arguments>
Handle<Type> construct(Tag tag, Tracing tracing, size_t size, Arguments&&... arguments) {
    const auto sizeClass = static_cast<uint8_t>(sizeClassOf(size) + (tracing == Tracing::Traced ? poolCount : 0));
    Type* made = new (allocateInClass(sizeClass, size)) Type(std::forward<Arguments>(arguments)...);
    static_cast<Heap&>(*made) = {1, static_cast<PackedTag>(tag), sizeClass, 0, 0};
    return Handle<Type>::adopt(made);
}

/// Is shown each count that a value owns, by the cycle collector.
class Tracer {
public:
    using Visit = void (*)(Tracer&, Heap&);

    explicit Tracer(Visit visit) : visit_(visit) {}

    void operator()(Value value) {
        if (value.isCounted() && value.heap()->sizeClass > poolCount) {
            visit_(*this, *value.heap());
        }
    }

private:
    Visit visit_;
};

/// The behaviour of a type that the core does not know.
struct HeapClass {
    std::string_view name;
    void (*destroy)(Heap&);
    /// Null if it owns nothing that can lead back to it.
    void (*trace)(Heap&, Tracer&);
};

/// The base of Big, List, Dict, Datum and Alias values.
struct Extension : Heap {
    const HeapClass* type;
};

template <typename Type>
concept Traceable = requires(Type& value, Tracer& tracer) { value.trace(tracer); };

template <typename Type>
inline constexpr HeapClass heapClassOf{Type::className, [](Heap& heap) { static_cast<Type&>(heap).~Type(); },
                                       []() -> void (*)(Heap&, Tracer&) {
                                           if constexpr (Traceable<Type>) {
                                               return [](Heap& heap, Tracer& tracer) {
                                                   static_cast<Type&>(heap).trace(tracer);
                                               };
                                           }
                                           return nullptr;
                                       }()};

/// Makes an Extension. `Type` has a `className`, no virtual functions, and `trace(Tracer&)` if it can be in a cycle.
template <typename Type, typename... Arguments>
Handle<Type> makeExtension(Tag tag, Arguments&&... arguments) {
    static_assert(std::is_base_of_v<Extension, Type> && sizeof(Type) <= largestPooled);
    constexpr Tracing tracing = Traceable<Type> ? Tracing::Traced : Tracing::None;
    Handle<Type> made = construct<Type>(tag, tracing, sizeof(Type), std::forward<Arguments>(arguments)...);
    made->type = &heapClassOf<Type>;
    return made;
}

/// The Extension of this type that `value` is, or null.
template <typename Type>
Type* extensionAs(Value value) {
    constexpr TagSet extensions = TagSet::range(Tag::Big, Tag::Datum) | Tag::Alias;
    return value.isIn(extensions) && value.as<Extension>().type == &heapClassOf<Type> ? &value.as<Type>() : nullptr;
}

/// Frees unreachable cycles by trial deletion. It also runs by itself each time the heap has grown by a factor.
void collectCycles();

/// Keeps a value until the program ends, for a library's own prototypes and the like.
Value keepForever(Ref value);
/// Registers a function that releases a library's own state, so that a checked heap can be accounted for at exit.
void atFinish(void (*release)());

} // namespace farrier::rt
