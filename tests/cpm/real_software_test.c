/* Digital Research's tools and other real programs on the built-in system. */
#include "tests/support/disks.h"
#include "tests/support/rig.h"

static void start(const char *name)
{
    rig_start(media_path(name), "speed=8x");
    rig_wait("A>");
}

static void start_with_folder(const char *name)
{
    run_command("zip -qj set.zip '%s'/*", media_path(name));
    rig_start("set.zip", "speed=8x");
    rig_wait("A>");
}

MEDIA_TEST(cpm_real_asm_load_ddt_pip_and_stat)
{
    start("p2000c/system.img");
    rig_command("ASM DUMP", "END OF ASSEMBLY");
    rig_command("LOAD DUMP", "RECORDS WRITTEN 03");
    rig_command("PIP COPY.COM=DUMP.COM[V]", "[V]\n\nA>");
    rig_command("STAT COPY.COM $R/O", "COPY.COM set to R/O");
    rig_command("STAT COPY.COM", "    3     4k    1 R/O A:COPY.COM");
    rig_command("DDT COPY.COM", "0280 0100");
    rig_command("T", "LXI  H,0000*0103");
}

MEDIA_TEST(cpm_real_ed_submit_and_xsub)
{
    start("p2000c/system.img");
    rig_command("ED JOB.SUB", "NEW FILE");
    rig_type("I\rXSUB\rDDT\rH1234,1111\rG0\rDIR $1.*\r\32");
    rig_command("E", "*E\n\nA>");
    rig_command("SUBMIT JOB JOB", "2345 0123");
    rig_wait("A: JOB      BAK : JOB      SUB");
    rig_command("DIR $*.*", "NO FILE");
}

MEDIA_TEST(cpm_real_mbasic_random_files)
{
    start("p2000c/mbasic.img");
    rig_command("MBASIC", "34831 Bytes free");
    rig_type("OPEN\"R\",1,\"F\":FIELD 1,9 AS A$:LSET A$=\"far out\":PUT 1,900:CLOSE\r");
    rig_command("OPEN\"R\",1,\"F\":FIELD 1,9 AS A$:GET 1,900:?\"<\"A$\">\"", "<far out  >");
}

MEDIA_TEST(cpm_real_bbc_basic_saves_and_loads)
{
    start_with_folder("cpm80/bbcbasic");
    rig_command("BBCBASIC", "BBC BASIC");
    rig_type("10 PRINT 6*7*101\rSAVE \"P\"\rNEW\rLOAD \"P\"\r");
    rig_command("RUN", "4242");
}

MEDIA_TEST(cpm_real_wordstar_saves_a_letter)
{
    start("p2000c/wordstar.img");
    rig_command("WS", "O P E N I N G   M E N U");
    rig_run(100);
    rig_type("N");
    rig_run(100);
    rig_command("HI.TXT", "M A I N");
    rig_run(200);
    rig_type("Dear reader\r\13X");
    rig_wait("A>");
    rig_restart();
    rig_wait("A>");
    rig_command("TYPE HI.TXT", "HI.TXT\nDear reader");
}
