#pragma once

#include "core/geometry/contour.h"

namespace nestwright {

/// The paths of the tool's middle round a closed contour that has the material on its left, as they have. A
/// hole that the kerf does not fit has none. An outline's own path comes last, after those of any bays that
/// the kerf closes.
std::vector<Contour> kerfPaths(const Contour& contour, double kerf);

} // namespace nestwright
