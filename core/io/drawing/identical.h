#pragma once

#include "core/model/drawing.h"

namespace nestwright {

/// For each drawing, the index of the first that has the same cuts, marks and text in the same places. Where
/// a contour starts, and which way it runs, does not matter.
std::vector<int> firstIdentical(const std::vector<Drawing>& drawings);

} // namespace nestwright
