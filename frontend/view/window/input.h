/* SDL's events as the desk's actions. */
#pragma once

#include <SDL.h>

#include "frontend/view/desk/desk.h"

/* `unit` is how many of the window's coordinates make one of the desk's. */
void vksim_handle_event(vksim_desk *desk, const SDL_Event *event, double unit);
