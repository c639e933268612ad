// `zlib stream`, and the command that it makes.
#include "frontend/source/concat.h"
#include "runtime-lib/cloverfield/interpreter/command.h"
#include "runtime-lib/cloverfield/interpreter/command_support.h"
#include "runtime-lib/cloverfield/io/byte_queue.h"
#include "runtime-lib/cloverfield/io/encodings.h"
#include "runtime-lib/cloverfield/zlib/options.h"

#include <algorithm>

namespace farrier::rt::cloverfield::zlib {
namespace {

using namespace commands;

/// It compresses when it is given bytes, but inflates only when it is asked for them.
class Stream {
public:
    Stream(Settings settings, bool compresses) : settings_(std::move(settings)), compresses_(compresses) { reset(); }

    void reset() {
        compressed_.clear();
        if (compresses_) {
            compressor_.emplace(settings_);
        } else {
            decompressor_.emplace(settings_.format, settings_.dictionary);
        }
    }

    uint32_t checksum() const { return compresses_ ? compressor_->checksum() : decompressor_->checksum(); }
    bool hasEnded() const { return !compresses_ && decompressor_->hasEnded(); }

    Ref header() const {
        if (compresses_ || settings_.format != Format::Gzip) {
            return fail({"only gunzip streams can produce header information"}, "TCL ZIP BADOP");
        }
        return describe(decompressor_->header());
    }

    Ref setDictionary(std::string_view dictionary) {
        if (!compresses_) {
            decompressor_->setDictionary(dictionary);
        } else if (dictionary != compressor_->settings().dictionary && !compressor_->setDictionary(dictionary)) {
            return failStream();
        }
        settings_.dictionary = dictionary;
        return {};
    }

    Ref put(std::string_view bytes, Flush flush) {
        if (hasEnded()) {
            return fail({"already past compressed stream end"}, "TCL ZIP CLOSED");
        }
        if (!compresses_) {
            if (!bytes.empty()) {
                decompressor_->feed(bytes);
            }
            if (flush == Flush::Finish) {
                decompressor_->endInput();
            }
            return {};
        }
        if (compressor_->isFinished()) {
            return bytes.empty() && flush == Flush::Finish ? Ref() : failStream();
        }
        std::string output;
        compressor_->write(bytes, flush, output);
        compressed_.append(output);
        return {};
    }

    Ref get(uint64_t most) {
        if (!compresses_) {
            return inflateBytes(*decompressor_, most);
        }
        const auto count = static_cast<size_t>(std::min<uint64_t>(most, compressed_.size()));
        if (count >= longestText) {
            return failTooLong();
        }
        Ref bytes = valueOfBytes(compressed_.view().substr(0, count));
        compressed_.drop(count);
        return bytes;
    }

private:
    Settings settings_;
    bool compresses_;
    std::optional<Compressor> compressor_;
    std::optional<Decompressor> decompressor_;
    ByteQueue compressed_;
};

/// `put`, or with `gets`, `add`. The last argument is the data.
Ref put(Stream& stream, Values arguments, bool gets) {
    static constexpr std::string_view allOptions[] = {"-buffer", "-dictionary", "-finalize", "-flush", "-fullflush"};
    const auto options = std::span(allOptions).subspan(gets ? 0 : 1);
    Flush flush = Flush::None;
    uint64_t most = UINT64_MAX;
    for (size_t i = 0; i + 1 < arguments.size(); ++i) {
        FARRIER_NEED(position, chooseFrom(options, arguments[i]));
        const std::string_view option = options[*position];
        if (option.starts_with("-f")) {
            const Flush asked =
                option == "-flush" ? Flush::Sync : (option == "-finalize" ? Flush::Finish : Flush::Full);
            if (std::exchange(flush, asked) != Flush::None) {
                return fail({R"("-flush", "-fullflush" and "-finalize" options are mutually exclusive)"},
                            "TCL ZIP EXCLUSIVE");
            }
        } else if (++i + 1 == arguments.size()) {
            return fail({"\"", option, "\" option must be followed by ",
                         option == "-buffer" ? "integer decompression buffersize" : "compression dictionary bytes"},
                        "TCL ZIP NOVAL");
        } else if (option == "-buffer") {
            FARRIER_NEED(size, toSize(arguments[i], 1));
            most = *size;
        } else {
            FARRIER_CHECK(stream.setDictionary(bytesOf(arguments[i])->view()));
        }
    }
    FARRIER_CHECK(stream.put(bytesOf(arguments.back())->view(), flush));
    return gets ? stream.get(most) : Ref();
}

struct StreamCommand : Command {
    static constexpr std::string_view className = "zlib stream";

    StreamCommand(Settings settings, bool compresses)
        : Command(runStream), stream(std::make_unique<Stream>(std::move(settings), compresses)) {}

    static Ref runStream(Command& self, Values words, Dialect dialect);
    Ref runMethod(Values plainWords);

    std::unique_ptr<Stream> stream;
};

Ref StreamCommand::runMethod(Values plainWords) {
    enum class Method : uint8_t { Add, Checksum, Close, Eof, Finalize, Flush, FullFlush, Get, Header, Put, Reset };
    static constexpr std::string_view names[] = {"add",       "checksum", "close",  "eof", "finalize", "flush",
                                                 "fullflush", "get",      "header", "put", "reset"};
    const Text called(plainWords[0]);
    if (plainWords.size() < 2) {
        return failUsage(concat(called.view(), " option data ?...?"));
    }
    FARRIER_NEED(method, choose<Method>(names, plainWords[1]));
    const Values arguments = plainWords.subspan(2);
    const bool takesData = method == Method::Add || method == Method::Put;
    if (takesData ? arguments.empty() : arguments.size() > (method == Method::Get ? 1 : 0)) {
        const std::string_view usage = takesData ? " ?option...? data" : (method == Method::Get ? " ?count?" : "");
        return failUsage(concat(called.view(), ' ', names[static_cast<size_t>(*method)], usage));
    }
    switch (*method) {
    case Method::Add:
    case Method::Put: return put(*stream, arguments, /*gets=*/method == Method::Add);
    case Method::Checksum: return integer(stream->checksum());
    case Method::Close: deleteCommand(*this); break;
    case Method::Eof: return truth(stream->hasEnded());
    case Method::Finalize: return stream->put({}, Flush::Finish);
    case Method::Flush: return stream->put({}, Flush::Sync);
    case Method::FullFlush: return stream->put({}, Flush::Full);
    case Method::Get: {
        FARRIER_NEED(count, arguments.empty() ? -1 : toInt(arguments[0]));
        return stream->get(*count < 0 ? UINT64_MAX : static_cast<uint64_t>(*count));
    }
    case Method::Header: return stream->header();
    case Method::Reset: stream->reset(); break;
    }
    return {};
}

Ref StreamCommand::runStream(Command& self, Values words, Dialect /*dialect*/) {
    const Handle<StreamCommand> kept = static_cast<StreamCommand&>(self);
    FARRIER_TRY(plainWords, plain(*newList(words)));
    FARRIER_NEED(list, toList(plainWords));
    Ref result = kept->runMethod(valuesOf(*list));
    return result.is(Tag::Undefined) ? emptyText() : result;
}

} // namespace

Ref makeStream(Arguments arguments) {
    static constexpr std::string_view gzipOptions[] = {"-header", "-level"};
    static constexpr std::string_view otherOptions[] = {"-dictionary", "-level"};
    static constinit uint64_t made = 0;
    FARRIER_NEED(mode, toMode(arguments[0]));
    const bool isGzip = mode->format == Format::Gzip;
    if (isGzip && !mode->compresses && arguments.size() > 1) {
        return fail({"bad option \"", Text(arguments[1]), "\": no valid options"}, "TCL LOOKUP INDEX option",
                    Text(arguments[1]));
    }
    const auto options = std::span(isGzip ? gzipOptions : otherOptions).first(mode->compresses ? 2 : 1);
    Settings settings{.format = mode->format};
    for (size_t i = 1; i < arguments.size(); i += 2) {
        FARRIER_NEED(option, chooseFrom(options, arguments[i]));
        FARRIER_CHECK(applyOption(settings, options[*option], arguments[i + 1]));
    }
    const std::string name = concat("::tcl::zlib::streamcmd_", ++made);
    const Home home = makeHome(globalNamespace(), name);
    defineCommand(*home.space, home.tail,
                  *makeExtension<StreamCommand>(Tag::Datum, std::move(settings), mode->compresses));
    return newString(name);
}

} // namespace farrier::rt::cloverfield::zlib
