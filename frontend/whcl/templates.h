// How whcl spells the script of a template.
#pragma once

#include "frontend/source/concat.h"
#include "frontend/source/template_script.h"

namespace farrier::whcl {

inline TemplateScript scriptOfTemplate(std::string_view source, const TemplateOptions& options) {
    const std::string_view command = options("output-command").value_or("");
    const std::string output = concat(command.empty() ? "whcl.tmpl.out" : command, ' ');
    return translateTemplate(source, options,
                             {.codeOptions = {"code-open", "code-close"},
                              .valueOptions = {"value-open", "value-close"},
                              .output = {output, "\n"},
                              .value = {"(", ")"}});
}

} // namespace farrier::whcl
