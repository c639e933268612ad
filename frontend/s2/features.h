// What an s2 program uses that other code must allow for. The lowering assumes none of it at first, and starts again if
// it meets some.
#pragma once

#include "frontend/primitives/modules.h"
#include "frontend/s2/ast.h"

#include <bitset>
#include <set>
#include <string>

namespace farrier::s2 {

struct Features {
    /// It runs text that is put together at run time.
    bool evaluates = false;
    /// Any function may be given imports that its literal does not name.
    bool changesImports = false;
    /// So may any that has imports at all, through `using(function)`.
    bool revealsImports = false;
    /// So may these, on which `importSymbols` is called.
    std::set<const ast::Function*> reimporting;
    /// It holds a function that looks variables up by name as a value, so any call may be a call of that.
    bool reflectsIndirectly = false;
    bool definesComputedNames = false;
    bool readsSourceCode = false;
    bool asksIsNewing = false;
    /// By `LoadableModule`: whether it may load that one.
    std::bitset<s2ModuleNames.size()> modules;
    /// The names that are given literally to `define`.
    std::set<std::string, std::less<>> definedNames;
    /// The names that are declared among the arguments of a call, whose scope the callee's body shares.
    std::set<std::string, std::less<>> argumentVariables;

    bool operator==(const Features&) const = default;
};

} // namespace farrier::s2
