// Definite assignment, in one walk of the code in the order in which it runs.
//
// What a branch or a loop body assigns is noted on a trail and undone when it ends; after an `if`, a variable is
// assigned again if every branch that gets there assigned it. A function's use of globals is judged once, at the first
// call from the top level that can reach it, and a global that such a function may assign is trusted from then on.
#include "frontend/wabbish/unassigned_reads.h"

#include "frontend/source/concat.h"

#include <algorithm>
#include <utility>

namespace farrier::wabbish {
namespace {

using ast::FunctionId;
using ast::VariableId;

std::optional<int32_t> literalValue(const ast::Expression& expression) {
    const auto* literal = std::get_if<ast::Integer>(&expression.node);
    return literal != nullptr ? std::optional(literal->value) : std::nullopt;
}

/// Recognises `1 == 1`, which is how Wabbish spells "true".
bool isAlwaysTrue(const ast::Relation& test) {
    const std::optional<int32_t> left = literalValue(*test.left);
    return test.operation.kind == TokenKind::Equal && left && left == literalValue(*test.right);
}

class Checker {
public:
    Checker(const Symbols& symbols, Diagnostics& diagnostics)
        : symbols_(symbols), diagnostics_(diagnostics), isAssigned_(symbols.variables.size()),
          isTrusted_(symbols.variables.size()), isReached_(symbols.functions.size()) {}

    void check(const ast::Block& statements) {
        for (const ast::Statement& statement : statements) {
            check(statement);
        }
    }

private:
    /// What a block assigned, in order of id, or nothing if it never gets to its end.
    using Outcome = std::optional<std::vector<VariableId>>;

    void assign(VariableId variable) {
        if (!isAssigned_[variable]) {
            isAssigned_[variable] = true;
            trail_.push_back(variable);
        }
    }

    /// Runs `checkCode` for code that may be skipped, and leaves the state as it was.
    template <typename CheckCode>
    Outcome tentatively(CheckCode checkCode) {
        std::vector<VariableId> outerTrail = std::exchange(trail_, {});
        const bool wasReachable = isReachable_;
        checkCode();
        std::vector<VariableId> assigned = std::exchange(trail_, std::move(outerTrail));
        for (const VariableId variable : assigned) {
            isAssigned_[variable] = false;
        }
        std::ranges::sort(assigned);
        return std::exchange(isReachable_, wasReachable) ? Outcome(std::move(assigned)) : std::nullopt;
    }

    static Outcome meet(Outcome a, const Outcome& b) {
        if (!a || !b) {
            return a ? a : b;
        }
        std::erase_if(*a, [&](VariableId variable) { return !std::ranges::binary_search(*b, variable); });
        return a;
    }

    /// Gives whether it warned.
    bool checkRead(const ast::Name& name) {
        const VariableSymbol& variable = symbols_.variables[name.variable];
        const bool startsAssigned =
            variable.kind == VariableKind::Parameter || variable.kind == VariableKind::CommandLine;
        if (!isReachable_ || startsAssigned || isAssigned_[name.variable] || isTrusted_[name.variable]) {
            return false;
        }
        isTrusted_[name.variable] = true;
        diagnostics_.warning(name.location,
                             concat(quote(variable.name), " may be read before it is assigned; it is 0 until then"),
                             WarningKind::UnsetVariable);
        diagnostics_.note(variable.declaration, "it is declared here");
        return true;
    }

    /// The functions that a call of `first` can run, except those that an earlier call could.
    std::vector<FunctionId> reach(FunctionId first) {
        std::vector<FunctionId> reached;
        const auto add = [&](FunctionId function) {
            if (!isReached_[function]) {
                isReached_[function] = true;
                reached.push_back(function);
            }
        };
        add(first);
        for (size_t next = 0; next < reached.size();) {
            std::ranges::for_each(symbols_.functions[reached[next++]].callees, add);
        }
        return reached;
    }

    void checkCallees(const ast::Call& call) {
        const std::vector<FunctionId> reached = reach(call.function);
        for (const FunctionId function : reached) {
            for (const VariableId global : symbols_.functions[function].globalsAssigned) {
                isTrusted_[global] = true;
            }
        }
        for (const FunctionId function : reached) {
            for (const ast::Name& read : symbols_.functions[function].globalsRead) {
                if (checkRead(read)) {
                    diagnostics_.note(call.name, "the read comes from this call");
                }
            }
        }
    }

    void check(const ast::Statement& statement) {
        std::visit([this](const auto& node) { check(node); }, statement.node);
    }

    void check(const ast::Expression& expression) {
        std::visit([this](const auto& node) { check(node); }, expression.node);
    }

    void check(const ast::Integer& /*literal*/) {}
    void check(const ast::PrintText& /*statement*/) {}
    void check(const ast::Negation& negation) { check(*negation.operand); }
    void check(const ast::Print& statement) { check(statement.value); }
    void check(const ast::ExpressionStatement& statement) { check(statement.value); }
    void check(const ast::Include& include) { check(include.statements); }

    void check(const ast::Name& name) {
        if (!isInFunction_ || symbols_.variables[name.variable].kind != VariableKind::Global) {
            checkRead(name);
        }
    }

    void check(const ast::Binary& binary) {
        check(*binary.left);
        check(*binary.right);
    }

    void check(const ast::Call& call) {
        for (const ast::Expression& argument : call.arguments) {
            check(argument);
        }
        if (!isInFunction_) {
            checkCallees(call);
        }
    }

    void check(const ast::Declaration& statement) {
        if (statement.value) {
            check(*statement.value);
            assign(statement.name.variable);
        }
    }

    void check(const ast::Assignment& statement) {
        check(statement.value);
        assign(statement.name.variable);
    }

    void check(const ast::Return& statement) {
        check(statement.value);
        isReachable_ = false;
    }

    void check(const ast::If& statement) {
        Outcome common;
        bool fallsToElse = true;
        for (const ast::Branch& branch : statement.branches) {
            check(branch.test);
            common = meet(std::move(common), tentatively([&] { check(branch.body); }));
            fallsToElse = fallsToElse && !isAlwaysTrue(branch.test);
        }
        if (fallsToElse) {
            common = meet(std::move(common), tentatively([&] { check(statement.otherwise); }));
        }
        if (common) {
            std::ranges::for_each(*common, [this](VariableId variable) { assign(variable); });
        } else {
            isReachable_ = false;
        }
    }

    void check(const ast::While& loop) {
        check(loop.test);
        tentatively([&] { check(loop.body); });
        isReachable_ = isReachable_ && !isAlwaysTrue(loop.test);
    }

    void check(const ast::RangeFor& loop) {
        check(loop.start);
        check(loop.last);
        const std::optional<int32_t> first = literalValue(loop.start.value);
        const std::optional<int32_t> last = literalValue(loop.last);
        if (first && last && *first <= *last) {
            check(loop.body);
        } else {
            tentatively([&] { check(loop.body); });
        }
    }

    void check(const ast::ClauseFor& loop) {
        check(loop.start);
        check(loop.test);
        tentatively([&] {
            check(loop.body);
            check(*loop.step);
        });
    }

    void check(const ast::Function& function) {
        tentatively([&] {
            isInFunction_ = true;
            isReachable_ = true;
            check(function.body);
            isInFunction_ = false;
        });
    }

    const Symbols& symbols_;
    Diagnostics& diagnostics_;
    std::vector<bool> isAssigned_;
    /// Variables that get no warning, or no further one.
    std::vector<bool> isTrusted_;
    std::vector<bool> isReached_;
    std::vector<VariableId> trail_;
    bool isReachable_ = true;
    bool isInFunction_ = false;
};

} // namespace

void warnOfUnassignedReads(const ast::Program& program, const Symbols& symbols, Diagnostics& diagnostics) {
    Checker(symbols, diagnostics).check(program.statements);
}

} // namespace farrier::wabbish
