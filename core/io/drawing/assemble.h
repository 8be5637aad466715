#pragma once

#include "core/io/drawing/chain.h"
#include "core/io/reading.h"

namespace nestwright {

enum class LayerRole { Cut, Mark, Ignore };

/// A guess from the layer's name.
LayerRole roleOfLayer(std::string_view name);

/// Makes parts of a drawing's strokes, which are in mm: chains them, sorts outlines from holes from parts
/// inside holes, and gives each part the marks that lie on it. Throws InputError if an outline stays open.
Reading assembleParts(const std::vector<DrawnStroke>& strokes, const std::string& file, double gap);

} // namespace nestwright
