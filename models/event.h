/* What a chip or a board tells its observers, in order of time. */
#pragma once

#include "models/rules.h"

/* What a host does to each net, a bit per net. A net in none of these is released. */
typedef struct {
    uint16_t low;
    uint16_t high;
    uint16_t weak;    /* released, with the host's own pull-up on */
    uint16_t unknown; /* x: taken as high */
} vksim_drive;

typedef enum {
    VKSIM_EVENT_FRAME_START,
    VKSIM_EVENT_BYTE,
    VKSIM_EVENT_FRAME_END,
    VKSIM_EVENT_DISPLAY, /* the chip's vksim_scan has just changed */
    VKSIM_EVENT_VIOLATION,
    /* Only from a board: */
    VKSIM_EVENT_NETS,
    VKSIM_EVENT_KEY,
    VKSIM_EVENT_POWER_CYCLE,
    VKSIM_EVENT_HOST_RESET,
} vksim_event_kind;

typedef enum {
    VKSIM_BYTE_MODE,
    VKSIM_BYTE_WRITE_SETTING,
    VKSIM_BYTE_READ_KEYS,
    VKSIM_BYTE_CONTROL,
    VKSIM_BYTE_ADDRESS,
    VKSIM_BYTE_SYSTEM,    /* the VK1Q60's 48 */
    VKSIM_BYTE_PARAMETER, /* and the byte after it */
    VKSIM_BYTE_RAM,
    VKSIM_BYTE_KEYS, /* sent by the chip */
    VKSIM_BYTE_IGNORED,
} vksim_byte_role;

typedef struct {
    vksim_ps start; /* its first CLK rise; the event comes at its eighth */
    uint64_t transaction;
    uint32_t number; /* within the transaction, from 1 */
    vksim_byte_role role;
    uint8_t value;
    uint8_t address; /* of an address command or a RAM byte */
} vksim_byte;

typedef struct {
    vksim_ps start;
    uint64_t transaction; /* 0 if the frame held no whole byte */
} vksim_frame_end;

typedef struct {
    vksim_drive drive;
    uint16_t levels; /* as inputs see them */
    uint16_t pulled; /* low, by a chip */
} vksim_nets;

typedef struct {
    vksim_ps time;
    vksim_event_kind kind;
    uint8_t chip; /* its place on the board */
    union {
        vksim_byte byte;
        vksim_frame_end frame;
        vksim_violation violation;
        vksim_nets nets;
        struct {
            uint8_t number;
            bool down;
        } key;
    };
} vksim_event;
