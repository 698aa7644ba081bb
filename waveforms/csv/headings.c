#include "waveforms/csv/headings.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { MOST_TITLE_LINES = 1000 };

/* The bytes of µ count, in either of its forms. */
static bool is_letter(char byte) {
    return isalpha((uint8_t)byte) || (byte && strchr("µμ", byte));
}

/* The run of letters at or after *text. */
static vksim_cell next_word(const char **text, const char *end) {
    while (*text < end && !is_letter(**text))
        ++*text;
    vksim_cell word = {*text, *text};
    while (word.end < end && is_letter(*word.end))
        word.end++;
    *text = word.end;
    return word;
}

static bool has_word(vksim_cell heading, const char *const *words) {
    for (const char *text = heading.text; text < heading.end;) {
        vksim_cell word = next_word(&text, heading.end);
        for (size_t i = 0; words[i]; i++)
            if (vksim_cell_is(word, words[i]))
                return true;
    }
    return false;
}

bool vksim_names_unit(vksim_cell heading, int *power) {
    static const char *const units[][7] = {
        {"ps", "picoseconds"},
        {"ns", "nanoseconds"},
        {"us", "microseconds", "µs", "μs", "\xB5s"},
        {"ms", "milliseconds"},
        {"s", "seconds", "sec"},
    };
    for (size_t i = 0; i < VKSIM_COUNT(units); i++) {
        *power = 3 * (int)i;
        if (has_word(heading, units[i]))
            return true;
    }
    return false;
}

bool vksim_names_time(vksim_cell heading) {
    if (vksim_cell_holds(heading, "[s]") || vksim_cell_holds(heading, "(s)")) /* any language */
        return true;
    return has_word(heading,
                    (const char *const[]){"time", "timestamp", "seconds", "milliseconds",
                                          "microseconds", "nanoseconds", "picoseconds", NULL});
}

bool vksim_names_samples(vksim_cell heading) {
    return has_word(heading, (const char *const[]){"sample", "samples", NULL});
}

int vksim_names_base(vksim_cell heading) {
    return vksim_cell_holds(heading, "[hex")   ? 16
           : vksim_cell_holds(heading, "[dec") ? 10
           : vksim_cell_holds(heading, "[bin") ? 2
                                               : 0;
}

static void replace_line(char **kept, const char *line) {
    free(*kept);
    *kept = vksim_copy_text(line);
}

/* "; Samplerate: 1 MHz" and "; Channels (3/9): D0, D1, D3", perhaps as a spreadsheet saved them. */
static void take_remark(vksim_pass *pass, vksim_headings *headings, const char *line) {
    const char *colon = strchr(line, ':');
    headings->by_sigrok |= strcasestr(line, "libsigrok ") || strncmp(line, "META ", 5) == 0;
    if (!colon)
        return;
    vksim_cell key = {line, colon};
    if (vksim_cell_holds(key, "samplerate") || vksim_cell_holds(key, "sample rate")) {
        char rate[64];
        snprintf(rate, sizeof rate, "%s", colon + 1);
        char *comma = strchr(rate, ',');
        if (comma && isdigit((uint8_t)comma[1]))
            *comma = '.';
        rate[strcspn(rate, ",;\"|")] = '\0';
        vksim_take_sample_rate(pass, rate);
    } else if (vksim_cell_holds(key, "Channels (")) {
        replace_line(&headings->channel_line, colon + 1);
        for (char *letter = headings->channel_line; *letter; letter++)
            if (strchr(";\t|", *letter))
                *letter = ',';
            else if (*letter == '"')
                *letter = ' ';
        vksim_split_row(headings->channel_line, ',', &headings->channels);
    }
}

static bool repeats_channels(const vksim_row *row, const vksim_row *channels) {
    size_t same = 0;
    for (; same < row->count && same < channels->count; same++) {
        vksim_cell a = row->cells[same], b = channels->cells[same];
        if (a.end - a.text != b.end - b.text ||
            memcmp(a.text, b.text, (size_t)(a.end - a.text)) != 0)
            break;
    }
    return same == channels->count && same > 2;
}

/* Most of its cells are numbers or levels. */
static bool holds_samples(const vksim_headings *headings) {
    const vksim_row *row = &headings->first;
    size_t numbers = 0, values = 0;
    for (size_t i = 0; i < row->count; i++) {
        vksim_cell cell = row->cells[i];
        vksim_decimal number;
        int64_t seconds = 0;
        bool numeric =
            vksim_cell_number(cell, 0, &number) || vksim_cell_date(cell, &seconds, &number.whole);
        if (vksim_names_time(cell) || vksim_names_samples(cell))
            return false;
        numbers += numeric;
        values += numeric || vksim_cell_level(cell) || vksim_cell_holds(cell, "0x") ||
                  (i < headings->headings.count && vksim_names_base(headings->headings.cells[i]));
    }
    return row->count >= 2 && numbers > 0 && 2 * values > row->count &&
           !repeats_channels(row, &headings->channels);
}

static bool begins_samples(vksim_headings *headings, const char *line) {
    for (const char *separator = "\t;|, "; *separator; separator++) {
        headings->separator = *separator;
        vksim_split_row(line, *separator, &headings->first);
        vksim_split_row(headings->heading_line ? headings->heading_line : "", *separator,
                        &headings->headings);
        if (holds_samples(headings))
            return true;
    }
    return false;
}

static bool is_decoder_table(const char *line) {
    return strcasestr(line, "start_time") ||
           (strcasestr(line, "Time [s]") && strcasestr(line, "Packet"));
}

/* A spreadsheet's unnamed first column makes headings begin like a comment. */
static bool is_heading(const char *line) {
    return !vksim_is_remark(line) || strncasecmp(line, ";time", strlen(";time")) == 0;
}

bool vksim_read_headings(vksim_pass *pass, vksim_lines *lines, vksim_headings *headings,
                         vksim_error *error) {
    while (lines->passed < MOST_TITLE_LINES) {
        char *line = NULL;
        if (!vksim_lines_fill(lines, error))
            return false;
        if (lines->next == lines->end)
            break;
        if (!vksim_is_remark(lines->next) && begins_samples(headings, lines->next))
            return true;
        vksim_lines_take(lines, &line, error);
        take_remark(pass, headings, line);
        if (is_heading(line))
            replace_line(&headings->heading_line, line);
        if (is_heading(line) && is_decoder_table(line))
            return vksim_fail(error, "it is a table of decoded bytes, not of levels; export the "
                                     "raw data instead");
    }
    return vksim_fail(error, "it is neither a VCD nor a table with rows of times and levels; save "
                             "the trace as VCD, FST, CSV, sigrok .sr or DSView .dsl");
}

void vksim_headings_free(vksim_headings *headings) {
    free(headings->heading_line);
    free(headings->channel_line);
}
