// The way into code generation. It exposes no LLVM type, so that the driver builds without LLVM's headers.
#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace farrier::core {
struct Program;
}

namespace farrier::codegen {

enum class Output : uint8_t { LlvmIr, LlvmBitcode, Assembly, Object };

/// Keeps objects between builds. With the options, an input decides every byte of its object.
class ObjectCache {
public:
    virtual ~ObjectCache() = default;
    virtual std::optional<std::string> find(std::string_view input) = 0;
    virtual void store(std::string_view input, std::string_view object) = 0;
};

struct Options {
    std::string triple;
    /// Empty for the target's baseline, or "native".
    std::string cpu;
    /// The target pack's module of fast paths.
    std::string fastPathsFile;
    /// The folder that debug information names as the one the build ran in.
    std::string compilationFolder = ".";
    unsigned optimisationLevel = 2;
    bool debugInfo = false;
    Output output = Output::Object;
    /// Lets a large program come out as several objects, made side by side.
    bool allowSeveralObjects = false;
    /// For those objects. May be null.
    ObjectCache* cache = nullptr;
    /// Told the name of each phase as it begins.
    std::function<void(std::string_view phase)> onPhase;
};

struct Compiled {
    /// One, unless several objects were allowed.
    std::vector<std::string> files;
    /// Empty on success.
    std::string error;
};

/// The objects define `farrier_main`, which the runtime's `main` calls.
Compiled compile(core::Program& program, const Options& options);

/// The core tree with each variable's inferred type and storage.
std::string printCore(core::Program& program, unsigned optimisationLevel);

/// By source line, what stayed dynamic and why.
std::string explain(core::Program& program);

bool isKnownCpu(const std::string& triple, const std::string& cpu);

} // namespace farrier::codegen
