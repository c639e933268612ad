// `set`, `incr`, `append` and `unset`, for calls that the lowering has no form for.
#include "runtime-lib/cloverfield/variables/variables.h"

#include "frontend/cloverfield/grammar/options.h"
#include "runtime-lib/cloverfield/interpreter/builtin.h"
#include "runtime-lib/cloverfield/interpreter/frames.h"
#include "runtime-lib/cloverfield/interpreter/value_words.h"
#include "runtime-lib/cloverfield/variables/access.h"

namespace farrier::rt::cloverfield::commands {

Ref setCommand(Arguments arguments) {
    if (arguments.empty() || arguments.size() > 2) {
        return failUsage("set varName ?newValue?");
    }
    return arguments.size() == 1 ? readVariable(arguments[0]) : writeVariable(arguments[0], arguments[1]);
}

Ref incrCommand(Arguments arguments) {
    if (arguments.empty() || arguments.size() > 2) {
        return failUsage("incr varName ?increment?");
    }
    const Value amount = arguments.size() == 2 ? arguments[1] : Value::integer(1);
    FARRIER_NEED(access, VariableAccess::named(*running.frame, arguments[0], "read"));
    return access->increment(amount);
}

Ref appendCommand(Arguments arguments) {
    if (arguments.size() < 2) {
        return arguments.empty() ? failUsage("append varName ?value ...?") : readVariable(arguments[0]);
    }
    FARRIER_NEED(access, VariableAccess::named(*running.frame, arguments[0], "set"));
    return access->append(arguments.subspan(1));
}

Ref unsetCommand(Arguments arguments) {
    ValueWords words(arguments);
    const auto [complains, firstName] = grammar::readUnset(words);
    FARRIER_CHECK(words.check());
    for (const Value name : arguments.from(firstName)) {
        FARRIER_NEED(access, VariableAccess::named(*running.frame, name));
        FARRIER_CHECK(access->unset(complains));
    }
    return {};
}

} // namespace farrier::rt::cloverfield::commands
