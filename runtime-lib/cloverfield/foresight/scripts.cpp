// Gives a literal script or expression the form that the evaluator would, with native code in it.
#include "runtime-lib/cloverfield/evaluation/scripts.h"

#include "runtime-lib/cloverfield/foresight/primitives.h"

namespace farrier::rt::cloverfield::prim {

void attachCode(const Site& site, std::string_view assumptions, int64_t dialect, int64_t kind, String& text,
                Function& function) {
    if (const Code* known = formAs<Code>(text); known != nullptr && known->isNative) {
        const Origin& origin = known->request.origin;
        if (origin.file == site.file && origin.line == site.line && origin.column == site.column) {
            return;
        }
    }
    const CodeRequest request{
        static_cast<CodeKind>(kind), static_cast<Dialect>(dialect), {site.file, site.line, site.column}};
    const Handle<Code> code = makeExtension<Code>(Tag::Datum, Value(function), std::string(assumptions), request);
    code->isNative = true;
    cacheForm(text, *code);
}

} // namespace farrier::rt::cloverfield::prim
