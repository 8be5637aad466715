#pragma once

#include "core/geometry/arcs.h"

#include <optional>

namespace nestwright {

/// The closed paths that keep exactly `by` to the right of a closed chain of lines and arcs, in mm. Arcs stay
/// arcs, and convex corners get one. Where the chain is too narrow the path is cut short, so there may be
/// several or none. Nothing if rounding left a path open.
std::optional<std::vector<Contour>> offsetWithArcs(const std::vector<Stretch>& chain, double by);

} // namespace nestwright
