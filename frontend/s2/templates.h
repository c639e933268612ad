// How s2 spells the script of a template.
#pragma once

#include "frontend/source/concat.h"
#include "frontend/source/template_script.h"

namespace farrier::s2 {

inline TemplateScript scriptOfTemplate(std::string_view source, const TemplateOptions& options) {
    const std::string_view sink = options("outputSymbol").value_or("");
    // Points the script's variable at what takes the output, and gives a mere function an operator.
    const std::string prologue =
        concat("typeinfo(islocal $tmplOut) || (var $tmplOut); $tmplOut = ",
               sink.empty() ? "(typeinfo(isdeclared TMPLOUT) ? TMPLOUT : undefined) ?: s2out" : sink,
               "; typeinfo(isfunction $tmplOut.'operator<<') || "
               "($tmplOut = {'operator<<': proc($value) using {$write: $tmplOut} { $write($value) }}); ");
    return translateTemplate(source, options,
                             {.codeOptions = {"codeOpen", "codeClose"},
                              .valueOptions = {"valueOpen", "valueClose"},
                              .script = {prologue, "\ntrue;\n"},
                              .output = {"$tmplOut << ", ";"},
                              .value = {"eval {", "\n}"}});
}

} // namespace farrier::s2
