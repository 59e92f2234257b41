#include "core/session/launcher.h"

#include <stdio.h>

static const char hint[] = "Arrows or pad to choose; Return, button A or a tap to start";

static void announce(Session *session)
{
    hooks_tell(&session->hooks, MESSAGE_INFO, "%s, %s system", session->machine->name,
               session_runs_original(session) ? "original" : "built-in");
    if (session->world.system == SYSTEM_ORIGINAL && !session->machine->runs_original_system)
        hooks_tell(&session->hooks, MESSAGE_WARNING,
                   "The %s has no original system here, so the built-in one is running",
                   session->machine->name);
}

/* Those that the machine can run. */
static uint16_t find_programs(Session *session, const Machine *machine)
{
    Program *programs = session->menu_contents.programs;
    size_t found = disk_set_programs(session->disks, programs, MAX_MENU_ITEMS);
    uint16_t count = 0;
    for (size_t i = 0; i < found; i++)
        if (!programs[i].cpm86 || machine->runs_cpm86)
            programs[count++] = programs[i];
    return count;
}

static void list_programs(Session *session)
{
    MenuContents *menu_contents = &session->menu_contents;
    uint16_t count = find_programs(session, session->machine);
    menu_contents->items[0] = (MenuItem){"Command prompt", NULL};
    for (size_t i = 0; i < count; i++) {
        const Program *program = &menu_contents->programs[i];
        int length = snprintf(menu_contents->labels[i], MENU_LABEL_SIZE, "%.8s.%s", program->name,
                              program->cpm86 ? "CMD" : "COM");
        if (program->drive)
            snprintf(menu_contents->labels[i] + length, MENU_LABEL_SIZE - (size_t)length,
                     " on %c:", 'A' + program->drive);
        menu_contents->items[i + 1] = (MenuItem){menu_contents->labels[i], NULL};
    }
    menu_contents->menu = (Menu){session->machine->name, hint, menu_contents->items, (uint16_t)(count + 1)};
}

static void list_machines(MenuContents *menu_contents)
{
    uint16_t count = 0;
    for (; machines[count]; count++)
        menu_contents->items[count] = (MenuItem){machines[count]->name, machines[count]->summary};
    menu_contents->menu = (Menu){"Warmboot: choose a computer", hint, menu_contents->items, count};
}

const Menu *launcher_menu(Session *session)
{
    if (session->saved.menu == NO_MENU)
        return NULL;
    if (!session->menu_contents.is_current && session->saved.menu == MACHINE_MENU)
        list_machines(&session->menu_contents);
    else if (!session->menu_contents.is_current)
        list_programs(session);
    session->menu_contents.is_current = true;
    return &session->menu_contents.menu;
}

static void open_menu(Session *session, OpenMenu menu)
{
    session->saved.menu = menu;
    session->saved.menu_place = (MenuPlace){0};
    session->menu_contents.is_current = false;
}

void launcher_open_menu(Session *session)
{
    open_menu(session, session->has_content || session->settings.machine ? PROGRAM_MENU : MACHINE_MENU);
}

static void run_program(Session *session, const Machine *machine, Program program)
{
    const char drive[] = {(char)('A' + program.drive), ':', '\0'};
    char command[COMMAND_SIZE] = {0};
    snprintf(command, sizeof command, "%s%.8s", program.drive ? drive : "", program.name);
    session_power_on(session, machine, command);
    if (session_runs_original(session))
        typist_await_prompt(&session->saved.typist, command);
}

void launcher_start(Session *session, const Machine *machine)
{
    disk_set_mount(session->disks, machine);
    const Program *opened = disk_set_opened_program(session->disks);
    uint16_t count = session->settings.autostart && !opened ? find_programs(session, machine) : 0;
    if (opened || count == 1)
        run_program(session, machine, opened ? *opened : session->menu_contents.programs[0]);
    else
        session_power_on(session, machine, "");
    if (count > 1)
        open_menu(session, PROGRAM_MENU);
    announce(session);
    if (opened && opened->cpm86 && !machine->runs_cpm86)
        hooks_tell(&session->hooks, MESSAGE_WARNING,
                   "%.8s.CMD is a CP/M-86 program, which this machine cannot run", opened->name);
}

void launcher_offer_machines(Session *session)
{
    session_power_on(session, machines[0], "");
    open_menu(session, MACHINE_MENU);
}

void launcher_press(Session *session, Key key)
{
    SavedSessionState *saved = &session->saved;
    MenuResult result = menu_press(launcher_menu(session), &saved->menu_place, key);
    if (result == MENU_OPEN)
        return;
    OpenMenu menu = saved->menu;
    uint16_t selected = saved->menu_place.selected;
    saved->menu = NO_MENU;
    if (result == MENU_CHOSEN && menu == MACHINE_MENU) {
        session_power_on(session, machines[selected], "");
        announce(session);
        hooks_tell(&session->hooks, MESSAGE_INFO, "Type DEMO for a tour, or HELP for the commands");
    } else if (result == MENU_CHOSEN && selected > 0) {
        run_program(session, session->machine, session->menu_contents.programs[selected - 1]);
    }
}

void launcher_point(Session *session, Spot spot, bool taps)
{
    uint32_t code =
        menu_point(launcher_menu(session), &session->saved.menu_place, &session->display.screen, spot);
    if (taps && code)
        launcher_press(session, (Key){code, 0});
}
