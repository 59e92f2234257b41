#include "machines/hp125/tpu/tpu.h"

/* The manual gives no figure. This one lets the TPU keep up with 9600 baud, as HP's terminals of its day do.
 */
enum { CHARACTER_CYCLES = 2400 };

/* --- Characters --- */

static void line_feed(Tpu *tpu)
{
    hp_tpu_log_line(tpu);
    hp_display_line_feed(&tpu->display);
    tpu->overwrite_latch = false;
}

static void new_line(Tpu *tpu)
{
    hp_display_return(&tpu->display);
    line_feed(tpu);
}

static void tab(Tpu *tpu)
{
    if (!hp_display_tab(&tpu->display))
        new_line(tpu);
    tpu->overwrite_latch = false;
}

static void put(Tpu *tpu, uint8_t character)
{
    bool spares = character == ' ' && tpu->overwrite_latch && tpu->settings.of[SET_SPACE_OVERWRITE];
    if (!spares)
        hp_display_store(&tpu->display, character);
    if (!hp_display_advance(&tpu->display) && !tpu->settings.of[SET_INHIBIT_WRAP])
        new_line(tpu);
}

static void obey_control(Tpu *tpu, uint8_t character)
{
    switch (character) {
    case '\a': hp_tpu_beep(tpu); break;
    case '\b': hp_display_backspace(&tpu->display); break;
    case '\t': tab(tpu); break;
    case '\n': line_feed(tpu); break;
    case '\r': hp_display_return(&tpu->display); break;
    default: break;
    }
}

void hp_tpu_show(Tpu *tpu, uint8_t character)
{
    hp_tpu_spend(tpu, CHARACTER_CYCLES);
    tpu->changed = true;
    if (character >= ' ' && character != ASCII_DELETE) {
        put(tpu, character);
    } else if (!tpu->display_functions) {
        obey_control(tpu, character);
    } else if (character == '\r') {
        hp_display_store(&tpu->display, character);
        new_line(tpu);
    } else {
        put(tpu, character);
    }
}

/* --- Self-tests --- */

static void put_text(Tpu *tpu, const char *text)
{
    while (*text)
        put(tpu, (uint8_t)*text++);
}

static void show_test_pattern(Tpu *tpu)
{
    enum { CODES_A_LINE = 64 };
    static const char *const enhancements[] = {"Blinking", "Inverse", "Underline", "Half-bright"};
    for (uint32_t code = 0; code <= ASCII_LAST; code++) {
        if (code % CODES_A_LINE == 0)
            new_line(tpu);
        put(tpu, (uint8_t)code);
    }
    for (size_t i = 0; i < COUNT(enhancements); i++) {
        new_line(tpu);
        hp_display_enhance(&tpu->display, (uint8_t)(1 << i));
        put_text(tpu, enhancements[i]);
    }
    new_line(tpu);
    uint8_t status[2 * HP_STATUS_BYTES];
    hp_tpu_status(tpu, status);
    for (size_t i = 0; i < sizeof status; i++)
        put(tpu, status[i]);
    new_line(tpu);
}

static void test_terminal(Tpu *tpu)
{
    if (!hp_tpu_may_test(tpu))
        return;
    hp_tpu_beep(tpu);
    show_test_pattern(tpu);
}

/* It passes only with a service engineer's loop-back hood on the port. */
static void test_datacomm(Tpu *tpu)
{
    if (hp_tpu_may_test(tpu))
        hp_tpu_complain(tpu, "*Port1 error 000001");
}

/* --- Two-character sequences --- */

void hp_tpu_do_short_sequence(Tpu *tpu, HpSource source, uint8_t letter)
{
    hp_tpu_spend(tpu, CHARACTER_CYCLES);
    tpu->changed = true;
    if (letter == 'A' || letter == 'H' || letter == 'h')
        tpu->overwrite_latch = false;
    if (hp_display_escape(&tpu->display, letter))
        return;
    switch (letter) {
    case '0': hp_tpu_start_copy(tpu, source, COPY_MEMORY); break;
    case '@': tpu->pause_frames = FRAMES_PER_SECOND; break;
    case 'E': hp_tpu_hard_reset(tpu); break;
    case 'I': tab(tpu); break;
    case 'Y': tpu->display_functions = true; break;
    case '^': hp_tpu_reply(tpu, source, REPLY_PRIMARY_STATUS); break;
    case '~': hp_tpu_reply(tpu, source, REPLY_SECONDARY_STATUS); break;
    case '`': hp_tpu_reply(tpu, source, REPLY_SCREEN_POSITION); break;
    case 'a': hp_tpu_reply(tpu, source, REPLY_LINE_POSITION); break;
    case 'b': tpu->keyboard_locked = false; break;
    case 'c': tpu->keyboard_locked = true; break;
    case 'd': hp_tpu_reply(tpu, source, REPLY_REST_OF_LINE); break;
    case 'f': hp_tpu_hang_up(tpu); break;
    case 'g': hp_tpu_soft_reset(tpu); break;
    case 'j': hp_tpu_open_menu(tpu, MENU_SOFTKEYS); break;
    case 'k': hp_tpu_close_softkey_menu(tpu); break;
    case 'x': test_datacomm(tpu); break;
    case 'z': test_terminal(tpu); break;
    default: break;
    }
}

/* --- Multiple-character sequences --- */

static int32_t resolve(const HpParameter *parameter, int32_t current)
{
    if (!parameter->sign)
        return parameter->value;
    return parameter->sign == '+' ? current + parameter->value : current - parameter->value;
}

static void address_cursor(Tpu *tpu, const HpParameter *parameter)
{
    HpDisplay *display = &tpu->display;
    if (parameter->letter == 'c')
        hp_display_to_column(display, resolve(parameter, display->column));
    else if (parameter->letter == 'r')
        hp_display_to_line(display, resolve(parameter, display->row));
    else if (parameter->letter == 'y')
        hp_display_to_screen_row(display, resolve(parameter, display->row - display->top));
}

static void enhance(Tpu *tpu, uint8_t letter)
{
    if (letter <= 'o')
        hp_display_enhance(&tpu->display, letter & HP_ALL_ENHANCEMENTS);
}

static void control_labels(Tpu *tpu, const HpParameter *parameter)
{
    HpLabels *labels = &tpu->labels;
    if (parameter->letter == 's' || parameter->letter == 'r')
        labels->locked = parameter->letter == 's';
    else if (parameter->letter == '`')
        hp_hide_labels(labels);
    else if (parameter->letter == 'a')
        hp_show_labels(labels, LABELS_MODES);
    else if (parameter->letter == 'b')
        hp_show_labels(labels, LABELS_USER);
}

static void set_strap(Tpu *tpu, uint8_t group, const HpParameter *parameter)
{
    static const struct {
        uint8_t group, letter;
        HpSetting setting;
    } straps[] = {
        {'k', 'a', SET_AUTO_LINE_FEED},  {'k', 'c', SET_CAPS_LOCK},    {'k', 'd', SET_BELL},
        {'k', 'j', SET_50_HERTZ},        {'k', 'l', SET_LOCAL_ECHO},   {'k', 'p', SET_CAPS_MODE},
        {'k', 'q', SET_CLICK},           {'k', 'r', SET_MODE},         {'s', 'a', SET_TRANSMIT_FUNCTIONS},
        {'s', 'b', SET_SPACE_OVERWRITE}, {'s', 'c', SET_INHIBIT_WRAP}, {'s', 'g', SET_INHIBIT_HANDSHAKE},
        {'s', 'h', SET_INHIBIT_DC2},     {'s', 'l', SET_INHIBIT_TEST},
    };
    for (size_t i = 0; i < COUNT(straps); i++)
        if (straps[i].group == group && straps[i].letter == parameter->letter &&
            parameter->value <= hp_setting_max(straps[i].setting))
            hp_tpu_set(tpu, straps[i].setting, (uint8_t)parameter->value);
}

static void set_latch(bool *latch, uint8_t letter, const HpParameter *parameter)
{
    if (parameter->letter == letter && parameter->value <= 1)
        *latch = parameter->value;
}

/* For the sequences whose parameters each act alone. */
static void do_parameter(Tpu *tpu, uint8_t group, const HpParameter *parameter)
{
    switch (group) {
    case 'a': address_cursor(tpu, parameter); break;
    case 'j': control_labels(tpu, parameter); break;
    case 'q': set_latch(&tpu->configuration_locked, 'l', parameter); break;
    case 's': set_strap(tpu, group, parameter); break;
    case 'k':
        set_strap(tpu, group, parameter);
        set_latch(&tpu->modify_all, 'm', parameter);
        set_latch(&tpu->overwrite_latch, 'n', parameter);
        break;
    default: break;
    }
}

void hp_tpu_do_long_sequence(Tpu *tpu, HpSource source, const HpParser *sequence)
{
    uint8_t last_letter = sequence->parameters[sequence->count - 1].letter;
    hp_tpu_spend(tpu, CHARACTER_CYCLES);
    tpu->changed = true;
    if (sequence->family == '*') {
        if (sequence->group == 's' && last_letter == '~')
            hp_tpu_reply(tpu, source, REPLY_IDENTITY);
        return;
    }
    switch (sequence->group) {
    case 'd': enhance(tpu, last_letter); break;
    case 'f': hp_tpu_define_key(tpu, sequence, &tpu->inlets[source].key_text); break;
    case 'i': hp_tpu_map_devices(tpu, source, sequence); break;
    case 'p': hp_tpu_control_printer(tpu, source, sequence); break;
    default:
        for (uint8_t i = 0; i < sequence->count; i++)
            do_parameter(tpu, sequence->group, &sequence->parameters[i]);
    }
}
