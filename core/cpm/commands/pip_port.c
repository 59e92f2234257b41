#include "core/cpm/commands/pip_port.h"

#include "core/base/bytes.h"

enum { CTRL_B = 0x02 };

typedef enum Stage { ASK_ECHO, TAKE_ECHO, POLL, TAKE_KEY, TAKE_BYTE, TAKE_CONFIRMATION } Stage;

static PipPortEvent ask(Cpm *cpm, CpmQuestion question, Stage then)
{
    pip_of(cpm)->port_stage = then;
    cpm_ask(cpm, question);
    return PIP_PORT_BUSY;
}

static PipPortEvent take_key(Cpm *cpm, uint8_t key, bool is_receiving)
{
    if (key == CTRL_B && !is_receiving)
        return PIP_PORT_DONE;
    if (key == CPM_END_OF_FILE && is_receiving) {
        cpm_print(cpm, "\nEnd of File, Control Z?");
        return ask(cpm, CPM_ASK_KEY, TAKE_CONFIRMATION);
    }
    cpm_send(cpm, CPM_TO_PUNCH, key);
    if (pip_of(cpm)->echoes)
        cpm_print(cpm, "%c", key == '\r' ? '\n' : key);
    return PIP_PORT_BUSY;
}

static PipPortEvent look_at_line(Cpm *cpm)
{
    bool (*is_ready)(void *machine) = cpm->machine->reader_is_ready;
    return is_ready && is_ready(cpm_owner(cpm)) ? ask(cpm, CPM_ASK_READER, TAKE_BYTE) : PIP_PORT_QUIET;
}

PipPortEvent pip_talk(Cpm *cpm, bool is_receiving)
{
    Pip *pip = pip_of(cpm);
    uint8_t answer = cpm_answer(cpm);
    Stage stage = (Stage)pip->port_stage;
    pip->port_stage = POLL;
    switch (stage) {
    case ASK_ECHO: cpm_print(cpm, "ECHO (Y/N) "); return ask(cpm, CPM_ASK_ECHOED_KEY, TAKE_ECHO);
    case TAKE_ECHO:
        pip->echoes = ascii_upper(answer) == 'Y';
        cpm_print(cpm, "\n");
        return PIP_PORT_BUSY;
    case TAKE_KEY: return answer ? take_key(cpm, answer, is_receiving) : look_at_line(cpm);
    case TAKE_BYTE:
        if (answer == CPM_END_OF_FILE)
            return is_receiving ? PIP_PORT_DONE : PIP_PORT_BUSY;
        cpm_send(cpm, CPM_TO_CONSOLE, answer);
        return is_receiving ? PIP_PORT_RECEIVED : PIP_PORT_BUSY;
    case TAKE_CONFIRMATION:
        cpm_print(cpm, "\n");
        return answer == CPM_END_OF_FILE ? PIP_PORT_DONE : PIP_PORT_BUSY;
    default:
        /* The console holds a key that it has met while printing. */
        return cpm_held_key(cpm) ? take_key(cpm, cpm_take_held_key(cpm), is_receiving)
                                 : ask(cpm, CPM_ASK_RAW_POLL, TAKE_KEY);
    }
}
