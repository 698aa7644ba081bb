#include "sim/hosts/firmware/runtime/mcu.h"

#include <stdio.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <unistd.h>

#include "sim/hosts/firmware/runtime/page.h"
#include "sim/hosts/firmware/runtime/sites.h"
#include "sim/hosts/link/guest.h"
#include "waveforms/support/quantity.h"

static vksim_mcu_page *page;
static vksim_ps now;
static vksim_ps due; /* vksim_guest_due(), or 0 if that must be asked again */
static vksim_ps busy_at, poll_limit = VKSIM_NEVER;
static vksim_drive drive;
static vksim_pin_state states[VKSIM_MCU_PINS];

/* Runs before the firmware's own constructors, which often set up pins. */
__attribute__((constructor)) static void power_on(int argc, char **argv) {
    int descriptor = argc == 2 ? (int)strtol(argv[1], NULL, 10) : -1;
    vksim_guest_attach();
    page = mmap(NULL, sizeof *page, PROT_READ | PROT_WRITE, MAP_SHARED, descriptor, 0);
    if (page == MAP_FAILED)
        vksim_mcu_fail("the firmware could not reach its pins");
    close(descriptor);
    /* The process may be killed at any moment, and what it has printed must not be lost. */
    setvbuf(stdout, NULL, _IONBF, 0);
    vksim_sites_watch(page->stack, &now);
}

static void mark_busy(void) {
    busy_at = now;
    poll_limit = VKSIM_NEVER;
    due = 0;
}

static uint16_t with_bit(uint16_t bits, uint16_t bit, bool set) {
    return (uint16_t)(set ? bits | bit : bits & ~bit);
}

void vksim_mcu_set(uint8_t pin, vksim_pin_state state, const void *caller) {
    if (states[pin] == state)
        return;
    states[pin] = state;
    if (page->changes[pin] < UINT8_MAX)
        page->changes[pin]++;
    uint16_t net = page->net_bits[pin];
    if (!net)
        return;
    drive.low = with_bit(drive.low, net, state == VKSIM_STATE_LOW);
    drive.high = with_bit(drive.high, net, state == VKSIM_STATE_HIGH);
    drive.weak = with_bit(drive.weak, net, state == VKSIM_STATE_PULLED_UP);
    vksim_guest_drive(now, drive, vksim_site_of(caller));
    mark_busy();
}

bool vksim_mcu_get(uint8_t pin, const void *caller) {
    uint16_t net = page->net_bits[pin];
    if (!net)
        return states[pin] == VKSIM_STATE_HIGH || states[pin] == VKSIM_STATE_PULLED_UP;
    mark_busy();
    return vksim_guest_sample(now, net, vksim_site_of(caller)) & net;
}

bool vksim_mcu_is_wired(uint8_t pin) {
    return page->net_bits[pin] != 0;
}

vksim_ps vksim_mcu_now(void) {
    return now;
}

vksim_ps vksim_mcu_call_time(void) {
    return page->call_time;
}

void vksim_mcu_spend(vksim_ps time) {
    now += time;
    if (now < due)
        return;
    due = vksim_guest_due();
    if (now < due)
        return;
    vksim_guest_advance(now);
    due = 0;
}

void vksim_mcu_delay(uint64_t count, vksim_ps unit) {
    const vksim_ps forever = VKSIM_MAX_TIME_PS + VKSIM_SECOND;
    vksim_ps time;
    if (__builtin_mul_overflow(count, unit, &time) || time > forever - now)
        time = forever - now;
    vksim_mcu_spend(time);
    mark_busy();
}

void vksim_mcu_poll(vksim_ps resolution) {
    poll_limit = vksim_earlier(poll_limit, resolution);
    vksim_ps grown = vksim_earlier((now - busy_at) / 64, poll_limit);
    vksim_mcu_spend(vksim_later(page->call_time / 4 + 1, grown));
}

void vksim_mcu_want_interrupt(uint8_t pin) {
    page->wants_interrupt |= page->net_bits[pin] != 0;
}

void vksim_mcu_fail(const char *message) {
    vksim_sites_record();
    vksim_guest_end(now, message);
}

/* The run ends when main() returns, which may be after a last delay. */
__attribute__((destructor)) static void power_off(void) {
    vksim_guest_advance(now);
}
