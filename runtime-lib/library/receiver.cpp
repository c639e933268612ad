// The errors of bad calls.
#include "runtime-lib/library/receiver.h"

namespace farrier::rt::library {

Ref raiseWrongReceiver(std::string_view what) {
    return raise(ErrorCode::Type, {"'this' is not ", what, "."});
}

Ref raiseMisuse(std::string_view what) {
    return raise(ErrorCode::Misuse, {"Expecting ", what, "."});
}

Ref raiseTooLarge(std::string_view what) {
    return raise(ErrorCode::Range, {"That is too large for ", what, "."});
}

} // namespace farrier::rt::library
