/* Holds a report against a recording's NAME.expected.json, which a separate decoder wrote. */
#pragma once

#include "tests/support/testing.h"

/* The report of `vksim replay --json`, which must not be refused. */
#define replay_json(...)                                                                           \
    report_of((const char *const[]){build_path("vksim"), "replay", "--json", __VA_ARGS__, NULL})
json_t *report_of(const char *const *argv);

void assert_decodes_as_expected(json_t *report, json_t *expected);
void run_shell(const char *command);
