#include "gui/canvas/layout_view.h"

#include <QGraphicsPathItem>
#include <QScrollBar>
#include <QWheelEvent>

namespace nestwright::gui {
namespace {

/// Zoom limits, as the content's size over the view's.
constexpr double kLeastZoom = 0.1;
constexpr double kMostZoom = 20000;
/// A layout may shrink to this share of the view before the view follows; a steady scale shows the gain.
constexpr double kRefitBelow = 0.88;
constexpr QColor kZoneColour(210, 80, 63, 70);

QPen hairline(const QColor& colour, Qt::PenStyle style = Qt::SolidLine) {
    return {colour, 0, style};
}

QPainterPath pathOf(const Polygon& shape, Point shift) {
    QPainterPath path;
    forEachRing(shape, [&](const Ring& ring) {
        QPolygonF polygon;
        for (const Point point : ring)
            polygon << QPointF(point.x + shift.x, point.y + shift.y);
        path.addPolygon(polygon);
        path.closeSubpath();
    });
    return path;
}

} // namespace

LayoutView::LayoutView(const Document& document) : m_document(document) {
    setScene(new QGraphicsScene(this));
    scene()->setItemIndexMethod(QGraphicsScene::NoIndex);
    setAccessibleName(tr("Layout"));
    setRenderHint(QPainter::Antialiasing);
    setDragMode(ScrollHandDrag);
    setTransformationAnchor(NoAnchor);
    setViewportUpdateMode(FullViewportUpdate);
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    setVerticalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    setFrameShape(NoFrame);
    setAcceptDrops(false);
    setBackgroundBrush(palette().window().color().darker(112));
    connect(&document, &Document::layoutChanged, this, &LayoutView::rebuild);
    connect(&document, &Document::loaded, this, &LayoutView::zoomToFit);
    connect(&document, &Document::jobChanged, this, [this] {
        m_lookedAt = nullptr;
        rebuild();
    });
}

void LayoutView::rebuild() {
    const std::optional<ValidLayout>& layout = m_document.layout();
    const Job& job = layout ? layout->job() : *m_document.job();
    if (m_lookedAt != &job)
        m_looks = looksOf(job);
    m_lookedAt = &job;
    scene()->clear();
    if (layout)
        addLayout(*layout);
    else
        addPartsSideBySide(job);
    m_content = scene()->itemsBoundingRect();
    if (m_followsContent &&
        (!m_fitted.contains(m_content) || m_content.width() < kRefitBelow * m_fitted.width() ||
         m_content.height() < kRefitBelow * m_fitted.height()))
        zoomToFit();
    viewport()->update();
}

void LayoutView::addLayout(const ValidLayout& valid) {
    const std::vector<Sheet>& sheets = valid.layout().sheets;
    Point cell;
    for (const Sheet& sheet : sheets)
        cell = {std::max(cell.x, bounds(sheet.shape.outer).width()),
                std::max(cell.y, bounds(sheet.shape.outer).height())};
    cell = cell + Point{1, 1} * (0.06 * std::min(cell.x, cell.y));
    const auto zoomWith = [&](int columns) {
        return std::min(width() / (columns * cell.x),
                        height() / (std::ceil(double(sheets.size()) / columns) * cell.y));
    };
    int columns = 1;
    for (int more = 2; more <= std::ssize(sheets); ++more)
        columns = zoomWith(more) > zoomWith(columns) ? more : columns;
    for (int index = 0; index < std::ssize(sheets); ++index) {
        const Sheet& sheet = sheets[index];
        const auto [row, column] = std::div(index, columns);
        const Point shift = Point{column * cell.x, -row * cell.y} - bounds(sheet.shape.outer).min;
        scene()->addPath(pathOf(sheet.shape, shift), hairline(palette().text().color()), palette().base());
        for (const Zone& zone : valid.job().stock[sheet.stock].zones)
            scene()
                ->addPath(pathOf(zone.shape, shift), hairline(kZoneColour), QBrush(kZoneColour))
                ->setToolTip(tr("Zone of quality %1").arg(zone.quality));
        for (Placement placement : sheet.placements) {
            placement.pose.position = placement.pose.position + shift;
            addPart(valid.job(), placement.part, placement.pose);
        }
    }
}

void LayoutView::addPartsSideBySide(const Job& job) {
    double boxArea = 0;
    for (const PartLook& look : m_looks)
        boxArea += look.body.boundingRect().width() * look.body.boundingRect().height();
    const double gap = 0.15 * std::sqrt(boxArea / std::max<double>(1, double(m_looks.size())));
    Point next;
    double rowHeight = 0;
    for (int part = 0; part < std::ssize(m_looks); ++part) {
        const QRectF box = m_looks[part].body.boundingRect();
        if (next.x > 0 && next.x + box.width() > 1.9 * std::sqrt(boxArea)) {
            next = {0, next.y - rowHeight - gap};
            rowHeight = 0;
        }
        addPart(job, part, {next - Point{box.left(), box.bottom()}, 0, false});
        next.x += box.width() + gap;
        rowHeight = std::max(rowHeight, box.height());
    }
}

void LayoutView::addPart(const Job& job, int part, const Pose& pose) {
    const PartLook& look = m_looks[part];
    QGraphicsPathItem* item = scene()->addPath(look.body, hairline(look.colour.darker(260)), look.colour);
    item->setTransform(QTransform::fromTranslate(pose.position.x, pose.position.y)
                           .rotate(pose.angle)
                           .scale(pose.mirrored ? -1 : 1, 1));
    item->setToolTip(
        QStringLiteral("<p>%1</p>").arg(QString::fromStdString(job.parts[part].name).toHtmlEscaped()));
    if (!look.marks.isEmpty())
        (new QGraphicsPathItem(look.marks, item))->setPen(hairline(look.colour.darker(200), Qt::DashLine));
}

void LayoutView::zoomToFit() {
    m_followsContent = true;
    if (m_content.isEmpty())
        return;
    // Room all round lets the user pan and zoom at any point.
    const double size = std::max(m_content.width(), m_content.height());
    setSceneRect(m_content.adjusted(-20 * size, -20 * size, 20 * size, 20 * size));
    m_fitted = m_content.adjusted(-1e-6 * size, -1e-6 * size, 1e-6 * size, 1e-6 * size);
    const double scale =
        0.94 * std::min(viewport()->width() / m_content.width(), viewport()->height() / m_content.height());
    setTransform(QTransform::fromScale(scale, -scale));
    centerOn(m_content.center());
}

void LayoutView::zoomBy(double factor) {
    zoomAt(viewport()->rect().center(), factor);
}

void LayoutView::zoomAt(QPoint anchor, double factor) {
    if (m_content.isEmpty())
        return;
    m_followsContent = false;
    const double zoom =
        transform().m11() * std::max(m_content.width(), m_content.height()) / viewport()->width();
    const double allowed =
        std::clamp(zoom * factor, std::min(kLeastZoom, zoom), std::max(kMostZoom, zoom)) / zoom;
    const QPointF held = mapToScene(anchor);
    scale(allowed, allowed);
    const QPoint drift = mapFromScene(held) - anchor;
    horizontalScrollBar()->setValue(horizontalScrollBar()->value() + drift.x());
    verticalScrollBar()->setValue(verticalScrollBar()->value() + drift.y());
}

void LayoutView::wheelEvent(QWheelEvent* event) {
    zoomAt(event->position().toPoint(), std::pow(1.2, event->angleDelta().y() / 120.0));
}

void LayoutView::mouseMoveEvent(QMouseEvent* event) {
    if (event->buttons().testFlag(Qt::LeftButton))
        m_followsContent = false;
    QGraphicsView::mouseMoveEvent(event);
}

void LayoutView::resizeEvent(QResizeEvent* event) {
    QGraphicsView::resizeEvent(event);
    if (m_followsContent)
        zoomToFit();
}

QString LayoutView::notice() const {
    if (m_document.job()->parts.empty())
        return tr("Open DXF drawings or part files, or drop them here.");
    if (!m_document.layout())
        return tr("Set the quantities and the strip's width, then press Start.");
    if (!m_document.layoutIsCurrent())
        return tr("The parts or the stock have changed since this layout. Press Start to nest again.");
    return {};
}

void LayoutView::drawForeground(QPainter* painter, const QRectF&) {
    const QString text = notice();
    if (text.isEmpty())
        return;
    painter->save();
    painter->resetTransform();
    QRect box = fontMetrics()
                    .boundingRect(viewport()->rect(), Qt::AlignCenter | Qt::TextWordWrap, text)
                    .adjusted(-14, -8, 14, 8);
    if (!m_content.isEmpty())
        box.moveTop(6);
    painter->setPen(palette().mid().color());
    painter->setBrush(palette().base());
    painter->drawRoundedRect(box, 6, 6);
    painter->setPen(palette().text().color());
    painter->drawText(box, Qt::AlignCenter | Qt::TextWordWrap, text);
    painter->restore();
}

} // namespace nestwright::gui
