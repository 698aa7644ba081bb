/* Which host takes which files. */
#include <stdlib.h>
#include <string.h>

#include "models/names.h"
#include "sim/hosts/avr/host.h"
#include "sim/hosts/firmware/builder/sketch.h"
#include "sim/hosts/firmware/host.h"
#include "sim/hosts/host.h"
#include "sim/hosts/rtl/host.h"
#include "sim/hosts/trace/host.h"

typedef struct {
    const char *what;
    const char *extensions[10]; /* ends in NULL */
    vksim_host_opener *open;
    unsigned options;  /* the group that is its own */
    const char *speed; /* the option that sets it, or NULL */
} host_row;

/* The first row takes every file that no other does. */
static const host_row hosts[] = {
    {"a recording", {NULL}, vksim_open_trace_host, VKSIM_GROUP_TRACE, NULL},

    {"firmware source",
     {".c", ".cpp", ".cc", ".cxx", ".ino", ".pde", ".h", ".hpp"},
     vksim_open_firmware_host,
     VKSIM_GROUP_FIRMWARE,
     "gpio-ns"},

    {"an AVR binary",
     {".elf", ".hex", ".ihex", NULL},
     vksim_open_avr_host,
     VKSIM_GROUP_AVR,
     "freq"},

    {"RTL", {".v", ".sv", NULL}, vksim_open_rtl_host, VKSIM_GROUP_RTL, "clock"},
};

static const host_row *row_for_file(const char *path) {
    const char *dot = strrchr(path, '.');
    for (const host_row *row = hosts; dot && row < hosts + VKSIM_COUNT(hosts); row++)
        for (const char *const *extension = row->extensions; *extension; extension++)
            if (vksim_same_name(dot, *extension))
                return row;
    return hosts;
}

static const host_row *row_for(const char *path) {
    char *tab = vksim_sketch_in_folder(path);
    const host_row *row = row_for_file(tab ? tab : path);
    free(tab);
    return row;
}

bool vksim_is_live_source(const char *path) {
    return row_for(path) != hosts;
}

bool vksim_host_reads_traces(vksim_host_opener *opener) {
    return opener == hosts[0].open;
}

vksim_host_opener *vksim_choose_host(const vksim_settings *settings, vksim_error *error) {
    const vksim_strings *sources = &settings->sources;
    if (sources->count == 0) {
        vksim_error_set(error, "no trace, firmware or RTL was given");
        return NULL;
    }
    const host_row *row = row_for(sources->items[0]);
    for (size_t i = 1; i < sources->count; i++) {
        if (row_for(sources->items[i]) != row) {
            vksim_error_set(error, "%s is %s, but %s is %s; a run has one host", sources->items[0],
                            row->what, sources->items[i], row_for(sources->items[i])->what);
            return NULL;
        }
    }
    return row->open;
}

static bool sets_a_speed(const vksim_option *option) {
    for (const host_row *row = hosts; row < hosts + VKSIM_COUNT(hosts); row++)
        if (row->speed && strcmp(row->speed, option->name) == 0)
            return true;
    return false;
}

void vksim_warn_of_idle_options(const vksim_settings *settings, vksim_strings *warnings) {
    if (settings->sources.count == 0)
        return;
    const host_row *row = row_for(settings->sources.items[0]);
    for (size_t i = 0; i < vksim_option_count; i++) {
        const vksim_option *option = &vksim_options[i];
        if (!(option->groups & VKSIM_GROUPS_OF_HOSTS) || (option->groups & row->options) ||
            !vksim_settings_given(settings, option))
            continue;
        if (row->speed && sets_a_speed(option))
            vksim_strings_addf(warnings, "--%s has no effect on %s; --%s sets its speed",
                               option->name, row->what, row->speed);
        else
            vksim_strings_addf(warnings, "--%s has no effect on %s", option->name, row->what);
    }
}
