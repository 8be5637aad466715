#pragma once

#include "core/io/dxf/dxf_document.h"

namespace nestwright {

/// The visible ones of these entities, with their blocks expanded, after `map`. Throws InputError for an
/// entity that cannot be read, a missing block, or blocks that would expand past the limits.
Sketch sketchOf(const DxfDocument& document, const std::vector<DxfDocument::Entity>& entities,
                const Affine& map, const Roles& roles);

} // namespace nestwright
