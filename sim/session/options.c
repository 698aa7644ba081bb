/* The table of options, in the order that help shows them. */
#include <string.h>

#include "models/names.h"
#include "sim/session/settings.h"

#define OPTION(group, value, field)                                                                \
    .groups = (group), .kind = VKSIM_VALUE_##value, .offset = offsetof(vksim_settings, field)

enum {
    WIRING = VKSIM_GROUP_WIRING,
    RUN = VKSIM_GROUP_RUN,
    VERDICT = VKSIM_GROUP_VERDICT,
    TRACE = VKSIM_GROUP_TRACE,
    FIRMWARE = VKSIM_GROUP_FIRMWARE,
    AVR = VKSIM_GROUP_AVR,
    RTL = VKSIM_GROUP_RTL,
    JSON = VKSIM_GROUP_JSON,
    VIEWS = VKSIM_GROUP_VIEWS,
    COMPARE = VKSIM_GROUP_COMPARE,
    RECORD = VKSIM_GROUP_RECORD,
    TEST = VKSIM_GROUP_TEST,
    LOCKSTEP = VKSIM_GROUP_LOCKSTEP,
};

/* clang-format off */
const vksim_option vksim_options[] = {
    {"chip", "PART", "one part on its default panel; 'vksim parts' lists them",
     OPTION(WIRING | LOCKSTEP, TEXT, chip)},
    {"board", "NAME|FILE", "a built-in board, or a board file",
     OPTION(WIRING, BOARD, board)},
    {"map", "stb=A,clk=B,dio=C", "each pin's signal, dotted path, channel, port or MCU pin",
     OPTION(WIRING | LOCKSTEP, PAIRS, map)},

    {"for", "TIME", "stop at this simulated time (default: a trace's end; for firmware and RTL up to 2s, or 500ms past the last press)",
     OPTION(RUN, TIME, duration)},
    {"press", "KEY@FROM..TO", "hold a key, as in K1/KS3@50ms..90ms; repeatable",
     OPTION(RUN, TEXTS, presses)},
    {"bounce", "TIME", "let key contacts chatter this long after they move",
     OPTION(RUN, TIME, bounce)},
    {"cold", NULL, "time zero is power-on; otherwise the chip's reset is already over",
     OPTION(RUN, FLAG, cold)},
    {"warm", NULL, "the chip was set up earlier: assume a valid mode and the display on",
     OPTION(RUN, FLAG, warm)},
    {"seed", "N", "the seed of garbage RAM, key bounce and lockstep traffic",
     OPTION(RUN | LOCKSTEP, INTEGER, seed)},
    {"oscillator", "CORNER", "the chips' RC oscillator: slow, typical, fast, or a frequency",
     OPTION(RUN, TEXT, oscillator)},

    {"allow", "RULE", "waive a rule; repeatable",
     OPTION(VERDICT, RULES, allowed)},
    {"strict", NULL, "let warnings, uncertain findings and an incomplete recording fail too",
     OPTION(VERDICT, FLAG, strict)},

    {"sample-rate", "RATE", "the trace was sampled at this rate, where the file does not say so",
     OPTION(TRACE, NUMBER, sample_rate), .unit = "Hz"},

    {"gpio-ns", "N[,N...]", "the time of one GPIO call in source firmware; 'run' compares several",
     OPTION(FIRMWARE, NUMBERS, gpio_ns), .unit = ""},
    {"lib", "DIR", "an Arduino library; repeatable",
     OPTION(FIRMWARE, PATHS, libraries)},
    {"include", "DIR", "a folder of headers; repeatable",
     OPTION(FIRMWARE | RTL | LOCKSTEP, PATHS, include_dirs), .letter = 'I'},
    {"define", "NAME[=VALUE]", "a macro; repeatable",
     OPTION(FIRMWARE | RTL | LOCKSTEP, TEXTS, defines), .letter = 'D'},

    {"mcu", "NAME", "the MCU of an AVR binary (default: atmega328p)",
     OPTION(AVR, TEXT, mcu)},
    {"freq", "RATE[,RATE...]", "its clock (default: 16M); 'run' compares several",
     OPTION(AVR, NUMBERS, frequencies), .unit = "Hz"},

    {"top", "NAME", "the top module of RTL",
     OPTION(RTL | LOCKSTEP, TEXT, top)},
    {"clock", "PORT=RATE", "a clock input, as in clk=50M; repeatable",
     OPTION(RTL | LOCKSTEP, PAIRS, clocks)},
    {"reset", "PORT=LEVEL", "a reset input, held at LEVEL for the first cycles",
     OPTION(RTL | LOCKSTEP, PAIRS, resets)},
    {"param", "NAME=VALUE", "a parameter of the top module; repeatable",
     OPTION(RTL | LOCKSTEP, PAIRS, parameters)},
    {"input", "PORT=VALUE", "a constant for another input; repeatable",
     OPTION(RTL | LOCKSTEP, PAIRS, inputs)},
    {"simulator", "NAME", "verilator (the default) or icarus",
     OPTION(RTL, TEXT, simulator)},

    {"json", NULL, "print JSON on standard output, and nothing else there",
     OPTION(JSON, FLAG, json)},
    {"log", NULL, "print a line for each transaction",
     OPTION(VIEWS, FLAG, log)},
    {"wave", "FILE.vcd", "write every pin, SEG and GRID included",
     OPTION(VIEWS | LOCKSTEP, PATH, wave)},
    {"png", "FILE", "draw the panel at the end of the run",
     OPTION(VIEWS, PATH, png)},
    {"svg", "FILE", "the same as a vector drawing",
     OPTION(VIEWS, PATH, svg)},
    {"gif", "FILE", "draw the whole run as an animation",
     OPTION(VIEWS, PATH, gif)},
    {"window", NULL, "show the run in a window, with keys to click",
     OPTION(VIEWS, FLAG, window)},

    {"tolerance", "TIME", "how far a change may move; shorter pictures are ignored (default: 10ms)",
     OPTION(COMPARE, TIME, tolerance)},
    {"output", "FILE", "the scenario to write",
     OPTION(RECORD, PATH, output), .letter = 'o'},
    {"times", "STYLE", "when pictures must come: absolute (the default), relative, or none",
     OPTION(RECORD, TEXT, times)},
    {"map-b", "stb=A,clk=B,dio=C", "the signals of the second recording, where they differ",
     OPTION(VKSIM_GROUP_DIFF, PAIRS, second_map)},
    {"source", "FILE", "run the scenarios on this trace or firmware instead; repeatable",
     OPTION(TEST, PATHS, source_override)},
    {"jobs", "N", "run this many scenarios at once (default: one per processor)",
     OPTION(TEST, INTEGER, jobs), .letter = 'j'},
    {"shard", "K/N", "run the Kth of N equal shares of the scenarios",
     OPTION(TEST, TEXT, shard)},
    {"junit", "FILE", "write the results as JUnit XML",
     OPTION(TEST, PATH, junit)},
    {"pictures", "DIR", "leave a PNG of each failure in this folder",
     OPTION(TEST, PATH, pictures)},
    {"update", NULL, "rewrite expectations to what is seen",
     OPTION(TEST, FLAG, update)},

    {"ticks", "N", "compare at least this many oscillator ticks (default: 5000000)",
     OPTION(LOCKSTEP, INTEGER, ticks)},
    {"legal", NULL, "send only traffic that the datasheet allows",
     OPTION(LOCKSTEP, FLAG, legal)},
    {"exact", NULL, "demand the model's own scan phase, and no latency",
     OPTION(LOCKSTEP, FLAG, exact)},
};
/* clang-format on */

const size_t vksim_option_count = VKSIM_COUNT(vksim_options);

static bool is_named(const vksim_option *option, const char *name) {
    if (option->letter && name[0] == option->letter && name[1] == '\0')
        return true;
    const char *known = option->name;
    while (*known && *known == (*name == '_' ? '-' : vksim_fold_case(*name)))
        known++, name++;
    return *known == *name;
}

const vksim_option *vksim_find_option(const char *name, unsigned groups) {
    for (size_t i = 0; i < vksim_option_count; i++)
        if ((vksim_options[i].groups & groups) && is_named(&vksim_options[i], name))
            return &vksim_options[i];
    return NULL;
}
