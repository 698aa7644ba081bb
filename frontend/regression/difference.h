/* What sets a second recording apart from a first, for people and for scripts. */
#pragma once

#include "sim/scenario/comparison.h"

/* Each returns whether it counts as a difference: another picture, or a new error. */
bool vksim_print_difference(vksim_session *const sessions[2], const vksim_comparison *comparison);
bool vksim_print_difference_json(vksim_session *const sessions[2],
                                 const vksim_comparison *comparison);
