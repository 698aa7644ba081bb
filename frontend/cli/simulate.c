/* replay and run: one session, its views, and its report. */
#include <string.h>

#include "frontend/cli/commands.h"
#include "frontend/report/log.h"
#include "frontend/report/report.h"
#include "frontend/report/wave.h"

enum { EXIT_SIGNAL_BASE = 128 };

/* Stops when nobody reads the log any more. */
static void run_to_end(vksim_session *session) {
    while (vksim_session_step(session, session->end) && !ferror(stdout)) {
    }
}

static int report(vksim_session *session) {
    vksim_print_warnings(&session->setup);
    if (session->settings->json)
        vksim_print_json(vksim_report_json(session));
    else
        vksim_print_report(stdout, session);
    /* Ctrl-C is how endless firmware is stopped, but half a recording has not passed. */
    if (vksim_interrupted && session->host->kind == VKSIM_HOST_TRACE && !session->settings->window)
        return EXIT_SIGNAL_BASE + vksim_interrupted;
    return vksim_session_passed(session) ? VKSIM_EXIT_PASSED : VKSIM_EXIT_FAILED;
}

static bool run_with_views(vksim_session *session, vksim_error *error) {
    const vksim_settings *settings = session->settings;
    vksim_wave *wave = settings->wave ? vksim_wave_open(session, settings->wave, error) : NULL;
    if (settings->wave && !wave)
        return false;
    vksim_log *log =
        settings->log ? vksim_log_open(session, settings->json ? stderr : stdout) : NULL;

    run_to_end(session);
    vksim_session_finish(session);
    vksim_log_close(log);

    bool ran =
        session->status != VKSIM_HOST_REFUSED || vksim_fail(error, "%s", session->failure.text);
    bool whole = ran && !vksim_interrupted && !ferror(stdout);
    if (ran && !whole && (settings->wave || settings->png || settings->svg || settings->gif))
        vksim_strings_add(&session->setup.warnings, "the run was cut short, so no file is written");
    return vksim_wave_close(wave, session, whole, error) && ran;
}

static bool has_distinct_outputs(const vksim_settings *settings, vksim_error *error) {
    const char *paths[] = {settings->wave, settings->png, settings->svg, settings->gif};
    for (size_t i = 0; i < VKSIM_COUNT(paths); i++) {
        if (paths[i] && strcmp(paths[i], "-") == 0)
            return vksim_fail(error, "standard output carries the report; name a file, not -");
        for (size_t j = 0; paths[i] && j < i; j++)
            if (paths[j] && strcmp(paths[i], paths[j]) == 0)
                return vksim_fail(error, "two outputs are both called %s", paths[i]);
    }
    return true;
}

int vksim_simulate(const vksim_settings *settings, vksim_host_opener *opener, vksim_error *error) {
    vksim_session *session =
        has_distinct_outputs(settings, error) ? vksim_session_open(settings, opener, error) : NULL;
    int status = session && run_with_views(session, error) ? report(session) : VKSIM_EXIT_REFUSED;
    vksim_session_close(session);
    return status;
}

int vksim_replay_command(vksim_settings *settings, vksim_error *error) {
    const char *source = settings->sources.items[0];
    if (!vksim_is_live_source(source))
        return vksim_simulate(settings, NULL, error);
    vksim_error_set(error, "%s is not a recording; 'vksim run' takes firmware and RTL", source);
    return VKSIM_EXIT_REFUSED;
}

int vksim_run_command(vksim_settings *settings, vksim_error *error) {
    for (size_t i = 0; i < settings->sources.count; i++) {
        if (!vksim_is_live_source(settings->sources.items[i])) {
            vksim_error_set(error,
                            "cannot run %s: 'vksim run' takes .c, .cpp, .ino, .elf, .hex, .v and "
                            ".sv files, and 'vksim replay' takes recordings",
                            settings->sources.items[i]);
            return VKSIM_EXIT_REFUSED;
        }
    }
    return vksim_simulate(settings, NULL, error);
}
