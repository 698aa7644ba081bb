/* vksim boards: the built-in boards, and the file behind each. */
#include <stdlib.h>

#include "frontend/cli/commands.h"
#include "frontend/report/report.h"
#include "sim/boardfile/boardfile.h"

static json_t *names_of_leds(const vksim_panel *panel) {
    json_t *names = json_array();
    for (unsigned i = 0; i < panel->element_count; i++)
        if (panel->elements[i].name[0])
            json_array_append_new(names, vksim_json_text(panel->elements[i].name));
    return names;
}

static json_t *names_of_keys(const vksim_panel *panel) {
    json_t *names = json_array();
    for (unsigned i = 0; i < panel->button_count; i++)
        json_array_append_new(names, vksim_json_text(panel->buttons[i].name));
    return names;
}

static bool add_board(json_t *boards, const vksim_builtin_board *board, vksim_error *error) {
    vksim_setup *setup = vksim_alloc(1, sizeof *setup);
    vksim_yaml *root = vksim_parse_builtin_board(board, error);
    const char *description = "";
    bool ok = root && vksim_board_from_yaml(root, &setup->circuit, &setup->panel, error) &&
              vksim_yaml_text(vksim_yaml_get(root, "description"), &description, error);
    if (ok)
        json_array_append_new(boards,
                              json_pack("{ss ss ss ss so so ss}", "name", board->name, "title",
                                        setup->panel.title, "description", description, "part",
                                        setup->circuit.chips[0].part->name, "leds",
                                        names_of_leds(&setup->panel), "keys",
                                        names_of_keys(&setup->panel), "source", board->source));
    vksim_yaml_free(root);
    free(setup);
    return ok;
}

static const char *field(const json_t *boards, size_t index, const char *key) {
    return json_string_value(json_object_get(json_array_get(boards, index), key));
}

static void print_table(const json_t *boards) {
    printf("%-16s%-8s%s\n", "Board", "Part", "Panel");
    for (size_t i = 0; i < json_array_size(boards); i++)
        printf("%-16s%-8s%s\n", field(boards, i, "name"), field(boards, i, "part"),
               field(boards, i, "description"));
    puts("\nUse one with --board NAME. 'vksim boards NAME' prints its file, to start your own "
         "from.");
}

int vksim_boards_command(vksim_settings *settings, vksim_error *error) {
    bool one = settings->sources.count == 1;
    const vksim_builtin_board *first =
        one ? vksim_find_builtin_board(settings->sources.items[0], error) : vksim_builtin_boards;
    json_t *boards = json_array();
    bool ok = first != NULL;
    for (size_t i = 0; ok && i < (one ? 1 : vksim_builtin_board_count); i++)
        ok = add_board(boards, first + i, error);
    if (ok && settings->json)
        vksim_print_json(json_incref(boards));
    else if (ok && one)
        fputs(first->source, stdout);
    else if (ok)
        print_table(boards);
    json_decref(boards);
    return ok ? VKSIM_EXIT_PASSED : VKSIM_EXIT_REFUSED;
}
