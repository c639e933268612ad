// Deflates with Boost.Beast, and adds the frame.
#include "runtime-lib/cloverfield/zlib/compressor.h"

#include <array>

// WASI has no mutexes.
#define BOOST_SYSTEM_DISABLE_THREADS
#include <boost/beast/zlib/deflate_stream.hpp>

namespace farrier::rt::cloverfield::zlib {

namespace beast = boost::beast::zlib;

/// Beast's public class has no way to set a dictionary, so this builds on the one behind it.
class Compressor::Engine : beast::detail::deflate_stream {
public:
    /// With tclsh's window and memory, the bytes come out as tclsh's do.
    explicit Engine(int level) {
        doReset(level, /*windowBits=*/15, /*memLevel=*/9, beast::Strategy::normal);
        // `doDictionary` would read a member before it had done this.
        maybe_init();
    }

    void setDictionary(std::string_view dictionary) {
        boost::beast::error_code ignored;
        doDictionary(reinterpret_cast<const beast::Byte*>(dictionary.data()),
                     static_cast<beast::uInt>(dictionary.size()), ignored);
    }

    void write(std::string_view bytes, Flush flush, std::string& output) {
        constexpr beast::Flush flushes[] = {beast::Flush::none, beast::Flush::sync, beast::Flush::full,
                                            beast::Flush::finish};
        std::array<char, size_t{16} * 1024> block;
        beast::z_params stream{.next_in = bytes.data(), .avail_in = bytes.size()};
        // Its only errors say that it has finished, or that it had nothing to do.
        for (boost::beast::error_code error; stream.avail_out == 0 && !error;) {
            stream.next_out = block.data();
            stream.avail_out = block.size();
            doWrite(stream, flushes[static_cast<size_t>(flush)], error);
            output.append(block.data(), block.size() - stream.avail_out);
        }
    }
};

Compressor::Compressor(Settings settings) : settings_(std::move(settings)), tally_(settings_.format) {}

Compressor::~Compressor() = default;

bool Compressor::setDictionary(std::string_view dictionary) {
    if (isFinished_ || !isFlushed_ || (engine_ && settings_.format != Format::Raw)) {
        return false;
    }
    settings_.dictionary = dictionary;
    if (engine_) {
        engine_->setDictionary(dictionary);
    }
    return true;
}

void Compressor::start(std::string& output) {
    constexpr uint8_t unixSystem = 3;
    engine_ = std::make_unique<Engine>(settings_.level);
    if (settings_.format == Format::Gzip) {
        output += gzipHeader(settings_.level, settings_.header.value_or(GzipHeader{.system = unixSystem}));
        return;
    }
    if (settings_.format == Format::Zlib) {
        output += zlibHeader(settings_.level, settings_.dictionary);
    }
    if (!settings_.dictionary.empty()) {
        engine_->setDictionary(settings_.dictionary);
    }
}

void Compressor::write(std::string_view bytes, Flush flush, std::string& output) {
    if (!engine_) {
        start(output);
    }
    tally_.add(bytes);
    engine_->write(bytes, flush, output);
    isFlushed_ = flush != Flush::None || (isFlushed_ && bytes.empty());
    if (flush == Flush::Finish) {
        output += tally_.trailer();
        engine_.reset();
        isFinished_ = true;
    }
}

} // namespace farrier::rt::cloverfield::zlib
