// The language's settings, and the way to its evaluator.
#include "runtime-lib/library/dialect.h"

#include "runtime-lib/core/failure.h"
#include "runtime-lib/library/text.h"

#include <algorithm>

namespace farrier::rt::library {

constinit Dialect dialect;

Ref evaluate(const Evaluation& evaluation) {
    if (dialect.evaluate == nullptr) {
        return raise(ErrorCode::Unsupported, "Cannot evaluate text: this program was built without the evaluator, "
                                             "since its source names nothing that evaluates.");
    }
    return dialect.evaluate(evaluation);
}

Ref evaluateContents(String& text, const Invocation& call) {
    // Anything else is passed over, so that a wrapper can hand on arguments that it was not given.
    const auto name = std::ranges::find_if(call.arguments, [](Value value) { return bytesOf(value).has_value(); });
    const auto variables =
        std::ranges::find_if(call.arguments, [](Value value) { return value.isObject() && !bytesOf(value); });
    FARRIER_TRY(nameText, name != call.arguments.end() ? toText(*name) : newString(builtinTypeName(call.self)));
    return evaluate(
        {text, nameText.as<String>(), variables != call.arguments.end() ? &variables->as<Object>() : nullptr});
}

} // namespace farrier::rt::library
