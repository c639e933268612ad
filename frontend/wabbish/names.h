// Binds each name in a program to its variable or function.
#pragma once

#include "frontend/wabbish/ast.h"

#include <array>

namespace farrier::wabbish {

/// The variables that hold the command line. They are the first in `Symbols::variables`, in this order.
inline constexpr std::array<std::string_view, 3> commandLineNames{"argc", "arg1", "arg2"};

enum class VariableKind : uint8_t { CommandLine, Global, Parameter, Local };

struct VariableSymbol {
    std::string_view name;
    VariableKind kind;
    Location declaration;
    bool isUsed = false;
    bool isReadByOwnInitializer = false;
};

struct FunctionSymbol {
    const ast::Function* definition;
    std::vector<ast::FunctionId> callees;
    std::vector<ast::Name> globalsRead;
    std::vector<ast::VariableId> globalsAssigned;
};

struct Symbols {
    std::vector<VariableSymbol> variables;
    std::vector<FunctionSymbol> functions;
};

/// Fills in the ids in `program`, and reports unknown names, names declared twice and wrong argument counts.
Symbols resolveNames(ast::Program& program, Diagnostics& diagnostics);

} // namespace farrier::wabbish
