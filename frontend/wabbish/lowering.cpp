// Lowers a Wabbish program to the core tree. Every value is an Int32, and every variable is set before it is read.
#include "frontend/core/builder.h"
#include "frontend/wabbish/parser.h"
#include "frontend/wabbish/primitives.h"
#include "frontend/wabbish/unassigned_reads.h"
#include "frontend/wabbish/wabbish.h"

#include <utility>

namespace farrier::wabbish {
namespace {

using core::Node;
using core::Nodes;

const Primitive& primitiveFor(const ast::Binary& binary) {
    const auto* literal = std::get_if<ast::Integer>(&binary.right->node);
    const bool byPositive = literal != nullptr && literal->value > 0;
    switch (binary.operation.kind) {
    case TokenKind::Plus: return prim::add;
    case TokenKind::Minus: return prim::subtract;
    case TokenKind::Times: return prim::multiply;
    case TokenKind::Divide: return byPositive ? prim::divideByPositive : prim::divide;
    case TokenKind::Modulo: return byPositive ? prim::remainderByPositive : prim::remainder;
    case TokenKind::Less: return prim::less;
    case TokenKind::LessOrEqual: return prim::lessOrEqual;
    case TokenKind::Greater: return prim::greater;
    case TokenKind::GreaterOrEqual: return prim::greaterOrEqual;
    case TokenKind::Equal: return prim::equal;
    default: return prim::notEqual;
    }
}

class Lowering {
public:
    Lowering(core::Program& program, const Symbols& symbols)
        : builder_(program), symbols_(symbols), variables_(symbols.variables.size()) {}

    void run(const SourceFile& file, const ast::Block& statements) {
        builder_.program().onStackOverflow = &prim::raiseStackOverflow;
        builder_.beginFunction({}, {&file}, core::Beyond::Globals, core::ScopeKind::Global);
        Node* body = builder_.sequence({initializeTopLevel(), lower(statements), exitStatus(0)});
        Node* report = builder_.sequence({builder_.apply({}, prim::reportFailure), exitStatus(1)});
        builder_.endFunction(builder_.tryElse(body, report));

        isInFunction_ = true;
        std::vector<const core::Function*> functions;
        for (const FunctionSymbol& function : symbols_.functions) {
            functions.push_back(&lowerDefinition(*function.definition));
        }
        for (const auto [callee, function] : callees_) {
            callee->function = functions[function];
        }
    }

private:
    Node* exitStatus(int status) { return builder_.integer(status); }

    Node* initializeTopLevel() {
        Nodes stores;
        for (ast::VariableId id = 0; id < variables_.size(); ++id) {
            const VariableSymbol& variable = symbols_.variables[id];
            if (variable.kind == VariableKind::Global) {
                variables_[id] = builder_.variable(variable.name);
                stores.push_back(builder_.set({}, variables_[id], builder_.int32(0)));
            } else if (variable.kind == VariableKind::CommandLine && variable.isUsed) {
                variables_[id] = builder_.hidden(std::string(variable.name));
                stores.push_back(builder_.set({}, variables_[id], commandLineValue(static_cast<int32_t>(id))));
            }
        }
        return builder_.sequence(std::move(stores));
    }

    Node* commandLineValue(int32_t index) {
        return index == 0 ? builder_.apply({}, prim::argumentCount)
                          : builder_.apply({}, prim::argument, {builder_.int32(index)});
    }

    const core::Function& lowerDefinition(const ast::Function& function) {
        builder_.beginFunction(std::string(function.name.text()), function.name, core::Beyond::Globals);
        Nodes body;
        for (uint32_t index = 0; index < function.parameters.size(); ++index) {
            body.push_back(store(function.parameters[index], builder_.argument(index)));
        }
        body.push_back(lower(function.body));
        body.push_back(builder_.int32(0));
        return builder_.endFunction(builder_.sequence(std::move(body)));
    }

    core::Target target(const ast::Name& name) {
        const VariableSymbol& variable = symbols_.variables[name.variable];
        if (isInFunction_ && variable.kind == VariableKind::Global) {
            return core::Target::global(variable.name);
        }
        if (variables_[name.variable] == nullptr) {
            variables_[name.variable] = builder_.variable(variable.name);
        }
        return variables_[name.variable];
    }

    Node* store(const ast::Name& name, Node* value) { return builder_.set(name.location, target(name), value); }

    /// A variable is in scope, as 0, in its own initialiser.
    Node* store(const ast::Name& name, const ast::Expression& value) {
        if (name.declares && symbols_.variables[name.variable].isReadByOwnInitializer) {
            return builder_.sequence({store(name, builder_.int32(0)), store(name, lower(value))});
        }
        return store(name, lower(value));
    }

    Node* lower(const ast::Expression& expression) {
        return std::visit([this](const auto& node) { return lower(node); }, expression.node);
    }

    Node* lower(const ast::Integer& literal) { return builder_.int32(literal.value); }
    Node* lower(const ast::Name& name) { return builder_.read(name.location, target(name)); }
    Node* lower(const ast::Negation& negation) { return builder_.apply({}, prim::negate, {lower(*negation.operand)}); }

    Node* lower(const ast::Binary& binary) {
        return builder_.apply(binary.operation.location, primitiveFor(binary),
                              {lower(*binary.left), lower(*binary.right)});
    }

    Node* lower(const ast::Call& call) {
        // The callee may not have been lowered yet, so `run` fills it in.
        Node* callee = builder_.closure(call.name, builder_.function());
        callees_.emplace_back(static_cast<core::Closure*>(callee), call.function);
        Nodes arguments;
        for (const ast::Expression& argument : call.arguments) {
            arguments.push_back(lower(argument));
        }
        return builder_.call(call.name, callee, nullptr, arguments);
    }

    Node* lower(const ast::Block& statements) {
        Nodes nodes;
        for (const ast::Statement& statement : statements) {
            nodes.push_back(lower(statement));
        }
        return builder_.sequence(std::move(nodes));
    }

    Node* lowerInNewScope(const ast::Block& statements) {
        builder_.beginScope();
        return builder_.endScope(builder_.sequence({lower(statements), builder_.undefined()}));
    }

    Node* lower(const ast::Statement& statement) {
        Node* node = std::visit([this](const auto& each) { return lower(each); }, statement.node);
        return builder_.statement(statement.location, node);
    }

    Node* lower(const ast::Print& statement) {
        return builder_.apply({}, prim::printInteger, {lower(statement.value)});
    }
    Node* lower(const ast::PrintText& statement) { return builder_.apply({}, prim::printText, {}, {statement.text}); }
    Node* lower(const ast::Assignment& statement) { return store(statement.name, statement.value); }
    Node* lower(const ast::ExpressionStatement& statement) { return lower(statement.value); }
    Node* lower(const ast::Include& include) { return lower(include.statements); }
    Node* lower(const ast::Function& /*definition*/) { return builder_.undefined(); }

    Node* lower(const ast::Declaration& statement) {
        return statement.value ? store(statement.name, *statement.value) : store(statement.name, builder_.int32(0));
    }

    Node* lower(const ast::Return& statement) {
        Node* value = lower(statement.value);
        return builder_.returnWith({}, isInFunction_ ? value : builder_.sequence({value, exitStatus(0)}));
    }

    Node* lower(const ast::If& statement) {
        if (statement.branches.size() > 1) {
            return lowerChain(statement);
        }
        Node* test = lower(statement.branches.front().test);
        Node* body = lowerInNewScope(statement.branches.front().body);
        return builder_.ifElse(test, body, lowerInNewScope(statement.otherwise));
    }

    /// The branches stand side by side, so that the tree is no deeper for a thousand of them.
    Node* lowerChain(const ast::If& statement) {
        core::Label* end = builder_.label("if.end");
        Nodes branches;
        for (const ast::Branch& branch : statement.branches) {
            Node* test = builder_.statement(branch.test.left->location, lower(branch.test));
            Node* body = builder_.sequence({lowerInNewScope(branch.body), builder_.jump({}, end)});
            branches.push_back(builder_.ifElse(test, body, builder_.undefined()));
        }
        branches.push_back(lowerInNewScope(statement.otherwise));
        return builder_.labelled(end, builder_.sequence(std::move(branches)));
    }

    Node* repeatWhile(Node* test, Nodes body) {
        core::Label* end = builder_.label("loop.end");
        Node* pass = builder_.ifElse(test, builder_.sequence(std::move(body)), builder_.jump({}, end));
        return builder_.labelled(end, builder_.loop(pass));
    }

    Node* lower(const ast::While& loop) {
        Node* test = lower(loop.test);
        return repeatWhile(test, {lowerInNewScope(loop.body)});
    }

    Node* lower(const ast::RangeFor& loop) {
        const ast::Name& index = loop.start.name;
        Node* start = lower(loop.start);
        Node* test = builder_.apply(index.location, prim::lessOrEqual, {lower(index), lower(loop.last)});
        Node* next = builder_.apply(index.location, prim::add, {lower(index), builder_.int32(1)});
        return builder_.sequence({start, repeatWhile(test, {lowerInNewScope(loop.body), store(index, next)})});
    }

    Node* lower(const ast::ClauseFor& loop) {
        Node* start = lower(loop.start);
        Node* test = lower(loop.test);
        return builder_.sequence({start, repeatWhile(test, {lowerInNewScope(loop.body), lower(*loop.step)})});
    }

    core::Builder builder_;
    const Symbols& symbols_;
    /// By id. A local is made when it is first mentioned, which is in the statement that declares it.
    std::vector<core::Variable*> variables_;
    std::vector<std::pair<core::Closure*, ast::FunctionId>> callees_;
    bool isInFunction_ = false;
};

} // namespace

std::unique_ptr<core::Program> lower(const SourceFile& file, SourceSet& sources, const LoweringOptions& /*options*/,
                                     Diagnostics& diagnostics) {
    ast::Program syntax = parse(file, &sources, diagnostics);
    if (!syntax.isComplete) {
        return nullptr;
    }
    const Symbols symbols = resolveNames(syntax, diagnostics);
    if (diagnostics.hasErrors()) {
        return nullptr;
    }
    warnOfUnassignedReads(syntax, symbols, diagnostics);
    auto program = std::make_unique<core::Program>();
    Lowering(*program, symbols).run(file, syntax.statements);
    return program;
}

} // namespace farrier::wabbish
