/* A run that is stopped early does not pass, and leaves the older file in place. */
#include <fcntl.h>
#include <glob.h>
#include <signal.h>
#include <spawn.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "tests/support/testing.h"

#define TRACE source_path("tests/traces/avr_maxint_tm1668.vcd")
#define stop_vksim(signal, ...)                                                                    \
    stop(signal, (const char *const[]){build_path("vksim"), __VA_ARGS__, NULL})

static bool catches(pid_t process, int signal) {
    char line[256];
    unsigned long long caught = 0;
    FILE *status = fopen(text_of("/proc/%d/status", process), "r");
    ck_assert_ptr_nonnull(status);
    while (fgets(line, sizeof line, status))
        if (strncmp(line, "SigCgt:", strlen("SigCgt:")) == 0)
            caught = strtoull(line + strlen("SigCgt:"), NULL, 16);
    fclose(status);
    return caught >> (signal - 1) & 1;
}

static bool has_partial_file(void) {
    glob_t found;
    bool has = glob("*.part-*", 0, NULL, &found) == 0;
    globfree(&found);
    return has;
}

/* Signals it once it is under way: `lockstep` opens its output last, and the others first. */
static int stop(int number, const char *const *argv) {
    write_file("old.vcd", "old\n");
    signal(SIGHUP, SIG_DFL);
    posix_spawn_file_actions_t files;
    posix_spawn_file_actions_init(&files);
    posix_spawn_file_actions_addopen(&files, 1, "report", O_WRONLY | O_CREAT | O_TRUNC, 0600);
    pid_t process = 0;
    ck_assert_int_eq(posix_spawn(&process, argv[0], &files, NULL, (char *const *)argv, environ), 0);
    posix_spawn_file_actions_destroy(&files);
    while (!catches(process, number) || (strcmp(argv[1], "lockstep") != 0 && !has_partial_file()))
        usleep(1000);
    kill(process, number);
    int status = 0;
    waitpid(process, &status, 0);
    ck_assert(WIFEXITED(status));
    ck_assert_str_eq(read_file("old.vcd"), "old\n");
    ck_assert(!has_partial_file());
    return WEXITSTATUS(status);
}

static const char *verdict(void) {
    return json_dump_at(parse_json(read_file("report")), "passed");
}

static const int signals[] = {SIGINT, SIGTERM, SIGHUP};

START_TEST(only_ctrl_c_is_a_way_to_end_firmware) {
    write_file("idle.c",
               "#include <vksim/gpio.h>\nint main(void) { for (;;) vksim_delay_ns(1000); }\n");
    int status =
        stop_vksim(signals[_i], "run", "idle.c", "--chip", "VK1668", "--map", "stb=1,clk=2,dio=3",
                   "--allow", "no-traffic", "--for", "100d", "--json", "--wave", "old.vcd");
    ck_assert_int_eq(status, signals[_i] == SIGINT ? 0 : 128 + signals[_i]);
    ck_assert_str_eq(verdict(), signals[_i] == SIGINT ? "true" : "false");
}
END_TEST

START_TEST(a_key_that_chatters_for_days_can_be_interrupted) {
    ck_assert_int_eq(stop_vksim(SIGINT, "replay", TRACE, "--chip", "VK1668", "--press", "K1/KS1@0",
                                "--bounce", "100d", "--for", "100d", "--allow", "no-traffic",
                                "--json", "--svg", "old.vcd"),
                     130);
    ck_assert_str_eq(verdict(), "false");
}
END_TEST

START_TEST(so_can_lockstep) {
    ck_assert_int_eq(stop_vksim(SIGTERM, "lockstep", "--chip", "VK1668", "--ticks", "100000000000",
                                "--wave", "old.vcd"),
                     143);
    ck_assert_str_eq(read_file("report"), "");
}
END_TEST

/* With the oscillator at its fastest, 200 days of scan take terabytes. */
START_TEST(a_wave_that_cannot_fit_is_refused_before_it_is_written) {
    write_file("old.vcd", "old\n");
    const char *script = "ulimit -f 20000; exec \"$@\"";
    assert_refused(run_program("sh", "-c", script, "sh", build_path("vksim"), "replay", TRACE,
                               "--chip", "VK1668", "--oscillator", "2M", "--for", "200d", "--wave",
                               "old.vcd"),
                   "more than the disk has free");
    ck_assert_str_eq(read_file("old.vcd"), "old\n");
}
END_TEST

void add_tests(TCase *tests) {
    add_table_test(tests, only_ctrl_c_is_a_way_to_end_firmware, signals);
    tcase_add_test(tests, a_key_that_chatters_for_days_can_be_interrupted);
    tcase_add_test(tests, so_can_lockstep);
    tcase_add_test(tests, a_wave_that_cannot_fit_is_refused_before_it_is_written);
}
