// The language's settings, and the way to its evaluator.
#include "runtime-lib/library/dialect.h"

#include "runtime-lib/library/receiver.h"
#include "runtime-lib/library/text.h"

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
    Ref name = newString(builtinTypeName(call.self));
    Object* variables = nullptr;
    for (const Value argument : call.arguments) {
        if (bytesOf(argument)) {
            name = toText(argument);
        } else if (argument.isObject()) {
            variables = &argument.as<Object>();
        } else {
            return raiseMisuse("a script name, an object of variables, or both");
        }
    }
    FARRIER_CHECK(name);
    return evaluate({text, name.as<String>(), variables});
}

} // namespace farrier::rt::library
