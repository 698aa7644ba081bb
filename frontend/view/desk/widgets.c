#include <inttypes.h>
#include <math.h>
#include <stdarg.h>
#include <stdio.h>

#include "frontend/view/desk/panes.h"

vksim_line vksim_line_of(const char *format, ...) {
    vksim_line line;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(line.text, sizeof line.text, format, arguments);
    va_end(arguments);
    return line;
}

vksim_line vksim_clock(vksim_ps time, unsigned groups) {
    time = vksim_round_ns(time) * VKSIM_NS;
    vksim_line line = vksim_line_of("%" PRIu64, time / VKSIM_SECOND);
    vksim_ps unit = VKSIM_MS;
    for (unsigned i = 0; i < groups; i++, unit /= 1000)
        line = vksim_line_of("%s%c%03u", line.text, i ? ' ' : '.', (unsigned)(time / unit % 1000));
    return vksim_line_of("%s s", line.text);
}

vksim_shown vksim_show_interval(vksim_ps length) {
    return vksim_show_time(vksim_round_ns(length) * VKSIM_NS);
}

vksim_colour vksim_severity_colour(vksim_severity severity) {
    return severity == VKSIM_ERROR     ? VKSIM_RED
           : severity == VKSIM_WARNING ? VKSIM_AMBER
                                       : VKSIM_SOFT_INK;
}

vksim_colour vksim_byte_colour(vksim_byte_role role) {
    switch (role) {
    case VKSIM_BYTE_RAM: return VKSIM_BLUE;
    case VKSIM_BYTE_KEYS: return VKSIM_GREEN;
    case VKSIM_BYTE_IGNORED: return VKSIM_SOFT_INK;
    default: return VKSIM_VIOLET;
    }
}

bool vksim_hovering(const vksim_desk *desk, vksim_rect rect) {
    return !desk->help && desk->pointer.drag == VKSIM_DRAG_NOTHING &&
           vksim_contains(rect, desk->pointer.x, desk->pointer.y);
}

bool vksim_hot(vksim_desk *desk, vksim_rect rect, vksim_action action) {
    if (desk->hotspot_count < VKSIM_COUNT(desk->hotspots))
        desk->hotspots[desk->hotspot_count++] = (vksim_hotspot){rect, action};
    return vksim_hovering(desk, rect);
}

void vksim_tip(vksim_desk *desk, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(desk->tip, sizeof desk->tip, format, arguments);
    va_end(arguments);
}

void vksim_notify(vksim_desk *desk, bool bad, const char *text) {
    snprintf(desk->notice.text, sizeof desk->notice.text, "%s", text);
    desk->notice.bad = bad;
    desk->notice.until = vksim_wall_clock() + (bad ? 10 : 4);
}

vksim_colour vksim_button_ground(vksim_desk *desk, vksim_rect rect, vksim_action action, bool on,
                                 const char *tip) {
    bool hovering = vksim_hot(desk, rect, action);
    vksim_colour ground = on ? vksim_mix(VKSIM_SURFACE, VKSIM_BLUE, hovering ? 0.26 : 0.17)
                             : vksim_mix(VKSIM_RAISED, VKSIM_INK, 0.04);
    if (on || hovering)
        vksim_fill_rounded(&desk->canvas, rect, 5, ground);
    if (hovering)
        vksim_tip(desk, "%s", tip);
    return on ? VKSIM_BLUE : hovering ? VKSIM_INK : VKSIM_SOFT_INK;
}

void vksim_text_button(vksim_desk *desk, vksim_rect *row, const char *label, vksim_action action,
                       bool on, const char *tip) {
    vksim_pen pen = {VKSIM_BOLD, 12, 0, VKSIM_CENTRE};
    double width = ceil(fmax(vksim_measure(&desk->canvas, pen, label) + 16, row->height));
    if (width > row->width)
        return;
    vksim_rect rect = vksim_cut_right(row, width);
    vksim_cut_right(row, 3);
    pen.colour = vksim_button_ground(desk, rect, action, on, tip);
    vksim_write(&desk->canvas, rect, pen, label);
}

vksim_rect vksim_begin_pane(vksim_desk *desk, vksim_rect *rect, const char *title) {
    vksim_fill(&desk->canvas, *rect, VKSIM_SURFACE);
    vksim_fill(&desk->canvas, (vksim_rect){rect->x, rect->y, rect->width, 1}, VKSIM_LINE);
    vksim_rect header = vksim_inset(vksim_cut_top(rect, VKSIM_HEADER_HEIGHT), VKSIM_PAD, 5);
    header.y += 1;
    vksim_write_on(&desk->canvas, &header, (vksim_pen){VKSIM_BOLD, 13, VKSIM_INK, VKSIM_LEFT},
                   title, 14);
    return header;
}

void vksim_chip_chooser(vksim_desk *desk, vksim_rect *header) {
    const vksim_circuit *circuit = &desk->moment.board.circuit;
    const vksim_placement *chip = &circuit->chips[desk->chip];
    vksim_line label = vksim_line_of("%s · %s", chip->name, chip->part->name);
    if (circuit->chip_count == 1) {
        vksim_pen pen = {VKSIM_PLAIN, 12, VKSIM_SOFT_INK, VKSIM_RIGHT};
        vksim_cut_right(header, vksim_write(&desk->canvas, *header, pen, label.text) + 12);
        return;
    }
    label = vksim_line_of("%s  %u/%u", label.text, desk->chip + 1, circuit->chip_count);
    vksim_text_button(desk, header, label.text, (vksim_action){VKSIM_DO_NEXT_CHIP, 0}, true,
                      "Next chip (Page Down)");
}
