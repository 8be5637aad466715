#include "gui/canvas/shape_view.h"

#include "gui/canvas/part_look.h"
#include "gui/canvas/rulers.h"
#include "gui/widgets/lengths.h"

#include <QMouseEvent>

namespace nestwright::gui {
namespace {

constexpr double kVertexPixels = 7;
/// A shorter piece has no room for a dot.
constexpr double kDottedPixels = 28;

} // namespace

ShapeView::ShapeView(ShapeDraft& draft) : m_draft(draft) {
    setAccessibleName(tr("Shape"));
    const auto follow = [this] {
        m_refusal.clear();
        m_fault.reset();
        const Box box = bounds(m_draft.part().shape.outer);
        setContent(box.grown(0.08 * box.diagonal()), m_grip == Grip::None);
    };
    connect(&draft, &ShapeDraft::changed, this, follow);
    connect(&draft, &ShapeDraft::refused, this,
            [this](const QString& cause, const std::optional<Segment>& where) {
                m_refusal = tr("Refused: %1").arg(cause);
                m_fault = where ? std::optional(where->from) : std::nullopt;
                viewport()->update();
            });
    follow();
}

QString ShapeView::notice() const {
    if (m_pen && m_pen->outline == Outline::Circle)
        return tr("Click the centre, then a point on the circle");
    if (m_pen)
        return tr("Click each corner; click the first again, or press Enter, to close");
    return !m_refusal.isEmpty()
               ? m_refusal
               : tr("Drag squares to move and dots to bend. Double-click an edge to add a vertex.");
}

void ShapeView::beginDrawing(ShapeDraft::Role role, Outline outline, int quality) {
    m_pen = {role, outline, quality, {}};
    setFocus();
    viewport()->update();
}

Point ShapeView::snapped(QPointF position) const {
    const double step = roundStep(2 * pixel() * Lengths::factor()) / Lengths::factor();
    const Point point = pointAt(position);
    return {std::round(point.x / step) * step, std::round(point.y / step) * step};
}

void ShapeView::paintContent(QPainter& painter, const Box&) {
    PartLook look = looksOf(Job{{}, {m_draft.part()}, {}}).front();
    if (m_draft.isSheet())
        look.marks.clear();
    paintPart(painter, look, {}, m_draft.isSheet() ? QColor(Qt::white) : QColor());
    for (int index = 0; index < m_draft.contourCount(); ++index)
        if (m_draft.roleOf(index) == ShapeDraft::Role::Zone)
            painter.fillPath(outlineOf(m_draft.contour(index)), kZoneColour);
    painter.strokePath(outlineOf(m_draft.contour(m_draft.current().contour)), thinPen(kAccentColour, 2));
    painter.setPen(thinPen(kAccentColour.darker(140)));
    for (int index = 0; index < m_draft.contourCount(); ++index) {
        for (int vertex = 0; const Stretch& piece : m_draft.contour(index).pieces()) {
            painter.setBrush(m_draft.current() == ShapeDraft::Corner{index, vertex++} ? kAccentColour
                                                                                      : QColor(Qt::white));
            painter.drawRect(toQt(Box{piece.from, piece.from}.grown(3.5 * pixel())));
            painter.setBrush(Qt::white);
            if (distance(piece.from, piece.to) > kDottedPixels * pixel())
                painter.drawEllipse(toQt(piece.at(0.5)), 2.5 * pixel(), 2.5 * pixel());
        }
    }
}

Contour ShapeView::drawnSoFar() const {
    const Ring& points = m_pen->points;
    return m_pen->outline == Outline::Circle ? circle(points.front(), distance(points.front(), m_cursor))
                                             : contourOf(points);
}

void ShapeView::paintOverlay(QPainter& painter) {
    if (m_pen && !m_pen->points.empty()) {
        Contour contour = drawnSoFar();
        if (m_pen->outline == Outline::Polygon)
            contour.vertices.push_back({m_cursor});
        painter.strokePath(outlineOf(contour), thinPen(kAccentColour, 2, Qt::DashLine));
    }
    painter.setPen(thinPen(kFaultColour, 2.5));
    if (m_fault)
        painter.drawEllipse(toQt(*m_fault), 9 * pixel(), 9 * pixel());
}

ShapeView::Grip ShapeView::grip(Point point) {
    std::tuple<double, Grip, int, int> best(kVertexPixels * pixel(), Grip::None, 0, 0);
    for (int index = 0; index < m_draft.contourCount(); ++index) {
        for (int vertex = 0; const Stretch& piece : m_draft.contour(index).pieces()) {
            best = std::min(best, {distance(piece.from, point), Grip::Vertex, index, vertex});
            if (distance(piece.from, piece.to) > kDottedPixels * pixel())
                best = std::min(best, {distance(piece.at(0.5), point), Grip::Middle, index, vertex});
            ++vertex;
        }
    }
    for (int index = m_draft.contourCount() - 1; std::get<Grip>(best) == Grip::None && index > 0; --index)
        if (contains(flattened(m_draft.contour(index)), point))
            best = {0, Grip::Whole, index, 0};
    if (std::get<Grip>(best) != Grip::None)
        m_draft.setCurrent({std::get<2>(best), std::get<3>(best)});
    return std::get<Grip>(best);
}

void ShapeView::addPoint(Point point) {
    Ring& points = m_pen->points;
    const auto isAt = [&](Point other) { return distance(other, point) < kVertexPixels * pixel(); };
    if (!points.empty() && (m_pen->outline == Outline::Circle ||
                            (points.size() > 2 && (isAt(points.front()) || isAt(points.back())))))
        finishDrawing();
    else if (points.empty() || !isAt(points.back()))
        points.push_back(point);
}

void ShapeView::finishDrawing() {
    m_draft.beginStep();
    if (!m_pen->points.empty())
        m_draft.add(m_pen->role, drawnSoFar(), m_pen->quality);
    m_pen.reset();
    viewport()->update();
}

void ShapeView::mousePressEvent(QMouseEvent* event) {
    m_cursor = snapped(event->position());
    m_draft.beginStep();
    if (event->button() == Qt::LeftButton && m_pen)
        return addPoint(m_cursor);
    m_grip = event->button() == Qt::LeftButton ? grip(pointAt(event->position())) : Grip::None;
    if (m_grip == Grip::None)
        ZoomView::mousePressEvent(event);
}

void ShapeView::mouseMoveEvent(QMouseEvent* event) {
    ZoomView::mouseMoveEvent(event);
    const Point point = snapped(event->position());
    const ShapeDraft::Corner corner = m_draft.current();
    if (m_grip == Grip::Vertex) {
        m_draft.moveVertex(corner, point);
    } else if (m_grip == Grip::Middle) {
        const Stretch piece = m_draft.contour(corner.contour).piece(corner.vertex);
        const double sag = cross(point - piece.from, unit(piece.to - piece.from));
        m_draft.setBulge(corner, std::abs(sag) < kVertexPixels * pixel() / 2
                                     ? 0
                                     : 2 * sag / distance(piece.from, piece.to));
    } else if (m_grip == Grip::Whole && !m_draft.moveContour(corner.contour, point - m_cursor)) {
        return;
    }
    m_cursor = point;
    viewport()->update();
}

void ShapeView::mouseReleaseEvent(QMouseEvent* event) {
    m_grip = Grip::None;
    ZoomView::mouseReleaseEvent(event);
}

void ShapeView::mouseDoubleClickEvent(QMouseEvent* event) {
    const Point point = pointAt(event->position());
    if (m_pen)
        return mousePressEvent(event);
    if (grip(point) == Grip::Vertex)
        return;
    std::tuple<double, int, int, double> best(kVertexPixels * pixel(), -1, 0, 0);
    for (int index = 0; index < m_draft.contourCount(); ++index) {
        for (int vertex = 0; const Stretch& piece : m_draft.contour(index).pieces()) {
            const double t = piece.parameterNearest(snapped(event->position()));
            best = std::min(best, {distance(piece.at(t), point), index, vertex++, t});
        }
    }
    m_draft.beginStep();
    if (const auto [away, contour, vertex, t] = best; contour >= 0)
        m_draft.insertVertex({contour, vertex}, t);
}

void ShapeView::keyPressEvent(QKeyEvent* event) {
    m_draft.beginStep();
    if (m_pen && (event->key() == Qt::Key_Return || event->key() == Qt::Key_Enter)) {
        finishDrawing();
    } else if (m_pen && event->key() == Qt::Key_Escape) {
        m_pen.reset();
        viewport()->update();
    } else if (event->key() == Qt::Key_Delete) {
        m_draft.removeVertex(m_draft.current());
    } else {
        ZoomView::keyPressEvent(event);
    }
}

} // namespace nestwright::gui
