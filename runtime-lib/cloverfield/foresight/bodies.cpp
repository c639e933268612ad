#include "runtime-lib/cloverfield/foresight/bodies.h"

#include "runtime-lib/cloverfield/foresight/primitives.h"
#include "runtime-lib/cloverfield/values/dict.h"

#include <algorithm>

namespace farrier::rt::cloverfield {
namespace {

struct ForeseenBody : Extension {
    static constexpr std::string_view className = "foreseen body";

    ForeseenBody(std::string_view names, Dialect dialect, CompiledBody compiled, Origin origin)
        : Extension{}, signature(names), dialect(dialect), compiled(std::move(compiled)), origin(origin) {}

    /// Defaults are the caller's business, so only the names count.
    bool fits(const Procedure& procedure, std::string_view space) const {
        return dialect == procedure.dialect && compiled.space->view() == space &&
               std::ranges::equal(signature.parameters, procedure.signature.parameters, {}, &syntax::Parameter::name,
                                  &syntax::Parameter::name);
    }

    syntax::Signature signature;
    Dialect dialect;
    CompiledBody compiled;
    Origin origin;
    /// Another of the same text.
    Handle<ForeseenBody> next;
};

/// By text. Null in a program that has none.
constinit Dict* foreseenBodies = nullptr;

} // namespace

void takeForeseenBody(Procedure& procedure, std::string_view space) {
    const Slot* first =
        foreseenBodies != nullptr && !procedure.keepsWords ? foreseenBodies->find(procedure.body) : nullptr;
    for (auto* body = first != nullptr ? &first->value().as<ForeseenBody>() : nullptr; body != nullptr;
         body = body->next.get()) {
        if (body->fits(procedure, space)) {
            procedure.compiled = body->compiled;
            procedure.origin = body->origin;
            return;
        }
    }
}

void prim::foreseeBody(const Site& site, std::string_view assumptions, int64_t dialect, String& names, String& body,
                       Values compiled) {
    if (foreseenBodies == nullptr) {
        foreseenBodies = &keepForever(newDict()).as<Dict>();
    }
    const Handle<ForeseenBody> added =
        makeExtension<ForeseenBody>(Tag::Datum, names.view(), static_cast<Dialect>(dialect),
                                    compiledBodyOf(assumptions, compiled), Origin{site.file, site.line, site.column});
    if (const Slot* earlier = foreseenBodies->find(body)) {
        added->next = earlier->value().as<ForeseenBody>();
    }
    foreseenBodies->put(body, added);
}

} // namespace farrier::rt::cloverfield
