// The few instructions that move a processor to another stack.
//
// `swapcontext` would make a system call for the signal mask. A function in assembly would return to a caller other
// than the one that the processor predicts, which costs more than the switch itself. So this is a jump, inlined, and it
// leaves the compiler to save whichever other registers are live. Those of extensions are listed too, since it is also
// inlined into scripts that are built for a particular CPU.
#pragma once

// The registers whose names start alike.
#define FARRIER_0_TO_7(name) name "0", name "1", name "2", name "3", name "4", name "5", name "6", name "7"
#define FARRIER_8_TO_15(name) name "8", name "9", name "10", name "11", name "12", name "13", name "14", name "15"
#define FARRIER_16_TO_31(name)                                                                                         \
    name "16", name "17", name "18", name "19", name "20", name "21", name "22", name "23", name "24", name "25",      \
        name "26", name "27", name "28", name "29", name "30", name "31"
#define FARRIER_0_TO_31(name) FARRIER_0_TO_7(name), FARRIER_8_TO_15(name), FARRIER_16_TO_31(name)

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
                 : "rax", "rcx", "rdx", FARRIER_8_TO_15("r"), FARRIER_16_TO_31("r"), FARRIER_0_TO_31("xmm"),
                   FARRIER_0_TO_7("k"), "cc", "memory");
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
                 : "x2", "x3", "x4", "x5", "x6", "x7", FARRIER_8_TO_15("x"), "x16", "x17", "x18", "x20", "x21", "x22",
                   "x23", "x24", "x25", "x26", "x27", "x28", "lr", FARRIER_0_TO_31("v"), FARRIER_0_TO_7("p"),
                   FARRIER_8_TO_15("p"), "cc", "memory");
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
                   "s5", "s6", "s7", "s8", "s9", "s10", "s11", FARRIER_0_TO_31("f"), FARRIER_0_TO_31("v"), "vl",
                   "vtype", "memory");
#endif
}

} // namespace farrier::rt::platform

#undef FARRIER_0_TO_7
#undef FARRIER_8_TO_15
#undef FARRIER_16_TO_31
#undef FARRIER_0_TO_31
