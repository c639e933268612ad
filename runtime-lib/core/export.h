// Turns a row of the table of primitives into the C function that compiled code calls. A language's fast_paths.cpp
// does this for its rows, inside the namespace that holds their functions.
#pragma once

#include "runtime-lib/core/value.h"

#include <span>
#include <string_view>

// What to call for the function of `row`.
#ifdef FARRIER_CHECKED_HEAP
#include "runtime-lib/core/row_check.h"
#define FARRIER_FUNCTION_OF(row, function) FARRIER_WITH_ROW_CHECK(row, function)
#else
#define FARRIER_FUNCTION_OF(row, function) (function)
#endif

namespace farrier::rt {

/// Becomes a reference to whichever heap type the function asks for.
struct HeapOperand {
    Heap* heap;

    template <typename Type>
        requires std::is_base_of_v<Heap, Type>
    operator Type&() const {
        return *static_cast<Type*>(heap);
    }
};

inline Tag exportResult(uint64_t* result, Lent lent) {
    *result = lent.value.bits;
    return lent.value.tag;
}

inline Tag exportResult(uint64_t* result, Value value) {
    return exportResult(result, Lent(Ref(value).leak()));
}

inline Tag exportResult(uint64_t* result, Ref value) {
    return exportResult(result, Lent(value.leak()));
}

} // namespace farrier::rt

// For each word of the operand column: its C parameters, and the C++ argument that is made of them.
// clang-format off
#define FARRIER_PARAMETER_Any(n) ::farrier::Tag tag##n, uint64_t bits##n
#define FARRIER_ARGUMENT_Any(n) ::farrier::rt::Value(tag##n, bits##n)
#define FARRIER_PARAMETER_Owned(n) FARRIER_PARAMETER_Any(n)
#define FARRIER_ARGUMENT_Owned(n) ::farrier::rt::Ref::adopt(FARRIER_ARGUMENT_Any(n))
#define FARRIER_PARAMETER_Bool(n) bool value##n
#define FARRIER_ARGUMENT_Bool(n) value##n
#define FARRIER_PARAMETER_Int32(n) int32_t value##n
#define FARRIER_ARGUMENT_Int32(n) value##n
#define FARRIER_PARAMETER_Int(n) int64_t value##n
#define FARRIER_ARGUMENT_Int(n) value##n
#define FARRIER_PARAMETER_Double(n) double value##n
#define FARRIER_ARGUMENT_Double(n) value##n
#define FARRIER_PARAMETER_Number(n) double value##n
#define FARRIER_ARGUMENT_Number(n) value##n
#define FARRIER_PARAMETER_Object(n) ::farrier::rt::Heap* heap##n
#define FARRIER_ARGUMENT_Object(n) ::farrier::rt::HeapOperand{heap##n}
#define FARRIER_PARAMETER_String(n) FARRIER_PARAMETER_Object(n)
#define FARRIER_ARGUMENT_String(n) FARRIER_ARGUMENT_Object(n)
#define FARRIER_PARAMETER_List(n) FARRIER_PARAMETER_Object(n)
#define FARRIER_ARGUMENT_List(n) FARRIER_ARGUMENT_Object(n)
#define FARRIER_PARAMETER_Dict(n) FARRIER_PARAMETER_Object(n)
#define FARRIER_ARGUMENT_Dict(n) FARRIER_ARGUMENT_Object(n)
#define FARRIER_PARAMETER_Tuple(n) FARRIER_PARAMETER_Object(n)
#define FARRIER_ARGUMENT_Tuple(n) FARRIER_ARGUMENT_Object(n)
#define FARRIER_PARAMETER_Array(n) FARRIER_PARAMETER_Object(n)
#define FARRIER_ARGUMENT_Array(n) FARRIER_ARGUMENT_Object(n)
#define FARRIER_PARAMETER_Function(n) FARRIER_PARAMETER_Object(n)
#define FARRIER_ARGUMENT_Function(n) FARRIER_ARGUMENT_Object(n)
#define FARRIER_PARAMETER_Native(n) FARRIER_PARAMETER_Object(n)
#define FARRIER_ARGUMENT_Native(n) FARRIER_ARGUMENT_Object(n)
#define FARRIER_PARAMETER_PlainObject(n) FARRIER_PARAMETER_Object(n)
#define FARRIER_ARGUMENT_PlainObject(n) FARRIER_ARGUMENT_Object(n)
#define FARRIER_PARAMETER_Key(n) FARRIER_PARAMETER_Object(n)
#define FARRIER_ARGUMENT_Key(n) FARRIER_ARGUMENT_Object(n)
#define FARRIER_PARAMETER_Slot(n) ::farrier::rt::Slot* slot##n
#define FARRIER_ARGUMENT_Slot(n) *slot##n
#define FARRIER_PARAMETER_StringSlot(n) FARRIER_PARAMETER_Slot(n)
#define FARRIER_ARGUMENT_StringSlot(n) FARRIER_ARGUMENT_Slot(n)
#define FARRIER_PARAMETER_ListSlot(n) FARRIER_PARAMETER_Slot(n)
#define FARRIER_ARGUMENT_ListSlot(n) FARRIER_ARGUMENT_Slot(n)
#define FARRIER_PARAMETER_DictSlot(n) FARRIER_PARAMETER_Slot(n)
#define FARRIER_ARGUMENT_DictSlot(n) FARRIER_ARGUMENT_Slot(n)
#define FARRIER_PARAMETER_Rest(n) const ::farrier::rt::Value* values##n, uint32_t count##n
#define FARRIER_ARGUMENT_Rest(n) ::farrier::rt::Values(values##n, count##n)
#define FARRIER_PARAMETER_Moved(n) FARRIER_PARAMETER_Rest(n)
#define FARRIER_ARGUMENT_Moved(n) ::farrier::rt::MovedValues(FARRIER_ARGUMENT_Rest(n))
#define FARRIER_PARAMETER_Arguments(n) FARRIER_PARAMETER_Rest(n)
#define FARRIER_ARGUMENT_Arguments(n) FARRIER_ARGUMENT_Rest(n)
#define FARRIER_PARAMETER_Keys(n) ::farrier::rt::String* const* keys##n, uint32_t count##n
#define FARRIER_ARGUMENT_Keys(n) std::span(keys##n, count##n)
#define FARRIER_PARAMETER_Text(n) const char* text##n, uint32_t size##n
#define FARRIER_ARGUMENT_Text(n) std::string_view(text##n, size##n)
#define FARRIER_PARAMETER_Cache(n) ::farrier::rt::Cache* cache##n
#define FARRIER_ARGUMENT_Cache(n) *cache##n
#define FARRIER_PARAMETER_Site(n) const ::farrier::rt::Site* site##n
#define FARRIER_ARGUMENT_Site(n) *site##n

// Pastes `prefix` before each operand word and gives it its position, with commas between.
#define FARRIER_EACH(prefix, ...) __VA_OPT__(FARRIER_EACH_0(prefix, __VA_ARGS__))
#define FARRIER_EACH_0(prefix, word, ...) prefix##word(0) __VA_OPT__(, FARRIER_EACH_1(prefix, __VA_ARGS__))
#define FARRIER_EACH_1(prefix, word, ...) prefix##word(1) __VA_OPT__(, FARRIER_EACH_2(prefix, __VA_ARGS__))
#define FARRIER_EACH_2(prefix, word, ...) prefix##word(2) __VA_OPT__(, FARRIER_EACH_3(prefix, __VA_ARGS__))
#define FARRIER_EACH_3(prefix, word, ...) prefix##word(3) __VA_OPT__(, FARRIER_EACH_4(prefix, __VA_ARGS__))
#define FARRIER_EACH_4(prefix, word, ...) prefix##word(4) __VA_OPT__(, FARRIER_EACH_5(prefix, __VA_ARGS__))
#define FARRIER_EACH_5(prefix, word, ...) prefix##word(5) __VA_OPT__(, FARRIER_EACH_6(prefix, __VA_ARGS__))
#define FARRIER_EACH_6(prefix, word) prefix##word(6)

#define FARRIER_EXPORT_DIRECT(type, symbol, function, ...) \
    extern "C" type symbol(FARRIER_EACH(FARRIER_PARAMETER_, __VA_ARGS__)) { \
        return function(FARRIER_EACH(FARRIER_ARGUMENT_, __VA_ARGS__)); \
    }
#define FARRIER_EXPORT_Void(...) FARRIER_EXPORT_DIRECT(void, __VA_ARGS__)
#define FARRIER_EXPORT_Bool(...) FARRIER_EXPORT_DIRECT(bool, __VA_ARGS__)
#define FARRIER_EXPORT_Int32(...) FARRIER_EXPORT_DIRECT(int32_t, __VA_ARGS__)
#define FARRIER_EXPORT_Int(...) FARRIER_EXPORT_DIRECT(int64_t, __VA_ARGS__)
#define FARRIER_EXPORT_Double(...) FARRIER_EXPORT_DIRECT(double, __VA_ARGS__)
#define FARRIER_EXPORT_Value(symbol, function, ...) \
    extern "C" ::farrier::Tag symbol(uint64_t* result __VA_OPT__(,) FARRIER_EACH(FARRIER_PARAMETER_, __VA_ARGS__)) { \
        return ::farrier::rt::exportResult(result, function(FARRIER_EACH(FARRIER_ARGUMENT_, __VA_ARGS__))); \
    }
#define FARRIER_EXPORT_Status(symbol, function, ...) \
    extern "C" ::farrier::Tag symbol(FARRIER_EACH(FARRIER_PARAMETER_, __VA_ARGS__)) { \
        return function(FARRIER_EACH(FARRIER_ARGUMENT_, __VA_ARGS__)).leak().tag; \
    }
#define FARRIER_EXPORT_Never(symbol, function, ...) \
    extern "C" void symbol(FARRIER_EACH(FARRIER_PARAMETER_, __VA_ARGS__)) { \
        (void)function(FARRIER_EACH(FARRIER_ARGUMENT_, __VA_ARGS__)).leak(); \
    }

#define FARRIER_EXPORT_PRIMITIVE(family, function, result, operands, ...) \
    FARRIER_EXPORT_WITH(FARRIER_EXPORT_##result, farrier_##family##_##function, \
                        FARRIER_FUNCTION_OF(::farrier::family::prim::function, function), FARRIER_SPREAD operands)
#define FARRIER_EXPORT_WITH(exporter, ...) exporter(__VA_ARGS__)
#define FARRIER_SPREAD(...) __VA_ARGS__
// clang-format on
