#include "tests/frontend/regression/shows.h"

#include <stdlib.h>
#include <string.h>

enum { GRIDS = 7, POINT = 0x80, REDRAW_MS = 4 };

typedef struct {
    uint8_t ram[2 * GRIDS];
    unsigned brightness;
} picture;

static picture parse_picture(const char **script) {
    static const uint8_t shapes[] = {0x3F, 0x06, 0x5B, 0x4F, 0x66, 0x6D, 0x7D, 0x07, 0x7F, 0x6F};
    picture shown = {.brightness = 7};
    size_t digit = 0;
    for (char symbol; (symbol = *(*script)++) != ' ';) {
        char *end = (char *)*script;
        unsigned number = strchr("+-@", symbol) ? (unsigned)strtoul(*script, &end, 10) : 0;
        *script = end;
        if (symbol == '+')
            shown.ram[number / 8] |= (uint8_t)(1U << number % 8);
        else if (symbol == '-')
            shown.ram[number / 8] &= (uint8_t) ~(1U << number % 8);
        else if (symbol == '@')
            shown.brightness = number;
        else if (symbol == '.')
            shown.ram[2 * digit - 2] |= POINT;
        else
            shown.ram[2 * digit++] = symbol == '_' ? 0 : shapes[symbol - '0'];
    }
    return shown;
}

static void write_block(driver *host, const picture *shown) {
    send(host, 0x40);
    begin_frame(host);
    write_byte(host, 0xC0);
    for (size_t i = 0; i < sizeof shown->ram; i++)
        write_byte(host, shown->ram[i]);
    end_frame(host);
}

static void draw(driver *host, bus_style style, const picture *shown) {
    if (style == REDRAWS)
        write_block(host, &(picture){{0}, 0});
    if (style != SINGLE_WRITES) {
        write_block(host, shown);
    } else {
        read_keys(host, 5);
        send(host, 0x44);
        for (uint8_t address = 2 * GRIDS; address-- > 0;)
            send(host, (uint8_t)(0xC0 | address), shown->ram[address]);
    }
    display_on(host, shown->brightness);
}

const char *write_show(const char *path, bus_style style, const char *script) {
    driver *host = new_driver("VK1668");
    if (style == FAST_CLOCK) {
        host->timing.low = host->timing.high = 250 * VKSIM_NS;
        host->timing.setup = 125 * VKSIM_NS;
    }
    begin_recording(host, path);
    pass_time(host, 10 * VKSIM_US);
    send(host, style == SINGLE_WRITES ? 0x02 : 0x03);
    picture shown = {{0}, 0};
    for (bool begun = false;; begun = true) {
        char *rest;
        vksim_ps time = (vksim_ps)(strtod(script, &rest) * 1000) * VKSIM_US;
        while (begun && style == REDRAWS && host->now + (REDRAW_MS + 2) * VKSIM_MS < time) {
            pass_time(host, REDRAW_MS * VKSIM_MS);
            draw(host, style, &shown);
        }
        pass_time_until(host, vksim_later(time, host->now));
        if (*rest != '=')
            break;
        script = rest + 1;
        shown = parse_picture(&script);
        draw(host, style, &shown);
    }
    end_recording(host);
    return path;
}

const char *record_show(const char *script) {
    write_show("good.vcd", BLOCK_WRITES, script);
    assert_status(run_vksim("record", "good.vcd", "--chip", "VK1668", "-o", "case.yaml"), 0);
    return read_file("case.yaml");
}

const char *write_case(const char *rest) {
    return write_file("case.yaml", text_of("chip: VK1668\nsource: good.vcd\n%s", rest));
}

const char *replaced(const char *text, const char *old, const char *new) {
    assert_contains(text, old);
    const char *at = strstr(text, old);
    return text_of("%.*s%s%s", (int)(at - text), text, new, at + strlen(old));
}

void assert_lacks(const char *text, const char *part) {
    ck_assert_msg(!strstr(text, part), "'%s' should not be in:\n%.1500s", part, text);
}
