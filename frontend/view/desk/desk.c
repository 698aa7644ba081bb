#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "frontend/view/desk/panes.h"
#include "waveforms/support/text.h"

enum { LARGEST_UNIT = 150, LEAST_LIST_HEIGHT = 96, SMALLEST_CLEAR_KEY = 36 };

vksim_desk *vksim_desk_open(vksim_session *session, vksim_error *error) {
    vksim_transport *transport = vksim_transport_open(session, error);
    if (!transport)
        return NULL;
    vksim_desk *desk = vksim_alloc(1, sizeof *desk);
    desk->transport = transport;
    desk->first_session = session;
    desk->face.shortcuts = true;
    desk->scope.fit = VKSIM_FIT_BYTES;
    desk->scope.span = VKSIM_MS;
    desk->pointer.x = desk->pointer.y = -1;
    return desk;
}

static void close_session(vksim_session *session, vksim_settings *settings) {
    if (session)
        vksim_session_close(session);
    if (settings)
        vksim_settings_free(settings);
    free(settings);
}

static void leave_run(vksim_desk *desk) {
    vksim_forget_finding(desk);
    vksim_face_free(&desk->face);
    vksim_transport_close(desk->transport);
    close_session(desk->dropped_session, desk->dropped_settings);
}

void vksim_desk_close(vksim_desk *desk) {
    leave_run(desk);
    vksim_canvas_free(&desk->canvas);
    free(desk);
}

static char *copy_if_given(const char *text) {
    return text ? vksim_copy_text(text) : NULL;
}

/* How much of the command line a dropped trace inherits: each is tried in turn. */
typedef enum { WITH_MAP, WITH_BOARD, WITH_NOTHING } inheritance;

static vksim_settings *settings_for(const char *path, const vksim_settings *first,
                                    inheritance share) {
    vksim_settings *settings = vksim_alloc(1, sizeof *settings);
    vksim_settings_init(settings);
    vksim_strings_add(&settings->sources, path);
    settings->window = true;
    settings->allowed = first->allowed;
    settings->seed = first->seed;
    if (share != WITH_NOTHING) {
        settings->chip = copy_if_given(first->chip);
        settings->board = copy_if_given(first->board);
    }
    if (share == WITH_MAP) {
        settings->map.count = first->map.count;
        settings->map.items = vksim_alloc(first->map.count + 1, sizeof(vksim_pair));
        for (size_t i = 0; i < first->map.count; i++)
            settings->map.items[i] = (vksim_pair){vksim_copy_text(first->map.items[i].name),
                                                  vksim_copy_text(first->map.items[i].value)};
    }
    return settings;
}

static bool take_trace(vksim_desk *desk, vksim_settings *settings, vksim_error *error) {
    vksim_session *session = vksim_session_open(settings, NULL, error);
    vksim_transport *transport = session ? vksim_transport_open(session, error) : NULL;
    if (!transport) {
        close_session(session, settings);
        return false;
    }
    leave_run(desk);
    desk->transport = transport;
    desk->dropped_session = session;
    desk->dropped_settings = settings;
    desk->chip = 0;
    desk->pointer.drag = VKSIM_DRAG_NOTHING;
    desk->scope.fit = VKSIM_FIT_BYTES;
    desk->scope.shown = VKSIM_NEVER;
    return true;
}

void vksim_desk_drop(vksim_desk *desk, const char *path) {
    if (vksim_is_live_source(path)) {
        vksim_notify(desk, true,
                     "Only a trace can be dropped here. For firmware or RTL, use: "
                     "vksim run FILE --window");
        return;
    }
    vksim_error error;
    for (inheritance share = WITH_MAP; share <= WITH_NOTHING; share++) {
        if (take_trace(desk, settings_for(path, desk->first_session->settings, share), &error)) {
            const char *part = desk->dropped_session->setup.circuit.chips[0].part->name;
            const char *slash = strrchr(path, '/');
            vksim_notify(desk, false,
                         vksim_line_of("Opened %s on a %s", slash ? slash + 1 : path, part).text);
            return;
        }
        if (share == WITH_BOARD)
            vksim_notify(desk, true, error.text);
    }
}

void vksim_desk_resize(vksim_desk *desk, int width, int height, double scale) {
    if (width == desk->canvas.width && height == desk->canvas.height && scale == desk->canvas.scale)
        return;
    vksim_canvas_free(&desk->canvas);
    desk->canvas = vksim_canvas_image(width, height, scale);
}

/* Only where the key is too small to say it itself. */
static void tip_key(vksim_desk *desk, const vksim_button *button) {
    vksim_rect box = vksim_face_place(&desk->face, button->box);
    if (fmin(box.width, box.height) >= SMALLEST_CLEAR_KEY * desk->canvas.scale)
        return;
    if (button->shortcut)
        vksim_tip(desk, "%s\nShortcut: %c", button->name, toupper(button->shortcut));
    else
        vksim_tip(desk, "%s", button->name);
}

static void draw_stage(vksim_desk *desk, vksim_rect stage) {
    double scale = desk->canvas.scale;
    vksim_fill(&desk->canvas, vksim_cut_bottom(&stage, vksim_failure_height(desk, stage)),
               VKSIM_BACKGROUND);
    vksim_rect area = {0, 0, ceil(stage.width * scale), ceil(stage.height * scale)};
    vksim_face_fit(&desk->face, &desk->transport->session->setup.panel, area, LARGEST_UNIT * scale);
    vksim_face_draw(&desk->face, &desk->canvas, &desk->moment.look);
    if (!vksim_hovering(desk, stage))
        return;
    unsigned led = 0;
    const vksim_element *element =
        vksim_face_led_at(&desk->face, desk->pointer.x * scale, desk->pointer.y * scale, &led);
    if (element)
        vksim_tip_led(desk, element, led);
    int button =
        vksim_face_button_at(&desk->face, desk->pointer.x * scale, desk->pointer.y * scale);
    if (button >= 0)
        tip_key(desk, &desk->face.panel->buttons[button]);
}

static void draw_sidebar(vksim_desk *desk, vksim_rect side) {
    vksim_fill(&desk->canvas, vksim_cut_left(&side, 1), VKSIM_LINE);
    unsigned panes = desk->panes;
    if (panes & VKSIM_PANE_CHIP) {
        bool alone = !(panes & (VKSIM_PANE_LOG | VKSIM_PANE_FINDINGS));
        vksim_draw_chip(desk, vksim_cut_top(&side, alone ? side.height : VKSIM_CHIP_HEIGHT));
    }
    if (panes & VKSIM_PANE_FINDINGS) {
        double height = side.height;
        double wanted = vksim_findings_height(desk, side.width);
        if (panes & VKSIM_PANE_LOG && height - wanted >= LEAST_LIST_HEIGHT)
            height = wanted;
        else if (panes & VKSIM_PANE_LOG && !desk->findings.chosen)
            height -= LEAST_LIST_HEIGHT; /* but the chosen finding's words come before the log */
        vksim_draw_findings(desk, vksim_cut_top(&side, fmax(height, 0)));
    }
    if (panes & VKSIM_PANE_LOG && side.height >= 1)
        vksim_draw_log(desk, side);
}

void vksim_desk_draw(vksim_desk *desk) {
    vksim_canvas *canvas = &desk->canvas;
    vksim_moment_take(&desk->moment, desk->transport);
    vksim_gather_findings(desk);
    desk->hotspot_count = 0;
    desk->tip[0] = '\0';
    desk->scope.plot = desk->findings.rect = desk->log_rect = (vksim_rect){0};
    if (vksim_wall_clock() >= desk->notice.until)
        desk->notice.text[0] = '\0';

    vksim_rect window = {0, 0, canvas->width / canvas->scale, canvas->height / canvas->scale};
    vksim_rect stage = window;
    vksim_rect bar = vksim_cut_bottom(&stage, VKSIM_BAR_HEIGHT), side = {0}, scope = {0};
    if (desk->panes & ~(unsigned)VKSIM_PANE_SCOPE)
        side = vksim_cut_right(&stage, round(fmin(fmax(0.29 * window.width, 290), 460)));
    if (desk->panes & VKSIM_PANE_SCOPE)
        scope = vksim_cut_bottom(&stage, round(fmin(0.56 * stage.height, 520)));

    draw_stage(desk, stage);
    if (scope.height > 0)
        vksim_draw_scope(desk, scope);
    if (side.width > 0)
        draw_sidebar(desk, side);
    vksim_draw_bar(desk, bar);
    vksim_draw_overlays(desk, window, stage);
}

bool vksim_desk_busy(const vksim_desk *desk) {
    return desk->transport->playing || vksim_transport_loading(desk->transport) ||
           (*desk->notice.text && vksim_wall_clock() >= desk->notice.until);
}

char *vksim_desk_title(const vksim_desk *desk) {
    const vksim_transport *transport = desk->transport;
    const char *state = transport->session->status == VKSIM_HOST_CRASHED ? "crashed"
                        : vksim_transport_loading(transport)             ? "loading"
                        : transport->playing                             ? "playing"
                                                                         : "paused";
    char *title = vksim_format("[%s] %s at %s - vksim", desk->moment.reading.text, state,
                               vksim_clock(transport->cursor, transport->playing ? 1 : 3).text);
    char *clean = vksim_clean_text(title);
    free(title);
    return clean;
}
