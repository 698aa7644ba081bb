/* What a person sees of a board at one moment: which LEDs are lit, and how brightly. The same
 * struct serves as a pattern, in which whatever is unknown may be anything. */
#pragma once

#include "sim/board/panel.h"

/* A set of LEDs: a bit per SEG, by chip and GRID. */
typedef struct {
    uint16_t words[VKSIM_MAX_CHIPS][VKSIM_MAX_GRIDS];
} vksim_leds;

enum { VKSIM_ANY_BRIGHTNESS = 0xFF };

/* Has no padding, so that equal looks are equal bytes. */
typedef struct {
    vksim_leds lit, unknown;             /* no LED is in both */
    uint8_t brightness[VKSIM_MAX_CHIPS]; /* "any" on a dark chip, and where it is only assumed */
    uint8_t blind; /* a bit per chip that a warm trace has not yet written to */
    bool changing; /* too fast to be read; as a pattern, anything at all */
} vksim_look;

static inline bool vksim_leds_have(const vksim_leds *leds, vksim_crossing led) {
    return led.wired && leds->words[led.chip][led.grid] >> led.seg & 1;
}

void vksim_leds_put(vksim_leds *leds, vksim_crossing led, bool member);
void vksim_leds_add(vksim_leds *leds, const vksim_leds *more);
void vksim_leds_remove(vksim_leds *leds, const vksim_leds *fewer);
bool vksim_leds_within(const vksim_leds *leds, const vksim_leds *all);
bool vksim_leds_empty(const vksim_leds *leds);
void vksim_leds_add_element(vksim_leds *leds, const vksim_element *element);
vksim_leds vksim_panel_leds(const vksim_panel *panel);

vksim_look vksim_dark_look(void);
/* The pattern that asks nothing of any LED yet. */
vksim_look vksim_open_look(void);
/* The steady state, as far as the `wired` LEDs show it. */
vksim_look vksim_board_look(const vksim_board *board, const vksim_leds *wired);
bool vksim_looks_equal(const vksim_look *a, const vksim_look *b);
/* An unknown LED matches only where the pattern leaves it open. A blind chip counts as dark. */
bool vksim_look_matches(const vksim_look *look, const vksim_look *pattern);
/* The pattern, with all that it leaves open taken from the look. */
vksim_look vksim_complete_look(const vksim_look *pattern, const vksim_look *look);
/* For reading and drawing. */
vksim_sight vksim_look_sight(const vksim_look *look);
