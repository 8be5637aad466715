#pragma once

#include "gui/document/shape_draft.h"

#include <QTableView>

namespace nestwright::gui {

/// The vertices of a draft's current contour, to type: x, y, and the angle of the arc that starts there.
class VertexTable : public QTableView {
public:
    explicit VertexTable(ShapeDraft& draft);
};

} // namespace nestwright::gui
