#include "frontend/core/builder.h"

#include "frontend/core/resolver.h"
#include "frontend/core/undeclared.h"
#include "frontend/primitives/method_numbers.h"
#include "frontend/primitives/primitives.h"

#include <bit>
#include <utility>

namespace farrier::core {

struct Builder::Frame {
    explicit Frame(Function& function) : function(function), resolver(function) {}

    Function& function;
    Resolver resolver;
    Scope* scope = nullptr;
    Label* exit = nullptr;
};

Builder::Builder(Program& program) : program_(program) {}

Builder::~Builder() = default;

Builder::Frame& Builder::frame() {
    return *frames_.back();
}

template <typename Kind>
Kind* Builder::make(Location location, Nodes operands) {
    auto node = std::make_unique<Kind>();
    Kind* made = node.get();
    made->index = static_cast<uint32_t>(function().nodes.size());
    made->location = location;
    made->operands = std::move(operands);
    function().nodes.push_back(std::move(node));
    return made;
}

Node* Builder::makePlain(NodeKind kind, Nodes operands) {
    Node* node = make<NodeOf<NodeKind::Sequence>>({}, std::move(operands));
    node->kind = kind;
    return node;
}

Function& Builder::beginFunction(std::string name, Location location, Beyond beyond, ScopeKind kind) {
    Function& begun = program_.functions.emplace_back();
    begun.index = static_cast<uint32_t>(program_.functions.size() - 1);
    begun.name = std::move(name);
    begun.location = location;
    begun.beyond = beyond;
    frames_.push_back(std::make_unique<Frame>(begun));
    begun.self = temporary("this");
    begun.callee = temporary("callee");
    beginScope(kind);
    return begun;
}

Function& Builder::endFunction(Node* body) {
    Function& ended = function();
    ended.body = endScope(frame().exit != nullptr ? labelled(frame().exit, body) : body);
    frame().resolver.resolve();
    frames_.pop_back();
    return ended;
}

Function& Builder::function() {
    return frame().function;
}

Node* Builder::argument(uint32_t index) {
    std::vector<Variable*>& parameters = function().parameters;
    while (parameters.size() <= index) {
        parameters.push_back(temporary("argument" + std::to_string(parameters.size())));
    }
    return use(parameters[index]);
}

Node* Builder::argumentOr(uint32_t index, Node* fallback) {
    return ifMissing(argument(index), fallback, argument(index));
}

Node* Builder::ifMissing(Node* argument, Node* fallback, Node* otherwise) {
    // A parameter with no default of its own is seldom left out.
    const bool hasDefault = fallback->kind != NodeKind::Constant || fallback->as<Constant>().tag != Tag::Undefined;
    return ifElse(isType(argument, Tag::Absent), fallback, otherwise, hasDefault ? Expect::Either : Expect::Guessed);
}

Node* Builder::self() {
    return use(function().self);
}

Node* Builder::callee() {
    return use(function().callee);
}

Node* Builder::returnWith(Location location, Node* value) {
    if (frame().exit == nullptr) {
        frame().exit = label("return");
    }
    return jump(location, frame().exit, value);
}

Node* Builder::closure(Location location, const Function& function, Node* imports) {
    auto* node = make<Closure>(location, imports != nullptr ? Nodes{imports} : Nodes{});
    node->function = &function;
    return node;
}

Scope& Builder::beginScope(ScopeKind kind) {
    Scope& begun = function().scopes.emplace_back();
    begun.index = static_cast<uint32_t>(function().scopes.size() - 1);
    begun.kind = kind;
    begun.parent = std::exchange(frame().scope, &begun);
    return begun;
}

Node* Builder::endScope(Node* body) {
    auto* block = make<Block>({}, {body});
    block->scope = std::exchange(frame().scope, scope().parent);
    return block;
}

Scope& Builder::scope() {
    return *frame().scope;
}

Scope* Builder::scopeDeclaring(std::string_view name) {
    const std::string key(name);
    Scope* found = &scope();
    while (found != nullptr && frame().resolver.find(*found, key) == nullptr) {
        found = found->parent;
    }
    return found;
}

bool Builder::mentions(std::string_view name) {
    return frame().resolver.mentions(name);
}

Variable* Builder::variable(std::string_view name) {
    return frame().resolver.variableIn(scope(), name, {});
}

Variable* Builder::hidden(std::string name) {
    return frame().resolver.addVariable(std::move(name), VariableKind::Hidden, &scope(), {});
}

Variable* Builder::temporary(std::string name) {
    return frame().resolver.addVariable(std::move(name), VariableKind::Temporary, nullptr, {});
}

Access* Builder::access(Location location, AccessKind kind, const Target& target, Nodes operands) {
    auto* node = make<Access>(location, std::move(operands));
    node->access = kind;
    node->reference.name = target.name;
    switch (target.search) {
    case Target::Search::Exact: node->reference.candidates.push_back({.variable = target.variable}); break;
    case Target::Search::Globals: node->reference.beyond = Beyond::Globals; break;
    case Target::Search::Outwards:
    case Target::Search::InnermostScope: frame().resolver.note(*node, scope(), target.search); break;
    }
    return node;
}

Node* Builder::read(Location location, Target target) {
    return access(location, AccessKind::Read, target, {});
}

Node* Builder::probe(Location location, Target target) {
    return access(location, AccessKind::Probe, target, {});
}

Node* Builder::declare(Location location, Target target, Node* value, bool constant) {
    Access* node = access(location, AccessKind::Declare, target, {value});
    node->constant = constant;
    return node;
}

Node* Builder::assign(Location location, Target target, Node* value) {
    return access(location, AccessKind::Assign, target, {value});
}

Node* Builder::set(Location location, Target target, Node* value) {
    return access(location, AccessKind::Set, target, {value});
}

Node* Builder::bind(Location location, Target target, Node* value) {
    return access(location, AccessKind::Bind, target, {value});
}

Access* Builder::update(Location location, Target target, const Primitive& primitive, Nodes operands) {
    Access* node = access(location, AccessKind::Update, target, std::move(operands));
    node->primitive = &primitive;
    return node;
}

Node* Builder::unset(Location location, Target target) {
    return access(location, AccessKind::Unset, target, {});
}

Node* Builder::share(Location location, Target target) {
    return access(location, AccessKind::Share, target, {});
}

std::vector<const Access*> Builder::findUndeclared(std::span<const std::string_view> known) {
    return core::findUndeclared(program_, known);
}

Node* Builder::constant(Tag tag, uint64_t bits) {
    auto* node = make<Constant>({}, {});
    node->tag = tag;
    node->bits = bits;
    return node;
}

Node* Builder::real(double value) {
    return constant(Tag::Double, std::bit_cast<uint64_t>(value));
}

Node* Builder::string(std::string text) {
    auto* node = make<Constant>({}, {});
    node->tag = Tag::String;
    node->text = std::move(text);
    return node;
}

Node* Builder::sequence(Nodes nodes) {
    return nodes.size() == 1 ? nodes.front() : makePlain(NodeKind::Sequence, std::move(nodes));
}

Node* Builder::statement(Location location, Node* node) {
    Node* marked = makePlain(NodeKind::Sequence, {node});
    marked->location = location;
    return marked;
}

Node* Builder::ifElse(Node* condition, Node* whenTrue, Node* whenFalse, Expect expect) {
    auto* node = make<If>({}, {condition, whenTrue, whenFalse});
    node->expect = expect;
    return node;
}

Node* Builder::loop(Node* body) {
    return makePlain(NodeKind::Loop, {body});
}

Label* Builder::label(std::string name) {
    auto* node = make<Label>({}, {});
    node->name = std::move(name);
    return node;
}

Node* Builder::labelled(Label* label, Node* body) {
    label->operands = {body};
    return label;
}

Node* Builder::jump(Location location, const Label* target, Node* value) {
    auto* node = make<Jump>(location, {value != nullptr ? value : undefined()});
    node->target = target;
    return node;
}

Node* Builder::tryElse(Node* body, Node* handler) {
    return makePlain(NodeKind::Try, {body, handler});
}

Node* Builder::finally(Node* body, Node* cleanup) {
    return makePlain(NodeKind::Finally, {body, cleanup});
}

Node* Builder::isType(Node* value, TagSet tags) {
    auto* node = make<IsType>({}, {value});
    node->tags = tags;
    return node;
}

Node* Builder::let(Node* value, const std::function<Node*(Variable*)>& body) {
    Variable* bound = temporary();
    return let(bound, value, body(bound));
}

Node* Builder::let(Variable* temporary, Node* value, Node* body) {
    auto* node = make<Let>({}, {value, body});
    node->temporary = temporary;
    return node;
}

Apply* Builder::apply(Location location, const Primitive& primitive, Nodes operands, std::vector<std::string> names) {
    auto* node = make<Apply>(location, std::move(operands));
    node->primitive = &primitive;
    node->names = std::move(names);
    function().usesArguments |= primitive.takes(Passing::Arguments);
    return node;
}

Call* Builder::call(Location location, Node* callee, Node* self, const Nodes& arguments) {
    auto* node = make<Call>(location, {callee});
    node->hasSelf = self != nullptr;
    if (node->hasSelf) {
        node->operands.push_back(self);
    }
    node->operands.insert(node->operands.end(), arguments.begin(), arguments.end());
    return node;
}

Node* Builder::raise(Location location, ErrorCode code, std::string message) {
    return apply(location, prim::raiseError, {integer(static_cast<int64_t>(code))}, {std::move(message)});
}

Node* Builder::unwind(Location location, Unwind kind, Node* value) {
    return apply(location, prim::beginUnwind, {integer(static_cast<int64_t>(kind)), value});
}

Node* Builder::isPending(Unwind kind) {
    Node* pending = apply({}, prim::pendingKind);
    return apply({}, prim::intEqual, {pending, integer(static_cast<int64_t>(kind))});
}

Node* Builder::invoke(Location location, Variable* receiver, Node* lookup, const Nodes& arguments,
                      const Intrinsic* intrinsic) {
    if (intrinsic == nullptr) {
        return call(location, lookup, use(receiver), arguments);
    }

    // The method is settled before the arguments run, as it is without an intrinsic. Absent stands for the built-in.
    Node* hasType = isType(use(receiver), intrinsic->receivers);
    const Primitive& guard = intrinsic->guard != nullptr ? *intrinsic->guard : prim::hasBuiltinMethod;
    Node* passesGuard =
        apply(location, guard, {use(receiver), integer(numberOfMethod(lookup->as<Apply>().names.front()))});
    Node* isBuiltin = ifElse(hasType, passesGuard, boolean(false));
    Variable* method = temporary("method");

    std::vector<Variable*> values;
    Nodes forPrimitive{use(receiver)};
    Nodes forCall;
    while (values.size() < arguments.size()) {
        values.push_back(temporary("argument"));
        forPrimitive.push_back(use(values.back()));
        forCall.push_back(use(values.back()));
    }
    Node* builtIn = apply(location, *intrinsic->primitive, std::move(forPrimitive));
    Node* callee = use(method);
    Node* replaced = call(location, callee, use(receiver), forCall);
    Node* body = ifElse(isType(use(method), Tag::Absent), builtIn, replaced, Expect::True);
    for (size_t index = arguments.size(); index-- > 0;) {
        body = let(values[index], arguments[index], body);
    }
    return let(method, ifElse(isBuiltin, absent(), lookup, Expect::True), body);
}

} // namespace farrier::core
