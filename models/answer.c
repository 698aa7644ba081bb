/* The open-drain output: key bits and ACKs leave after a CLK fall, as late as the datasheet allows
 * (VK1668 13.3, VK1Q60 11.3), and the host's reading of each is timed. */
#include "models/internal.h"

static void head_for(vksim_chip *chip, bool low) {
    vksim_answer *answer = &chip->answer;
    if (low == answer->wants_low)
        return;
    const vksim_bus *bus = chip->part->bus;
    vksim_ps delay = vksim_chip_limit(chip, low ? bus->pull_rule : bus->release_rule);
    answer->wants_low = low;
    answer->due = low == answer->pulls_low ? VKSIM_NEVER : chip->now + delay;
    vksim_chip_plan(chip);
}

/* Only the last sample counts, so a host may poll. A key bit could have been either level, so
 * both delays apply; an ACK is always low. */
void vksim_answer_judge_sample(vksim_chip *chip) {
    vksim_answer *answer = &chip->answer;
    if (!answer->sampled)
        return;
    answer->sampled = false;
    const vksim_bus *bus = chip->part->bus;
    vksim_ps waited = answer->sampled_at - chip->last_fall;
    if (waited >= chip->of_note[bus->pull_rule] && waited >= chip->of_note[bus->release_rule])
        return;
    vksim_interval wait = {chip->last_fall, answer->sampled_at, answer->sample_site,
                           bus->pull_rule};
    vksim_chip_judge_by_table(chip, wait);
    wait.rule = bus->release_rule;
    if (!answer->is_ack && bus->release_rule != bus->pull_rule)
        vksim_chip_judge_by_table(chip, wait);
}

void vksim_chip_sample(vksim_chip *chip, vksim_ps time) {
    vksim_chip_advance(chip, time);
    vksim_answer *answer = &chip->answer;
    answer->sampled = answer->sending;
    answer->sampled_at = chip->now;
    answer->sample_site = chip->site;
}

/* Past the last key byte a three-wire chip sends zeros. A two-wire chip must let go, or the host
 * could not make its STOP. */
static void send_key_bit(vksim_chip *chip) {
    const vksim_frame *frame = &chip->frame;
    uint32_t index = frame->whole_bytes - 1;
    bool exists = index < chip->part->keys->bytes;
    unsigned bit = chip->part->bus->i2c_like ? 7U - frame->bits : frame->bits;
    chip->answer.sending = exists || chip->part->bus->has_stb;
    head_for(chip, exists ? !(chip->keys.sending[index] >> bit & 1) : chip->answer.sending);
}

/* An ACK lasts from the eighth fall to the ninth: letting go with CLK high would be a STOP. */
void vksim_answer_next_bit(vksim_chip *chip) {
    const vksim_frame *frame = &chip->frame;
    vksim_answer_judge_sample(chip);
    chip->answer.is_ack = frame->bits == 8;
    if (frame->phase == VKSIM_PHASE_READ && !chip->answer.is_ack) {
        send_key_bit(chip);
    } else {
        chip->answer.sending = chip->answer.is_ack && frame->ack;
        head_for(chip, chip->answer.sending);
    }
}

void vksim_answer_release(vksim_chip *chip) {
    vksim_answer_judge_sample(chip);
    chip->answer = (vksim_answer){.due = VKSIM_NEVER};
    vksim_chip_plan(chip);
}
