// Lets one LLVM function be built as if it were inside another, using that one's values freely.
#pragma once

#include "codegen/ir/value_builder.h"

namespace farrier::codegen {

/// Has `inner`, whose one parameter is a pointer, load from there each value that it uses of the function that `outer`
/// is building. Stores those values in a record, and gives its address.
llvm::Value* passCaptures(ValueBuilder& outer, llvm::Function& inner);

} // namespace farrier::codegen
