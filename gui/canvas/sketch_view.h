#pragma once

#include "gui/canvas/zoom_view.h"
#include "gui/document/imported_file.h"

#include <QPainterPath>

namespace nestwright::gui {

/// A drawing as it was read: cuts, marks, and a numbered ring at each fault.
class SketchView : public ZoomView {
public:
    /// Null shows nothing.
    void showFile(std::shared_ptr<const ImportedFile> file);

protected:
    void paintContent(QPainter& painter, const Box& visible) override;

private:
    std::shared_ptr<const ImportedFile> m_file;
    QPainterPath m_cuts;
    QPainterPath m_marks;
};

} // namespace nestwright::gui
