#include "frontend/regression/contrast.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "frontend/report/terminal.h"
#include "waveforms/support/text.h"

void vksim_draw_looks(FILE *stream, const vksim_panel *panel, const vksim_look *left,
                      const char *left_caption, const vksim_look *right,
                      const char *right_caption) {
    vksim_sight sights[] = {vksim_look_sight(left), vksim_look_sight(right)};
    fputc('\n', stream);
    vksim_draw_sights(stream, panel, &sights[0], left_caption, &sights[1], right_caption);
}

void vksim_print_indented(FILE *stream, int indent, const char *text) {
    char *clean = vksim_clean_text(text);
    for (const char *line = clean; *line;) {
        int length = (int)strcspn(line, "\n");
        fprintf(stream, "%*s%.*s\n", length ? indent : 0, "", length, line);
        line += length + (line[length] == '\n');
    }
    free(clean);
}

void vksim_print_count(FILE *stream, const char *before, uint64_t count, const char *one,
                       const char *many) {
    fprintf(stream, "%s%" PRIu64 " %s", before, count, count == 1 ? one : many);
}
