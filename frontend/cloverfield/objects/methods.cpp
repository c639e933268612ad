// Lowers the bodies of methods, and the calls of them.
//
// `my m` counts as a call of every method named m, as a call of a procedure does. If none of those runs unknown code,
// the caller stays sealed. `$object m` may be any command at all, so it never does.
#include "frontend/cloverfield/objects/objects.h"

#include "frontend/cloverfield/objects/primitives.h"
#include "frontend/cloverfield/text/method_facts.h"
#include "frontend/cloverfield/text/names.h"
#include "frontend/source/concat.h"

#include <algorithm>

namespace farrier::cloverfield {
namespace {

/// Before a method's name, it makes the `tail` of its body.
constexpr std::string_view methodTailPrefix = "method ";

constexpr size_t longestLeaf = 400;

bool isCoreMethod(std::string_view name) {
    constexpr std::string_view names[] = {
        "<cloned>", "create", "createWithNamespace", "destroy", "eval", "new", "unknown", "variable", "varname"};
    return std::ranges::count(names, name) > 0;
}

Node* currentCall(Lowering& lowering) {
    lowering.context.frame->method->usesCall = true;
    return lowering.build.use(lowering.context.frame->method->call);
}

/// The first words are literal, and stay text.
Nodes wordsOfCall(Lowering& lowering, Words words, size_t nameCount) {
    Nodes nodes;
    for (const Word* word : words.first(nameCount)) {
        nodes.push_back(lowering.text(*word));
    }
    return prepended(nodes, lowering.values(words.subspan(nameCount)));
}

/// The bodies of this name that can be called directly, unless the name has too many to test for.
std::vector<MethodBody> directTargets(const Lowering& lowering, std::string_view method, size_t argumentCount) {
    constexpr size_t mostTargets = 2;
    const auto found = lowering.plan.objects.bodies.find(method);
    if (found == lowering.plan.objects.bodies.end() || found->second.size() > mostTargets ||
        lowering.context.isPortable) {
        return {};
    }
    std::vector<MethodBody> targets;
    for (const MethodBody& body : found->second) {
        if (body.number != 0 && body.parameterCount == argumentCount && !lowering.plannedFor(body.key).needsFrame) {
            targets.push_back(body);
        }
    }
    return targets;
}

/// Tests for each likely body and calls it directly, so that types pass into it and it can be inlined. `words` start
/// with the object, or with `my` if `isOwn`, and the method.
Node* directlyOr(Lowering& lowering, Location location, std::string_view method, bool isOwn, const Nodes& words,
                 const std::function<Node*(Nodes words)>& usual) {
    const std::vector<MethodBody> targets = directTargets(lowering, method, words.size() - 2);
    if (targets.empty()) {
        return usual(words);
    }
    core::Builder& build = lowering.build;
    const std::vector<std::string> name{std::string(method)};
    return lowering.letAll(words, [&](std::span<core::Variable* const> held) {
        Node* node = usual(lowering.useAll(held));
        for (const MethodBody& target : targets) {
            Node* fits = build.apply({}, isOwn ? prim::prepareOwnDirectCall : prim::prepareDirectCall,
                                     {isOwn ? currentCall(lowering) : build.use(held[0]), build.integer(target.number),
                                      build.integer(std::ssize(held) - 2)},
                                     name);
            Node* direct =
                build.call({}, lowering.closureOf(location, target.key), nullptr, lowering.useAll(held.subspan(2)));
            const Nodes caller{isOwn ? currentCall(lowering) : build.integer(0), lowering.dialect()};
            Node* failed =
                build.apply(location, prim::finishDirectCall, prepended(caller, lowering.useAll(held)), name);
            node = build.ifElse(fits, build.tryElse(direct, failed), node, core::Expect::True);
        }
        return node;
    });
}

/// For `my` and `next`, whose callee has the name `method` and gets the words after the first `nameCount`.
Node* callOwnObject(Lowering& lowering, Location location, const Primitive& primitive, std::string_view method,
                    Words words, size_t nameCount) {
    const ObjectFacts& known = lowering.plan.objects;
    const Nodes values = wordsOfCall(lowering, words, nameCount);
    if (known.methods.contains(method) && !known.openMethods.contains(method) && !known.allMethodsAreOpen &&
        !isCoreMethod(method)) {
        // Like a tail call, `next` runs as if its caller's caller had called it.
        lowering.noteCall(tailOfMethod(method), words.subspan(nameCount), nameCount == 1);
    } else {
        lowering.touch(Touches::Anything);
    }
    const auto usual = [&](const Nodes& all) {
        Nodes operands = prepended({currentCall(lowering), lowering.dialect()}, all);
        if (lowering.context.frame->isEntered) {
            return lowering.runCommands(location, primitive, std::move(operands), {std::string(method)});
        }
        lowering.expectCodes();
        return lowering.apply(location, primitive, std::move(operands), {std::string(method)});
    };
    return nameCount == 1 ? usual(values) : directlyOr(lowering, location, method, true, values, usual);
}

/// `my variable` and `variable`. Null if the runtime must look at a name.
Node* linkOwnVariables(Lowering& lowering, Words names) {
    const auto canLink = [&](const Word* word) {
        const std::optional<std::string_view> name = word->literal();
        return name && !isQualified(*name) && !splitElement(*name).key && !lowering.mayHaveOwnValue(*name);
    };
    if (!std::ranges::all_of(names, canLink)) {
        return nullptr;
    }
    Nodes nodes;
    for (const Word* word : names) {
        const std::string name(word->literal().value_or(""));
        nodes.push_back(
            lowering.link(word->location, name, lowering.apply({}, prim::ownCell, {currentCall(lowering)}, {name})));
    }
    nodes.push_back(lowering.empty());
    return lowering.build.sequence(std::move(nodes));
}

Node* lowerVariableOfMethod(Lowering& lowering, Location location, Words words) {
    const bool hasOneName = words.size() == 2 || words.size() == 3;
    const bool isPlainName = hasOneName && words[1]->literal() && !isQualified(words[1]->literal().value_or("")) &&
                             !splitElement(words[1]->literal().value_or("")).key;
    if (!isPlainName || lowering.resolveBuiltin("variable") == nullptr) {
        return nullptr;
    }
    const std::string_view name = words[1]->literal().value_or("");
    if (words.size() == 2 || lowering.mayHaveOwnValue(name)) {
        return linkOwnVariables(lowering, words.subspan(1, 1));
    }
    core::Builder& build = lowering.build;
    return build.let(lowering.value(*words[2]), [&](core::Variable* value) {
        Node* cell = lowering.apply({}, prim::ownCell, {currentCall(lowering)}, {std::string(name)});
        Node* link = lowering.link(words[1]->location, name, cell);
        return build.sequence({link, lowering.write(location, name, build.use(value)), lowering.empty()});
    });
}

Node* lowerMy(Lowering& lowering, Location location, Words words) {
    const std::optional<std::string_view> method = words.size() > 1 ? words[1]->literal() : std::nullopt;
    const ObjectFacts& known = lowering.plan.objects;
    if (method == "variable" && !known.methods.contains(*method) && !known.openMethods.contains(*method) &&
        !known.allMethodsAreOpen) {
        if (Node* links = linkOwnVariables(lowering, words.subspan(2))) {
            return links;
        }
    }
    return method ? callOwnObject(lowering, location, prim::invokeOwnMethod, *method, words, 2) : nullptr;
}

Node* lowerSelf(Lowering& lowering, Location location, Words words) {
    const std::string_view asked = words.size() == 1   ? "object"
                                   : words.size() == 2 ? words[1]->literal().value_or("")
                                                       : "";
    if (asked == "object") {
        return lowering.apply(location, prim::nameOfSelf, {currentCall(lowering)});
    }
    const bool needsNoFrame = asked == "class" || asked == "method" || asked == "namespace";
    return needsNoFrame ? lowering.apply(location, prim::askSelf, {currentCall(lowering), lowering.text(*words[1])})
                        : nullptr;
}

Node* lowerCallOfComputed(Lowering& lowering, Location location, Words words) {
    const std::optional<std::string_view> method = words.size() > 1 ? words[1]->literal() : std::nullopt;
    const ObjectFacts::Names& known = lowering.plan.objects.methods;
    if (!method || known.empty() || !(known.contains(*method) || *method == "destroy")) {
        return nullptr;
    }
    const bool mayBeInlined = known.contains(*method) && !lowering.context.isPortable;
    lowering.touch(Touches::Anything);
    const Nodes names{lowering.value(*words[0]), lowering.text(*words[1])};
    const Nodes values = prepended(names, lowering.values(words.subspan(2)));
    return directlyOr(lowering, location, *method, false, values, [&](const Nodes& all) {
        return lowering.runCommands(location, mayBeInlined ? prim::invokeMethod : prim::invokeMethodAnywhere,
                                    prepended({lowering.dialect()}, all), {std::string(*method)});
    });
}

} // namespace

std::string tailOfMethod(std::string_view name) {
    return concat(methodTailPrefix, name);
}

Node* lowerMethodCall(Lowering& lowering, Location location, Words words) {
    if (lowering.isAtRunTime() || hasExpansion(words)) {
        return nullptr;
    }
    const std::optional<std::string_view> name = words[0]->literal();
    if (!name) {
        return lowerCallOfComputed(lowering, location, words);
    }
    const MethodCode* method = lowering.context.frame->method;
    if (method == nullptr || lowering.plan.altered.contains(*name) ||
        lowering.plan.procedures.contains(concat("oo::Helpers::", *name))) {
        return nullptr;
    }
    return name == "my"         ? lowerMy(lowering, location, words)
           : name == "self"     ? lowerSelf(lowering, location, words)
           : name == "next"     ? callOwnObject(lowering, location, prim::invokeNextMethod, method->name, words, 1)
           : name == "variable" ? lowerVariableOfMethod(lowering, location, words)
                                : nullptr;
}

Node* startMethod(Lowering& lowering, Location location) {
    core::Builder& build = lowering.build;
    MethodCode& method = *lowering.context.frame->method;
    method.call = build.hidden("call");
    Nodes nodes{build.set(location, method.call, build.apply({}, prim::takeCall))};
    for (int64_t index = 0; const std::string& field : method.fields) {
        Node* cell = build.apply({}, prim::declaredCell, {currentCall(lowering), build.integer(index)});
        Node* link = lowering.link(location, field, cell);
        // `info vars` could tell a link that is made in vain from a local.
        if (lowering.context.frame->planned.exposure.isTotal) {
            Node* isDeclared = build.apply({}, prim::isDeclaredField, {currentCall(lowering), build.integer(index)});
            link = lowering.when(isDeclared, link, core::Expect::True);
        }
        nodes.push_back(link);
        ++index;
    }
    method.usesCall = false;
    return build.sequence(std::move(nodes));
}

Node* lowerMethodBody(Lowering& lowering, std::string_view name, std::string_view title, const Signature& signature,
                      const Word& body, const NameSet& declared) {
    const std::string text(body.literal().value_or(""));
    const Location source = lowering.sources.textOf(body);
    const BodyKey key = BodyKey::at(source, std::nullopt);
    MethodFacts facts{.name = std::string(name),
                      .fields = withoutParameters({declared.begin(), declared.end()}, signature),
                      .dialect = lowering.context.dialect,
                      .bindsAll = !lowering.plannedFor(key).exposure.empty(),
                      .isPortable = lowering.context.isPortable};
    if (!facts.bindsAll) {
        facts.fields = mentionedIn(text, std::move(facts.fields));
    }
    for (const Parameter& parameter : signature.parameters) {
        facts.parameters.push_back(parameter.name);
    }

    // A body that has been lowered before says nothing of itself again.
    MethodCode code{.name = name, .fields = facts.fields, .usesCall = true};
    lowering.procedure(key, title, signature, source, &code);
    ++lowering.definitionCount;
    if (!lowering.context.isPortable) {
        const bool isLeaf = !code.usesCall && !signature.isVariadic && text.size() <= longestLeaf;
        ObjectFacts& objects = lowering.survey.objects;
        facts.number = isLeaf ? ++objects.leafCount : 0;
        objects.bodies[std::string(name)].insert({key, signature.parameters.size(), facts.number});
    }
    BodyFacts& found = lowering.survey.bodies[key];
    found.tail = tailOfMethod(name);
    for (const CallFacts& call : found.calls) {
        if (call.tail.starts_with(methodTailPrefix) && call.isTailCall) {
            facts.callsNext = true;
        } else if (call.tail.starts_with(methodTailPrefix)) {
            facts.ownCalls.push_back(call.tail.substr(methodTailPrefix.size()));
        }
    }
    facts.ownCalls.erase(std::ranges::unique(facts.ownCalls).begin(), facts.ownCalls.end());
    return lowering.compiledBody(source, prim::compiledMethod,
                                 {lowering.build.string(text), lowering.build.string(facts.text())}, &key);
}

} // namespace farrier::cloverfield
