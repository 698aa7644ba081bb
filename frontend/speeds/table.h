/* The speed table for people, from its JSON form. */
#pragma once

#include <jansson.h>
#include <stdio.h>

void vksim_print_speed_table(FILE *stream, const json_t *table);
