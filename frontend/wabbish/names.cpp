// Binds names in two passes. Functions and globals are visible in the whole program, so the first pass collects them;
// the second walks the code with a stack of scopes.
#include "frontend/wabbish/names.h"

#include "frontend/source/concat.h"
#include "frontend/source/nearest_name.h"

#include <algorithm>
#include <ranges>
#include <unordered_map>

namespace farrier::wabbish {
namespace {

using ast::FunctionId;
using ast::VariableId;
using Scope = std::unordered_map<std::string_view, VariableId>;

/// For a word that other languages reserve.
std::string_view foreignWordHint(std::string_view word) {
    if (word == "break" || word == "continue") {
        return "; a Wabbish loop ends only by its relation or by 'return'";
    }
    if (word == "true" || word == "false" || word == "True" || word == "False") {
        return "; Wabbish has only integers, so use 1 and 0";
    }
    return {};
}

class Resolver {
public:
    explicit Resolver(Diagnostics& diagnostics) : diagnostics_(diagnostics) {}

    Symbols run(ast::Block& statements) {
        for (const std::string_view name : commandLineNames) {
            symbols_.variables.push_back({name, VariableKind::CommandLine});
        }
        scopes_.emplace_back();
        collectTopLevel(statements);
        resolveAll(statements);
        return std::move(symbols_);
    }

private:
    void collectTopLevel(ast::Block& statements) {
        for (ast::Statement& statement : statements) {
            if (auto* include = std::get_if<ast::Include>(&statement.node)) {
                collectTopLevel(include->statements);
            } else if (auto* function = std::get_if<ast::Function>(&statement.node)) {
                define(*function);
            } else {
                declareVariableOf(statement, VariableKind::Global);
            }
        }
    }

    void define(ast::Function& function) {
        function.id = static_cast<FunctionId>(symbols_.functions.size());
        symbols_.functions.push_back({&function});
        const auto [earlier, isNew] = functions_.emplace(function.name.text(), function.id);
        if (!isNew) {
            refuseSecond(function.name, "is already defined", symbols_.functions[earlier->second].definition->name);
        }
    }

    /// Declares, in the innermost scope, the variable that a `var` or a `for` introduces.
    void declareVariableOf(ast::Statement& statement, VariableKind kind) {
        if (auto* declaration = std::get_if<ast::Declaration>(&statement.node)) {
            declare(declaration->name, kind);
        } else if (auto* range = std::get_if<ast::RangeFor>(&statement.node)) {
            declareLoopVariable(range->start.name, kind);
        } else if (auto* clauses = std::get_if<ast::ClauseFor>(&statement.node)) {
            declareLoopVariable(clauses->start.name, kind);
        }
    }

    void declareLoopVariable(ast::Name& name, VariableKind kind) {
        const std::string_view text = name.location.text();
        const bool isCommandLine = kind == VariableKind::Global && findCommandLineVariable(text);
        if (!scopes_.back().contains(text) && !isCommandLine) {
            declare(name, kind);
        }
    }

    void declare(ast::Name& name, VariableKind kind) {
        const auto id = static_cast<VariableId>(symbols_.variables.size());
        const auto [earlier, isNew] = scopes_.back().emplace(name.location.text(), id);
        if (isNew) {
            name.declares = true;
            symbols_.variables.push_back({name.location.text(), kind, name.location});
            return;
        }
        const VariableSymbol& first = symbols_.variables[earlier->second];
        const bool isParameter = first.kind == VariableKind::Parameter;
        refuseSecond(name.location, isParameter ? "is already a parameter" : "is already declared in this block",
                     first.declaration);
    }

    void refuseSecond(Location second, std::string_view complaint, Location first) {
        const bool isSamePlace = first.file == second.file && first.offset == second.offset;
        diagnostics_.error(second, concat(quote(second.text()), ' ', complaint,
                                          isSamePlace ? ", because this file is included more than once" : ""));
        if (!isSamePlace) {
            diagnostics_.note(first, "the first one is here");
        }
    }

    static std::optional<VariableId> findCommandLineVariable(std::string_view name) {
        const auto found = std::ranges::find(commandLineNames, name);
        if (found == commandLineNames.end()) {
            return std::nullopt;
        }
        return static_cast<VariableId>(found - commandLineNames.begin());
    }

    std::optional<VariableId> findVariable(std::string_view name) const {
        for (const Scope& scope : std::views::reverse(scopes_)) {
            if (const auto found = scope.find(name); found != scope.end()) {
                return found->second;
            }
        }
        return function_ == nullptr ? findCommandLineVariable(name) : std::nullopt;
    }

    /// Gives whether the name is a global that the current function must record.
    bool bind(ast::Name& name) {
        const std::optional<VariableId> variable = findVariable(name.location.text());
        if (!variable) {
            refuseUndeclared(name.location);
            return false;
        }
        name.variable = *variable;
        symbols_.variables[*variable].isUsed = true;
        return function_ != nullptr && symbols_.variables[*variable].kind == VariableKind::Global;
    }

    void refuseUndeclared(Location location) {
        if (diagnostics_.isFull()) {
            return;
        }
        const std::string_view name = location.text();
        const auto& variables = symbols_.variables;
        const auto hidden = std::ranges::find(variables.rbegin(), variables.rend(), name, &VariableSymbol::name);
        if (hidden == variables.rend()) {
            diagnostics_.error(location, concat(quote(name), " is not declared", undeclaredHint(name)));
        } else if (hidden->kind == VariableKind::CommandLine) {
            diagnostics_.error(location, concat(quote(name), " exists only at the top level; pass it to the function"));
        } else {
            diagnostics_.error(location, concat(quote(name), " is not declared in this block or any around it"));
            diagnostics_.note(hidden->declaration, "this one is local to its own block");
        }
    }

    std::string undeclaredHint(std::string_view name) const {
        if (const std::string_view hint = foreignWordHint(name); !hint.empty()) {
            return std::string(hint);
        }
        if (functions_.contains(name)) {
            return concat("; to call the function, write ", quote(concat(name, "(...)")));
        }
        NearestName nearest(name);
        for (const VariableSymbol& variable : symbols_.variables) {
            if (findVariable(variable.name)) {
                nearest.consider(variable.name);
            }
        }
        return nearest.name().empty() ? concat("; declare it with ", quote(concat("var ", name, ';'))) : nearest.hint();
    }

    void refuseUnknownFunction(Location name) {
        if (diagnostics_.isFull()) {
            return;
        }
        NearestName nearest(name.text());
        for (const FunctionSymbol& function : symbols_.functions) {
            nearest.consider(function.definition->name.text());
        }
        nearest.consider("print");
        diagnostics_.error(name, concat("there is no function ", quote(name.text()), nearest.hint()));
    }

    void resolveAll(ast::Block& statements) {
        for (ast::Statement& statement : statements) {
            if (scopes_.size() > 1) {
                declareVariableOf(statement, VariableKind::Local);
            }
            resolve(statement);
        }
    }

    void resolveInNewScope(ast::Block& statements) {
        scopes_.emplace_back();
        resolveAll(statements);
        scopes_.pop_back();
    }

    void resolve(ast::Statement& statement) {
        std::visit([this](auto& node) { resolve(node); }, statement.node);
    }

    void resolve(ast::Expression& expression) {
        std::visit([this](auto& node) { resolve(node); }, expression.node);
    }

    void resolve(ast::Integer& /*literal*/) {}
    void resolve(ast::PrintText& /*statement*/) {}
    void resolve(ast::Negation& negation) { resolve(*negation.operand); }
    void resolve(ast::Print& statement) { resolve(statement.value); }
    void resolve(ast::ExpressionStatement& statement) { resolve(statement.value); }
    void resolve(ast::Return& statement) { resolve(statement.value); }
    void resolve(ast::Include& include) { resolveAll(include.statements); }

    void resolve(ast::Name& name) {
        if (bind(name)) {
            function_->globalsRead.push_back(name);
        }
        if (name.variable == initializing_) {
            symbols_.variables[name.variable].isReadByOwnInitializer = true;
        }
    }

    void resolve(ast::Binary& binary) {
        resolve(*binary.left);
        resolve(*binary.right);
    }

    void resolve(ast::Call& call) {
        if (const auto found = functions_.find(call.name.text()); found != functions_.end()) {
            call.function = found->second;
            checkArgumentCount(call);
        } else {
            refuseUnknownFunction(call.name);
        }
        if (function_ != nullptr) {
            function_->callees.push_back(call.function);
        }
        for (ast::Expression& argument : call.arguments) {
            resolve(argument);
        }
    }

    void checkArgumentCount(const ast::Call& call) {
        const ast::Function& callee = *symbols_.functions[call.function].definition;
        if (call.arguments.size() != callee.parameters.size()) {
            diagnostics_.error(call.name,
                               concat(quote(call.name.text()), " takes ", counted(callee.parameters.size(), "argument"),
                                      ", but is given ", call.arguments.size()));
            diagnostics_.note(callee.name, "it is defined here");
        }
    }

    void resolveStore(ast::Name& name, ast::Expression* value) {
        if (bind(name)) {
            function_->globalsAssigned.push_back(name.variable);
        }
        if (value != nullptr) {
            initializing_ = name.declares ? std::optional(name.variable) : std::nullopt;
            resolve(*value);
            initializing_.reset();
        }
    }

    void resolve(ast::Declaration& statement) {
        resolveStore(statement.name, statement.value ? &*statement.value : nullptr);
    }

    void resolve(ast::Assignment& statement) { resolveStore(statement.name, &statement.value); }

    void resolve(ast::If& statement) {
        for (ast::Branch& branch : statement.branches) {
            resolve(branch.test);
            resolveInNewScope(branch.body);
        }
        resolveInNewScope(statement.otherwise);
    }

    void resolve(ast::While& loop) {
        resolve(loop.test);
        resolveInNewScope(loop.body);
    }

    void resolve(ast::RangeFor& loop) {
        resolve(loop.start);
        resolve(loop.last);
        resolveInNewScope(loop.body);
    }

    void resolve(ast::ClauseFor& loop) {
        resolve(loop.start);
        resolve(loop.test);
        resolve(*loop.step);
        resolveInNewScope(loop.body);
    }

    void resolve(ast::Function& function) {
        function_ = &symbols_.functions[function.id];
        scopes_.emplace_back();
        for (ast::Name& parameter : function.parameters) {
            declare(parameter, VariableKind::Parameter);
            bind(parameter);
        }
        resolveAll(function.body);
        scopes_.pop_back();
        function_ = nullptr;
    }

    Diagnostics& diagnostics_;
    Symbols symbols_;
    /// The first holds the globals.
    std::vector<Scope> scopes_;
    std::unordered_map<std::string_view, FunctionId> functions_;
    /// Null at the top level.
    FunctionSymbol* function_ = nullptr;
    std::optional<VariableId> initializing_;
};

} // namespace

Symbols resolveNames(ast::Program& program, Diagnostics& diagnostics) {
    return Resolver(diagnostics).run(program.statements);
}

} // namespace farrier::wabbish
