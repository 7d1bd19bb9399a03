#pragma once

#include <functional>

#include "viz/sketch.hpp"

namespace dikin::viz {

/// Serves the live page on 127.0.0.1 until the process ends. Port 0 takes a free one; `on_ready`
/// hears which. Throws InputError if the port cannot be had.
///
///     GET /          the page, which opens with `first`
///     POST /run      a Sketch as JSON; the answer is a trace file, or with status 400 the fault
///     POST /replay   the same, and the answer is a page that stands alone
///     POST /read     the same, and the answer is the Sketch restated as walls and as plain text
///
/// With `relax_integers`, every request is run as if it asked for that. Nothing else is served, and
/// no file is read.
void serve(const Sketch& first, bool relax_integers, int port,
           const std::function<void(int port)>& on_ready);

}  // namespace dikin::viz
