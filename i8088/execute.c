/* The interpreter's loop, with the instructions grouped as in Intel's manual. */
#include "i8088/instructions.h"
#include "i8088/opcodes.h"

/* Clocks by which a slice may overrun to join prefixes to their instruction. A chain of them may be endless.
 */
enum { PREFIX_ALLOWANCE = 32 };

INLINE void execute(Live *x, unsigned opcode)
{
    I8088 *cpu = x->cpu;
    /* clang-format off */
    switch ((Instruction)opcode_map[opcode]) {
    /* Data transfer */
    case OP_MOV_B:   move(x, BYTE, opcode); break;
    case OP_MOV_W:   move(x, WORD, opcode); break;
    case OP_MOV_AL:  move_accumulator(x, BYTE, opcode); break;
    case OP_MOV_AX:  move_accumulator(x, WORD, opcode); break;
    case OP_MOV_S:   move_segment(x, opcode); break;
    case OP_MOVI_B:  move_immediate(x, BYTE); break;
    case OP_MOVI_W:  move_immediate(x, WORD); break;
    case OP_MOVI_RB: set_register(x, BYTE, opcode & 7, fetch(x, BYTE)); spend(x, 4); break;
    case OP_MOVI_RW: set_register(x, WORD, opcode & 7, fetch(x, WORD)); spend(x, 4); break;
    case OP_PUSH_R:  push(x, value_to_push(x, opcode & 7)); spend(x, 11); break;
    case OP_PUSH_S:  push(x, cpu->segments[opcode >> 3]); spend(x, 10); break;
    case OP_POP_R:   set_register(x, WORD, opcode & 7, pop(x)); spend(x, 8); break;
    case OP_POP_S:   load_segment(x, opcode >> 3, pop(x)); spend(x, 8); break;
    case OP_POP_M:   pop_operand(x); break;
    case OP_XCHG_B:  exchange(x, BYTE); break;
    case OP_XCHG_W:  exchange(x, WORD); break;
    case OP_XCHG_AX: exchange_ax(x, opcode & 7); break;
    case OP_XLAT:    translate(x); break;
    case OP_PORT:    transfer_port(x, opcode); break;
    case OP_LEA:     load_address(x); break;
    case OP_LDS:     load_pointer(x, DS); break;
    case OP_LES:     load_pointer(x, ES); break;
    case OP_LAHF:    set_register(x, BYTE, AH, get_flags(x)); spend(x, 4); break;
    case OP_SAHF:    set_arithmetic_flags(x, (overflow(x) ? I8088_OF : 0U) | cpu->ax >> 8); spend(x, 4); break;
    case OP_PUSHF:   push(x, get_flags(x)); spend(x, 10); break;
    case OP_POPF:    pop_flags(x); spend(x, 8); break;

    /* Arithmetic and logic */
    case OP_ALU_B:   alu_operands(x, BYTE, opcode); break;
    case OP_ALU_W:   alu_operands(x, WORD, opcode); break;
    case OP_ALU_AL:  alu_accumulator(x, BYTE, opcode); break;
    case OP_ALU_AX:  alu_accumulator(x, WORD, opcode); break;
    case OP_IMM_B:   alu_immediate(x, BYTE, opcode); break;
    case OP_IMM_W:   alu_immediate(x, WORD, opcode); break;
    case OP_INC_R:   inc_dec_register(x, opcode & 7, false); break;
    case OP_DEC_R:   inc_dec_register(x, opcode & 7, true); break;
    case OP_TEST_B:  test_operands(x, BYTE); break;
    case OP_TEST_W:  test_operands(x, WORD); break;
    case OP_TEST_AL: test_accumulator(x, BYTE); break;
    case OP_TEST_AX: test_accumulator(x, WORD); break;
    case OP_SHIFT_B: shift_operand(x, BYTE, opcode); break;
    case OP_SHIFT_W: shift_operand(x, WORD, opcode); break;
    case OP_UNARY_B: unary_group(x, BYTE); break;
    case OP_UNARY_W: unary_group(x, WORD); break;
    case OP_INDIR_B: indirect_group(x, BYTE); break;
    case OP_INDIR_W: indirect_group(x, WORD); break;
    case OP_DAA:     daa_das(x, ADD); spend(x, 4); break;
    case OP_DAS:     daa_das(x, SUB); spend(x, 4); break;
    case OP_AAA:     aaa_aas(x, ADD); spend(x, 4); break;
    case OP_AAS:     aaa_aas(x, SUB); spend(x, 4); break;
    case OP_AAM:     if (!aam(x, fetch(x, BYTE))) divide_error(x); spend(x, 83); break;
    case OP_AAD:     aad(x, fetch(x, BYTE)); spend(x, 60); break;
    case OP_CBW:     cpu->ax = (uint16_t)signed_value(BYTE, cpu->ax); spend(x, 2); break;
    case OP_CWD:     cpu->dx = top_bit(WORD, cpu->ax) ? 0xFFFF : 0; spend(x, 5); break;
    case OP_SALC:    set_register(x, BYTE, AL, x->carry ? 0xFF : 0); spend(x, 4); break;

    /* Strings */
    case OP_MOVSB:   string(x, BYTE, MOVS); break;
    case OP_MOVSW:   string(x, WORD, MOVS); break;
    case OP_CMPSB:   string(x, BYTE, CMPS); break;
    case OP_CMPSW:   string(x, WORD, CMPS); break;
    case OP_SCASB:   string(x, BYTE, SCAS); break;
    case OP_SCASW:   string(x, WORD, SCAS); break;
    case OP_LODSB:   string(x, BYTE, LODS); break;
    case OP_LODSW:   string(x, WORD, LODS); break;
    case OP_STOSB:   string(x, BYTE, STOS); break;
    case OP_STOSW:   string(x, WORD, STOS); break;
    case OP_REPE:    prefix(x, PENDING_REPEAT, PENDING_REPE); break;
    case OP_REPNE:   prefix(x, PENDING_REPEAT, PENDING_REPNE); break;

    /* Transfer of control */
    case OP_CALL:    call_near(x); break;
    case OP_CALLF:   jump_far_direct(x, true); break;
    case OP_RET:     return_from_call(x, opcode, false); break;
    case OP_RETF:    return_from_call(x, opcode, true); break;
    case OP_JMP:     jump_by(x, fetch(x, WORD)); spend(x, 15); break;
    case OP_JMPS:    jump_by(x, fetch_signed_byte(x)); spend(x, 15); break;
    case OP_JMPF:    jump_far_direct(x, false); break;
    case OP_JO:      jump_on(x, opcode, overflow(x)); break;
    case OP_JB:      jump_on(x, opcode, x->carry); break;
    case OP_JZ:      jump_on(x, opcode, zero(x)); break;
    case OP_JBE:     jump_on(x, opcode, x->carry || zero(x)); break;
    case OP_JS:      jump_on(x, opcode, sign(x)); break;
    case OP_JP:      jump_on(x, opcode, parity(x)); break;
    case OP_JL:      jump_on(x, opcode, sign(x) != overflow(x)); break;
    case OP_JLE:     jump_on(x, opcode, zero(x) || sign(x) != overflow(x)); break;
    case OP_LOOP:    jump_if(x, --cpu->cx != 0, 17, 5); break;
    case OP_LOOPE:   jump_if(x, --cpu->cx != 0 && zero(x), 18, 6); break;
    case OP_LOOPNE:  jump_if(x, --cpu->cx != 0 && !zero(x), 19, 5); break;
    case OP_JCXZ:    jump_if(x, cpu->cx == 0, 18, 6); break;
    case OP_INT:     interrupt(x, fetch(x, BYTE), 51); break;
    case OP_INT3:    interrupt(x, VECTOR_BREAK, 52); break;
    case OP_INTO:    interrupt_on_overflow(x); break;
    case OP_IRET:    return_from_interrupt(x); break;

    /* Processor control. With no coprocessor, WAIT does not wait. */
    case OP_CLC_STC: x->carry = opcode & 1; spend(x, 2); break;
    case OP_CMC:     x->carry ^= 1; spend(x, 2); break;
    case OP_CLI_STI: change_control_flag(x, I8088_IF, opcode & 1); break;
    case OP_CLD_STD: change_control_flag(x, I8088_DF, opcode & 1); break;
    case OP_HLT:     halt(x); break;
    case OP_WAIT:    spend(x, 3); break;
    case OP_ESC:     escape(x, opcode); break;
    case OP_LOCK:    prefix(x, 0, 0); break;
    case OP_SEG:     prefix(x, PENDING_SEGMENT, PENDING_OVERRIDE | (opcode >> 3 & PENDING_SEGMENT)); break;
    default:         UNREACHABLE();
    }
    /* clang-format on */
}

void i8088_run_slice(I8088 *cpu, int32_t length)
{
    Live live = {.cpu = cpu, .ip = cpu->ip, .left = length, .pending = cpu->pending}, *x = &live;
    cpu->scratch.left = length;
    cpu->scratch.window_size = 0;
    set_arithmetic_flags(x, cpu->flags);
    do {
        x->prefixes = x->pending;
        x->pending = 0;
        locate_instruction(x);
        execute(x, fetch(x, BYTE));
    } while (LIKELY(x->left > 0) ||
             ((x->pending & PENDING_PHASE) == AFTER_PREFIX && x->left > -PREFIX_ALLOWANCE));
    publish_time(cpu, x->left);
    cpu->ip = x->ip;
    cpu->flags = get_flags(x);
    cpu->pending = (uint8_t)x->pending;
}
