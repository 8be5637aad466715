#pragma once

#include "core/io/export_options.h"
#include "core/model/validator.h"

namespace nestwright {

/// One sheet as DXF at true scale: for each part its text, marks, holes and outline, on their own layers and
/// in their own colours.
std::string sheetDxf(const ValidLayout& valid, size_t sheet, const ExportOptions& options = {});

} // namespace nestwright
