// The machine code of the partitions of large programs, found again by the IR that it was made from.
#pragma once

#include "codegen/codegen.h"
#include "driver/request.h"

namespace farrier::driver {

/// Trouble with the cache is never an error: it only behaves as if it were empty.
class FolderOfObjects final : public codegen::ObjectCache {
public:
    explicit FolderOfObjects(const Request& request) : request_(request) {}

    std::optional<std::string> find(std::string_view input) override;
    void store(std::string_view input, std::string_view object) override;

private:
    /// Empty if there is no folder.
    std::string pathOf(std::string_view input);

    const Request& request_;
    /// Looked for when it is first needed, so that a small build leaves no trace.
    std::optional<std::string> folder_;
    bool hasEvicted_ = false;
};

} // namespace farrier::driver
