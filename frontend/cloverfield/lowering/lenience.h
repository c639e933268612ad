// A build that passed with `--werror` must go on passing. So code that an earlier release left to run time, and never
// warned of, gets only advice.
#pragma once

#include "frontend/source/diagnostics.h"

#include <vector>

namespace farrier::cloverfield {

/// Turns the warnings that are added while it lives into advice.
class Lenience {
public:
    explicit Lenience(std::vector<Diagnostic>& warnings, bool applies = true)
        : warnings_(warnings), first_(warnings.size()), applies_(applies) {}
    Lenience(const Lenience&) = delete;
    Lenience& operator=(const Lenience&) = delete;

    ~Lenience() {
        for (size_t index = first_; applies_ && index < warnings_.size(); ++index) {
            warnings_[index].severity = Severity::Advice;
        }
    }

private:
    std::vector<Diagnostic>& warnings_;
    size_t first_;
    bool applies_;
};

} // namespace farrier::cloverfield
