#include "frontend/speeds/speeds.h"

#include <stdlib.h>

#include "frontend/cli/commands.h"
#include "frontend/report/report.h"
#include "frontend/speeds/outcome.h"
#include "frontend/speeds/table.h"
#include "sim/board/reading.h"
#include "sim/hosts/firmware/host.h"

typedef struct {
    vksim_settings settings; /* shares the user's strings */
    vksim_host_opener *opener;
    bool by_frequency;
    vksim_outcome first, latest;
} sweep;

bool vksim_wants_speed_table(const vksim_settings *settings) {
    return settings->gpio_ns.count > 1 || settings->frequencies.count > 1;
}

/* Rows that differed in nothing but their label would be false comfort. */
static bool check_speeds(const sweep *self, vksim_error *error) {
    const vksim_settings *settings = &self->settings;
    bool source = self->opener == vksim_open_firmware_host;
    if (settings->gpio_ns.count > 1 && !source)
        return vksim_fail(error, "--gpio-ns sets the speed of source firmware; for an AVR binary "
                                 "use --freq 8M,16M,20M");
    if (settings->frequencies.count > 1 && source)
        return vksim_fail(error, "--freq sets the speed of an AVR binary; for source firmware use "
                                 "--gpio-ns 3500,200,20");
    if (settings->window || settings->log || settings->wave || settings->png || settings->svg ||
        settings->gif)
        return vksim_fail(error,
                          "--log, --wave, --window and pictures show one run; give one speed");
    return true;
}

static json_t *list_keys(const vksim_outcome *outcome, const vksim_setup *setup) {
    const vksim_circuit *circuit = &setup->circuit;
    json_t *keys = json_object();
    for (unsigned chip = 0; chip < circuit->chip_count; chip++) {
        const vksim_placement *placed = &circuit->chips[chip];
        for (unsigned key = 0; key < VKSIM_MAX_KEYS; key++) {
            if (!outcome->presses[chip][key])
                continue;
            bool several = circuit->chip_count > 1;
            char *name = vksim_format("%s%s%s", several ? placed->name : "", several ? ":" : "",
                                      vksim_name_key(placed->part, key).text);
            json_t *clean = vksim_json_text(name);
            json_object_set_new(keys, json_string_value(clean),
                                json_integer((json_int_t)outcome->presses[chip][key]));
            json_decref(clean);
            free(name);
        }
    }
    return keys;
}

static json_t *list_rules(const vksim_session *session) {
    json_t *rules = json_array();
    for (vksim_rule rule = 0; rule < VKSIM_RULE_COUNT; rule++) {
        bool broken = false;
        for (unsigned chip = 0; chip < session->board.circuit.chip_count; chip++)
            broken |= session->board.findings[chip][rule].count > 0;
        if (broken && !(session->settings->allowed & vksim_rule_bit(rule)))
            json_array_append_new(rules, json_string(vksim_rules[rule].name));
    }
    return rules;
}

static json_t *describe_run(const sweep *self, vksim_session *session, double speed) {
    static const char *const verdicts[] = {"same", "ahead", "behind", "different"};
    bool same_keys = vksim_same_keys(&self->latest, &self->first, self->settings.bounce > 0);
    vksim_display_verdict display = vksim_compare_displays(&self->latest, &self->first);
    if (!same_keys && display != VKSIM_DISPLAY_SAME)
        display = VKSIM_DISPLAY_DIFFERENT;
    bool same_display = display != VKSIM_DISPLAY_DIFFERENT;
    vksim_sight sight;
    vksim_board_sight(&session->board, &sight);
    vksim_reading reading = vksim_panel_read(&session->setup.panel, &sight, VKSIM_ALL_CHIPS);
    bool whole = speed == (double)(json_int_t)speed,
         crashed = session->status == VKSIM_HOST_CRASHED;
    return json_pack("{s:o, s:b, s:o, s:o, s:o, s:s, s:b, s:o, s:b, s:o}",
                     self->by_frequency ? "freq_hz" : "gpio_ns",
                     whole ? json_integer((json_int_t)speed) : json_real(speed), "passed",
                     vksim_session_passed(session) && same_display && same_keys, "rules",
                     list_rules(session), "failure",
                     crashed ? vksim_json_text(session->failure.text) : json_null(), "text",
                     vksim_json_text(reading.text), "display", verdicts[display], "same_display",
                     same_display, "keys_read", list_keys(&self->latest, &session->setup),
                     "same_keys", same_keys, "report", vksim_report_json(session));
}

static bool add_run(sweep *self, double speed, json_t *runs, vksim_error *error) {
    *(self->by_frequency ? &self->settings.frequencies : &self->settings.gpio_ns) =
        (vksim_numbers){{speed}, 1};
    vksim_session *session = vksim_session_open(&self->settings, self->opener, error);
    if (!session)
        return false;
    vksim_run_for_outcome(session, &self->latest);
    if (json_array_size(runs) == 0) {
        self->first = self->latest;
        vksim_print_warnings(&session->setup);
    }
    bool refused = session->status == VKSIM_HOST_REFUSED;
    if (refused)
        *error = session->failure;
    else if (!vksim_interrupted) /* a run that was cut short compares with nothing */
        json_array_append_new(runs, describe_run(self, session, speed));
    vksim_session_close(session);
    return !refused;
}

int vksim_speed_table(const vksim_settings *settings, vksim_error *error) {
    sweep *self = vksim_alloc(1, sizeof *self);
    self->settings = *settings;
    self->settings.json = true; /* the firmware's own output stays out of the table */
    self->opener = vksim_choose_host(settings, error);
    self->by_frequency = settings->frequencies.count > 1;
    const vksim_numbers *speeds = self->by_frequency ? &settings->frequencies : &settings->gpio_ns;
    json_t *runs = json_array();
    bool done = self->opener && check_speeds(self, error);
    for (size_t i = 0; i < speeds->count && done && !vksim_interrupted; i++)
        done = add_run(self, speeds->values[i], runs, error);
    free(self);

    bool passed = json_array_size(runs) == speeds->count;
    for (size_t i = 0; i < json_array_size(runs); i++)
        passed &= json_is_true(json_object_get(json_array_get(runs, i), "passed"));
    json_t *table = json_pack("{s:i, s:b, s:b, s:o}", "schema", 1, "passed", passed, "interrupted",
                              vksim_interrupted != 0, "speeds", runs);
    if (done && settings->json)
        vksim_print_json(json_incref(table));
    else if (done)
        vksim_print_speed_table(stdout, table);
    json_decref(table);
    if (!done)
        return VKSIM_EXIT_REFUSED;
    return passed ? VKSIM_EXIT_PASSED : VKSIM_EXIT_FAILED;
}
