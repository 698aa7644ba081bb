/* vksim parts: the parts table, for people and for scripts. */
#include "frontend/report/parts.h"

#include "frontend/cli/commands.h"
#include "frontend/report/report.h"

int vksim_parts_command(vksim_settings *settings, vksim_error *error) {
    bool one = settings->sources.count == 1;
    const vksim_part *first =
        one ? vksim_require_part(settings->sources.items[0], error) : vksim_parts;
    if (!first)
        return VKSIM_EXIT_REFUSED;
    if (settings->json) {
        json_t *parts = json_array();
        for (size_t i = 0; i < (one ? 1 : vksim_part_count); i++)
            json_array_append_new(parts, vksim_part_json(first + i));
        vksim_print_json(parts);
    } else if (one) {
        vksim_print_part(first);
    } else {
        vksim_print_parts();
    }
    return VKSIM_EXIT_PASSED;
}
