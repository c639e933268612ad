// The absolute names of namespaces. An interpreter keeps an index of those that have been asked for, so that such a
// name takes one lookup however many parts it has.
#pragma once

#include "runtime-lib/cloverfield/interpreter/namespace.h"

namespace farrier::rt::cloverfield {

/// Null unless the index has this very spelling.
Namespace* knownNamespace(Interp& interp, String& absoluteName);
Namespace* knownNamespace(Interp& interp, std::string_view absoluteName);
/// For a namespace that `name` has just led to. Only its usual absolute name is kept.
void noteNamespaceName(Namespace& space, std::string_view name);
/// For a namespace that no name leads to any more, nor so to its children.
void forgetNamespaceNames(Namespace& space);

/// `::a::b`, or `::`.
Handle<String> absoluteNameText(const Namespace& space);
/// The same for one of its commands or variables.
Handle<String> absoluteNameText(const Namespace& space, std::string_view member);

} // namespace farrier::rt::cloverfield
