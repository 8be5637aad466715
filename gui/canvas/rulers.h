#pragma once

#include <QPainter>
#include <QPalette>

namespace nestwright::gui {

inline constexpr int kRulerPixels = 18;

/// Along the top and left of `area`, in pixels. They count from `origin`, and a pixel is `pixel` long.
void paintRulers(QPainter& painter, const QRect& area, const QPalette& palette, QPointF origin, double pixel);
/// The smallest of 1, 2, 5, 10, 20 and so on, or their fractions, that is at least this.
double roundStep(double least);

} // namespace nestwright::gui
