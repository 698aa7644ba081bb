/* A try by hand, saved in the middle of a run as the window does. */
#include "sim/scenario/recorder.h"
#include "tests/support/testing.h"

static void set(vksim_settings *settings, const char *name, const char *value) {
    vksim_error error;
    ck_assert(vksim_settings_set(settings, vksim_find_option(name, ~0U), value, NULL, &error));
}

static void save_and_test(vksim_recorder *recorder, const char *step) {
    vksim_error error;
    ck_assert_msg(vksim_recorder_save(recorder, "try.yaml", &error), "%s", error.text);
    assert_contains(read_file("try.yaml"), step);
    assert_status(run_vksim("test", "try.yaml"), 0);
}

START_TEST(a_saved_try_passes) {
    vksim_settings settings;
    vksim_error error;
    vksim_settings_init(&settings);
    vksim_strings_add(&settings.sources, source_path("tests/traces/avr_maxint_tm1668.vcd"));
    set(&settings, "chip", "TM1668");
    set(&settings, "seed", "7");
    vksim_session *session = vksim_session_open(&settings, NULL, &error);
    ck_assert_msg(session != NULL, "%s", error.text);
    vksim_recorder *recorder = vksim_recorder_open(session, &error);
    ck_assert(!vksim_recorder_save(recorder, "try.yaml", &error));

    vksim_session_plan_key(session, 50 * VKSIM_MS, 0, vksim_key_number(1, 0), true);
    vksim_session_run(session, 100 * VKSIM_MS);
    save_and_test(recorder, "  - hold: {key: K1/KS1, at: 50ms}\n");

    vksim_session_plan_key(session, 120 * VKSIM_MS, 0, vksim_key_number(1, 0), false);
    vksim_session_run(session, 150 * VKSIM_MS);
    vksim_session_power_cycle(session);
    vksim_session_run(session, 200 * VKSIM_MS);
    save_and_test(recorder,
                  "  - press: {key: K1/KS1, at: 50ms, for: 70ms}\n  - power-cycle: {at: 150ms}\n");
    assert_contains(read_file("try.yaml"), "seed: 7\n");
    assert_contains(read_file("try.yaml"), "{at: 150ms, text: \"\"}");
    vksim_recorder_close(recorder);
    vksim_session_close(session);
    vksim_settings_free(&settings);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, a_saved_try_passes);
}
