// Inflates with Boost.Beast, and checks the frame.
//
// Beast loads as many bits as the longest code has before it looks at one. So it may have read past the end of the
// data, and where nothing follows the data it must be given padding to get there.
#include "runtime-lib/cloverfield/zlib/decompressor.h"

#include "runtime-lib/cloverfield/zlib/checksums.h"

#include <algorithm>
#include <utility>

// WASI has no mutexes.
#define BOOST_SYSTEM_DISABLE_THREADS
#include <boost/beast/zlib/inflate_stream.hpp>

namespace farrier::rt::cloverfield::zlib {
namespace {

namespace beast = boost::beast::zlib;

constexpr size_t windowSize = size_t{32} * 1024;
/// The most bytes that Beast holds without having used them.
constexpr size_t mostReadAhead = 4;

} // namespace

class Decompressor::Engine {
public:
    struct Step {
        const char* nextInput;
        size_t count;
        /// The bits before `nextInput` that it has not used.
        size_t unusedBits;
        boost::beast::error_code error;
    };

    /// To inflate a stored block of the dictionary puts that in the window, for which Beast has no other way.
    explicit Engine(std::string_view dictionary) {
        if (dictionary.empty()) {
            return;
        }
        const size_t size = std::min(dictionary.size(), windowSize);
        std::string block{'\0', static_cast<char>(size), static_cast<char>(size >> 8U), static_cast<char>(~size),
                          static_cast<char>(~size >> 8U)};
        block += dictionary.substr(dictionary.size() - size);
        std::string ignored(size, '\0');
        inflate(block, ignored);
    }

    Step inflate(std::string_view input, std::span<char> into) {
        beast::z_params stream{
            .next_in = input.data(), .avail_in = input.size(), .next_out = into.data(), .avail_out = into.size()};
        boost::beast::error_code error;
        stream_.write(stream, beast::Flush::sync, error);
        constexpr unsigned bitCountMask = 63;
        return {static_cast<const char*>(stream.next_in), into.size() - stream.avail_out,
                static_cast<unsigned>(stream.data_type) & bitCountMask,
                error == beast::error::need_buffers ? boost::beast::error_code() : error};
    }

private:
    beast::inflate_stream stream_;
};

Decompressor::Decompressor(Format format, std::string dictionary)
    : format_(format), dictionary_(std::move(dictionary)), tally_(format) {}

Decompressor::~Decompressor() = default;

void Decompressor::feed(std::string_view bytes) {
    if (padding_ != 0) {
        reject("the data goes on after its end");
        return;
    }
    if (position_ > mostReadAhead + input_.size() / 2) {
        input_.erase(0, position_ - mostReadAhead);
        position_ = mostReadAhead;
    }
    input_ += bytes;
    hasAllInput_ = false;
}

Decompressor::Stop Decompressor::reject(std::string fault) {
    fault_ = std::move(fault);
    stage_ = Stage::Corrupt;
    return Stop::Corrupt;
}

std::optional<Decompressor::Stop> Decompressor::readHeader() {
    if (format_ != Format::Raw) {
        header_ = format_ == Format::Gzip ? parseGzipHeader(surplus()) : parseZlibHeader(surplus());
        if (header_.length == 0) {
            return header_.fault.empty() ? Stop::NeedsInput : reject(std::string(header_.fault));
        }
        position_ += header_.length;
    } else if (input_.empty()) {
        return Stop::NeedsInput;
    }
    stage_ = Stage::Dictionary;
    return std::nullopt;
}

std::optional<Decompressor::Stop> Decompressor::startData() {
    if (header_.dictionary && dictionary_.empty()) {
        return Stop::NeedsDictionary;
    }
    if (header_.dictionary && header_.dictionary != adler32(dictionary_)) {
        return reject("incorrect dictionary");
    }
    engine_ =
        std::make_unique<Engine>(format_ == Format::Raw || header_.dictionary ? std::string_view(dictionary_) : "");
    stage_ = Stage::Data;
    return std::nullopt;
}

std::optional<Decompressor::Stop> Decompressor::readData(std::span<char> into, size_t& count) {
    // With padding, a byte at a time shows which is the first to be made of it.
    const std::span<char> room =
        into.subspan(count, std::min<size_t>(into.size() - count, padding_ != 0 ? 1 : SIZE_MAX));
    const Engine::Step step = engine_->inflate(surplus(), room);
    const bool hasEnded = step.error == beast::error::end_of_stream;
    position_ = static_cast<size_t>(step.nextInput - input_.data());
    const size_t unusedBits = (input_.size() - position_) * 8 + step.unusedBits;
    if (padding_ != 0 && (unusedBits < padding_ * 8 || (step.error && !hasEnded))) {
        stage_ = Stage::Truncated;
        return std::nullopt;
    }
    if (step.error && !hasEnded) {
        return reject(step.error.message());
    }
    tally_.add({room.data(), step.count});
    count += step.count;
    if (hasEnded) {
        position_ -= step.unusedBits / 8;
        input_.resize(input_.size() - std::exchange(padding_, 0));
        engine_.reset();
        stage_ = Stage::Trailer;
        return std::nullopt;
    }
    if (count == into.size()) {
        return Stop::HasMore;
    }
    if (!hasAllInput_ || format_ != Format::Raw) {
        return Stop::NeedsInput;
    }
    if (padding_ == 0) {
        padding_ = mostReadAhead;
        input_.append(padding_, '\0');
    } else if (step.count == 0) {
        stage_ = Stage::Truncated;
    }
    return std::nullopt;
}

std::optional<Decompressor::Stop> Decompressor::readTrailer() {
    const std::string expected = tally_.trailer();
    if (surplus().size() < expected.size()) {
        return Stop::NeedsInput;
    }
    if (!surplus().starts_with(expected)) {
        return reject(surplus().starts_with(expected.substr(0, 4)) ? "incorrect length check" : "incorrect data check");
    }
    position_ += expected.size();
    stage_ = Stage::Ended;
    return std::nullopt;
}

Decompressor::Progress Decompressor::read(std::span<char> into) {
    size_t count = 0;
    std::optional<Stop> stop;
    while (!stop) {
        switch (stage_) {
        case Stage::Header: stop = readHeader(); break;
        case Stage::Dictionary: stop = startData(); break;
        case Stage::Data: stop = readData(into, count); break;
        case Stage::Trailer: stop = readTrailer(); break;
        case Stage::Ended: stop = Stop::Ended; break;
        case Stage::Truncated: stop = Stop::NeedsInput; break;
        case Stage::Corrupt: stop = Stop::Corrupt; break;
        }
    }
    return {count, *stop};
}

} // namespace farrier::rt::cloverfield::zlib
