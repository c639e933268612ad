// Commands that are not builtin, methods in both of their spellings, and `new`.
//
// A plain call is right for any callee: the runtime hands one that is no function to its `__command`. The longer
// trees here only spare `value name ...` that detour.
#include "frontend/whcl/lowerer.h"

#include <algorithm>
#include <utility>

namespace farrier::whcl {

using core::Node;

Node* Lowerer::lower(const ast::Call& form, Location at) {
    if (Node* installation = installApis(form, at)) {
        return installation;
    }
    const Functions modules = compileTextOf(form);
    noteModuleLoad(form);
    Nodes operands{callCommand(form, at)};
    for (const core::Function* module : modules) {
        operands.push_back(builder_.closure(at, *module));
    }
    return modules.empty() ? operands.front() : apply(at, prim::moduleResults, std::move(operands));
}

Node* Lowerer::callCommand(const ast::Call& form, Location at) {
    if (const auto* property = form.callee->as<ast::Property>()) {
        return callProperty(*property, form.arguments, at);
    }
    const auto* variable = form.callee->as<ast::Variable>();
    if (variable && procedureNames_.contains(variable->name)) {
        const std::string* word = form.arguments.empty() ? nullptr : literalString(*form.arguments.front());
        const bool exposesScope =
            word && (runsScript(word) || runsRegexCallback(*word, Arguments(form.arguments).subspan(1)));
        return call(lower(*form.callee), nullptr, form.arguments, at, exposesScope);
    }
    return callValue(lower(*form.callee), nullptr, form.arguments, at);
}

Node* Lowerer::callProperty(const ast::Property& callee, Arguments arguments, Location at) {
    return builder_.let(lower(*callee.object), [&](Variable* receiver) {
        if (isWord(*callee.key, "import-symbols")) {
            noteReimport(*callee.object);
            return importSymbols(receiver, arguments, at);
        }
        if (const std::string* name = plainKey(*callee.key)) {
            return callMethod(receiver, *name, arguments, at);
        }
        Node* method = getProperty(use(receiver), *callee.key, at);
        return runsScript(nullptr) ? call(method, receiver, arguments, at, /*exposesScope=*/true)
                                   : callValue(method, receiver, arguments, at);
    });
}

Node* Lowerer::callMethod(Variable* receiver, const std::string& name, Arguments arguments, Location at) {
    noteWord(name);
    Node* lookup = apply(at, prim::findMethod, {use(receiver)}, {name});
    if (runsScript(&name) || runsRegexCallback(name, arguments)) {
        return call(lookup, receiver, arguments, at, /*exposesScope=*/true);
    }
    if (const core::Intrinsic* intrinsic = hasExpando(arguments) ? nullptr : intrinsicFor(name, arguments.size())) {
        return builder_.invoke(at, receiver, lookup, lowerAll(arguments), intrinsic);
    }
    return callValue(lookup, receiver, arguments, at);
}

Node* Lowerer::callValue(Node* callee, Variable* self, Arguments arguments, Location at) {
    const std::string* word = arguments.empty() ? nullptr : literalString(*arguments.front());
    const bool mayNameMethod = word || (arguments.size() == 1 && arguments.front()->as<ast::Variable>());
    const bool exposesScope =
        (mayNameMethod && runsScript(word)) || (word && runsRegexCallback(*word, arguments.subspan(1)));
    if (word && isRepeated() && !exposesScope && !hasExpando(arguments)) {
        noteWord(*word);
        return callSubcommand(callee, self, *word, arguments.subspan(1), at);
    }
    return call(callee, self, arguments, at, exposesScope);
}

Node* Lowerer::callSubcommand(Node* callee, Variable* self, const std::string& name, Arguments arguments, Location at) {
    Variable* command = builder_.temporary("command");
    const Nodes values = lowerAll(arguments);
    std::vector<Variable*> temporaries;
    Nodes forFunction{builder_.string(name)};
    Nodes forMethod;
    while (temporaries.size() < values.size()) {
        temporaries.push_back(builder_.temporary("argument"));
        forFunction.push_back(use(temporaries.back()));
        forMethod.push_back(use(temporaries.back()));
    }
    Node* lookup = apply(at, prim::findSubcommand, {use(command)}, {name});
    Node* tree = builder_.ifElse(builder_.isType(use(command), Tag::Function),
                                 builder_.call(at, use(command), self ? use(self) : nullptr, forFunction),
                                 builder_.invoke(at, command, lookup, forMethod, intrinsicFor(name, values.size())));
    for (size_t index = values.size(); index-- > 0;) {
        tree = builder_.let(temporaries[index], values[index], tree);
    }
    return builder_.let(command, callee, tree);
}

Node* Lowerer::call(Node* callee, Variable* self, Arguments arguments, Location at, bool exposesScope) {
    return callWithSelf(callee, self ? use(self) : nullptr, arguments, at, exposesScope);
}

Node* Lowerer::callWithSelf(Node* callee, Node* self, Arguments arguments, Location at, bool exposesScope) {
    frame().exposesScope |= exposesScope;
    if (!hasExpando(arguments)) {
        core::Call* call = builder_.call(at, callee, self, lowerAll(arguments));
        call->exposesScope = exposesScope;
        return call;
    }
    return builder_.let(callee, [&](Variable* function) {
        core::Apply* call = builder_.apply(at, prim::callWithArray,
                                           {use(function), self ? self : use(function), listOf(arguments, at)});
        call->exposesScope = exposesScope;
        return call;
    });
}

/// A name that is spelt out is looked up here, so that no other variable need be visible at run time.
Node* Lowerer::importSymbols(Variable* receiver, Arguments arguments, Location at) {
    Node* lookup = apply(at, prim::findMethod, {use(receiver)}, {"import-symbols"});
    const auto isSpeltOut = [](const ast::NodePtr& argument) {
        return argument->as<ast::String>() || argument->as<ast::ObjectLiteral>();
    };
    if (!std::ranges::all_of(arguments, isSpeltOut)) {
        return call(lookup, receiver, arguments, at, /*exposesScope=*/true);
    }
    return builder_.let(lookup, [&](Variable* method) {
        Nodes values;
        for (const ast::NodePtr& argument : arguments) {
            const std::string* name = literalString(*argument);
            values.push_back(
                name ? apply(at, prim::namedSymbol, {use(method), builder_.probe(at, named(*name))}, {*name})
                     : lower(*argument));
        }
        return builder_.call(at, use(method), use(receiver), values);
    });
}

/// Whether the code at hand can run more than once, and so is worth a larger tree.
bool Lowerer::isRepeated() {
    return frame().code == Code::Procedure || loopDepth_ > 0;
}

const core::Intrinsic* Lowerer::intrinsicFor(std::string_view name, size_t argumentCount) {
    // What parse-int yields is often the bound of the program's main loop, whose type is worth knowing.
    return isRepeated() || name == "parse-int" ? findIntrinsic(name, argumentCount) : nullptr;
}

/// `methodName` is null if it is computed.
bool Lowerer::runsScript(const std::string* methodName) {
    return features_.has(Feature::Scripts) && (!methodName || *methodName == "run");
}

Node* Lowerer::lower(const ast::New& form, Location at) {
    compileTextOf(form);
    Node* instance =
        builder_.let(lower(*form.constructor), [&](Variable* constructor) { return construct(form, constructor, at); });
    if (!form.afterwards) {
        return instance;
    }
    return builder_.let(instance, [&](Variable* made) { return initialise(*form.afterwards, made); });
}

Node* Lowerer::construct(const ast::New& form, Variable* constructor, Location at) {
    Node* function =
        builder_.ifElse(builder_.isType(use(constructor), Tag::Function), use(constructor),
                        apply(at, prim::findConstructor, {use(constructor)}, {"__new"}), core::Expect::Guessed);
    Node* made = builder_.ifElse(builder_.isType(use(constructor), Tag::Function),
                                 apply(at, prim::instanceOfFunction, {use(constructor)}),
                                 apply(at, prim::newInstance, {use(constructor)}), core::Expect::Guessed);
    return builder_.let(made, [&](Variable* instance) {
        Node* called = nullptr;
        if (features_.has(Feature::Newing)) {
            Node* marked = apply(at, prim::beginConstruction, {use(instance)});
            called = builder_.finally(callWithSelf(function, marked, form.arguments, at, /*exposesScope=*/false),
                                      apply(at, prim::endConstruction, {use(instance)}));
        } else {
            called = call(function, instance, form.arguments, at, /*exposesScope=*/false);
        }
        return builder_.let(called, [&](Variable* result) {
            return builder_.ifElse(builder_.isType(use(result), Tag::Undefined), use(instance), use(result),
                                   core::Expect::True);
        });
    });
}

/// The block of `new -post`, which `return` ends.
Node* Lowerer::initialise(const ast::Node& body, Variable* instance) {
    core::Label* end = builder_.label("return");
    Variable* outerSelf = std::exchange(frame().self, instance);
    const core::Label* outerReturn = std::exchange(frame().onReturn, end);
    Node* block = builder_.labelled(end, inScope(body));
    frame().onReturn = outerReturn;
    frame().self = outerSelf;
    return builder_.sequence({block, use(instance)});
}

} // namespace farrier::whcl
