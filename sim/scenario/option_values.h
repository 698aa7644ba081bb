/* An option's value as the texts that would set it again. */
#pragma once

#include "sim/session/settings.h"

/* Adds one text per item; a pair is "name=value". */
void vksim_option_values(const vksim_settings *settings, const vksim_option *option,
                         vksim_strings *values);
/* Sets in `to` the options of these groups that `from` was given. */
bool vksim_copy_options(vksim_settings *to, const vksim_settings *from, unsigned groups,
                        vksim_error *error);
