#pragma once

#include "core/model/layout.h"

#include <QColor>
#include <QIcon>
#include <QPainter>
#include <QPainterPath>
#include <QPalette>

namespace nestwright::gui {

inline constexpr QColor kFaultColour(224, 40, 30);
inline constexpr QColor kZoneColour(210, 80, 63, 80);
inline constexpr QColor kAccentColour(20, 110, 230);

/// How a part is drawn, in its own coordinates.
struct PartLook {
    QPainterPath body;
    QPainterPath marks;
    QPainterPath letters;
    QColor colour;
    /// Well inside the material, for a pin.
    Point middle;
};

/// One for each part. Parts of the same shape share a colour.
std::vector<PartLook> looksOf(const Job& job);
QIcon thumbnailOf(const PartLook& look);

QPainterPath outlineOf(const Contour& contour);
QPainterPath outlineOf(const Polygon& shape);
/// So many pixels wide at any zoom.
QPen thinPen(const QColor& colour, double pixels = 1, Qt::PenStyle style = Qt::SolidLine);

/// In its own colour, unless `fill` is valid.
void paintPart(QPainter& painter, const PartLook& look, const Pose& pose, const QColor& fill = {});
/// The bare sheet, with its zones.
void paintSheet(QPainter& painter, const Polygon& shape, const Stock& stock, const QPalette& palette);
/// Upright and at the font's size, with its `alignment` side at the point.
void paintLabel(QPainter& painter, Point at, const QString& text, Qt::Alignment alignment);

} // namespace nestwright::gui
