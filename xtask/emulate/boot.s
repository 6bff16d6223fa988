# A boot sector that runs one static, single-threaded Linux program with no kernel: it enters long
# mode, enables the vector registers and answers the few system calls that a Rust test makes.
# run.py puts the page tables in memory and the process on the disk, and defines the capitals.

    .intel_syntax noprefix
    .code16
    cli
    xor ax, ax
    mov ds, ax
    in al, 0x92                     # addresses past 1 MiB
    or al, 2
    out 0x92, al
    mov eax, 0x40620                # CR4: PAE, OSFXSR, OSXMMEXCPT, OSXSAVE
    mov cr4, eax
    mov eax, offset PAGE_TABLES
    mov cr3, eax
    mov ecx, 0xc0000080             # EFER: long mode, SYSCALL
    mov eax, 0x101
    xor edx, edx
    wrmsr
    lgdt [gdt]
    mov eax, 0x80000023             # CR0: paging, protection, FPU
    mov cr0, eax
    ljmp 8, offset long_mode

    .code64
long_mode:
    mov edi, offset STACK
read_sector:                        # from the first ATA disk, whose offsets are addresses
    mov eax, edi
    shr eax, 1
    mov al, 1                       # one sector, then its number in three bytes
    mov dx, 0x1f2
1:  out dx, al
    shr eax, 8
    inc edx
    cmp dl, 0xf6
    jb 1b
    mov al, 0xe0                    # by logical block address
    out dx, al
    inc edx
    mov al, 0x20                    # READ SECTORS
    out dx, al
2:  in al, dx
    and al, 0x88                    # BSY, DRQ
    cmp al, 8
    jne 2b
    mov dl, 0xf0
    mov ecx, 256
    rep insw
    cmp edi, offset PROGRAM_END
    jb read_sector

    xor ecx, ecx                    # XCR0: x87, SSE, AVX, AVX-512
    mov eax, 0xe7
    xor edx, edx
    xsetbv
    mov ecx, 0xc0000082             # LSTAR
    mov eax, offset system_call
    wrmsr
    mov esp, offset STACK
    mov eax, offset ENTRY
    jmp rax

# The caller's stack has a red zone, so this uses none. It may change only rax, rcx and r11.
system_call:
    mov [rip + saved], rcx
    mov [rip + saved + 8], rdx
    mov [rip + saved + 16], rsi
    cmp eax, 1
    je write
    cmp eax, 9
    je mmap
    cmp eax, 12
    je brk
    cmp eax, 158
    je arch_prctl
    cmp eax, 228
    je clock_gettime
    cmp eax, 231
    je exit_group
    cmp eax, 234                    # tgkill, by which a program aborts
    je exit_group
    cmp eax, 202                    # futex
    je succeed
    cmp eax, 131                    # sigaltstack
    je succeed
    cmp eax, 318                    # getrandom: what the buffer holds will do
    je return_length
    sub eax, 7                      # poll, and from mprotect to rt_sigprocmask
    cmp eax, 7
    jbe succeed
    mov rax, -38                    # ENOSYS
    jmp return
write:
    mov rax, rdx
    mov rcx, rdx
    mov dx, 0xe9
    rep outsb
    jmp return
mmap:
    cmp rsi, 1 << 20                # without a stack for a thread, tests run in the main one
    mov rax, -12                    # ENOMEM
    jae return
    mov eax, [rip + next_mapping]
    lea ecx, [rax + rsi + 4095]
    and ecx, -4096
    mov [rip + next_mapping], ecx
    jmp return
brk:
    mov eax, [rip + heap_end]
    cmp edi, eax
    cmova eax, edi
    mov [rip + heap_end], eax
    jmp return
arch_prctl:
    cmp edi, 0x1002                 # ARCH_SET_FS
    mov rax, -22                    # EINVAL
    jne return
    mov ecx, 0xc0000100
    mov eax, esi
    xor edx, edx
    wrmsr
    jmp succeed
clock_gettime:
    and qword ptr [rsi], 0
    and qword ptr [rsi + 8], 0
succeed:
    xor esi, esi
return_length:
    mov eax, esi
return:
    mov rdx, [rip + saved + 8]
    mov rsi, [rip + saved + 16]
    jmp [rip + saved]
exit_group:
    ud2                             # a triple fault ends the emulator

saved:
    .quad 0, 0, 0
heap_end:
    .long HEAP
next_mapping:
    .long MAPPINGS
gdt:                                # the unused first entry holds the table's own bounds
    .word 15
    .long gdt
    .word 0
    .quad 0x00209a0000000000

    .org 510
    .word 0xaa55
