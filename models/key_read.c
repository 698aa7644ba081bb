/* Keys between the finger and the host: presses, reads, and presses that never arrive. */
#include <string.h>

#include "models/internal.h"

enum { RELEASED_BYTE = 0xFF };

static void report_missed(vksim_chip *chip, unsigned key) {
    vksim_violation *violation = vksim_chip_report(chip, VKSIM_RULE_KEY_MISSED, key);
    violation->at = chip->keys.pressed_at[key];
    violation->transaction = violation->byte = violation->site = 0;
    chip->keys.unreported &= ~vksim_key_bit(key);
}

/* A press is lost once no stage between its contact and the bus holds it. */
void vksim_keys_report_missed(vksim_chip *chip) {
    const vksim_keys *keys = &chip->keys;
    uint64_t lost = keys->unreported &
                    ~(keys->held | keys->bouncing | keys->sampled | keys->latched | keys->reading);
    for (unsigned key = 0; lost >> key; key++)
        if (lost & vksim_key_bit(key))
            report_missed(chip, key);
}

static bool may_combine(const vksim_part *part, unsigned a, unsigned b) {
    switch (part->keys->combinations) {
    case VKSIM_COMBINE_ANY: return true;
    case VKSIM_COMBINE_ONE_KS: return a / VKSIM_KEY_ROWS == b / VKSIM_KEY_ROWS;
    default: return vksim_keys_allowed_pair(part, vksim_key_bit(a) | vksim_key_bit(b)) != 0;
    }
}

static void press(vksim_chip *chip, unsigned key) {
    vksim_keys *keys = &chip->keys;
    for (unsigned other = 0; keys->held >> other; other++) {
        if ((keys->held & vksim_key_bit(other)) && !may_combine(chip->part, key, other)) {
            vksim_violation *violation =
                vksim_chip_report(chip, VKSIM_RULE_KEY_COMBINATION, other << 8 | key);
            violation->transaction = violation->byte = violation->site = 0;
            break;
        }
    }
    if (keys->unreported & vksim_key_bit(key))
        report_missed(chip, key); /* the host can see one press at most */
    keys->unreported |= vksim_key_bit(key);
    keys->pressed_at[key] = chip->now;
}

void vksim_chip_set_key(vksim_chip *chip, vksim_ps time, unsigned key, bool down) {
    vksim_keys *keys = &chip->keys;
    vksim_chip_advance(chip, time);
    if (!vksim_part_has_key(chip->part, key) || down == ((keys->held & vksim_key_bit(key)) != 0))
        return;
    if (down)
        press(chip, key);
    keys->held ^= vksim_key_bit(key);
    if (chip->options.bounce) {
        keys->bouncing = (chip->now < keys->bounce_end ? keys->bouncing : 0) | vksim_key_bit(key);
        keys->bounce_end = chip->now + chip->options.bounce;
    }
    vksim_keys_report_missed(chip);
    vksim_keys_rescan(chip);
}

void vksim_keys_begin_read(vksim_chip *chip) {
    vksim_keys *keys = &chip->keys;
    memcpy(keys->sending, keys->bytes, sizeof keys->sending);
    keys->reading = keys->reported;
    vksim_display_set_key_flag(chip, false);
}

/* A recording holds an answer if it shows the ACK, or any bit low where there is no ACK. */
static void note_recorded(vksim_chip *chip, uint8_t byte) {
    vksim_key_read *read = &chip->keys.last_read;
    read->recorded[read->count - 1] = byte;
    read->answered |=
        chip->part->bus->acknowledges ? chip->frame.ack_recorded : byte != RELEASED_BYTE;
}

uint8_t vksim_keys_end_byte(vksim_chip *chip) {
    vksim_keys *keys = &chip->keys;
    vksim_key_read *read = &keys->last_read;
    uint32_t count = chip->frame.whole_bytes - 1;
    bool exists = count <= chip->part->keys->bytes;
    chip->frame.ack = exists && !chip->part->bus->i2c_like;
    if (!exists) {
        if (count == chip->part->keys->bytes + 1U)
            vksim_chip_report(chip, VKSIM_RULE_KEY_OVERREAD, 0);
        return chip->part->bus->has_stb ? 0 : RELEASED_BYTE;
    }
    if (count == 1)
        *read = (vksim_key_read){.count = 0};
    read->sent[read->count++] = keys->sending[count - 1];
    note_recorded(chip, chip->frame.recorded_shift);
    if (keys->unreported & keys->reading)
        keys->unreported &= ~vksim_decode_keys(chip->part, read->sent, read->count);
    return read->sent[count - 1];
}

void vksim_keys_end_read(vksim_chip *chip) {
    vksim_keys *keys = &chip->keys;
    keys->reading = 0;
    if (keys->last_read.answered)
        keys->ever_recorded |=
            vksim_decode_keys(chip->part, keys->last_read.recorded, keys->last_read.count);
    vksim_keys_report_missed(chip);
}
