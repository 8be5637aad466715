#pragma once

#include "core/model/validator.h"

namespace nestwright {

/// One sheet as SVG, a page the size of the sheet with one unit to the millimetre. Cuts are black and marks
/// blue; nothing is filled and the sheet's edge is left out, since cutters act on all that they see.
std::string sheetSvg(const ValidLayout& valid, size_t sheet);

} // namespace nestwright
