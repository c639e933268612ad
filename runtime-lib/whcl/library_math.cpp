// whcl's math API: functions of C's <math.h>.
#include "runtime-lib/library/binding.h"
#include "runtime-lib/library/coercion.h"
#include "runtime-lib/library/lists.h"
#include "runtime-lib/library/receiver.h"
#include "runtime-lib/whcl/library.h"

#include <algorithm>
#include <cmath>

namespace farrier::rt::whcl {
namespace {

using namespace library;

Value boxed(double number) {
    return Value::real(number);
}

template <auto function>
Ref ofOneNumber(const Invocation& call) {
    return call.size() == 1 ? Ref(function(toDouble(call[0]))) : raiseMisuse("one argument");
}

template <double (*function)(double)>
Value boxedResult(double number) {
    return boxed(function(number));
}

template <double (*function)(double)>
constexpr Entry unary = entryOf<ofOneNumber<boxedResult<function>>>;

template <double (*function)(double, double)>
Ref ofTwoNumbers(const Invocation& call) {
    return call.size() == 2 ? Ref(boxed(function(toDouble(call[0]), toDouble(call[1])))) : raiseMisuse("two arguments");
}

template <double (*function)(double, double)>
constexpr Entry binary = entryOf<ofTwoNumbers<function>>;

Value isInfinite(double number) {
    return Value::boolean(std::isinf(number));
}

Value isNotANumber(double number) {
    return Value::boolean(std::isnan(number));
}

double scaleByPowerOfTwo(double number, double exponent) {
    return std::ldexp(number, static_cast<int>(std::clamp<int64_t>(toInteger(boxed(exponent)), INT16_MIN, INT16_MAX)));
}

Ref pairOf(int64_t integer, double real) {
    const Value parts[] = {Value::integer(integer), boxed(real)};
    return makeTuple(Elements(parts));
}

Ref exponentAndMantissa(double number) {
    int exponent = 0;
    const double mantissa = std::frexp(number, &exponent);
    return pairOf(exponent, mantissa);
}

Ref wholeAndFraction(double number) {
    double whole = 0;
    const double fraction = std::modf(number, &whole);
    return pairOf(toInteger(boxed(whole)), fraction);
}

constexpr Method mathFunctions[] = {
    {"acos", unary<std::acos>},
    {"asin", unary<std::asin>},
    {"atan", unary<std::atan>},
    {"atan2", binary<std::atan2>},
    {"ceil", unary<std::ceil>},
    {"cos", unary<std::cos>},
    {"cosh", unary<std::cosh>},
    {"exp", unary<std::exp>},
    {"fabs", unary<std::fabs>},
    {"floor", unary<std::floor>},
    {"fmod", binary<std::fmod>},
    {"frexp", entryOf<ofOneNumber<exponentAndMantissa>>},
    {"isinf", entryOf<ofOneNumber<isInfinite>>},
    {"isnan", entryOf<ofOneNumber<isNotANumber>>},
    {"ldexp", binary<scaleByPowerOfTwo>},
    {"log", unary<std::log>},
    {"log10", unary<std::log10>},
    {"modf", entryOf<ofOneNumber<wholeAndFraction>>},
    {"pow", binary<std::pow>},
    {"sin", unary<std::sin>},
    {"sinh", unary<std::sinh>},
    {"sqrt", unary<std::sqrt>},
    {"tanh", unary<std::tanh>},
};

} // namespace

Ref newMathApi() {
    // No more digits than whclsh has, so that programs print the same.
    constexpr double pi = 3.14159265;
    Handle<Object> math = newApi(mathFunctions);
    math->define("PI", boxed(pi), Slot::constant);
    return math;
}

} // namespace farrier::rt::whcl
