/* Users' text (names, paths, messages that quote them), made safe to show or store. */
#pragma once

#include <stddef.h>
#include <stdio.h>

/* A copy, to be freed, that is valid UTF-8 with no control character but newline: each offending
 * byte becomes \xNN. Fit for a terminal, a JSON string, or XML once its markup is escaped. */
char *vksim_clean_text(const char *text);
void vksim_print_text(FILE *stream, const char *text);
/* Characters, which for our text are also terminal columns. */
size_t vksim_text_width(const char *text);
