// The modules `hashing`, with SHA-1 and SHA-3, and `uuid`.
#include "runtime-lib/library/binding.h"
#include "runtime-lib/library/modules/modules.h"
#include "runtime-lib/library/text.h"

#include <algorithm>
#include <array>
#include <bit>
#include <boost/uuid/detail/sha1.hpp>
#include <random>

namespace farrier::rt::library {
namespace hashing_module {
namespace {

/// In small letters, with all the digits that its type has room for.
template <typename Word>
void appendHexWord(Bytes& text, Word word) {
    for (size_t digit = 2 * sizeof(Word); digit-- > 0;) {
        text.append("0123456789abcdef"[(word >> (4 * digit)) & 0xFU]);
    }
}

/// The sponge of FIPS 202, whose names these are.
class Sha3 {
public:
    explicit Sha3(size_t bits) : digestSize_(bits / 8), rate_(sizeof lanes_ - 2 * digestSize_) {}

    void absorb(std::string_view bytes) {
        for (const char byte : bytes) {
            mixIn(filled_, static_cast<uint8_t>(byte));
            if (++filled_ == rate_) {
                permute();
                filled_ = 0;
            }
        }
    }

    Ref finish() {
        mixIn(filled_, 0x06);
        mixIn(rate_ - 1, 0x80);
        permute();
        Bytes text;
        for (size_t index = 0; index < digestSize_; ++index) {
            appendHexWord(text, static_cast<uint8_t>(lanes_[index / 8] >> (index % 8 * 8)));
        }
        return text.toString();
    }

private:
    static constexpr size_t roundCount = 24;

    /// The standard derives them from a shift register.
    static constexpr std::array<uint64_t, roundCount> roundConstants = [] {
        std::array<uint64_t, roundCount> constants{};
        unsigned shifted = 1;
        for (uint64_t& constant : constants) {
            for (unsigned bit = 0; bit < 7; ++bit) {
                constant |= uint64_t{shifted & 1U} << ((1U << bit) - 1);
                shifted = (shifted << 1U) ^ ((shifted & 0x80U) != 0 ? 0x171U : 0U);
            }
        }
        return constants;
    }();

    void mixIn(size_t index, uint64_t byte) { lanes_[index / 8] ^= byte << (index % 8 * 8); }
    uint64_t& lane(size_t x, size_t y) { return lanes_[x % 5 + 5 * y]; }

    void permute() {
        for (const uint64_t constant : roundConstants) {
            theta();
            rhoAndPi();
            chi();
            lanes_[0] ^= constant;
        }
    }

    void theta() {
        std::array<uint64_t, 5> parities{};
#pragma unroll
        for (size_t index = 0; index < 25; ++index) {
            parities[index % 5] ^= lanes_[index];
        }
#pragma unroll
        for (size_t index = 0; index < 25; ++index) {
            lanes_[index] ^= parities[(index + 4) % 5] ^ std::rotl(parities[(index + 1) % 5], 1);
        }
    }

    void rhoAndPi() {
        size_t x = 1;
        size_t y = 0;
        uint64_t moving = lane(x, y);
#pragma unroll
        for (int step = 1; step <= 24; ++step) {
            x = std::exchange(y, (2 * x + 3 * y) % 5);
            moving = std::exchange(lane(x, y), std::rotl(moving, step * (step + 1) / 2));
        }
    }

    void chi() {
#pragma unroll
        for (size_t y = 0; y < 5; ++y) {
            const std::array row{lane(0, y), lane(1, y), lane(2, y), lane(3, y), lane(4, y)};
#pragma unroll
            for (size_t x = 0; x < 5; ++x) {
                lane(x, y) ^= ~row[(x + 1) % 5] & row[(x + 2) % 5];
            }
        }
    }

    std::array<uint64_t, 25> lanes_{};
    size_t digestSize_;
    size_t rate_;
    size_t filled_ = 0;
};

template <typename Absorb>
Ref absorbAll(Values inputs, Absorb absorb) {
    if (inputs.empty() || !std::ranges::all_of(inputs, [](Value input) { return bytesOf(input).has_value(); })) {
        return raiseMisuse("strings or buffers to hash");
    }
    for (const Value input : inputs) {
        absorb(bytesOf(input).value_or(""));
    }
    return {};
}

Ref sha1(const Invocation& call) {
    boost::uuids::detail::sha1 state;
    FARRIER_CHECK(
        absorbAll(call.arguments, [&](std::string_view bytes) { state.process_bytes(bytes.data(), bytes.size()); }));
    boost::uuids::detail::sha1::digest_type digest;
    state.get_digest(digest);
    Bytes text;
    for (const auto word : digest) {
        appendHexWord(text, word);
    }
    return text.toString();
}

Ref sha3(const Invocation& call) {
    const bool hasSize = call[0].is(Tag::Int);
    const int64_t bits = hasSize ? call[0].asInt() : 256;
    if (bits < 128 || bits > 512 || bits % 32 != 0) {
        return raise(ErrorCode::Range, "SHA3 hash size must be a multiple of 32 from 128 to 512.");
    }
    Sha3 state(static_cast<size_t>(bits));
    FARRIER_CHECK(
        absorbAll(call.arguments.subspan(hasSize ? 1 : 0), [&](std::string_view bytes) { state.absorb(bytes); }));
    return state.finish();
}

/// Of version 4, from the system's source of randomness.
Ref newUuid(const Invocation& call) {
    if (call.size() != 0) {
        return raiseMisuse("no arguments");
    }
    [[clang::no_destroy]] static std::random_device randomWord;
    const uint32_t times = randomWord();
    const uint32_t node = randomWord();
    Bytes text;
    appendHexWord(text, uint32_t{randomWord()});
    for (const uint32_t group : {times >> 16U, (times & 0x0FFFU) | 0x4000U, (node >> 18U) | 0x8000U, node}) {
        text.append('-');
        appendHexWord(text, static_cast<uint16_t>(group));
    }
    appendHexWord(text, uint32_t{randomWord()});
    return text.toString();
}

} // namespace
} // namespace hashing_module

Ref newHashingModule() {
    using namespace hashing_module;
    static constexpr Method functions[] = {{"sha1", entryOf<sha1>}, {"sha3", entryOf<sha3>}};
    return newApi(functions);
}

Ref newUuidModule() {
    return newFunction(entryOf<hashing_module::newUuid>);
}

} // namespace farrier::rt::library
