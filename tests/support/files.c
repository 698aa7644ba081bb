#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "tests/support/testing.h"

const char *source_path(const char *relative) {
    return text_of("%s/%s", SOURCE_DIR, relative);
}

const char *build_path(const char *relative) {
    return text_of("%s/%s", BUILD_DIR, relative);
}

const char *cache_path(const char *relative) {
    return text_of("%s/%s", TEST_CACHE, relative);
}

/* A relative VKSIM_CORPUS counts from the checkout, since tests run elsewhere. */
const char *corpus_path(const char *relative) {
    const char *corpus = getenv("VKSIM_CORPUS");
    const char *path = text_of("%s/%s", corpus ? corpus : "", relative);
    return *path == '/' ? path : source_path(path);
}

void require_corpus(const char *folder) {
    if (!getenv("VKSIM_CORPUS") || !file_exists(corpus_path(folder)))
        skip_suite(text_of("VKSIM_CORPUS does not name a folder that holds %s/", folder));
}

bool file_exists(const char *path) {
    return access(path, F_OK) == 0;
}

const char *write_bytes(const char *path, const void *bytes, size_t size) {
    FILE *file = fopen(path, "wb");
    ck_assert_msg(file != NULL, "cannot write %s", path);
    ck_assert_uint_eq(fwrite(bytes, 1, size, file), size);
    ck_assert_int_eq(fclose(file), 0);
    return path;
}

const char *write_file(const char *path, const char *text) {
    return write_bytes(path, text, strlen(text));
}

const char *read_file(const char *path) {
    FILE *file = fopen(path, "rb");
    ck_assert_msg(file != NULL, "cannot read %s", path);
    fseek(file, 0, SEEK_END);
    size_t size = (size_t)ftell(file);
    rewind(file);
    char *text = keep(vksim_alloc(size + 1, 1));
    ck_assert_uint_eq(fread(text, 1, size, file), size);
    fclose(file);
    return text;
}
