#include "tests/sim/lockstep/twins.h"

#include <glob.h>
#include <string.h>

const char *write_twin(twin_source source) {
    glob_t files;
    ck_assert_int_eq(
        glob(source_path(text_of("models/rtl/vksim_twin_%s*.v", source.family)), 0, NULL, &files),
        0);
    const char *text = "";
    for (size_t i = 0; i < files.gl_pathc; i++)
        text = text_of("%s%s", text, read_file(files.gl_pathv[i]));
    globfree(&files);
    if (source.from) {
        const char *place = strstr(text, source.from);
        ck_assert_msg(place && !strstr(place + 1, source.from), "not once in the twin: %s",
                      source.from);
        text =
            text_of("%.*s%s%s", (int)(place - text), text, source.to, place + strlen(source.from));
    }
    return write_file("twin.v", text);
}

static void assert_goal(json_t *report, const char *goal, int size) {
    ck_assert_str_eq(text_of("%s %s", goal, json_dump_at(report, text_of("coverage.%s", goal))),
                     text_of("%s {\"seen\":%d,\"of\":%d}", goal, size, size));
}

void assert_full_coverage(json_t *report, int modes, int leds, int keys) {
    assert_goal(report, "modes", modes);
    assert_goal(report, "brightness", 8);
    assert_goal(report, "mode_brightness_pairs", 8 * modes);
    assert_goal(report, "leds", leds);
    assert_goal(report, "keys", keys);
}
