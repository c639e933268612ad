// The options of `zlib` as Tcl values, and its errors.
#include "runtime-lib/cloverfield/zlib/options.h"

#include "frontend/source/concat.h"
#include "runtime-lib/cloverfield/interpreter/command_support.h"
#include "runtime-lib/cloverfield/io/encodings.h"

#include <algorithm>

namespace farrier::rt::cloverfield::zlib {
namespace {

using namespace commands;

constexpr Mode modes[] = {
    {"compress", Format::Zlib, true}, {"decompress", Format::Zlib, false}, {"deflate", Format::Raw, true},
    {"gunzip", Format::Gzip, false},  {"gzip", Format::Gzip, true},        {"inflate", Format::Raw, false},
};

constexpr std::string_view typeNames[] = {"binary", "text"};

Ref applyField(GzipHeader& header, std::string_view key, Value value) {
    if (key == "comment" || key == "filename") {
        const std::string bytes = encode(Text(value), latin1Encoding);
        (key == "comment" ? header.comment : header.fileName) = bytes.substr(0, bytes.find('\0'));
    } else if (key == "crc") {
        FARRIER_NEED(hasChecksum, toBoolean(value));
        header.hasChecksum = *hasChecksum;
    } else if (key == "os") {
        FARRIER_NEED(system, toInt(value));
        header.system = static_cast<uint8_t>(*system);
    } else if (key == "time") {
        FARRIER_NEED(time, toInt(value));
        header.time = static_cast<uint32_t>(*time);
    } else if (key == "type") {
        FARRIER_NEED(type, chooseFrom(typeNames, value, "type"));
        header.isText = typeNames[*type] == "text";
    }
    return {};
}

} // namespace

const Mode* toMode(Value word) {
    static constexpr auto names = namesOf(modes);
    const std::optional<size_t> position = chooseFrom(names, word, "mode");
    return position ? &modes[*position] : nullptr;
}

Ref applyOption(Settings& settings, std::string_view option, Value value) {
    if (option == "-dictionary") {
        settings.dictionary = bytesOf(value)->view();
    } else if (option == "-level") {
        FARRIER_NEED(level, toInt(value));
        if (*level < 0 || *level > 9) {
            return fail({"level must be 0 to 9"}, "TCL VALUE COMPRESSIONLEVEL");
        }
        settings.level = static_cast<int>(*level);
    } else {
        FARRIER_NEED(fields, toDict(value));
        GzipHeader& header = settings.header.emplace();
        uint32_t position = 0;
        while (const Table::Entry* field = fields->table.next(position)) {
            FARRIER_CHECK(applyField(header, Text(field->key.value()), field->slot.value()));
        }
    }
    return {};
}

std::optional<size_t> toSize(Value word, int64_t least, std::string_view what) {
    constexpr int64_t most = 65536;
    const std::optional<int64_t> size = toInt(word);
    if (size && (*size < least || *size > most)) {
        fail({what, concat(" must be ", least, " to ", most)}, "TCL VALUE BUFFERSIZE");
        return std::nullopt;
    }
    return size;
}

Handle<Dict> describe(const GzipHeader& header) {
    Handle<Dict> fields = newDict();
    if (header.comment) {
        fields->put(intern("comment"), textOfBytes(*header.comment));
    }
    fields->put(intern("crc"), truth(header.hasChecksum));
    if (header.fileName) {
        fields->put(intern("filename"), textOfBytes(*header.fileName));
    }
    if (header.system != GzipHeader::unknownSystem) {
        fields->put(intern("os"), integer(header.system));
    }
    if (header.time != 0) {
        fields->put(intern("time"), integer(header.time));
    }
    fields->put(intern("type"), intern(typeNames[header.isText ? 1 : 0]));
    return fields;
}

Ref inflateBytes(Decompressor& decompressor, uint64_t most) {
    using Stop = Decompressor::Stop;
    std::array<char, size_t{16} * 1024> block;
    Handle<String> bytes = newString({});
    Stop stop = Stop::HasMore;
    while (stop == Stop::HasMore && most != 0) {
        const auto progress =
            decompressor.read({block.data(), static_cast<size_t>(std::min<uint64_t>(most, block.size()))});
        if (bytes->size + progress.count >= longestText) {
            return failTooLong();
        }
        bytes = append(std::move(bytes), {block.data(), progress.count});
        most -= progress.count;
        stop = progress.stop;
    }
    if (stop == Stop::NeedsDictionary) {
        return failWithoutDictionary(decompressor);
    }
    return stop == Stop::Corrupt ? failData() : valueOfBytes(std::move(bytes));
}

Ref failWithoutDictionary(const Decompressor& decompressor) {
    return fail({"need dictionary"}, concat("TCL ZLIB NEED_DICT ", decompressor.neededDictionary()));
}

Ref failData() {
    return fail({"data error"}, "TCL ZLIB DATA");
}

Ref failStream() {
    return fail({"stream error"}, "TCL ZLIB STREAM");
}

} // namespace farrier::rt::cloverfield::zlib
