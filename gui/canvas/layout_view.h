#pragma once

#include "gui/canvas/part_look.h"
#include "gui/document/document.h"

#include <QGraphicsView>

namespace nestwright::gui {

/// The canvas: the document's layout, or its parts side by side until there is one. The wheel zooms at the
/// cursor and dragging pans; until the user does either, the view keeps everything in sight.
class LayoutView : public QGraphicsView {
    Q_OBJECT

public:
    explicit LayoutView(const Document& document);

    void zoomToFit();
    /// About the middle of the view.
    void zoomBy(double factor);

protected:
    void wheelEvent(QWheelEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;
    void drawForeground(QPainter* painter, const QRectF& rect) override;

private:
    void rebuild();
    void addLayout(const ValidLayout& valid);
    void addPartsSideBySide(const Job& job);
    void addPart(const Job& job, int part, const Pose& pose);
    void zoomAt(QPoint anchor, double factor);
    QString notice() const;

    const Document& m_document;
    std::vector<PartLook> m_looks;
    /// The job that `m_looks` belong to.
    const Job* m_lookedAt = nullptr;
    QRectF m_content;
    QRectF m_fitted;
    bool m_followsContent = true;
};

} // namespace nestwright::gui
