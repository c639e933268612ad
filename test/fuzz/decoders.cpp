// Hands the input to what decodes bytes from outside. The result must not depend on how the bytes are cut into pieces.
#include "runtime-lib/cloverfield/io/channel.h"
#include "runtime-lib/cloverfield/io/encoding_files.h"
#include "runtime-lib/cloverfield/zlib/compressor.h"
#include "runtime-lib/cloverfield/zlib/decompressor.h"
#include "test/fuzz/targets.h"

#include <algorithm>
#include <cstdint>
#include <cstdlib>
#include <string>

namespace farrier::fuzz {
namespace {

using namespace rt;
using namespace rt::cloverfield;
using namespace rt::cloverfield::commands;

void require(bool holds) {
    if (!holds) {
        std::abort();
    }
}

/// A number below `count`, from the first byte.
size_t takeChoice(std::string_view& input, size_t count) {
    const size_t byte = input.empty() ? 0 : static_cast<uint8_t>(input[0]);
    input.remove_prefix(input.empty() ? 0 : 1);
    return byte % count;
}

std::string_view takePiece(std::string_view& input, size_t size) {
    const std::string_view piece = input.substr(0, size);
    input.remove_prefix(piece.size());
    return piece;
}

struct Inflated {
    std::string data;
    std::string surplus;

    bool operator==(const Inflated&) const = default;
};

/// Nothing unless the stream is whole and valid.
std::optional<Inflated> inflate(std::string_view input, const zlib::Settings& settings, size_t pieceSize) {
    using Stop = zlib::Decompressor::Stop;
    zlib::Decompressor decompressor(settings.format, settings.dictionary);
    std::string block(pieceSize * 40, '\0');
    std::string data;
    for (bool hasAll = false;;) {
        const auto [count, stop] = decompressor.read(block);
        data.append(block, 0, count);
        if (stop == Stop::Ended) {
            return Inflated{data, std::string(decompressor.surplus()).append(input)};
        }
        if (stop == Stop::NeedsInput && !input.empty()) {
            decompressor.feed(takePiece(input, pieceSize));
        } else if (stop == Stop::NeedsInput && !std::exchange(hasAll, true)) {
            decompressor.endInput();
        } else if (stop != Stop::HasMore) {
            return std::nullopt;
        }
    }
}

void runZlib(std::string_view input) {
    const size_t choice = takeChoice(input, 60);
    const size_t pieceSize = 1 + takeChoice(input, 20);
    const zlib::Settings settings{.format = static_cast<zlib::Format>(choice % 3),
                                  .level = static_cast<int>(choice / 6),
                                  .dictionary = choice % 6 < 3 ? "" : "abcdefgh"};
    require(inflate(input, settings, pieceSize) == inflate(input, settings, 1000));

    std::string packed;
    zlib::Compressor compressor(settings);
    compressor.write(input.substr(0, input.size() / 2), static_cast<zlib::Flush>(pieceSize % 3), packed);
    compressor.write(input.substr(input.size() / 2), zlib::Flush::Finish, packed);
    require(inflate(packed, settings, pieceSize) == Inflated{std::string(input), ""});
    require(!inflate(packed.substr(0, packed.size() - 1), settings, pieceSize));
}

class MemoryDriver final : public Driver {
public:
    explicit MemoryDriver(std::string_view bytes) : bytes_(bytes) {}

    std::string_view kind() const override { return "memory"; }
    platform::Result<size_t> read(std::span<char> into) override {
        return platform::success(takePiece(bytes_, into.size()).copy(into.data(), into.size()));
    }
    platform::Result<size_t> write(std::string_view /*bytes*/) override { return {{EINVAL}}; }
    platform::Status close(Closing /*closing*/) override { return {}; }

private:
    std::string_view bytes_;
};

/// With `count` characters at a time, or a line if that is 0. A line gets an LF unless the input ends with it.
std::string readAll(std::string_view bytes, const ChannelSettings& settings, bool isBlocking, int64_t count) {
    const Handle<Channel> channel = makeExtension<Channel>(
        Tag::Datum, newString("fuzzed"), std::make_shared<MemoryDriver>(bytes), Directions{.read = true});
    channel->configure(settings);
    require(!channel->setDriversBlocking(isBlocking).isFailed());
    std::string text;
    while (!channel->isAtEnd()) {
        const Ref part = count == 0 ? channel->readLine() : channel->read(count);
        require(!part.isFailed());
        if (!part.isAbsent()) {
            text.append(toText(part)->view()).append(count == 0 && !channel->isAtEnd() ? "\n" : "");
        }
    }
    return text;
}

void runChannelInput(std::string_view input) {
    static constexpr std::string_view names[] = {"utf-8",      "unicode", "shiftjis", "euc-jp", "iso2022-jp",
                                                 "iso2022-kr", "ebcdic",  "jis0208",  "cp1252", "iso8859-1"};
    const Encoding* encoding = toEncoding(intern(names[takeChoice(input, std::size(names))]));
    require(encoding != nullptr);
    const size_t style = takeChoice(input, 16);
    ChannelSettings settings{.encoding = encoding,
                             .inputLineEnds = static_cast<LineEnds>(style % 4),
                             .inputEndMark = style % 8 < 4 ? '\0' : '\x1A'};
    const size_t bufferSize = 1 + takeChoice(input, 9);
    const std::string whole = readAll(input, settings, /*isBlocking=*/true, -1);
    if (settings.inputLineEnds == LineEnds::Lf && settings.inputEndMark == 0) {
        require(whole == decode(input, *encoding)->view());
    }
    settings.bufferSize = bufferSize;
    for (const int64_t count : {0, 1, 3}) {
        require(whole == readAll(input, settings, /*isBlocking=*/style < 8, count));
    }
    encode(whole, *encoding);
}

void runEncodingFile(std::string_view input) {
    const auto findSet = [](std::string_view name) {
        const auto found = std::ranges::find(builtInEncodings(), name, &Encoding::name);
        return found != builtInEncodings().end() ? *found : nullptr;
    };
    if (const auto encoding = parseEncodingFile("fuzzed", input, findSet)) {
        decode(encode(decode(input, *encoding)->view(), *encoding), *encoding);
    }
}

constexpr Target targets[] = {
    {"channel-input", runChannelInput},
    {"encoding-files", runEncodingFile},
    {"zlib", runZlib},
};

} // namespace

std::span<const Target> decoderTargets() {
    return targets;
}

} // namespace farrier::fuzz
