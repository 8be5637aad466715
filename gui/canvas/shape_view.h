#pragma once

#include "gui/canvas/zoom_view.h"
#include "gui/document/shape_draft.h"

namespace nestwright::gui {

/// Edits a draft with the mouse: squares move vertices, dots bend edges into arcs, a double click adds a
/// vertex, and holes and zones are dragged by their insides.
class ShapeView : public ZoomView {
    Q_OBJECT

public:
    enum class Outline { Polygon, Circle };

    explicit ShapeView(ShapeDraft& draft);

    /// The next clicks draw a new contour.
    void beginDrawing(ShapeDraft::Role role, Outline outline, int quality = 0);
    QString notice() const override;

protected:
    void paintContent(QPainter& painter, const Box& visible) override;
    void paintOverlay(QPainter& painter) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void mouseDoubleClickEvent(QMouseEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    enum class Grip { None, Vertex, Middle, Whole };

    struct Pen {
        ShapeDraft::Role role;
        Outline outline;
        int quality;
        Ring points;
    };

    /// On a grid about as fine as a few pixels.
    Point snapped(QPointF position) const;
    Grip grip(Point point);
    Contour drawnSoFar() const;
    void addPoint(Point point);
    void finishDrawing();

    ShapeDraft& m_draft;
    Grip m_grip = Grip::None;
    Point m_cursor;
    std::optional<Pen> m_pen;
    QString m_refusal;
    std::optional<Point> m_fault;
};

} // namespace nestwright::gui
