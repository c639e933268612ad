// The whole analysis of a program: storage and types, each refined by the other until neither changes.
#pragma once

#include "codegen/analysis/inference.h"
#include "codegen/analysis/storage.h"

#include <memory>

namespace farrier::codegen {

class Analysis {
public:
    explicit Analysis(const core::Program& program) : storage_(program) {
        do {
            inference_ = std::make_unique<Inference>(program, storage_);
        } while (storage_.refine(*inference_));
    }

    const Inference& inference() const { return *inference_; }

private:
    Storage storage_;
    std::unique_ptr<Inference> inference_;
};

} // namespace farrier::codegen
