#include "codegen/backend/workers.h"

#include <algorithm>
#include <atomic>
#include <pthread.h>
#include <sys/resource.h>
#include <thread>
#include <vector>

namespace farrier::codegen {

namespace {

/// LLVM recurses as deep as code nests.
constexpr size_t stackSize = size_t{256} << 20;
/// Of address space, for a thread's stack, heap and work.
constexpr rlim_t roomForThread = rlim_t{1} << 30;

size_t affordableThreads() {
    rlimit addressSpace{.rlim_cur = RLIM_INFINITY};
    getrlimit(RLIMIT_AS, &addressSpace);
    return std::min<rlim_t>(std::thread::hardware_concurrency(), addressSpace.rlim_cur / roomForThread);
}

} // namespace

void runSideBySide(size_t count, const std::function<void(size_t)>& job) {
    std::atomic<size_t> next = 0;
    std::function<void()> work = [&] {
        for (size_t index = next++; index < count; index = next++) {
            job(index);
        }
    };
    const auto start = [](void* task) -> void* {
        (*static_cast<std::function<void()>*>(task))();
        return nullptr;
    };

    // Not std::thread, which takes no size for the stack, nor llvm::thread, which aborts where it cannot start one.
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, stackSize);
    const size_t wanted = std::min(count, affordableThreads());
    std::vector<pthread_t> others;
    for (pthread_t thread{}; others.size() + 1 < wanted && pthread_create(&thread, &attributes, start, &work) == 0;) {
        others.push_back(thread);
    }
    pthread_attr_destroy(&attributes);
    work();
    for (const pthread_t thread : others) {
        pthread_join(thread, nullptr);
    }
}

} // namespace farrier::codegen
