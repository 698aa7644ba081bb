#include "waveforms/csv/cells.h"

#include <stdio.h>
#include <string.h>
#include <strings.h>
#include <time.h>

#include "waveforms/sampler.h"

#define NO_BREAK_SPACE "\xC2\xA0"

static bool ends_line(char letter) {
    return letter == '\n' || letter == '\0';
}

static vksim_cell trimmed(const char *text, const char *end) {
    while (text < end) {
        if ((uint8_t)*text <= ' ' || *text == '"')
            text++;
        else if ((uint8_t)end[-1] <= ' ' || end[-1] == '"')
            end--;
        else if (end - text >= 2 && memcmp(text, NO_BREAK_SPACE, 2) == 0)
            text += 2;
        else if (end - text >= 2 && memcmp(end - 2, NO_BREAK_SPACE, 2) == 0)
            end -= 2;
        else
            break;
    }
    return (vksim_cell){text, end};
}

void vksim_split_row(const char *line, char separator, vksim_row *row) {
    row->count = 0;
    for (size_t index = 0; index < VKSIM_MAX_CELLS; line++) {
        while (*line == ' ')
            line++;
        const char *text = line;
        for (bool quoted = false; !ends_line(*line) && (quoted || *line != separator); line++)
            quoted ^= *line == '"' && *text == '"';
        vksim_cell cell = row->cells[index++] = trimmed(text, line);
        if (cell.text < cell.end)
            row->count = index;
        if (ends_line(*line))
            break;
    }
}

/* What a spreadsheet saves in place of a time that it has lost: #REF!, #NAME?, #N/A, #DIV/0!, or
 * a row of # for one that did not fit. Levels follow it, which tells it from a comment. */
static bool is_lost_time(const char *line) {
    size_t hashes = strspn(line, "#");
    size_t length = hashes + strspn(line + hashes, "ABCDEFGHIJKLMNOPQRSTUVWXYZ/0!?");
    const char *rest = line + length;
    size_t gap = strspn(rest, "\", \t;|");
    return length >= strlen("#N/A") && strcspn(rest, ",\t;|") < gap &&
           (rest[gap] == '0' || rest[gap] == '1');
}

bool vksim_is_remark(const char *line) {
    if (*line >= '0' && *line <= '9')
        return false;
    line += strspn(line, " \t\"");
    return *line == ';' || (*line == '#' && !is_lost_time(line)) || strncmp(line, "//", 2) == 0 ||
           strncmp(line, "META ", 5) == 0 || strncmp(line, "FRAME-", 6) == 0 ||
           ends_line(line[strspn(line, " \t\r\",;|\x1A")]);
}

bool vksim_cell_is(vksim_cell cell, const char *word) {
    size_t length = strlen(word);
    return (size_t)vksim_cell_length(cell) == length && strncasecmp(cell.text, word, length) == 0;
}

bool vksim_cell_holds(vksim_cell cell, const char *part) {
    size_t length = strlen(part);
    for (; (size_t)vksim_cell_length(cell) >= length; cell.text++)
        if (strncasecmp(cell.text, part, length) == 0)
            return true;
    return false;
}

unsigned vksim_cell_level(vksim_cell cell) {
    if (vksim_cell_length(cell) == 1)
        return vksim_levels[(uint8_t)*cell.text];
    vksim_decimal number;
    if (vksim_cell_number(cell, 6, &number) && !number.negative && number.whole % 1000000 == 0 &&
        number.whole <= 1000000)
        return number.whole ? VKSIM_LEVEL_HIGH : VKSIM_LEVEL_LOW;
    if (vksim_cell_is(cell, "true") || vksim_cell_is(cell, "high"))
        return VKSIM_LEVEL_HIGH;
    return vksim_cell_is(cell, "false") || vksim_cell_is(cell, "low") ? VKSIM_LEVEL_LOW
                                                                      : VKSIM_LEVEL_NONE;
}

bool vksim_cell_number(vksim_cell cell, int power, vksim_decimal *number) {
    static const char minus_sign[] = "\u2212";
    bool minus = vksim_cell_length(cell) > 3 && memcmp(cell.text, minus_sign, 3) == 0;
    bool read = vksim_read_decimal(cell.text + (minus ? 3 : 0), cell.end, power, number);
    number->negative |= minus;
    return read;
}

bool vksim_cell_date(vksim_cell cell, int64_t *seconds, uint64_t *ps) {
    char text[64];
    struct tm date = {0};
    snprintf(text, sizeof text, "%.*s", vksim_cell_length(cell), cell.text);
    const char *rest = strptime(text, "%Y-%m-%dT%H:%M:%S", &date);
    if (!rest)
        return false;
    vksim_decimal fraction = {0};
    if (*rest == '.' || *rest == ',')
        vksim_read_decimal(rest, rest + 1 + strspn(rest + 1, "0123456789"), 12, &fraction);
    *seconds = timegm(&date);
    *ps = fraction.whole;
    return true;
}
