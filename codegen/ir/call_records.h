// Notes the calls that a stack trace may have to list while they are under way. See analysis/trace_readers.h.
#pragma once

#include "codegen/ir/module_emitter.h"

#include <map>
#include <vector>

namespace farrier::codegen {

/// An inlined call has no record until something within it needs one, so it costs the usual path nothing.
class CallRecords {
public:
    CallRecords(ModuleEmitter& module, const Instance& instance, ValueBuilder& builder)
        : module_(module), instance_(instance), builder_(builder) {}

    void enterInlined(const core::Node& call, const core::Function& caller) { calls_.push_back({&call, &caller}); }
    void leaveInlined() { calls_.pop_back(); }

    /// Whether the node's own operation must be preceded by records of the inlined calls around it.
    bool needsInlined(const core::Node& node) const {
        return !calls_.empty() && module_.traceReaders.mayRunReader(instance_, node);
    }
    /// Calls the runtime for that operation.
    llvm::Value* callRuntime(const core::Node& node, llvm::Function* function, llvm::ArrayRef<llvm::Value*> arguments,
                             bool mayInline = true);

    /// Records a call, and the inlined ones around it. The result is for `end`, which also takes null.
    llvm::Value* begin(const core::Call& call, const core::Function& caller);
    void end(llvm::Value* outer);

private:
    struct CallUnderWay {
        const core::Node* call;
        const core::Function* caller;
    };

    llvm::Value* linkAll();
    llvm::Constant* innermostAddress();

    ModuleEmitter& module_;
    const Instance& instance_;
    ValueBuilder& builder_;
    /// Outermost first.
    std::vector<CallUnderWay> calls_;
    /// By LLVM function and place in `calls_`.
    std::map<std::pair<const llvm::Function*, size_t>, llvm::Value*> records_;
};

} // namespace farrier::codegen
