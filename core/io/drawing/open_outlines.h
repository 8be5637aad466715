#pragma once

#include "core/io/drawing/loops.h"

namespace nestwright {

/// Throws InputError, with the widest gap, if some of the strokes that are left after tracing look like an
/// outline or a hole that does not close.
void refuseOpenOutlines(const std::vector<DrawnStroke>& rest, const Loops& loops, const Places& places,
                        double gap);

} // namespace nestwright
