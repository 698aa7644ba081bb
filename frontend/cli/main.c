#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <time.h>

#include "frontend/cli/arguments.h"
#include "waveforms/support/text.h"

/* `timeout` and process groups deliver one interrupt twice, so only a later repeat kills. */
static void note_interrupt(int number) {
    static time_t first;
    if (!vksim_interrupted) {
        first = time(NULL);
        vksim_interrupted = number;
    } else if (time(NULL) - first > 1) {
        signal(number, SIG_DFL);
        raise(number);
    }
}

/* The first Ctrl-C ends the run in good order; a second one kills. A closed pipe or a file that
 * grows too large becomes a write error, so that half-written files are removed. */
static void handle_signals(void) {
    struct sigaction action = {.sa_handler = note_interrupt};
    sigaction(SIGINT, &action, NULL);
    sigaction(SIGTERM, &action, NULL);
    if (signal(SIGHUP, SIG_IGN) != SIG_IGN) /* as nohup leaves it */
        sigaction(SIGHUP, &action, NULL);
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);
}

static int check_output(int status, vksim_error *error) {
    if (status == VKSIM_EXIT_REFUSED || (fflush(stdout) == 0 && !ferror(stdout)))
        return status;
    vksim_error_set(error, "cannot write standard output: %s", strerror(errno));
    return VKSIM_EXIT_REFUSED;
}

int main(int argc, char **argv) {
    handle_signals();
    vksim_error error = {{0}};
    vksim_settings settings;
    vksim_settings_init(&settings);
    int status = check_output(vksim_obey_arguments(argc - 1, argv + 1, &settings, &error), &error);
    vksim_settings_free(&settings);
    if (status == VKSIM_EXIT_REFUSED && error.text[0]) {
        fputs("vksim: ", stderr);
        vksim_print_text(stderr, error.text);
        fputc('\n', stderr);
    }
    return status == VKSIM_EXIT_REFUSED && vksim_interrupted ? vksim_interrupted_status() : status;
}
