/* What keys, buttons and the pointer do. */
#include <inttypes.h>
#include <math.h>
#include <unistd.h>

#include "frontend/view/desk/panes.h"
#include "frontend/view/pictures/still.h"

/* The first such name that is not taken, in the working folder. */
static vksim_line fresh_name(const char *stem, const char *extension) {
    for (unsigned number = 1;; number++) {
        vksim_line name = vksim_line_of("%s-%u.%s", stem, number, extension);
        if (access(name.text, F_OK) != 0)
            return name;
    }
}

static void save_scenario(vksim_desk *desk) {
    vksim_line name = fresh_name("try", "yaml");
    vksim_error error;
    if (!vksim_recorder_save(desk->transport->recorder, name.text, &error)) {
        vksim_notify(desk, true, error.text);
        return;
    }
    vksim_line news = vksim_line_of("Saved %s. Run it with: vksim test %s", name.text, name.text);
    vksim_notify(desk, false, news.text);
    fprintf(stderr, "%s\n", news.text);
}

static void save_screenshot(vksim_desk *desk) {
    vksim_line name = fresh_name("window", "png");
    desk->notice.until = 0;
    vksim_desk_draw(desk);
    vksim_output output;
    vksim_error error;
    if (vksim_output_open(&output, name.text, &error) &&
        vksim_write_png(&output, &desk->canvas, &error))
        vksim_notify(desk, false, vksim_line_of("Saved %s", name.text).text);
    else
        vksim_notify(desk, true, error.text);
}

static void step(vksim_desk *desk, vksim_stride stride, bool forwards) {
    static const char *const nouns[] = {"transaction", "edge", "slot"};
    if (!vksim_transport_step(desk->transport, stride, forwards, desk->chip))
        vksim_notify(desk, false,
                     vksim_line_of("No %s %s", forwards ? "later" : "earlier", nouns[stride]).text);
}

static void go_to_transaction(vksim_desk *desk, uint64_t number) {
    vksim_transport *transport = desk->transport;
    vksim_ps time = vksim_find_transaction(&transport->player, desk->chip, number,
                                           transport->session->board.now);
    if (time == VKSIM_NEVER) {
        vksim_notify(desk, false,
                     vksim_line_of("Transaction %" PRIu64 " is not kept", number).text);
        return;
    }
    vksim_transport_seek(transport, time);
    desk->panes |= VKSIM_PANE_SCOPE;
    vksim_scope_fit(desk, VKSIM_FIT_BYTES);
}

static void zoom(vksim_desk *desk, double x, double factor) {
    vksim_rect plot = desk->scope.plot;
    if (plot.width <= 0)
        return;
    if (x < plot.x || x > plot.x + plot.width)
        x = plot.x + plot.width / 2;
    vksim_scope_show(desk, vksim_scope_time(desk, x), (x - plot.x) / plot.width,
                     (double)desk->scope.span * factor);
}

static void reset(vksim_desk *desk, bool power_cycle) {
    vksim_error error;
    if (!vksim_transport_reset(desk->transport, power_cycle, &error))
        vksim_notify(desk, true, error.text);
}

static void dismiss(vksim_desk *desk) {
    if (!desk->help) {
        vksim_desk_let_go(desk, VKSIM_BY_LATCH);
        vksim_forget_finding(desk);
    }
    desk->help = false;
    desk->notice.until = 0;
}

void vksim_desk_act(vksim_desk *desk, vksim_action action) {
    vksim_transport *transport = desk->transport;
    unsigned small = (unsigned)action.argument;
    switch (action.verb) {
    case VKSIM_DO_NOTHING: break;
    case VKSIM_DO_PLAY: vksim_transport_play(transport, !transport->playing); break;
    case VKSIM_DO_STEP_BACK: step(desk, small, false); break;
    case VKSIM_DO_STEP_ON: step(desk, small, true); break;
    case VKSIM_DO_SEEK: vksim_transport_seek(transport, action.argument); break;
    case VKSIM_DO_SLOWER: transport->speed -= transport->speed > 0; break;
    case VKSIM_DO_FASTER: transport->speed += transport->speed + 1 < VKSIM_SPEED_COUNT; break;
    case VKSIM_DO_TOGGLE: desk->panes ^= desk->panes & small ? desk->panes & small : small; break;
    case VKSIM_DO_ZOOM_IN: zoom(desk, vksim_scope_x(desk, transport->cursor), 0.5); break;
    case VKSIM_DO_ZOOM_OUT: zoom(desk, vksim_scope_x(desk, transport->cursor), 2); break;
    case VKSIM_DO_FIT: vksim_scope_fit(desk, small); break;
    case VKSIM_DO_NEXT_CHIP:
        desk->chip = (desk->chip + 1) % transport->session->board.circuit.chip_count;
        vksim_scope_fit(desk, desk->scope.fit);
        break;
    case VKSIM_DO_FINDING: vksim_choose_finding(desk, small); break;
    case VKSIM_DO_NEXT_FINDING: vksim_step_finding(desk, true); break;
    case VKSIM_DO_LAST_FINDING: vksim_step_finding(desk, false); break;
    case VKSIM_DO_TRANSACTION: go_to_transaction(desk, action.argument); break;
    case VKSIM_DO_SAVE: save_scenario(desk); break;
    case VKSIM_DO_SCREENSHOT: save_screenshot(desk); break;
    case VKSIM_DO_RESET: reset(desk, false); break;
    case VKSIM_DO_POWER_CYCLE: reset(desk, true); break;
    case VKSIM_DO_HELP: desk->help = !desk->help; break;
    case VKSIM_DO_DISMISS: dismiss(desk); break;
    case VKSIM_DO_QUIT: desk->quitting = true; break;
    }
}

static void hold(vksim_desk *desk, unsigned button, unsigned holder, bool down) {
    vksim_error error;
    if (!vksim_transport_hold(desk->transport, button, holder, down, &error))
        vksim_notify(desk, true, error.text);
}

static void toggle_latch(vksim_desk *desk, unsigned button) {
    hold(desk, button, VKSIM_BY_LATCH, !(desk->transport->keys[button].holders & VKSIM_BY_LATCH));
}

void vksim_desk_type(vksim_desk *desk, char shortcut, bool down, bool latch) {
    const vksim_panel *panel = &desk->transport->session->setup.panel;
    for (unsigned i = 0; i < panel->button_count; i++) {
        if (panel->buttons[i].shortcut != shortcut)
            continue;
        if (latch && down)
            toggle_latch(desk, i);
        else
            hold(desk, i, VKSIM_BY_KEYBOARD, down);
        return;
    }
}

void vksim_desk_let_go(vksim_desk *desk, unsigned holders) {
    for (unsigned i = 0; i < desk->transport->session->setup.panel.button_count; i++)
        hold(desk, i, holders, false);
}

void vksim_desk_point(vksim_desk *desk, double x, double y) {
    enum { SLOP = 3 };
    desk->pointer.x = x;
    desk->pointer.y = y;
    if (desk->pointer.drag == VKSIM_DRAG_SCOPE_CLICK && fabs(x - desk->pointer.grab_x) > SLOP)
        desk->pointer.drag = VKSIM_DRAG_SCOPE;
    if (desk->pointer.drag == VKSIM_DRAG_TIMELINE)
        vksim_transport_seek(desk->transport, vksim_timeline_time(desk, x));
    if (desk->pointer.drag == VKSIM_DRAG_SCOPE && desk->scope.plot.width > 0)
        vksim_scope_show(desk, desk->pointer.grab_from,
                         (x - desk->pointer.grab_x) / desk->scope.plot.width,
                         (double)desk->scope.span);
}

static void press_panel(vksim_desk *desk, bool latch) {
    double x = desk->pointer.x * desk->canvas.scale, y = desk->pointer.y * desk->canvas.scale;
    int button = vksim_face_button_at(&desk->face, x, y);
    unsigned led = 0;
    const vksim_element *element = vksim_face_led_at(&desk->face, x, y, &led);
    if (button >= 0 && (latch || desk->transport->keys[button].holders & VKSIM_BY_LATCH)) {
        toggle_latch(desk, (unsigned)button);
    } else if (button >= 0) {
        desk->pointer.drag = VKSIM_DRAG_KEY;
        hold(desk, (unsigned)button, VKSIM_BY_MOUSE, true);
    } else if (element && vksim_led_writer(desk, element->leds[led])) {
        desk->chip = element->leds[led].chip;
        go_to_transaction(desk, vksim_led_writer(desk, element->leds[led]));
    }
}

void vksim_desk_press(vksim_desk *desk, bool latch) {
    double x = desk->pointer.x, y = desk->pointer.y;
    if (desk->help) {
        desk->help = false;
        return;
    }
    for (size_t i = 0; i < desk->hotspot_count; i++)
        if (vksim_contains(desk->hotspots[i].rect, x, y)) {
            vksim_desk_act(desk, desk->hotspots[i].action);
            return;
        }
    if (vksim_contains(vksim_inset(desk->timeline.track, -VKSIM_PAD, -6), x, y)) {
        desk->pointer.drag = VKSIM_DRAG_TIMELINE;
        vksim_desk_point(desk, x, y);
    } else if (vksim_contains(desk->scope.plot, x, y)) {
        desk->pointer.drag = VKSIM_DRAG_SCOPE_CLICK;
        desk->pointer.grab_x = x;
        desk->pointer.grab_from = desk->scope.from;
    } else {
        press_panel(desk, latch);
    }
}

void vksim_desk_release(vksim_desk *desk) {
    if (desk->pointer.drag == VKSIM_DRAG_SCOPE_CLICK && desk->scope.plot.width > 0) {
        vksim_transport_seek(desk->transport, vksim_scope_time(desk, desk->pointer.x));
        vksim_scope_show(desk, desk->scope.from, 0, (double)desk->scope.span);
    }
    vksim_desk_let_go(desk, VKSIM_BY_MOUSE);
    desk->pointer.drag = VKSIM_DRAG_NOTHING;
}

void vksim_desk_scroll(vksim_desk *desk, double up, double right) {
    if (vksim_hovering(desk, desk->scope.plot)) {
        zoom(desk, desk->pointer.x, pow(0.75, up));
        vksim_scope_show(desk, desk->scope.from, -0.08 * right, (double)desk->scope.span);
    } else if (up != 0 && vksim_hovering(desk, desk->log_rect)) {
        step(desk, VKSIM_BY_TRANSACTION, up < 0);
    } else if (up != 0 && vksim_hovering(desk, desk->findings.rect)) {
        vksim_step_finding(desk, up < 0);
    }
}
