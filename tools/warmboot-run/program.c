#include "tools/warmboot-run/program.h"

#include "core/host/os_files.h"
#include "tools/warmboot-run/core_library.h"
#include "tools/warmboot-run/steps.h"
#include "tools/warmboot-run/system.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const char usage[] =
    "usage: warmboot-run [SETTING ...] [CONTENT] [STEP ...]\n"
    "Settings:\n"
    "  --core FILE          the core; by default the one beside this program, or the installed one\n"
    "  --option NAME=VALUE  such as machine=hp125 or speed=16x; after a step it is a step itself\n"
    "                       (autostart and focus_advice are disabled unless you enable them)\n"
    "  --system FOLDER      holds warmboot/ with the ROMs\n"
    "  --saves FOLDER       receives warmboot/ with changed disks and printouts; without it nothing is kept\n"
    "  --quiet              do not pass on the core's messages\n"
    "  --list-extensions    list the extensions of the files that the core opens\n"
    "  --list-options       list the core's options and their values, the default first\n"
    "Steps, taken in order:\n"
    "  --type TEXT          type; \\r is Return, and \\e, \\t, \\b, \\n, \\\\ and \\xHH are understood\n"
    "  --line TEXT          type, then press Return\n"
    "  --key NAME           press a key, such as up, f1, escape, ctrl-c or shift-f3\n"
    "  --wait TEXT          run until the text is on the screen\n"
    "  --timeout FRAMES     how long later waits may take; 3600, a minute, at first\n"
    "  --frames N           run N sixtieths of a second\n"
    "  --real-time          from here on, run no faster than the real machine\n"
    "  --swap N             put disk N of the set, counted from 1, in drive A:\n"
    "  --reset              restart the machine\n"
    "  --save-state FILE\n"
    "  --load-state FILE\n"
    "  --screen             print the screen's text\n"
    "  --png FILE           write the picture, dot for dot\n"
    "  --screenshot FILE    write the picture, enlarged to the shape of the monitor\n"
    "With no steps it runs three seconds and prints the screen.\n"
    "Exit status: 0 done, 1 a wait timed out, 2 wrong usage, 3 the content, a step or saving failed.\n";

typedef struct Arguments {
    const char *core, *content;
    bool quiet, list_options, list_extensions;
} Arguments;

static Frontend frontend;

static void pass_on(const char *line)
{
    fputs(line, stderr);
}

static int misused(const char *argument, const char *fault)
{
    fprintf(stderr, "warmboot-run: %s: %s. Try --help.\n", argument, fault);
    return EXIT_USAGE;
}

static const char **text_setting(Arguments *arguments, const char *flag)
{
    if (strcmp(flag, "--core") == 0)
        return &arguments->core;
    if (strcmp(flag, "--system") == 0)
        return &frontend.system_folder;
    return strcmp(flag, "--saves") == 0 ? &frontend.save_folder : NULL;
}

/* Sorts the words into settings and commands. */
static int parse(char **words, Arguments *arguments, Command *commands)
{
    for (; *words; words++) {
        const char **setting = text_setting(arguments, *words);
        const Step *step = step_named(*words);
        if ((setting || (step && step->takes_value)) && !words[1])
            return misused(*words, "a value must follow");
        if (setting)
            *setting = *++words;
        else if (step)
            *commands++ = (Command){step, step->takes_value ? *++words : NULL};
        else if (strcmp(*words, "--quiet") == 0)
            arguments->quiet = true;
        else if (strcmp(*words, "--list-options") == 0)
            arguments->list_options = true;
        else if (strcmp(*words, "--list-extensions") == 0)
            arguments->list_extensions = true;
        else if (**words == '-')
            return misused(*words, "there is no such flag");
        else if (arguments->content)
            return misused(*words, "only one content can be opened; list several disks in an m3u");
        else
            arguments->content = *words;
    }
    return EXIT_SUCCESS;
}

static int list_options(void)
{
    for (const struct retro_core_option_v2_definition *option = frontend.definitions->definitions;
         option->key; option++) {
        printf("%s: %s", option->key, option->default_value);
        for (const struct retro_core_option_value *value = option->values; value->value; value++)
            if (strcmp(value->value, option->default_value) != 0)
                printf(" %s", value->value);
        printf("\n");
    }
    return EXIT_SUCCESS;
}

static int list_extensions(void)
{
    struct retro_system_info info;
    frontend.core.get_system_info(&info);
    return puts(info.valid_extensions) < 0 ? EXIT_STEP_FAILED : EXIT_SUCCESS;
}

static int play(const Arguments *arguments, const Command *commands)
{
    const Command glance[] = {{step_named("--frames"), "180"}, {step_named("--screen"), NULL}, {0}};
    Player player = player_of(&frontend);
    int status = EXIT_SUCCESS;
    for (; status == EXIT_SUCCESS && commands->step == step_named("--option"); commands++)
        status = commands->step->take(&player, commands->value);
    if (status != EXIT_SUCCESS)
        return status;
    if (!frontend_load(&frontend, arguments->content)) {
        fprintf(stderr, "warmboot-run: the content was refused\n%s",
                arguments->quiet ? frontend.messages : "");
        return EXIT_STEP_FAILED;
    }
    for (commands = commands->step ? commands : glance; status == EXIT_SUCCESS && commands->step; commands++)
        status = commands->step->take(&player, commands->value);
    return status;
}

static int run(const Arguments *arguments, const Command *commands, const char *program)
{
    CoreEntries entries;
    const char *fault = core_library_open(arguments->core, program, &entries);
    if (fault) {
        fprintf(stderr, "warmboot-run: cannot load the core: %s\n", fault);
        return EXIT_STEP_FAILED;
    }
    if (frontend.save_folder)
        os_make_folder(frontend.save_folder);
    frontend.log = arguments->quiet ? NULL : pass_on;
    frontend_open(&frontend, &entries);
    frontend_set_option(&frontend, "autostart=disabled"); /* a script expects the prompt, not a menu */
    frontend_set_option(&frontend, "focus_advice=disabled");
    int status = arguments->list_extensions                        ? list_extensions()
                 : arguments->list_options && frontend.definitions ? list_options()
                                                                   : play(arguments, commands);
    uint32_t errors = frontend.errors;
    frontend_close(&frontend);
    core_library_close();
    /* The core saves as it unloads, and logs an error if anything is left over. */
    if (frontend.errors != errors && status == EXIT_SUCCESS)
        return EXIT_STEP_FAILED;
    return status;
}

int program_run(int count, char **words, struct retro_vfs_interface *vfs)
{
    frontend.vfs = vfs;
    words = system_arguments(&count, words);
    if (!words)
        return EXIT_STEP_FAILED;
    if (count == 2 && strcmp(words[1], "--help") == 0)
        return fputs(usage, stdout) < 0;
    Arguments arguments = {0};
    Command *commands = calloc((size_t)count + 1, sizeof *commands);
    int status = commands ? parse(words + 1, &arguments, commands) : EXIT_STEP_FAILED;
    if (status == EXIT_SUCCESS)
        status = run(&arguments, commands, words[0]);
    free(commands);
    return status;
}
