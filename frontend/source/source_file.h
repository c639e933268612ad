// Script text, and places in it.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace farrier {

/// Both count from 1, and a column counts characters.
struct LineAndColumn {
    uint32_t line = 1;
    uint32_t column = 1;
};

/// The text of one script, as UTF-8 without a byte-order mark.
class SourceFile {
public:
    /// `start` is where the text begins within `name`, for text that was cut out of a larger file.
    SourceFile(std::string name, std::string text, LineAndColumn start = {});

    const std::string& name() const { return name_; }
    std::string_view text() const { return text_; }
    LineAndColumn position(uint32_t offset) const;
    /// The whole line that holds `offset`, without its line end.
    std::string_view lineAt(uint32_t offset) const;

private:
    struct Landmark {
        uint32_t offset;
        LineAndColumn position;
    };

    std::string name_;
    std::string text_;
    /// One at the start of each line, and more along a long one, so that finding a column takes constant time.
    std::vector<Landmark> landmarks_;
};

/// A run of bytes in a source file.
struct Location {
    const SourceFile* file = nullptr;
    uint32_t offset = 0;
    uint32_t length = 0;

    std::string_view text() const { return file->text().substr(offset, length); }
    LineAndColumn position() const { return file->position(offset); }
    /// From the start of this run to the end of `last`.
    Location through(Location last) const { return {file, offset, last.offset + last.length - offset}; }
};

} // namespace farrier
