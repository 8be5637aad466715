#pragma once

#include "core/model/drawing.h"

#include <QString>

namespace nestwright::gui {

struct ReadyShape {
    struct Size {
        QString label;
        double usual;
    };

    QString name;
    std::vector<Size> sizes;
    /// The outline, then the holes. Sizes that do not go together give a shape that is not sound.
    std::vector<Contour> (*contours)(const std::vector<double>& sizes);
};

const std::vector<ReadyShape>& readyShapes();

} // namespace nestwright::gui
