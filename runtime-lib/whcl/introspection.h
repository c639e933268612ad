// `info` and `pragma`.
#pragma once

#include "runtime-lib/core/value.h"

#include <string_view>

namespace farrier::rt::whcl::prim {

bool answerQuery(Value subject, std::string_view query);
Ref typeName(Value subject);
int64_t referenceCount(Value subject);

// These two change their setting unless the operand is absent, and yield it.
bool debugSwitch(Value setting);
int64_t assertionTracing(Value setting);

void traceAssertion(bool isFatal, std::string_view text, const Site& site);
void vacuum();
void printMemoryMetrics();

} // namespace farrier::rt::whcl::prim
