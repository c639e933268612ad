// The functions of `expr`.
#include "runtime-lib/cloverfield/interpreter/command_support.h"
#include "runtime-lib/cloverfield/interpreter/interp.h"
#include "runtime-lib/cloverfield/numbers/big.h"
#include "runtime-lib/platform/environment.h"

#include <cmath>

namespace farrier::rt::cloverfield::commands {
namespace {

Ref expectCount(Arguments arguments, size_t count, std::string_view name) {
    if (arguments.size() == count) {
        return {};
    }
    return fail({arguments.size() < count ? "not enough" : "too many", " arguments for math function \"", name, "\""},
                "TCL WRONGARGS");
}

Ref checked(double result) {
    return std::isnan(result) ? failDomain() : Value::real(result);
}

Ref onReal(Arguments arguments, std::string_view name, double (*function)(double)) {
    if (arguments.size() == 1 && arguments[0].isNumber() && !std::isnan(arguments[0].asNumber())) [[likely]] {
        return checked(function(arguments[0].asNumber()));
    }
    FARRIER_CHECK(expectCount(arguments, 1, name));
    FARRIER_NEED(x, toDouble(arguments[0]));
    return checked(function(*x));
}

Ref onReals(Arguments arguments, std::string_view name, double (*function)(double, double)) {
    FARRIER_CHECK(expectCount(arguments, 2, name));
    FARRIER_NEED(x, toDouble(arguments[0]));
    FARRIER_NEED(y, toDouble(arguments[1]));
    return checked(function(*x, *y));
}

/// The only argument, as any number but NaN.
Ref soleNumber(Arguments arguments, std::string_view name) {
    FARRIER_CHECK(expectCount(arguments, 1, name));
    FARRIER_TRY(number, toNumber(arguments[0]));
    return number.is(Tag::Double) && !toDouble(number) ? Ref::failed() : number;
}

Ref wholePart(Value number, double (*round)(double)) {
    if (!number.is(Tag::Double)) {
        return number;
    }
    return std::isinf(number.asDouble()) ? big::failTooLarge() : big::fromDouble(round(number.asDouble()));
}

Ref wrapped(Arguments arguments, std::string_view name) {
    FARRIER_TRY(number, soleNumber(arguments, name));
    FARRIER_TRY(whole, wholePart(number, std::trunc));
    return integer(big::lowBits(whole));
}

/// The nearest whole double on one side: 1 for above, -1 for below. An integer may lie between two doubles.
Ref wholeDouble(Arguments arguments, std::string_view name, double (*round)(double), int side) {
    FARRIER_TRY(result, onReal(arguments, name, round));
    if (compareNumbers(probeNumber(arguments[0]), result) == side) {
        return Value::real(std::nextafter(result.asDouble(), side * HUGE_VAL));
    }
    return result;
}

Ref extreme(Arguments arguments, std::string_view name, int side) {
    if (arguments.empty()) {
        return fail({"not enough arguments to math function \"", name, "\""});
    }
    Ref best;
    for (const Value argument : arguments) {
        FARRIER_NEED(real, toDouble(argument));
        Ref number = probeNumber(argument);
        if (best.is(Tag::Undefined) || compareNumbers(number, best) == side) {
            best = std::move(number);
        }
    }
    return best;
}

/// Park and Miller's minimal standard generator, so that a seed gives the numbers that it gives in Tcl.
class Generator : public InterpPart {
public:
    void seed(uint64_t bits) {
        state_ = static_cast<int64_t>(bits) & modulus;
        if (state_ == 0 || state_ == modulus) {
            state_ ^= 123459876;
        }
    }

    Value next() {
        if (state_ == 0) {
            seed(platform::randomSeed());
        }
        state_ = state_ * 16807 % modulus;
        return Value::real(static_cast<double>(state_) * (1.0 / modulus));
    }

private:
    static constexpr int64_t modulus = INT32_MAX;

    int64_t state_ = 0;
};

/// Each interpreter has its own, so that a safe one cannot choose its parent's numbers.
Generator& generator() {
    return currentInterp().part<Generator>();
}

} // namespace

Ref acosFunction(Arguments arguments) {
    return onReal(arguments, "acos", std::acos);
}

Ref asinFunction(Arguments arguments) {
    return onReal(arguments, "asin", std::asin);
}

Ref atanFunction(Arguments arguments) {
    return onReal(arguments, "atan", std::atan);
}

Ref cosFunction(Arguments arguments) {
    return onReal(arguments, "cos", std::cos);
}

Ref coshFunction(Arguments arguments) {
    return onReal(arguments, "cosh", std::cosh);
}

Ref expFunction(Arguments arguments) {
    return onReal(arguments, "exp", std::exp);
}

Ref logFunction(Arguments arguments) {
    return onReal(arguments, "log", std::log);
}

Ref log10Function(Arguments arguments) {
    return onReal(arguments, "log10", std::log10);
}

Ref sinFunction(Arguments arguments) {
    return onReal(arguments, "sin", std::sin);
}

Ref sinhFunction(Arguments arguments) {
    return onReal(arguments, "sinh", std::sinh);
}

Ref tanFunction(Arguments arguments) {
    return onReal(arguments, "tan", std::tan);
}

Ref tanhFunction(Arguments arguments) {
    return onReal(arguments, "tanh", std::tanh);
}

Ref atan2Function(Arguments arguments) {
    return onReals(arguments, "atan2", std::atan2);
}

Ref fmodFunction(Arguments arguments) {
    return onReals(arguments, "fmod", std::fmod);
}

Ref hypotFunction(Arguments arguments) {
    return onReals(arguments, "hypot", std::hypot);
}

Ref powFunction(Arguments arguments) {
    return onReals(arguments, "pow", std::pow);
}

Ref sqrtFunction(Arguments arguments) {
    FARRIER_TRY(root, onReal(arguments, "sqrt", std::sqrt));
    // The root may fit a double though the integer does not.
    if (const Ref number = probeNumber(arguments[0]); number.is(Tag::Big) && std::isinf(root.asDouble())) {
        return Value::real(bigToDouble(big::squareRoot(number)));
    }
    return root;
}

Ref isqrtFunction(Arguments arguments) {
    FARRIER_TRY(number, soleNumber(arguments, "isqrt"));
    if (compareNumbers(number, Value::integer(0)) < 0) {
        return fail({"square root of negative argument"}, "ARITH DOMAIN {domain error: argument not in valid range}");
    }
    FARRIER_TRY(whole, wholePart(number, std::trunc));
    constexpr int64_t exactInDoubles = int64_t{1} << 52;
    if (whole.is(Tag::Int) && whole.asInt() < exactInDoubles) {
        return integer(static_cast<int64_t>(std::sqrt(whole.asNumber())));
    }
    return big::squareRoot(whole);
}

Ref absFunction(Arguments arguments) {
    FARRIER_TRY(number, soleNumber(arguments, "abs"));
    if (number.is(Tag::Double)) {
        return Value::real(std::fabs(number.asDouble()));
    }
    return big::isNegative(number) ? prim::negate(number) : number;
}

Ref boolFunction(Arguments arguments) {
    FARRIER_CHECK(expectCount(arguments, 1, "bool"));
    FARRIER_NEED(value, toBoolean(arguments[0]));
    return truth(*value);
}

Ref doubleFunction(Arguments arguments) {
    return onReal(arguments, "double", [](double x) { return x; });
}

Ref ceilFunction(Arguments arguments) {
    return wholeDouble(arguments, "ceil", std::ceil, 1);
}

Ref floorFunction(Arguments arguments) {
    return wholeDouble(arguments, "floor", std::floor, -1);
}

Ref entierFunction(Arguments arguments) {
    FARRIER_TRY(number, soleNumber(arguments, "entier"));
    return wholePart(number, std::trunc);
}

Ref roundFunction(Arguments arguments) {
    FARRIER_TRY(number, soleNumber(arguments, "round"));
    return wholePart(number, std::round);
}

Ref intFunction(Arguments arguments) {
    return wrapped(arguments, "int");
}

Ref wideFunction(Arguments arguments) {
    return wrapped(arguments, "wide");
}

Ref maxFunction(Arguments arguments) {
    return extreme(arguments, "max", 1);
}

Ref minFunction(Arguments arguments) {
    return extreme(arguments, "min", -1);
}

Ref randFunction(Arguments arguments) {
    FARRIER_CHECK(expectCount(arguments, 0, "rand"));
    return generator().next();
}

Ref srandFunction(Arguments arguments) {
    FARRIER_CHECK(expectCount(arguments, 1, "srand"));
    FARRIER_TRY(seed, toInteger(arguments[0]));
    generator().seed(static_cast<uint64_t>(big::lowBits(seed)));
    return generator().next();
}

} // namespace farrier::rt::cloverfield::commands
