#include "sim/scenario/option_values.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

#include "waveforms/support/quantity.h"

/* 24M where that is exact. */
static void add_number(vksim_strings *values, double number) {
    static const struct {
        double factor;
        const char *prefix;
    } prefixes[] = {{1e9, "G"}, {1e6, "M"}, {1e3, "k"}, {1, ""}};
    for (size_t i = 0; i < VKSIM_COUNT(prefixes); i++) {
        double scaled = number / prefixes[i].factor;
        if (scaled >= 1 && scaled < 1e9 && (double)(uint64_t)scaled == scaled) {
            vksim_strings_addf(values, "%.0f%s", scaled, prefixes[i].prefix);
            return;
        }
    }
    vksim_strings_addf(values, "%.15g", number);
}

void vksim_option_values(const vksim_settings *settings, const vksim_option *option,
                         vksim_strings *values) {
    const void *field = (const char *)settings + option->offset;
    const vksim_pairs *pairs = field;
    const vksim_numbers *numbers = field;
    const uint64_t *integer = field;
    switch (option->kind) {
    case VKSIM_VALUE_FLAG:
        vksim_strings_add(values, *(const bool *)field ? "true" : "false");
        break;
    case VKSIM_VALUE_TEXT:
    case VKSIM_VALUE_PATH:
    case VKSIM_VALUE_BOARD: vksim_strings_add(values, *(char *const *)field); break;
    case VKSIM_VALUE_TEXTS:
    case VKSIM_VALUE_PATHS: vksim_strings_extend(values, field); break;
    case VKSIM_VALUE_PAIRS:
        for (size_t i = 0; i < pairs->count; i++)
            vksim_strings_addf(values, "%s=%s", pairs->items[i].name, pairs->items[i].value);
        break;
    case VKSIM_VALUE_RULES:
        for (vksim_rule rule = 0; rule < VKSIM_RULE_COUNT; rule++)
            if (*integer & vksim_rule_bit(rule))
                vksim_strings_add(values, vksim_rules[rule].name);
        break;
    case VKSIM_VALUE_NUMBERS:
        for (size_t i = 0; i < numbers->count; i++)
            add_number(values, numbers->values[i]);
        break;
    case VKSIM_VALUE_NUMBER: add_number(values, *(const double *)field); break;
    case VKSIM_VALUE_INTEGER: vksim_strings_addf(values, "%" PRIu64, *integer); break;
    case VKSIM_VALUE_TIME: vksim_strings_add(values, vksim_show_exact_time(*integer).text); break;
    }
}

bool vksim_copy_options(vksim_settings *to, const vksim_settings *from, unsigned groups,
                        vksim_error *error) {
    bool ok = true;
    for (size_t i = 0; ok && i < vksim_option_count; i++) {
        const vksim_option *option = &vksim_options[i];
        if (!(option->groups & groups) || !vksim_settings_given(from, option))
            continue;
        vksim_strings values = {0};
        vksim_option_values(from, option, &values);
        for (size_t j = 0; ok && j < values.count; j++)
            ok = vksim_settings_set(to, option, values.items[j], NULL, error);
        vksim_strings_free(&values);
    }
    return ok;
}
