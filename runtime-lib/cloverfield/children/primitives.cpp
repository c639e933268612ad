// Gives a literal script the form that the evaluator would, with native code in it.
#include "runtime-lib/cloverfield/children/primitives.h"

#include "runtime-lib/cloverfield/evaluation/scripts.h"

namespace farrier::rt::cloverfield::prim {

void attachCode(const Site& site, int64_t dialect, String& script, Function& function) {
    const CodeRequest request{CodeKind::Script, static_cast<Dialect>(dialect), {site.file, site.line, site.column}};
    if (const Code* known = formAs<Code>(script); known != nullptr && known->isNative) {
        const Origin& origin = known->request.origin;
        if (origin.file == site.file && origin.line == site.line && origin.column == site.column) {
            return;
        }
    }
    // It has guards of its own, and so assumes nothing of its caller.
    const Handle<Code> code = makeExtension<Code>(Tag::Datum, Value(function), "", request);
    code->isNative = true;
    cacheForm(script, *code);
}

} // namespace farrier::rt::cloverfield::prim
