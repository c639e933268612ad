// The encodings that Tcl describes in NAME.enc files. Tcl_GetEncoding's page of the manual has the format.
#pragma once

#include "runtime-lib/cloverfield/io/encodings.h"

#include <functional>
#include <memory>

namespace farrier::rt::cloverfield::commands {

class FileEncoding : public Encoding {
public:
    using Encoding::Encoding;
    virtual ~FileEncoding() = default;
};

/// Gives one of the character sets that an escape encoding names, or null.
using CharacterSetFinder = std::function<const Encoding*(std::string_view name)>;

/// Null if the file is not valid. `name` must outlive the result. Without `findSet`, an escape encoding is not valid.
std::unique_ptr<FileEncoding> parseEncodingFile(std::string_view name, std::string_view file,
                                                const CharacterSetFinder& findSet);

} // namespace farrier::rt::cloverfield::commands
