#pragma once

#include "core/model/job.h"

namespace nestwright {

/// A stroke with the line of the file at which it begins.
struct DrawnStroke {
    Stroke stroke;
    int line = 0;
};

/// Joins open strokes end to end, nearest ends first, across gaps up to `gap`. Drops repeated and
/// zero-length pieces. What does not close comes back open.
std::vector<DrawnStroke> chained(const std::vector<DrawnStroke>& strokes, double gap);

} // namespace nestwright
