// The few instructions that move a processor to another stack.
//
// `swapcontext` would make a system call for the signal mask. A function in assembly would return to a caller other
// than the one that the processor predicts, which costs more than the switch itself. So this is a jump, inlined, and it
// leaves the compiler to save whichever other registers are live.
#pragma once

namespace farrier::rt::platform {

/// Those that a compiler may reserve for itself, and that inline assembly therefore has to keep.
struct Registers {
    void* stack;
    void* frame;
    /// Points to the locals of a frame that is both realigned and of varying size.
    void* base;
    void* next;
};

[[gnu::always_inline]] inline void swapRegisters(Registers& saved, const Registers& loaded) {
#if defined(__x86_64__)
    Registers* from = &saved;
    const Registers* to = &loaded;
    asm volatile(R"(
        leaq 1f(%%rip), %%rax
        movq %%rsp, 0(%0);  movq %%rbp, 8(%0);  movq %%rbx, 16(%0);  movq %%rax, 24(%0)
        movq 0(%1), %%rsp;  movq 8(%1), %%rbp;  movq 16(%1), %%rbx;  jmpq *24(%1)
    1:)"
                 : "+D"(from), "+S"(to)
                 :
                 : "rax", "rcx", "rdx", "r8", "r9", "r10", "r11", "r12", "r13", "r14", "r15", "xmm0", "xmm1", "xmm2",
                   "xmm3", "xmm4", "xmm5", "xmm6", "xmm7", "xmm8", "xmm9", "xmm10", "xmm11", "xmm12", "xmm13", "xmm14",
                   "xmm15", "cc", "memory");
#elif defined(__aarch64__)
    register Registers* from asm("x0") = &saved;
    register const Registers* to asm("x1") = &loaded;
    asm volatile(R"(
        mov x2, sp;  adr x3, 1f
        stp x2, x29, [%0];  stp x19, x3, [%0, 16]
        ldp x2, x29, [%1];  ldp x19, x3, [%1, 16]
        mov sp, x2;  br x3
    1:)"
                 : "+r"(from), "+r"(to)
                 :
                 : "x2", "x3", "x4", "x5", "x6", "x7", "x8", "x9", "x10", "x11", "x12", "x13", "x14", "x15", "x16",
                   "x17", "x18", "x20", "x21", "x22", "x23", "x24", "x25", "x26", "x27", "x28", "lr", "v0", "v1", "v2",
                   "v3", "v4", "v5", "v6", "v7", "v8", "v9", "v10", "v11", "v12", "v13", "v14", "v15", "v16", "v17",
                   "v18", "v19", "v20", "v21", "v22", "v23", "v24", "v25", "v26", "v27", "v28", "v29", "v30", "v31",
                   "cc", "memory");
#elif defined(__riscv)
    register Registers* from asm("a0") = &saved;
    register const Registers* to asm("a1") = &loaded;
    asm volatile(R"(
        lla t1, 1f
        sd sp, 0(%0);  sd s0, 8(%0);  sd s1, 16(%0);  sd t1, 24(%0)
        ld sp, 0(%1);  ld s0, 8(%1);  ld s1, 16(%1);  ld t1, 24(%1)
        jr t1
    1:)"
                 : "+r"(from), "+r"(to)
                 :
                 : "ra", "t0", "t1", "t2", "t3", "t4", "t5", "t6", "a2", "a3", "a4", "a5", "a6", "a7", "s2", "s3", "s4",
                   "s5", "s6", "s7", "s8", "s9", "s10", "s11", "f0", "f1", "f2", "f3", "f4", "f5", "f6", "f7", "f8",
                   "f9", "f10", "f11", "f12", "f13", "f14", "f15", "f16", "f17", "f18", "f19", "f20", "f21", "f22",
                   "f23", "f24", "f25", "f26", "f27", "f28", "f29", "f30", "f31", "memory");
#endif
}

} // namespace farrier::rt::platform
