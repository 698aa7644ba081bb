#include "sim/hosts/trace/wiring.h"

bool vksim_wire_trace(vksim_trace *trace, const vksim_settings *settings, vksim_setup *setup,
                      vksim_wiring *wiring, vksim_error *error) {
    const vksim_trace_info *info = vksim_trace_about(trace);
    const vksim_circuit *circuit = &setup->circuit;
    const char *names[VKSIM_MAX_NETS] = {0};
    *wiring = (vksim_wiring){0};
    if (circuit->chip_count == 0)
        return vksim_fail(error, "%s: name the part with --chip", info->name);
    if (!vksim_map_nets(&settings->map, circuit, names, error))
        return false;
    for (unsigned net = 0; net < circuit->net_count; net++) {
        if (!names[net] && !(vksim_circuit_input_nets(circuit) & vksim_net_bit(net)))
            continue;
        if (!vksim_signals_find(&info->signals, names[net] ? names[net] : circuit->nets[net].name,
                                &wiring->wires[net], error)) {
            vksim_error_locate(error, "%s", info->name);
            vksim_error_append(error, "\nName one with --map %s=SIGNAL", circuit->nets[net].name);
            return false;
        }
        wiring->nets |= vksim_net_bit(net);
    }
    return true;
}
