// The folder in which builds keep what they have made, and the digests that name its entries.
//
// Every entry is written whole and its name says what it holds, so builds may overlap or be killed without a lock.
#pragma once

#include "driver/request.h"
#include "frontend/source/concat.h"

#include <llvm/Support/BLAKE3.h>

namespace farrier::driver {

class Digest {
public:
    static constexpr size_t hexadecimalLength = 40;

    template <typename... Parts>
    void add(const Parts&... parts) {
        (addPart(concat(parts)), ...);
    }

    /// Adds all that decides which machine code comes of a program: the compiler, the pack, and the options for code.
    void addToolchain(const Request& request);
    std::string hexadecimal();

private:
    void addPart(const std::string& part);

    llvm::BLAKE3 hasher_;
};

/// Makes it if need be. Empty if there is none that is private to this user, since what is in it gets run.
std::string findCacheFolder();
/// Puts off the entry's eviction. False if it is not there.
bool markUsed(const std::string& path);
/// Drops the entries that were used longest ago, until the rest are within the limit.
void evictOldEntries(const std::string& folder);

} // namespace farrier::driver
