#include "codegen/backend/ir_printer.h"

#include "codegen/report/source_lines.h"

#include <llvm/IR/AssemblyAnnotationWriter.h>
#include <llvm/IR/DebugInfo.h>
#include <llvm/IR/InstIterator.h>
#include <llvm/IR/Module.h>
#include <llvm/Support/FormattedStream.h>

namespace farrier::codegen {

namespace {

class SourceComments : public llvm::AssemblyAnnotationWriter {
public:
    SourceComments(const llvm::Module& module, const DebugInfo& debugInfo) {
        SourceLines lines;
        for (const llvm::Function& function : module) {
            std::pair<const llvm::DIFile*, unsigned> last;
            for (const llvm::Instruction& instruction : llvm::instructions(function)) {
                const llvm::DILocation* location = instruction.getDebugLoc().get();
                if (location == nullptr || location->getLine() == 0 ||
                    last == std::pair<const llvm::DIFile*, unsigned>(location->getFile(), location->getLine())) {
                    continue;
                }
                last = {location->getFile(), location->getLine()};
                if (const SourceFile* file = debugInfo.sourceNamed(location->getFilename())) {
                    comments_[&instruction] = printable(file->name()) + ":" + std::to_string(last.second) + ": " +
                                              printable(lines.line(*file, last.second));
                }
            }
        }
    }

    void emitInstructionAnnot(const llvm::Instruction* instruction, llvm::formatted_raw_ostream& stream) override {
        if (const auto comment = comments_.find(instruction); comment != comments_.end()) {
            stream << "  ; " << comment->second << "\n";
        }
    }

private:
    llvm::DenseMap<const llvm::Instruction*, std::string> comments_;
};

} // namespace

std::string printIr(llvm::Module& module, const DebugInfo& debugInfo, bool keepsDebugInfo) {
    SourceComments comments(module, debugInfo);
    if (!keepsDebugInfo) {
        llvm::StripDebugInfo(module);
    }
    std::string text;
    llvm::raw_string_ostream stream(text);
    module.print(stream, &comments);
    return text;
}

} // namespace farrier::codegen
