// Lines of a script, made fit to stand in a comment or a report.
#pragma once

#include "frontend/source/source_file.h"

#include <map>
#include <string>
#include <string_view>
#include <vector>

namespace farrier::codegen {

class SourceLines {
public:
    /// Without the white space around it. Empty if there is no such line.
    std::string_view line(const SourceFile& file, uint32_t number);

private:
    std::map<const SourceFile*, std::vector<std::string_view>> lines_;
};

/// On one line whatever it holds, and shortened if it is long.
std::string printable(std::string_view text);

} // namespace farrier::codegen
