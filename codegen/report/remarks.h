// What the analysis found that a user could change, without any words. The driver makes `--explain` of it.
#pragma once

#include "frontend/primitives/tag.h"
#include "frontend/source/source_file.h"

#include <string>
#include <string_view>
#include <vector>

namespace farrier::core {
struct Program;
}

namespace farrier::codegen {

struct Remark {
    enum class Kind : uint8_t {
        /// The primitive `subject` may find variables by name.
        Operation,
        /// So may a call, of the function `subject` if that is known.
        Call,
        /// The variable `subject` is searched for whenever it is used.
        SearchedVariable,
        /// A loop changes the global `subject`, whose type is not known.
        Global,
        /// The variable `subject` gets a value of another type here than it does at `earlier`.
        ChangedType,
        /// The variable `subject` is called, and holds no function that the analysis knows.
        UnknownCallee,
        /// A loop is compiled, but the budget did not reach to optimising it.
        PlainLoop,
    };

    Kind kind;
    Location location;
    std::string subject;
    /// The function that it is in. Empty for the top level, and for one without a name.
    std::string function;
    /// A guess at how often the code that it slows is run, where the top level has 1.
    double heat = 0;
    /// False if it is reached only after a failure or a wrong guess.
    bool isExpected = false;
    /// Those that it keeps out of registers.
    std::vector<std::string> variables;
    Location earlier;
    TagSet type;
    TagSet earlierType;
};

/// Hottest first.
std::vector<Remark> findRemarks(const core::Program& program, unsigned optimisationLevel);

} // namespace farrier::codegen
