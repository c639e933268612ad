// The methods of numbers.
#include "runtime-lib/library/numbers.h"

#include "frontend/source/concat.h"
#include "runtime-lib/core/number_primitives.h"
#include "runtime-lib/library/coercion.h"
#include "runtime-lib/library/format.h"
#include "runtime-lib/library/receiver.h"
#include "runtime-lib/library/strings.h"
#include "runtime-lib/library/text.h"

#include <array>
#include <cmath>

namespace farrier::rt::library {
namespace {

/// An additive generator: each number is the sum of those 3 and 31 places before it.
class RandomSequence {
public:
    explicit RandomSequence(uint32_t seed) {
        constexpr int64_t multiplier = 16807;
        constexpr int64_t modulus = INT32_MAX;
        int64_t word = static_cast<int32_t>(seed != 0 ? seed : 1);
        for (uint32_t& state : history_) {
            state = static_cast<uint32_t>(word);
            word = (word * multiplier % modulus + modulus) % modulus;
        }
        for (size_t round = 0; round < 10 * history_.size(); ++round) {
            next();
        }
    }

    uint32_t next() {
        constexpr size_t lag = 3;
        const uint32_t sum = history_[(position_ + lag) % history_.size()] += history_[position_];
        position_ = (position_ + 1) % history_.size();
        return sum >> 1U;
    }

private:
    std::array<uint32_t, 31> history_{};
    size_t position_ = 0;
};

RandomSequence& randomSequence() {
    static RandomSequence sequence(1);
    return sequence;
}

bool isPrime(uint32_t number) {
    for (uint32_t divisor = 2; divisor <= number / divisor; ++divisor) {
        if (number % divisor == 0) {
            return false;
        }
    }
    return number >= 2;
}

} // namespace

int64_t nextRandom() {
    return randomSequence().next();
}

void seedRandom(uint32_t seed) {
    randomSequence() = RandomSequence(seed);
}

uint32_t primeFrom(uint32_t least) {
    while (!isPrime(least)) {
        ++least;
    }
    return least;
}

namespace number {

Ref nthPrime(const Invocation& call) {
    constexpr int64_t last = 1000;
    if (call.size() == 0) {
        return raiseMisuse("an integer from 1 to 1000");
    }
    const int64_t wanted = toInteger(call[0]);
    if (wanted < 1 || wanted > last) {
        return raise(ErrorCode::Range, "Only the primes from the 1st to the 1000th are known.");
    }
    uint32_t prime = 1;
    for (int64_t count = 0; count < wanted; ++count) {
        prime = primeFrom(prime + 1);
    }
    return Value::integer(prime);
}

Ref parseAny(const Invocation& call) {
    if (call.size() == 0) {
        return raiseMisuse("a value to parse as a number");
    }
    if (const auto text = bytesOf(call[0])) {
        return parseNumber(*text);
    }
    return call[0].isIn(tags::number | Tag::Bool) ? toNumber(call[0]) : Value();
}

Ref parseDouble(const Invocation& call) {
    const Ref number = parseAny(call);
    return number.isNumber() ? Ref(Value::real(number.asNumber())) : number;
}

Ref parseInt(const Invocation& call) {
    const Ref number = parseAny(call);
    return number.isNumber() ? Ref(Value::integer(toInteger(number))) : number;
}

Ref rand(const Invocation&) {
    return Value::integer(nextRandom());
}

Ref srand(const Invocation& call) {
    if (call.size() != 1) {
        return raiseMisuse("one integer as the seed");
    }
    seedRandom(static_cast<uint32_t>(toInteger(call[0])));
    return {};
}

Ref ceil(const Invocation& call) {
    return Value::integer(prim::doubleToInt(std::ceil(call.self.asNumber())));
}

Ref floor(const Invocation& call) {
    return Value::integer(prim::doubleToInt(std::floor(call.self.asNumber())));
}

Ref toChar(const Invocation& call) {
    return characterOf(toInteger(call.self));
}

Ref asDouble(const Invocation& call) {
    return Value::real(call.self.asNumber());
}

Ref asInteger(const Invocation& call) {
    return Value::integer(toInteger(call.self));
}

Ref toFixed(const Invocation& call) {
    const int64_t decimals = toInteger(call[0]);
    if (decimals != 0) {
        return decimals < 0 ? Ref(newString("")) : formatToString(concat("%1$.", decimals, 'f'), {&call.self, 1});
    }
    // A format takes a precision of zero for none at all.
    const Value rounded = Value::real(std::round(call.self.asNumber()));
    FARRIER_TRY(text, formatToString("%1$.1f", {&rounded, 1}));
    return newString(text.as<String>().view().substr(0, text.as<String>().view().find('.')));
}

Ref toString(const Invocation& call) {
    if (call.size() == 0) {
        return toText(call.self);
    }
    const std::string_view conversion = bytesOf(call[0]).value_or("");
    if (conversion.empty()) {
        return raiseMisuse("a format without its '%1$', such as '04x'");
    }
    Bytes format("%1$");
    format.append(conversion);
    return formatToString(format.view(), {&call.self, 1});
}

} // namespace number
} // namespace farrier::rt::library
