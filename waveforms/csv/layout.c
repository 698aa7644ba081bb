#include "waveforms/csv/layout.h"

#include <stdlib.h>
#include <string.h>

#include "waveforms/csv/headings.h"

enum { ROWS_LOOKED_AT = 1000, PACKED_CHANNELS = 32 };

/* What the first rows hold. */
typedef struct {
    size_t rows, repeated_rows;
    struct {
        size_t levels, zeros, fractions;
    } columns[VKSIM_MAX_CELLS];
} tally;

typedef struct {
    vksim_pass *pass;
    vksim_layout *layout;
    vksim_headings said;
    tally seen;
    vksim_row row;
} study;

void vksim_split_samples(const vksim_layout *layout, const char *line, vksim_row *row) {
    vksim_split_row(line, layout->separator, row);
    vksim_cell *cells = row->cells;
    if (row->count != layout->columns + 1 || layout->separator != ',' ||
        cells[0].end + 1 != cells[1].text || vksim_cell_length(cells[1]) < 2)
        return;
    cells[0].end = cells[1].end;
    row->count--;
    memmove(cells + 1, cells + 2, (row->count - 1) * sizeof *cells);
}

static void look_ahead(study *s, const vksim_lines *lines) {
    const char *before = NULL;
    for (const char *line = lines->next, *end; line < lines->end && s->seen.rows < ROWS_LOOKED_AT;
         line = end + 1) {
        end = rawmemchr(line, '\n');
        if (vksim_is_remark(line))
            continue;
        s->seen.rows++;
        s->seen.repeated_rows += before && memcmp(before, line, (size_t)(end - line)) == 0;
        before = line;
        vksim_split_samples(s->layout, line, &s->row);
        for (size_t i = 0; i < s->row.count; i++) {
            vksim_cell cell = s->row.cells[i];
            s->seen.columns[i].levels += vksim_cell_level(cell) != VKSIM_LEVEL_NONE;
            s->seen.columns[i].zeros += vksim_cell_is(cell, "0");
            s->seen.columns[i].fractions += vksim_cell_holds(cell, ".") ||
                                            vksim_cell_holds(cell, ",") ||
                                            vksim_cell_holds(cell, "e-");
        }
    }
}

static vksim_cell heading_of(const study *s, size_t column) {
    return column < s->said.headings.count ? s->said.headings.cells[column] : (vksim_cell){"", ""};
}

static bool holds_levels(const study *s, size_t column) {
    return 2 * s->seen.columns[column].levels > s->seen.rows;
}

/* A last line of title that has as many cells as a row is the headings. */
static void count_columns(study *s, const char *first_line) {
    vksim_row *headings = &s->said.headings;
    size_t cells = s->said.first.count;
    s->layout->columns = headings->count;
    vksim_split_samples(s->layout, first_line, &s->row);
    bool timed = false;
    for (size_t i = 0; i < headings->count; i++)
        timed |= vksim_names_time(headings->cells[i]);
    if (headings->count < 2 || (s->row.count != headings->count && !timed))
        headings->count = 0;
    s->layout->columns = headings->count ? headings->count : cells;
}

static bool find_time_column(study *s, vksim_error *error) {
    size_t *found = &s->layout->time_column;
    *found = SIZE_MAX;
    for (size_t i = 0; i < s->layout->columns; i++) {
        if (!vksim_names_time(heading_of(s, i)) || (*found != SIZE_MAX && holds_levels(s, i)))
            continue;
        if (*found != SIZE_MAX)
            return vksim_fail(error,
                              "columns %zu and %zu both hold times; export one time for "
                              "all channels",
                              *found + 1, i + 1);
        *found = i;
    }
    bool beside_channels = s->said.channels.count + 1 == s->layout->columns &&
                           !vksim_cell_is(heading_of(s, 0), "logic");
    if (*found == SIZE_MAX && (vksim_names_samples(heading_of(s, 0)) || beside_channels ||
                               s->seen.columns[0].levels < s->seen.rows))
        *found = 0;
    return true;
}

/* libsigrok 0.5 counts from one step, in the largest unit that makes a step at least 1, and
 * rounds the step down. If it does not know the rate, every time is 0. */
static bool study_sigrok_time(study *s, vksim_error *error) {
    vksim_layout *layout = s->layout;
    if (s->seen.columns[layout->time_column].zeros == s->seen.rows) {
        layout->style = VKSIM_TIME_BY_ROW;
        return 2 * s->seen.repeated_rows >= s->seen.rows ||
               vksim_fail(error, "all of its times are 0; export it again without dedup=true");
    }
    double units_per_second = 1;
    for (layout->power = 12; units_per_second < s->pass->info.sample_rate; layout->power -= 3)
        units_per_second *= 1000;
    if (vksim_cell_is(s->said.first.cells[layout->time_column], "0")) {
        layout->style = VKSIM_TIME_IN_UNITS;
    } else {
        layout->style = VKSIM_TIME_IN_STEPS;
        layout->step = layout->first_step =
            (uint64_t)(units_per_second / s->pass->info.sample_rate);
    }
    return true;
}

static bool study_time(study *s, vksim_error *error) {
    vksim_layout *layout = s->layout;
    size_t column = layout->time_column;
    if (column == SIZE_MAX) {
        layout->style = VKSIM_TIME_BY_ROW;
        return vksim_require_sample_rate(s->pass, error);
    }
    vksim_cell heading = heading_of(s, column);
    bool fractions = s->seen.columns[column].fractions > 0;
    int64_t seconds = 0;
    uint64_t ps = 0;
    if (column < s->row.count && vksim_cell_date(s->row.cells[column], &seconds, &ps)) {
        layout->style = VKSIM_TIME_AS_DATE;
    } else if (s->said.by_sigrok && s->pass->info.sample_rate > 0 && !fractions &&
               column < s->said.first.count) {
        return study_sigrok_time(s, error);
    } else if (vksim_names_unit(heading, &layout->power) || fractions) {
        layout->style = VKSIM_TIME_IN_UNITS; /* seconds, if no unit is named */
    } else if (!vksim_names_time(heading)) {
        layout->style = VKSIM_TIME_IN_STEPS;
        layout->step = 1;
        return vksim_require_sample_rate(s->pass, error);
    } else {
        return vksim_fail(error, "its column '%.*s' has no unit; head it like 'Time [us]'",
                          vksim_cell_length(heading), heading.text);
    }
    return true;
}

static bool declare(study *s, vksim_cell name, size_t channel, size_t code, bool logic,
                    vksim_error *error) {
    bool numbered = s->layout->base || s->said.headings.count == 0 || s->said.by_sigrok;
    char *text = name.text < name.end ? vksim_format("%.*s", vksim_cell_length(name), name.text)
                 : numbered           ? vksim_format("Channel %zu", channel)
                                      : vksim_format("Column %zu", code + 1);
    bool added = vksim_add_channel(s->pass, text, (uint32_t)code, logic, error);
    free(text);
    return added;
}

static bool declare_channels(study *s, vksim_error *error) {
    vksim_layout *layout = s->layout;
    if (layout->columns == 2 && layout->time_column == 0) {
        layout->base = vksim_names_base(heading_of(s, 1));
        if (vksim_cell_holds(s->said.first.cells[1], "0x"))
            layout->base = 16;
    }
    for (size_t bit = 0; layout->base && bit < PACKED_CHANNELS; bit++)
        declare(s, (vksim_cell){"", ""}, bit, bit, true, error);
    /* sigrok heads its columns with their units, and names the channels in a comment. */
    bool units = false;
    for (size_t i = 0; i < layout->columns; i++)
        units |= vksim_cell_is(heading_of(s, i), "logic");
    for (size_t i = 0, channel = 0; !layout->base && i < layout->columns; i++) {
        if (i == layout->time_column)
            continue;
        vksim_cell name = heading_of(s, i);
        bool logic = units ? vksim_cell_is(name, "logic") : holds_levels(s, i);
        if (units || name.text == name.end)
            name = channel < s->said.channels.count ? s->said.channels.cells[channel]
                                                    : (vksim_cell){"", ""};
        if (!declare(s, name, channel++, i, logic, error))
            return false;
    }
    return true;
}

bool vksim_read_layout(vksim_pass *pass, vksim_lines *lines, vksim_layout *layout,
                       vksim_error *error) {
    study *s = vksim_alloc(1, sizeof *s);
    s->pass = pass;
    s->layout = layout;
    bool read = vksim_read_headings(pass, lines, &s->said, error);
    if (read) {
        layout->separator = s->said.separator;
        count_columns(s, lines->next);
        look_ahead(s, lines);
        vksim_split_samples(layout, lines->next, &s->row);
        read = find_time_column(s, error) && study_time(s, error) && declare_channels(s, error);
    }
    vksim_headings_free(&s->said);
    free(s);
    return read;
}
