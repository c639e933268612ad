// `zlib push`. A transform works in one direction, and lets the other pass.
#include "runtime-lib/cloverfield/interpreter/command_support.h"
#include "runtime-lib/cloverfield/io/channel_table.h"
#include "runtime-lib/cloverfield/zlib/options.h"

#include <algorithm>

namespace farrier::rt::cloverfield::zlib {
namespace {

using namespace commands;
using platform::Result;
using platform::Status;

constexpr size_t usualReadAhead = 4096;
constexpr std::string_view readAheadName = "read ahead limit";

class ZlibTransform : public Driver {
public:
    std::string_view kind() const override { return "zlib"; }

    Ref options() override {
        const Handle<List> own = ownOptions();
        FARRIER_TRY(others, below()->options());
        return others.is(Tag::List) ? splice(std::array{Value(*own), Value(others)}) : own;
    }

    Ref option(std::string_view name) override {
        const Handle<List> own = ownOptions();
        for (uint32_t i = 0; i < own->elements.size(); i += 2) {
            if (Text(own->elements[i]) == name) {
                return own->elements[i + 1];
            }
        }
        return below()->option(name);
    }

protected:
    virtual Handle<List> ownOptions() const = 0;
};

class Compressing final : public ZlibTransform {
public:
    explicit Compressing(Settings settings) : compressor_(std::move(settings)) {}

    Result<size_t> read(std::span<char> into) override { return below()->receive(into); }
    Result<size_t> write(std::string_view bytes) override { return {compress(bytes, Flush::None), bytes.size()}; }
    Status close(Closing /*closing*/) override { return compress({}, Flush::Finish); }

    Ref setOption(std::string_view name, Value value) override {
        if (name == "-dictionary" && compressor_.settings().format != Format::Gzip) {
            return compressor_.setDictionary(bytesOf(value)->view()) ? Ref() : failStream();
        }
        if (name != "-flush") {
            return below()->setOption(name, value);
        }
        const Text type(value);
        if (type != "full" && type != "sync") {
            return fail({"unknown -flush type \"", type, "\": must be full or sync"}, "TCL VALUE FLUSH");
        }
        FARRIER_CHECK(channel().flush());
        FARRIER_CHECK(channel().expect(compress({}, type == "full" ? Flush::Full : Flush::Sync), "error flushing"));
        channel().updateEvents();
        return {};
    }

private:
    Status compress(std::string_view bytes, Flush flush) {
        if (compressor_.isFinished()) {
            return {EINVAL};
        }
        std::string output;
        compressor_.write(bytes, flush, output);
        return below()->send(output);
    }

    Handle<List> ownOptions() const override {
        Handle<List> own = listOf({intern("-checksum"), integer(compressor_.checksum())});
        if (compressor_.settings().format != Format::Gzip) {
            own->elements.push(intern("-dictionary"));
            own->elements.push(textOfBytes(compressor_.settings().dictionary));
        }
        return own;
    }

    Compressor compressor_;
};

class Decompressing final : public ZlibTransform {
public:
    Decompressing(Settings settings, size_t readAhead)
        : decompressor_(settings.format, std::move(settings.dictionary)), readAhead_(readAhead) {}

    Result<size_t> write(std::string_view bytes) override { return {below()->send(bytes), bytes.size()}; }
    Status close(Closing /*closing*/) override { return {}; }
    bool holdsInput() const override { return stop_ != Stop::NeedsInput; }

    Result<size_t> read(std::span<char> into) override {
        for (bool isAtEnd = false;;) {
            const size_t count = inflate(into);
            if (count != 0 || stop_ == Stop::Ended || (isAtEnd && stop_ == Stop::NeedsInput)) {
                return platform::success(size_t{count});
            }
            if (stop_ != Stop::NeedsInput) {
                stop_ == Stop::Corrupt ? fail({decompressor_.fault()}, "TCL ZLIB DATA")
                                       : failWithoutDictionary(decompressor_);
                return {raised};
            }
            const Result<size_t> got = below()->receive(into.first(std::min(into.size(), readAhead_)));
            FARRIER_PASS_FAILURE(got);
            isAtEnd = got.value == 0;
            if (isAtEnd) {
                decompressor_.endInput();
            } else {
                decompressor_.feed({into.data(), got.value});
            }
        }
    }

    Ref setOption(std::string_view name, Value value) override {
        if (name == "-dictionary" && decompressor_.format() != Format::Gzip) {
            decompressor_.setDictionary(bytesOf(value)->view());
            return {};
        }
        if (name != "-limit") {
            return below()->setOption(name, value);
        }
        FARRIER_NEED(size, toSize(value, 1, readAheadName));
        readAhead_ = *size;
        return {};
    }

private:
    using Stop = Decompressor::Stop;

    /// What follows the stream can be read once the transform has been popped.
    size_t inflate(std::span<char> into) {
        const Decompressor::Progress progress = decompressor_.read(into);
        if (std::exchange(stop_, progress.stop) != Stop::Ended && stop_ == Stop::Ended) {
            below()->giveBack(decompressor_.surplus());
        }
        return progress.count;
    }

    Handle<List> ownOptions() const override {
        const bool isGzip = decompressor_.format() == Format::Gzip;
        return listOf({intern("-checksum"), integer(decompressor_.checksum()),
                       intern(isGzip ? "-header" : "-dictionary"),
                       isGzip ? Ref(describe(decompressor_.header())) : Ref(textOfBytes(decompressor_.dictionary()))});
    }

    Decompressor decompressor_;
    size_t readAhead_;
    Stop stop_ = Stop::NeedsInput;
};

} // namespace

Ref pushTransform(Arguments arguments) {
    static constexpr std::string_view allOptions[] = {"-dictionary", "-header", "-level", "-limit"};
    FARRIER_NEED(mode, toMode(arguments[0]));
    FARRIER_NEED(channel, findChannel(arguments[1]));
    if (mode->compresses && !channel->isWritable()) {
        return fail({"compression may only be applied to writable channels"}, "TCL ZIP UNWRITABLE");
    }
    if (!mode->compresses && !channel->isReadable()) {
        return fail({"decompression may only be applied to readable channels"}, "TCL ZIP UNREADABLE");
    }
    const auto options = std::span(allOptions).first(std::size(allOptions) - (mode->compresses ? 1 : 0));
    Settings settings{.format = mode->format};
    size_t readAhead = usualReadAhead;
    for (size_t i = 2; i < arguments.size(); i += 2) {
        FARRIER_NEED(position, chooseFrom(options, arguments[i]));
        const std::string_view option = options[*position];
        if (i + 1 == arguments.size()) {
            return fail({"value missing for ", option, " option"}, "TCL ZIP NOVAL");
        }
        if (option == "-dictionary" && mode->format == Format::Gzip) {
            return fail({"a compression dictionary may not be set in the gzip format"}, "TCL ZIP BADOPT");
        }
        if (option == "-limit") {
            FARRIER_NEED(size, toSize(arguments[i + 1], 1, readAheadName));
            readAhead = *size;
        } else {
            FARRIER_CHECK(applyOption(settings, option, arguments[i + 1]));
        }
    }
    FARRIER_CHECK(mode->compresses ? channel->push(std::make_shared<Compressing>(std::move(settings)))
                                   : channel->push(std::make_shared<Decompressing>(std::move(settings), readAhead)));
    return channel->nameValue();
}

} // namespace farrier::rt::cloverfield::zlib
