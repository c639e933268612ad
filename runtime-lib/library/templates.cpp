// `tmpl`, which turns a template into a script that prints it.
#include "runtime-lib/library/templates.h"

#include "runtime-lib/library/buffer.h"
#include "runtime-lib/library/receiver.h"
#include "runtime-lib/library/text.h"

namespace farrier::rt::library {

Ref templateToScript(const Invocation& call, TemplateTranslator translate) {
    const auto source = bytesOf(call[0]);
    if (!source) {
        return raiseMisuse("a template in a string or buffer");
    }
    const TemplateScript script = translate(*source, [options = call[1]](std::string_view name) {
        const Slot* slot = options.isObject() ? options.as<Object>().find(intern(name)) : nullptr;
        return slot != nullptr ? bytesOf(slot->value()) : std::nullopt;
    });
    return script.fault.empty() ? Ref(newBuffer(Bytes(script.text))) : raise(ErrorCode::Range, script.fault);
}

} // namespace farrier::rt::library
