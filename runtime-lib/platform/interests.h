// What `setInterest` has been told, on the targets that ask about every descriptor at each wait.
#pragma once

#include "runtime-lib/platform/descriptors.h"
#include "runtime-lib/platform/readiness.h"

#include <map>

namespace farrier::rt::platform {

class Interests : public std::map<int, Readiness> {
public:
    static Interests& instance() {
        [[clang::no_destroy]] static Interests interests;
        beforeClosing = [](int descriptor) { interests.erase(descriptor); };
        return interests;
    }

    void set(int descriptor, Readiness wanted) {
        if (wanted) {
            insert_or_assign(descriptor, wanted);
        } else {
            erase(descriptor);
        }
    }
};

} // namespace farrier::rt::platform
