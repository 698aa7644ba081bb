#include "sim/hosts/trace/pins.h"

#include "sim/hosts/trace/names.h"

enum { CHANGES_TO_CONFIRM = 2048, CHANGES_TO_SURVEY = 4 << 20, SURVEY_GROWTH = 16 };

static bool needs(const vksim_pins *pins, size_t pin) {
    return !pins->known[pin] && (pin != VKSIM_PIN_STB || !pins->bus || pins->bus->has_stb);
}

/* Returns the worst fit among the names that it took. */
static vksim_name_fit complete_by_name(const vksim_signals *signals, vksim_pins *pins,
                                       const vksim_wire *taken, size_t taken_count) {
    vksim_name_fit worst = VKSIM_NAME_EXACT;
    for (size_t pin = 0; pin < VKSIM_BUS_PINS; pin++) {
        if (!needs(pins, pin))
            continue;
        vksim_name_fit fit = vksim_find_pin_by_name(signals, (vksim_pin)pin, &pins->wires[pin]);
        for (size_t i = 0; fit != VKSIM_NAME_UNRELATED && i < taken_count; i++)
            if (vksim_same_wire(signals, taken[i], pins->wires[pin]))
                fit = VKSIM_NAME_UNRELATED;
        pins->known[pin] = fit != VKSIM_NAME_UNRELATED;
        worst = fit < worst ? fit : worst;
    }
    return worst;
}

static size_t list_wires(const vksim_pins *pins, vksim_wire wires[VKSIM_BUS_PINS]) {
    size_t count = 0;
    for (size_t pin = 0; pin < VKSIM_BUS_PINS; pin++)
        if (pins->known[pin])
            wires[count++] = pins->wires[pin];
    return count;
}

static bool confirm(vksim_trace *trace, const vksim_pins *pins, vksim_buses *found,
                    vksim_error *error) {
    vksim_wire wires[VKSIM_BUS_PINS];
    vksim_survey survey;
    size_t count = list_wires(pins, wires);
    bool read = vksim_survey_wires(trace, wires, count, CHANGES_TO_CONFIRM, &survey, error);
    if (read)
        vksim_search_buses(vksim_trace_about(trace), &survey, pins, NULL, 0, found);
    vksim_survey_free(&survey);
    return read;
}

/* Reads further and further, until it finds a bus. */
static bool search(vksim_pin_finder *finder, const vksim_pins *pins, const vksim_wire *taken,
                   size_t taken_count, vksim_buses *found, vksim_error *error) {
    for (;;) {
        if (finder->surveyed > 0) {
            vksim_search_buses(vksim_trace_about(finder->trace), &finder->survey, pins, taken,
                               taken_count, found);
            if (found->count > 0 || found->gave_up || finder->survey.whole)
                return true;
        }
        finder->surveyed = finder->surveyed ? SURVEY_GROWTH * finder->surveyed : CHANGES_TO_SURVEY;
        vksim_survey_free(&finder->survey);
        if (!vksim_survey_all(finder->trace, finder->surveyed, &finder->survey, error))
            return false;
    }
}

bool vksim_find_pins(vksim_pin_finder *finder, const vksim_pins *pins, const vksim_wire *taken,
                     size_t taken_count, vksim_buses *found, vksim_error *error) {
    const vksim_signals *signals = &vksim_trace_about(finder->trace)->signals;
    vksim_pins named = *pins;
    vksim_wire wires[VKSIM_BUS_PINS];
    vksim_name_fit fit = complete_by_name(signals, &named, taken, taken_count);
    size_t named_count = list_wires(&named, wires);
    bool given = fit != VKSIM_NAME_UNRELATED && named_count == list_wires(pins, wires);
    bool nothing_else = fit >= VKSIM_NAME_SYNONYM && signals->code_count == named_count;
    *found = (vksim_buses){0};
    if (!pins->bus || !(given || nothing_else)) {
        if (fit != VKSIM_NAME_UNRELATED && !confirm(finder->trace, &named, found, error))
            return false;
        if (found->count > 0)
            return true;
        if (!search(finder, pins, taken, taken_count, found, error))
            return false;
        finder->by_behaviour |= found->count > 0;
    }
    /* Traffic too broken to recognise is what the user most needs a report on. */
    if (found->count == 0 && pins->bus && fit != VKSIM_NAME_UNRELATED)
        *found = (vksim_buses){.buses = {named}, .count = 1};
    return true;
}
