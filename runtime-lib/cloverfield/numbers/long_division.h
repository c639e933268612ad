// Long division of magnitudes, which are runs of limbs with the lowest first.
#pragma once

#include <bit>
#include <span>

namespace farrier::rt::cloverfield {

template <typename Limb>
inline constexpr int limbBits = 8 * sizeof(Limb);

/// `shifted` has one more limb.
template <typename Limb, typename TwoLimbs>
void shiftLimbsUp(std::span<const Limb> limbs, int shift, std::span<Limb> shifted) {
    Limb carry = 0;
    for (size_t i = 0; i < limbs.size(); ++i) {
        const TwoLimbs wide = TwoLimbs{limbs[i]} << shift;
        shifted[i] = static_cast<Limb>(wide) | carry;
        carry = static_cast<Limb>(wide >> limbBits<Limb>);
    }
    shifted.back() = carry;
}

/// Takes `factor` times the divisor from `part`, which has one more limb. Says whether that went below zero.
template <typename Limb, typename TwoLimbs>
bool subtractMultiple(std::span<Limb> part, std::span<const Limb> divisor, Limb factor) {
    Limb owed = 0;
    for (size_t i = 0; i < divisor.size(); ++i) {
        const TwoLimbs product = TwoLimbs{divisor[i]} * factor + owed;
        const bool borrows = __builtin_sub_overflow(part[i], static_cast<Limb>(product), &part[i]);
        owed = static_cast<Limb>(product >> limbBits<Limb>) + (borrows ? 1 : 0);
    }
    return __builtin_sub_overflow(part.back(), owed, &part.back());
}

/// Says whether the sum has come back up through zero.
template <typename Limb, typename TwoLimbs>
bool addBack(std::span<Limb> part, std::span<const Limb> divisor) {
    TwoLimbs sum = 0;
    for (size_t i = 0; i < part.size(); ++i) {
        sum = (sum >> limbBits<Limb>)+part[i] + (i < divisor.size() ? divisor[i] : 0);
        part[i] = static_cast<Limb>(sum);
    }
    return sum >> limbBits<Limb> != 0;
}

/// The divisor's top limb is not zero, and it has no more limbs than the dividend. The quotient has one more than
/// their difference; `remainder` has one more than the dividend, and `scratch` one more than the divisor.
template <typename Limb, typename TwoLimbs>
void divideLimbs(std::span<const Limb> dividend, std::span<const Limb> divisor, std::span<Limb> quotient,
                 std::span<Limb> remainder, std::span<Limb> scratch) {
    constexpr int bits = limbBits<Limb>;
    constexpr Limb greatest = ~Limb{0};
    const size_t size = divisor.size();
    // With the divisor's top bit set, a guess from the top limbs is at most two too high.
    const int shift = std::countl_zero(divisor.back());
    shiftLimbsUp<Limb, TwoLimbs>(dividend, shift, remainder);
    shiftLimbsUp<Limb, TwoLimbs>(divisor, shift, scratch);
    divisor = scratch.first(size);
    const Limb top = divisor.back();
    for (size_t place = quotient.size(); place-- > 0;) {
        const std::span<Limb> part = remainder.subspan(place, size + 1);
        const TwoLimbs leading = TwoLimbs{part[size]} << bits | part[size - 1];
        Limb guess = part[size] >= top ? greatest : static_cast<Limb>(leading / top);
        // The next limbs nearly always show whether it is.
        for (TwoLimbs left = leading - TwoLimbs{guess} * top;
             size > 1 && left <= greatest && TwoLimbs{guess} * divisor[size - 2] > (left << bits | part[size - 2]);
             left += top) {
            --guess;
        }
        for (bool isNegative = subtractMultiple<Limb, TwoLimbs>(part, divisor, guess); isNegative; --guess) {
            isNegative = !addBack<Limb, TwoLimbs>(part, divisor);
        }
        quotient[place] = guess;
    }
    for (size_t i = 0; i < size; ++i) {
        remainder[i] = static_cast<Limb>((TwoLimbs{remainder[i + 1]} << bits | remainder[i]) >> shift);
    }
}

} // namespace farrier::rt::cloverfield
