// Checks what a compiled method takes for granted of its class and its object.
#include "runtime-lib/cloverfield/objects/compiled_code.h"

#include "runtime-lib/cloverfield/interpreter/assumptions.h"
#include "runtime-lib/cloverfield/objects/core_methods.h"

#include <algorithm>

namespace farrier::rt::cloverfield::oo {
namespace {

/// Those that the method's declarer lists, and that no parameter hides.
std::vector<std::string> declaredFor(const Method& method) {
    const Object& declarer = *method.declarer;
    const Definitions* definitions = method.isOfClass ? static_cast<Definitions*>(declarer.asClass()) : declarer.own();
    std::vector<std::string> names;
    for (const String* name : definitions != nullptr ? definitions->variables : Names()) {
        names.emplace_back(name->view());
    }
    return syntax::withoutParameters(std::move(names), method.procedure->signature);
}

/// Whether the compiled body binds all the variables that it should.
bool hasRightFields(const Method& method) {
    const syntax::MethodFacts& facts = method.compiled->facts;
    std::vector<std::string> needed = declaredFor(method);
    if (!facts.bindsAll) {
        needed = syntax::mentionedIn(Text(method.procedure->body), std::move(needed));
    }
    return std::ranges::all_of(needed,
                               [&](const std::string& name) { return std::ranges::count(facts.fields, name) > 0; });
}

/// A sealed body has no frame and no guards, so what it calls by `my` and `next` must be sealed as well.
class SealCheck {
public:
    explicit SealCheck(Object& object) : object_(object) {}

    bool holds(const Link& link) {
        const Method& method = *link.method;
        CompiledMethod* compiled = method.compiled.get();
        if (compiled == nullptr || !compiled->body.isSealed || !hasRightFields(method) ||
            !assumptionsHold(compiled->body.assumptions, *object_.space, compiled->body.check)) {
            return false;
        }
        if (compiled->facts.callsNext && link.next && !allowsCallOf(*link.next, compiled->facts.name)) {
            return false;
        }
        return std::ranges::all_of(compiled->facts.ownCalls, [&](const std::string& name) {
            return !object_.isDead() && allowsCallOf(findChain(object_, intern(name), Private), name);
        });
    }

private:
    /// The compiler has allowed for what each method of this name does to its caller.
    bool allowsCallOf(const Link& link, std::string_view name) {
        if (link.involvesFilters || !link.method) {
            return false;
        }
        if (!link.method->compiled || link.method->compiled->facts.name != name) {
            return link.method->core == refuseUnknownMethod;
        }
        if (std::ranges::find(seen_, &link) != seen_.end()) {
            return true;
        }
        seen_.push_back(&link);
        return holds(link);
    }

    Object& object_;
    std::vector<const Link*> seen_;
};

bool mayRunCompiled(const Link& link, Object& object) {
    const Method& method = *link.method;
    if (!method.compiled || !object.space->interp->runsFreely()) {
        return false;
    }
    return method.compiled->body.isSealed ? SealCheck(object).holds(link) : hasRightFields(method);
}

} // namespace

CompiledMethod::CompiledMethod(CompiledBody body, Origin origin, std::string_view description)
    : Extension{}, body(std::move(body)), origin(origin), facts(syntax::MethodFacts::read(description)) {}

Ref codeOfDefinition(Value script) {
    const auto* compiled = script.is(Tag::String) ? formAs<CompiledScript>(script.as<String>()) : nullptr;
    return compiled != nullptr && (compiled->isPortable || currentInterp().isRoot()) ? Ref(compiled->function) : script;
}

void adoptCompiledBody(Method& method, Value body) {
    auto* compiled = body.is(Tag::String) ? formAs<CompiledMethod>(body.as<String>()) : nullptr;
    if (compiled == nullptr) {
        return;
    }
    Procedure& procedure = *method.procedure;
    procedure.origin = compiled->origin;
    const syntax::MethodFacts& facts = compiled->facts;
    if ((facts.isPortable || currentInterp().isRoot()) && facts.dialect == procedure.dialect &&
        std::ranges::equal(facts.parameters, procedure.signature.parameters, {}, {}, &syntax::Parameter::name)) {
        method.compiled = *compiled;
    }
}

void prepare(Link& link, Object& object) {
    link.epoch = bindingEpoch;
    link.view = object.space->builtinView;
    const bool isPlain = object.space->interp->isRoot() && link.view == foundationOf(object).standIn->builtinView;
    link.plainEpoch = isPlain ? bindingEpoch : 0;
    link.argumentCount = Link::noCount;
    link.function = nullptr;
    link.fields.clear();
    const Method& method = *link.method;
    if (!method.procedure) {
        return;
    }
    Procedure& procedure = *method.procedure;
    const std::vector<std::string> declared = declaredFor(method);
    if (mayRunCompiled(link, object)) {
        link.function = method.compiled->body.function.get();
        link.number = method.compiled->facts.number;
        if (!procedure.signature.isVariadic && !link.involvesFilters && !link.isForUnknown &&
            object.space->interp->nestingLimit == 0) {
            link.argumentCount = static_cast<uint32_t>(procedure.signature.parameters.size());
        }
    } else if (declared != procedure.methodFields) {
        procedure.methodFields = declared;
        procedure.evaluated = {};
    }
    for (const std::string& field :
         link.function != nullptr ? method.compiled->facts.fields : *procedure.methodFields) {
        String& name = intern(field);
        link.fields.emplace_back(&name,
                                 std::ranges::count(declared, field) > 0 ? object.type->placeOf(name) : Link::nowhere);
    }
}

} // namespace farrier::rt::cloverfield::oo
