#include "core/cpm/commands/fallbacks.h"

#include "core/cpm/commands/dump.h"
#include "core/cpm/commands/help.h"
#include "core/cpm/commands/pip.h"
#include "core/cpm/commands/stat.h"
#include "core/cpm/commands/submit.h"

static const char pip_help[] =
    "copy and join files\n"
    "  PIP B:=*.TXT             copy to another drive\n"
    "  PIP ALL.TXT=A.TXT,B.TXT  join\n"
    "  PIP NOTE.TXT=CON:        type a file in; Ctrl-Z ends it\n"
    "  PIP LST:=NOTE.TXT[NT8]   print, with options\n"
    "  PIP                      prompt for such lines, up to an empty one\n"
    "Devices: CON: RDR: PUN: LST: PRN: NUL: EOF:\n"
    "Options:\n"
    "  Dn cut at column n  E  echo          F  drop form feeds  Gn from user n\n"
    "  L  lower case       N  number lines  O  not text         Pn n lines a page\n"
    "  R  system files     Tn expand tabs   U  upper case       W  replace R/O files\n"
    "  Z  clear bit 7";

static const char stat_help[] = "show sizes and free space\n"
                                "  STAT            the free space on each drive\n"
                                "  STAT *.TXT      the sizes of files\n"
                                "  STAT name $R/O  set an attribute: $R/O, $R/W, $SYS or $DIR\n"
                                "  STAT B:=R/O     protect a drive until the next warm boot\n"
                                "  STAT DSK:       show the drives' formats; also USR:, DEV: and VAL:\n"
                                "  STAT LST:=CRT:  assign a device";

static const char submit_help[] =
    "run the lines of name.SUB\n"
    "In the file, $1 to $9 stand for the arguments, $$ for $, and ^Z for Ctrl-Z.\n"
    "A key, or a command that fails, stops the batch.";

static const char xsub_help[] =
    "let a batch answer programs\n"
    "Make it the first line of a .SUB file. Programs that read whole lines, as ED,\n"
    "DDT and PIP do, then take them from the file.";

const CpmCommand cpm_fallback_commands[] = {
    {"PIP", "to=from[,from]", pip_help, cpm_pip},
    {"STAT", "[d:][name]", stat_help, cpm_stat},
    {"DUMP", "name", "show a file in hexadecimal\nAny key stops it.", cpm_dump},
    {"SUBMIT", "name [arguments]", submit_help, cpm_submit},
    {"XSUB", "", xsub_help, cpm_xsub},
    {"HELP", "[name]", "list the commands\nWith a command's name, it shows how to use that one.", cpm_help},
    {0},
};
