// `whcl.Script`, text that can be run again and again, and `whcl.tmpl`, which makes one from a template.
#pragma once

#include "runtime-lib/whcl/texts.h"

namespace farrier::rt::whcl {

Ref newScriptApi();
Ref newTemplateApi();

bool isScript(Value value);
/// Fails if `value` is no Script, or has been destroyed.
Ref textOfScript(Value value, Text& text);

} // namespace farrier::rt::whcl
