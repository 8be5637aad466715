#pragma once

#include "core/model/job.h"

#include <QColor>
#include <QIcon>
#include <QPainterPath>

namespace nestwright::gui {

/// How a part is drawn, in its own coordinates.
struct PartLook {
    QPainterPath body;
    QPainterPath marks;
    QColor colour;
};

/// One for each part. Parts of the same shape share a colour.
std::vector<PartLook> looksOf(const Job& job);
QIcon thumbnailOf(const PartLook& look);
/// A length with the job's unit, in the user's locale.
QString lengthText(double length, Units units);

} // namespace nestwright::gui
