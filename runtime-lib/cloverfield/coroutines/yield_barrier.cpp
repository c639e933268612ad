// Apart from the coroutines themselves, so that a barrier links none of them.
#include "runtime-lib/cloverfield/coroutines/yield_barrier.h"

namespace farrier::rt::cloverfield {

constinit Coroutine* yieldableCoroutine = nullptr;
constinit Coroutine* barredCoroutine = nullptr;

} // namespace farrier::rt::cloverfield
