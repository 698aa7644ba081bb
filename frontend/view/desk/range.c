/* Which stretch of time the scope shows. */
#include <math.h>

#include "frontend/view/desk/panes.h"

#define SHORTEST_SPAN (20 * VKSIM_NS)
#define HOLD_SECONDS 0.4 /* a picture that would race past is held this long, as by a trigger */
#define LEAD 0.85        /* where the cursor stays while the picture rolls */
enum { BYTE_WIDTH = 34 };

static void place(vksim_desk *desk, vksim_ps anchor, double share, double span) {
    double longest = 2 * (double)desk->transport->session->board.now + (double)VKSIM_SECOND;
    span = fmin(fmax(span, SHORTEST_SPAN), fmin(longest, (double)VKSIM_MAX_TIME_PS / 32));
    vksim_ps shift = (vksim_ps)fmin(fabs(share) * span, (double)VKSIM_MAX_TIME_PS / 32);
    vksim_ps from = share < 0 ? anchor + shift : anchor - vksim_earlier(shift, anchor);
    desk->scope.from = vksim_earlier(from, desk->transport->session->board.now);
    desk->scope.span = (vksim_ps)span;
    desk->scope.shown = desk->transport->cursor;
    desk->scope.set_at = vksim_wall_clock();
}

void vksim_scope_show(vksim_desk *desk, vksim_ps anchor, double share, double span) {
    desk->scope.fit = VKSIM_FIT_NOTHING;
    place(desk, anchor, share, span);
}

void vksim_scope_fit(vksim_desk *desk, vksim_fit fit) {
    desk->scope.fit = fit;
    desk->scope.shown = VKSIM_NEVER;
    desk->scope.set_at = 0;
    if (fit == VKSIM_FIT_BYTES && desk->transport->stride == VKSIM_BY_EDGE)
        desk->transport->stride = VKSIM_BY_NO_STEP;
}

/* The chosen chip's last transaction, with those just before it while their bytes stay legible. */
static bool find_burst(vksim_desk *desk, vksim_ps *start, vksim_ps *end) {
    const vksim_journal *journal = &desk->journal;
    vksim_journal_read(&desk->journal, &desk->transport->player, desk->transport->cursor, 16, 0);
    double longest = 0;
    for (size_t i = journal->past; i-- > 0;) {
        const vksim_journal_entry *entry = &journal->entries[i];
        if (entry->chip != desk->chip)
            continue;
        if (longest == 0) {
            *end = entry->end;
            longest = (double)(entry->end - entry->start) / entry->byte_count *
                          desk->scope.plot.width / BYTE_WIDTH +
                      1;
        } else if ((double)(*end - entry->start) > longest) {
            break;
        }
        *start = entry->start;
    }
    return longest > 0;
}

static bool in_view(const vksim_desk *desk, vksim_ps time, double share) {
    return time >= desk->scope.from &&
           (double)(time - desk->scope.from) <= share * (double)desk->scope.span;
}

static void show_burst(vksim_desk *desk, double span) {
    vksim_ps start = 0, end = 0, cursor = desk->transport->cursor;
    bool found = find_burst(desk, &start, &end);
    if (found && desk->scope.fit == VKSIM_FIT_BYTES)
        span = 1.12 * (double)(end - start);
    if (found)
        place(desk, end, 0.945, span);
    else
        place(desk, cursor, LEAD, span);
}

void vksim_scope_follow(vksim_desk *desk) {
    const vksim_transport *transport = desk->transport;
    vksim_ps cursor = transport->cursor;
    vksim_fit fit = desk->scope.fit;
    double span = (double)desk->scope.span;
    if (fit == VKSIM_FIT_ALL) {
        desk->scope.from = vksim_spool_start(transport->spool);
        desk->scope.span = vksim_later(transport->session->board.now - desk->scope.from, VKSIM_US);
        return;
    }
    if (cursor == desk->scope.shown || desk->pointer.drag == VKSIM_DRAG_SCOPE)
        return;
    const vksim_scan *scan = &desk->moment.board.chips[desk->chip].scan;
    if (fit == VKSIM_FIT_FRAME)
        span = 2.1 * (double)vksim_scan_frame_length(scan);

    bool fresh = desk->scope.shown == VKSIM_NEVER;
    bool small_step = transport->stride == VKSIM_BY_EDGE || transport->stride == VKSIM_BY_SLOT;
    double pace = vksim_speeds[transport->speed].factor * (double)VKSIM_SECOND;
    if (transport->playing && pace * HOLD_SECONDS > span) {
        if (vksim_wall_clock() - desk->scope.set_at >= HOLD_SECONDS)
            show_burst(desk, span);
    } else if (transport->playing) {
        if (fresh || !in_view(desk, cursor, LEAD))
            place(desk, cursor, LEAD, span);
    } else if (fit == VKSIM_FIT_BYTES && !small_step) {
        show_burst(desk, span);
    } else if (fresh || !in_view(desk, cursor, 1)) {
        place(desk, cursor, cursor > desk->scope.from ? LEAD : 1 - LEAD, span);
    }
    desk->scope.shown = transport->playing ? desk->scope.shown : cursor;
}

double vksim_scope_x(const vksim_desk *desk, vksim_ps time) {
    vksim_ps from = desk->scope.from;
    double offset = time >= from ? (double)(time - from) : -(double)(from - time);
    return desk->scope.plot.x + offset / (double)desk->scope.span * desk->scope.plot.width;
}

static vksim_ps time_along(vksim_rect rect, double x, vksim_ps from, vksim_ps span) {
    double share = (x - rect.x) / rect.width;
    return share >= 1 ? from + span : share > 0 ? from + (vksim_ps)(share * (double)span) : from;
}

vksim_ps vksim_scope_time(const vksim_desk *desk, double x) {
    return time_along(desk->scope.plot, x, desk->scope.from, desk->scope.span);
}

vksim_ps vksim_timeline_time(const vksim_desk *desk, double x) {
    return time_along(desk->timeline.track, x, desk->timeline.from, desk->timeline.span);
}
