// `fuzzer TARGET [libFuzzer's arguments]`. It starts as a compiled script does, so that it has the same stack.
#include "runtime-lib/platform/process.h"
#include "test/fuzz/targets.h"

#include <cstdint>
#include <cstdio>
#include <vector>

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's name
extern "C" int LLVMFuzzerRunDriver(int* count, char*** arguments, int (*callback)(const uint8_t*, size_t));

namespace {

using farrier::fuzz::Target;

const Target* chosen = nullptr;

int consume(const uint8_t* bytes, size_t size) {
    chosen->consume({reinterpret_cast<const char*>(bytes), size});
    return 0;
}

std::vector<const Target*> allTargets() {
    std::vector<const Target*> all;
    for (const auto targets :
         {farrier::fuzz::decoderTargets(), farrier::fuzz::frontEndTargets(), farrier::fuzz::libraryTargets()}) {
        for (const Target& target : targets) {
            all.push_back(&target);
        }
    }
    return all;
}

} // namespace

int farrier_main() {
    const auto given = farrier::rt::platform::arguments();
    for (const Target* target : allTargets()) {
        chosen = given.size() > 1 && target->name == given[1] ? target : chosen;
    }
    if (chosen == nullptr) {
        std::fputs("usage: fuzzer TARGET [ARGUMENT...]; test/README.md lists the targets\n", stderr);
        return 2;
    }
    std::vector<const char*> rest(given.begin() + 1, given.end());
    auto count = static_cast<int>(rest.size());
    auto* arguments = const_cast<char**>(rest.data());
    return LLVMFuzzerRunDriver(&count, &arguments, consume);
}
