// `tmpl`, which turns a template into a script that prints it.
#pragma once

#include "frontend/source/template_script.h"
#include "runtime-lib/core/function.h"

namespace farrier::rt::library {

using TemplateTranslator = TemplateScript (*)(std::string_view source, const TemplateOptions& options);

/// The arguments are a string or buffer, and perhaps an object of options. Yields a buffer.
Ref templateToScript(const Invocation& call, TemplateTranslator translate);

} // namespace farrier::rt::library
