// `namespace export`, `import` and `forget`.
#pragma once

#include "runtime-lib/cloverfield/interpreter/builtin.h"

namespace farrier::rt::cloverfield {

Ref namespaceExport(Arguments arguments);
Ref namespaceImport(Arguments arguments);
Ref namespaceForget(Arguments arguments);

} // namespace farrier::rt::cloverfield
