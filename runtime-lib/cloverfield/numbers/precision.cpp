// Ties `tcl_precision` to the precision of the process, with a trace.
#include "runtime-lib/cloverfield/numbers/precision.h"

#include "frontend/cloverfield/text/precision.h"
#include "runtime-lib/cloverfield/interpreter/interp.h"
#include "runtime-lib/cloverfield/numbers/number.h"
#include "runtime-lib/cloverfield/variables/traces.h"

#include <charconv>

namespace farrier::rt::cloverfield {
namespace {

Ref setPrecision(const Address& variable) {
    if (currentInterp().isSafe) {
        return fail({"can't modify precision from a safe interpreter"});
    }
    FARRIER_TRY(value, variable.read());
    FARRIER_TRY(text, plain(value));
    const Ref number = probeNumber(text);
    if (!number.is(Tag::Int) || number.asInt() < 0 || number.asInt() > syntax::Precision::mostDigits) {
        return fail({"improper value for precision"});
    }
    syntax::precision.digits = static_cast<uint8_t>(number.asInt());
    syntax::precision.writeRounded = [](char* first, char* limit, double real, int decimals) {
        return std::to_chars(first, limit, real, std::chars_format::scientific, decimals).ptr;
    };
    syntax::precision.mayChange |= number.asInt() != 0;
    return {};
}

Ref followPrecision(const VariableEvent& event) {
    if (event.operation == on::unset) {
        if (!currentInterp().isDeleted) {
            watchPrecision();
        }
        return {};
    }
    return event.operation == on::read ? event.address.write(Value::integer(syntax::precision.digits))
                                       : setPrecision(event.address);
}

} // namespace

void watchPrecision() {
    traceVariable(intern("::tcl_precision"), on::read | on::write | on::unset, followPrecision);
}

Ref prim::startPrecision(bool isNamed) {
    syntax::precision.mayChange |= isNamed;
    watchPrecision();
    return emptyText();
}

} // namespace farrier::rt::cloverfield
