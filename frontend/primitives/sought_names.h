// How codegen tells the runtime what a piece of code takes for granted. See `core::UnseenCode::areUnsought`.
#pragma once

namespace farrier {

/// Among the names of local variables, this goes before that of a global which no scope must hide.
inline constexpr char unshadowedMark = '^';

} // namespace farrier
