#include "waveforms/fst/decoder.h"

#include <fstapi.h>
#include <inttypes.h>

/* VCD's words hold no spaces, and only its commands begin with '$'. */
static void write_name(FILE *vcd, const char *name) {
    for (; *name; name++)
        putc((uint8_t)*name < ' ' || strncmp(name, "$end", 4) == 0 ? '_' : *name, vcd);
    fputs(" $end\n", vcd);
}

static const char *type_name(unsigned type) {
    bool real = type == FST_VT_VCD_REAL || type == FST_VT_VCD_REAL_PARAMETER ||
                type == FST_VT_VCD_REALTIME || type == FST_VT_SV_SHORTREAL;
    return real || type == FST_VT_GEN_STRING || type == FST_VT_VCD_PORT ? "real" : "wire";
}

static void write_timescale(FILE *vcd, int exponent) {
    static const char *const units[] = {"fs", "ps", "ns", "us", "ms", "s"};
    static const int counts[] = {1, 10, 100};
    if (exponent >= -15 && exponent <= 2)
        fprintf(vcd, "$timescale %d%s $end\n", counts[(exponent + 15) % 3],
                units[(exponent + 15) / 3]);
    else
        fprintf(vcd, "$timescale 1e%d $end\n", exponent);
}

bool vksim_fst_write_header(const char *path, FILE *vcd) {
    void *fst = fstReaderOpen(path);
    if (!fst)
        return false;
    fputs("$version ", vcd);
    write_name(vcd, fstReaderGetVersionString(fst));
    write_timescale(vcd, fstReaderGetTimescale(fst));
    for (const struct fstHier *item; (item = fstReaderIterateHier(fst));) {
        if (item->htyp == FST_HT_SCOPE) {
            fputs("$scope module ", vcd);
            write_name(vcd, item->u.scope.name);
        } else if (item->htyp == FST_HT_UPSCOPE) {
            fputs("$upscope $end\n", vcd);
        } else if (item->htyp == FST_HT_VAR) {
            fprintf(vcd, "$var %s %" PRIu32 " %" PRIu32 " ", type_name(item->u.var.typ),
                    item->u.var.length, item->u.var.handle);
            write_name(vcd, *item->u.var.name ? item->u.var.name : "_");
        } else if (item->htyp == FST_HT_ATTRBEGIN && item->u.attr.typ == FST_AT_MISC &&
                   item->u.attr.subtype == FST_MT_COMMENT) {
            fputs("$comment ", vcd);
            write_name(vcd, item->u.attr.name);
        }
    }
    fputs("$enddefinitions $end\n", vcd);
    return true;
}

typedef struct {
    FILE *vcd;
    uint64_t time;
} output;

static void write_number(FILE *vcd, char before, uint64_t number) {
    char text[24], *first = text + sizeof text;
    *--first = '\n';
    do
        *--first = (char)('0' + number % 10);
    while (number /= 10);
    *--first = before;
    fwrite_unlocked(first, 1, (size_t)(text + sizeof text - first), vcd);
}

static void write_text(void *context, uint64_t time, fstHandle handle, const unsigned char *value,
                       uint32_t length) {
    output *out = context;
    if (time != out->time)
        write_number(out->vcd, '#', time);
    out->time = time;
    putc_unlocked('b', out->vcd);
    for (uint32_t i = 0; i < length; i++)
        putc_unlocked(value[i] > ' ' ? value[i] : '_', out->vcd);
    write_number(out->vcd, ' ', handle);
}

static void write_value(void *context, uint64_t time, fstHandle handle,
                        const unsigned char *value) {
    write_text(context, time, handle, value, (uint32_t)strlen((const char *)value));
}

bool vksim_fst_write_changes(const char *path, const uint32_t *handles, size_t count, FILE *vcd) {
    void *fst = fstReaderOpen(path);
    if (!fst)
        return false;
    if (handles)
        fstReaderClrFacProcessMaskAll(fst);
    else
        fstReaderSetFacProcessMaskAll(fst);
    for (size_t i = 0; handles && i < count; i++)
        fstReaderSetFacProcessMask(fst, handles[i]);
    output out = {vcd, fstReaderGetStartTime(fst)};
    write_number(vcd, '#', out.time);
    if (!fstReaderIterBlocks2(fst, write_value, write_text, &out, NULL))
        return false;
    if (fstReaderGetEndTime(fst) > out.time)
        write_number(vcd, '#', fstReaderGetEndTime(fst));
    return !fstReaderGetFseekFailed(fst);
}
