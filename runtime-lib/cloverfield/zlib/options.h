// What `zlib`, its streams and its transforms share: their options, and their errors.
#pragma once

#include "runtime-lib/cloverfield/interpreter/builtin.h"
#include "runtime-lib/cloverfield/values/dict.h"
#include "runtime-lib/cloverfield/zlib/compressor.h"
#include "runtime-lib/cloverfield/zlib/decompressor.h"

namespace farrier::rt::cloverfield::zlib {

struct Mode {
    std::string_view name;
    Format format;
    bool compresses;
};

// Each of these raises an error for what it does not accept.

const Mode* toMode(Value word);
/// For `-dictionary`, `-header` or `-level`, spelt in full.
Ref applyOption(Settings& settings, std::string_view option, Value value);
/// A number from `least` to 65536. `what` names it in the message.
std::optional<size_t> toSize(Value word, int64_t least, std::string_view what = "buffer size");

Handle<Dict> describe(const GzipHeader& header);

/// Up to `most` bytes. Fails if the data is corrupt or the result would be too long, but not if it is unfinished.
Ref inflateBytes(Decompressor& decompressor, uint64_t most = UINT64_MAX);
/// After `NeedsDictionary`.
[[gnu::cold]] Ref failWithoutDictionary(const Decompressor& decompressor);
/// For data that is corrupt or unfinished.
[[gnu::cold]] Ref failData();
/// For a stream that is used when it cannot be.
[[gnu::cold]] Ref failStream();

/// `zlib stream` and `zlib push`, with the words that follow those.
Ref makeStream(Arguments arguments);
Ref pushTransform(Arguments arguments);

} // namespace farrier::rt::cloverfield::zlib
