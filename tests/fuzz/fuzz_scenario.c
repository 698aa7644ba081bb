/* Any text as a scenario. It is loaded and checked, and edited as --update would, but no session
 * is opened, so no source is ever run. No other file is read either. */
#include <stdlib.h>
#include <string.h>

#include "sim/scenario/scenario.h"
#include "tests/fuzz/fuzz.h"

static void edit(const vksim_yaml *root) {
    const vksim_yaml *timeline = vksim_yaml_get(root, "timeline");
    vksim_edits edits = {.root = root};
    for (size_t i = 0; timeline && i <= timeline->count; i++) {
        vksim_edit_insert_item(&edits, timeline, i, "{}");
        if (i < timeline->count) {
            vksim_edit_replace(&edits, &timeline->items[i], "{}");
            vksim_edit_remove_item(&edits, timeline, i);
        }
    }
    for (size_t i = 0; i < edits.count; i++)
        if (edits.items[i].end > strlen(vksim_yaml_source(root)))
            abort();
    vksim_edits_free(&edits);
}

static bool names_a_snapshot(const vksim_yaml *node) {
    bool names = strstr(node->text, ".leds") != NULL;
    for (size_t i = 0; !names && i < node->count; i++)
        names = names_a_snapshot(&node->items[i]);
    return names;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static char boards[][16] = {"led-and-key", "appliance", "tm1640-matrix"};
    char *text = memcpy(vksim_alloc(size + 1, 1), data, size);
    vksim_settings overrides;
    vksim_error error = {{0}};
    vksim_settings_init(&overrides);
    overrides.board = boards[size % VKSIM_COUNT(boards)];
    overrides.update = size % 2;
    vksim_yaml *root = vksim_yaml_parse("case.yaml", text, &error);
    free(text);
    if (root && names_a_snapshot(root)) {
        vksim_yaml_free(root);
        return 0;
    }
    vksim_scenario *scenario = vksim_scenario_load(root, &overrides, &error);
    if (scenario)
        edit(scenario->root);
    else if (!strstr(error.text, "case.yaml"))
        abort();
    vksim_scenario_free(scenario);
    return 0;
}
