/* Parts as `vksim parts` shows them. */
#pragma once

#include <jansson.h>

#include "models/parts.h"

void vksim_print_parts(void);
void vksim_print_part(const vksim_part *part);
json_t *vksim_part_json(const vksim_part *part);
