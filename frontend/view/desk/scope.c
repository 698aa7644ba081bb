/* The scope: the bus with its bytes, and below it the GRID and SEG lines, high while active. */
#include <math.h>

#include "frontend/view/desk/panes.h"

enum { LABEL_WIDTH = 62, RULER_HEIGHT = 18, BRACKET_HEIGHT = 36, TICK_SPACING = 84 };
enum { LEAST_LABELLED_LANE = 9, TALLEST_LANE = 20 };

static void draw_header(vksim_desk *desk, vksim_rect header) {
    static const struct {
        const char *label, *tip;
        vksim_fit fit;
    } fits[] = {{"All", "Show the whole run", VKSIM_FIT_ALL},
                {"Scan", "Show two frames of the scan", VKSIM_FIT_FRAME},
                {"Bytes", "Show the last transactions", VKSIM_FIT_BYTES}};
    static const struct {
        const char *label;
        vksim_colour colour;
    } legend[] = {{"host drives", VKSIM_BLUE},
                  {"chip drives", VKSIM_GREEN},
                  {"released", VKSIM_SOFT_INK},
                  {"both", VKSIM_RED}};
    vksim_text_button(desk, &header, "+", (vksim_action){VKSIM_DO_ZOOM_IN, 0}, false,
                      "Zoom in (+, or the wheel)");
    vksim_text_button(desk, &header, "−", (vksim_action){VKSIM_DO_ZOOM_OUT, 0}, false,
                      "Zoom out (−, or the wheel)");
    for (size_t i = 0; i < VKSIM_COUNT(fits); i++)
        vksim_text_button(desk, &header, fits[i].label, (vksim_action){VKSIM_DO_FIT, fits[i].fit},
                          desk->scope.fit == fits[i].fit, fits[i].tip);
    if (desk->moment.board.circuit.chip_count > 1)
        vksim_chip_chooser(desk, &header);
    for (size_t i = header.width < 320 ? VKSIM_COUNT(legend) : 0; i < VKSIM_COUNT(legend); i++) {
        vksim_fill(&desk->canvas, vksim_inset(vksim_cut_left(&header, 15), 3, 10),
                   legend[i].colour);
        vksim_write_on(&desk->canvas, &header,
                       (vksim_pen){VKSIM_PLAIN, 11, VKSIM_SOFT_INK, VKSIM_LEFT}, legend[i].label,
                       10);
    }
}

/* 1, 2 or 5 times a power of ten. */
static vksim_ps round_step(double least) {
    for (vksim_ps decade = 1;; decade *= 10)
        for (vksim_ps step = decade; step <= 5 * decade; step = step * 5 / 2 / decade * decade)
            if ((double)step >= least)
                return step;
}

/* The first tick says its time in full, and the others how much later they are. */
static void draw_ruler(vksim_desk *desk, vksim_rect ruler) {
    vksim_rect plot = desk->scope.plot;
    vksim_ps step = round_step((double)desk->scope.span * TICK_SPACING / plot.width);
    vksim_ps first = (desk->scope.from + step - 1) / step * step;
    vksim_pen pen = {VKSIM_PLAIN, 11, VKSIM_SOFT_INK, VKSIM_LEFT};
    unsigned groups = step >= VKSIM_MS ? 1 : step >= VKSIM_US ? 2 : 3;
    for (vksim_ps time = first; time < desk->scope.from + desk->scope.span; time += step) {
        double x = round(vksim_scope_x(desk, time));
        vksim_fill(&desk->canvas, (vksim_rect){x, plot.y, 1, plot.height}, 0x1A1F27);
        vksim_line label = time == first ? vksim_clock(time, groups)
                                         : vksim_line_of("+%s", vksim_show_time(time - first).text);
        vksim_rect room = {x + 4, ruler.y, ruler.x + ruler.width - x - 4, ruler.height};
        if (x >= ruler.x && vksim_measure(&desk->canvas, pen, label.text) <= room.width)
            vksim_cut_left(&ruler,
                           x - ruler.x + vksim_write(&desk->canvas, room, pen, label.text) + 6);
        pen.colour = VKSIM_FAINT_INK;
    }
}

static vksim_rect next_row(vksim_desk *desk, vksim_rect *rows, double height, const char *label) {
    vksim_rect row = vksim_cut_top(rows, height);
    vksim_pen pen = {VKSIM_MONO, fmax(fmin(height - 1, 11), 9), VKSIM_SOFT_INK, VKSIM_RIGHT};
    vksim_write(&desk->canvas,
                (vksim_rect){row.x - LABEL_WIDTH + 2, row.y + 1, LABEL_WIDTH - 10, height}, pen,
                label);
    return row;
}

static void draw_bus(vksim_desk *desk, vksim_rect *rows) {
    const vksim_circuit *circuit = &desk->moment.board.circuit;
    double height = round(fmin(fmax(0.075 * rows->height, 15), 28));
    uint16_t drawn = 0;
    for (vksim_pin pin = 0; pin < VKSIM_PIN_COUNT; pin++) {
        unsigned net = circuit->chips[desk->chip].nets[pin];
        if (!(vksim_net_bit(net) & ~drawn))
            continue;
        drawn |= vksim_net_bit(net);
        vksim_draw_net_lane(desk, next_row(desk, rows, height, circuit->nets[net].name), net);
    }
    vksim_draw_byte_lane(desk, next_row(desk, rows, fmax(height + 3, 23), "bytes"));
}

/* Lanes too thin for a label each share one. */
static void draw_group(vksim_desk *desk, vksim_rect *rows, double height, bool grid,
                       uint16_t lines) {
    const char *name = grid ? "GRID" : "SEG";
    vksim_cut_top(rows, 4);
    if (height < LEAST_LABELLED_LANE) {
        vksim_rect group = *rows;
        next_row(desk, &group, fmax(height * vksim_count_bits(lines), 11), name);
    }
    for (unsigned line = 0; line < VKSIM_MAX_SEGS; line++) {
        if (!(lines >> line & 1))
            continue;
        vksim_line label = vksim_line_of("%s%u", name, line + 1);
        vksim_rect row =
            next_row(desk, rows, height, height < LEAST_LABELLED_LANE ? "" : label.text);
        vksim_draw_output_lane(desk, row, grid, line);
        if (vksim_hovering(desk, row))
            vksim_tip(desk, "%s\n%s", label.text,
                      vksim_clock(vksim_scope_time(desk, desk->pointer.x), 3).text);
    }
}

static void draw_outputs(vksim_desk *desk, vksim_rect rows) {
    if (desk->capture.coarse) {
        vksim_write(&desk->canvas, rows,
                    (vksim_pen){VKSIM_PLAIN, 12, VKSIM_FAINT_INK, VKSIM_CENTRE},
                    "Zoom in to see GRID and SEG");
        return;
    }
    const vksim_scan *scan = &desk->moment.board.chips[desk->chip].scan;
    uint16_t grids = (uint16_t)((1U << vksim_scan_grids(scan)) - 1), segs = vksim_scan_segs(scan);
    for (unsigned i = 0; i < desk->capture.width; i++) {
        grids |= desk->capture.columns[i].grids.high;
        segs |= desk->capture.columns[i].segs.high;
    }
    double scale = desk->canvas.scale;
    double height = (rows.height - 10) / (vksim_count_bits(grids) + vksim_count_bits(segs));
    height = floor(fmin(height, TALLEST_LANE) * scale) / scale;
    if (height < 2)
        return;
    draw_group(desk, &rows, height, true, grids);
    draw_group(desk, &rows, height, false, segs);
}

static void draw_cursor(vksim_desk *desk) {
    vksim_rect plot = desk->scope.plot;
    double x = vksim_scope_x(desk, desk->transport->cursor);
    if (x < plot.x || x > plot.x + plot.width)
        return;
    x = fmin(floor(x), plot.x + plot.width - 1);
    vksim_fill(&desk->canvas, (vksim_rect){x, plot.y + RULER_HEIGHT, 1, plot.height - RULER_HEIGHT},
               VKSIM_INK);
    vksim_fill(&desk->canvas, (vksim_rect){x - 2, plot.y + RULER_HEIGHT - 2, 5, 3}, VKSIM_INK);
}

/* The chosen finding, if it is an interval on the chosen chip. */
static const vksim_violation *bracketed(const vksim_desk *desk) {
    const vksim_violation *violation = &desk->findings.choice.finding.worst;
    bool shown = desk->findings.chosen && desk->findings.choice.chip == desk->chip &&
                 vksim_is_timing_rule(violation->rule);
    return shown ? violation : NULL;
}

static void shade(vksim_desk *desk, const vksim_violation *violation) {
    vksim_rect plot = desk->scope.plot;
    double left = fmax(vksim_scope_x(desk, violation->at - violation->measured), plot.x);
    double right = fmin(vksim_scope_x(desk, violation->at), plot.x + plot.width);
    if (right < left)
        return;
    cairo_rectangle(desk->canvas.cr, round(left), plot.y + RULER_HEIGHT, ceil(right - left),
                    plot.height - RULER_HEIGHT);
    vksim_set_colour(desk->canvas.cr, vksim_severity_colour(violation->severity), 0.16);
    cairo_fill(desk->canvas.cr);
}

void vksim_draw_scope(vksim_desk *desk, vksim_rect rect) {
    draw_header(desk, vksim_begin_pane(desk, &rect, "Scope"));
    vksim_cut_left(&rect, LABEL_WIDTH);
    vksim_cut_right(&rect, VKSIM_PAD);
    vksim_cut_bottom(&rect, 6);
    if (rect.width < 1)
        return;
    desk->scope.plot = rect;
    vksim_scope_follow(desk);

    vksim_capture *capture = &desk->capture;
    capture->from = desk->scope.from;
    capture->span = desk->scope.span;
    capture->chip = desk->chip;
    capture->width = (unsigned)fmin(ceil(rect.width * desk->canvas.scale), VKSIM_MAX_COLUMNS);
    vksim_capture_take(capture, &desk->transport->player, desk->transport->session->board.now);

    vksim_fill(&desk->canvas, rect, VKSIM_BACKGROUND);
    draw_ruler(desk, vksim_cut_top(&rect, RULER_HEIGHT));
    draw_bus(desk, &rect);
    const vksim_violation *violation = bracketed(desk);
    if (violation)
        vksim_draw_bracket(desk, vksim_cut_top(&rect, BRACKET_HEIGHT), violation);
    draw_outputs(desk, rect);
    if (violation)
        shade(desk, violation);
    draw_cursor(desk);
}
