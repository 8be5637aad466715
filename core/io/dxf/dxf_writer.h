#pragma once

#include "core/model/validator.h"

namespace nestwright {

/// One sheet as DXF R2000 at true scale: for each part its marks, holes and outline, as circles and bulged
/// polylines on their own layers. The sheet's edge is left out, so that nothing cuts it.
std::string sheetDxf(const ValidLayout& valid, size_t sheet);

} // namespace nestwright
