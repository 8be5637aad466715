#pragma once

#include "core/io/drawing/loops.h"

#include <set>

namespace nestwright {

/// The rectangles round a finished nest, which would turn its parts into holes. Warns of those, and of any
/// that is in doubt.
std::set<const Loops::Loop*> drawnSheets(const Loops& loops, const Roles& roles, Tally& tally);

} // namespace nestwright
