// The first half of `--explain`: what is slow or evaluated, where, and what to write instead.
#pragma once

#include "codegen/report/remarks.h"

#include <span>

namespace farrier::driver {

/// `remarks` come hottest first.
std::string explainRemarks(std::span<const codegen::Remark> remarks, std::string_view mainScript);

} // namespace farrier::driver
