#pragma once

#include "core/io/reading.h"

namespace nestwright {

/// The lines, arcs, circles and polylines in a text DXF's model space, assembled into parts. Refuses other
/// geometry rather than cut a part without it.
Reading readDxf(std::string_view bytes, const std::string& file, const DrawingOptions& options);

} // namespace nestwright
