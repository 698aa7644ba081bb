#include "tests/sim/hosts/trace/expected.h"

json_t *report_of(const char *const *argv) {
    program_result result = run_argv(argv, NULL);
    ck_assert_msg(result.status <= 1, "exit status %d: %s", result.status, result.err);
    return parse_json(result.out);
}

void assert_decodes_as_expected(json_t *report, json_t *expected) {
    static const char *const keys[] = {"ram", "transactions", "display_on", "brightness"};
    for (size_t i = 0; i < VKSIM_COUNT(keys); i++)
        if (!json_is_null(json_at(expected, keys[i])))
            ck_assert_str_eq(json_dump_at(report, text_of("chips.0.%s", keys[i])),
                             json_dump_at(expected, keys[i]));
}

void run_shell(const char *command) {
    assert_status(run_program("sh", "-ec", command), 0);
}
