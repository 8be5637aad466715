#pragma once

#include "gui/document/run_log.h"

#include <QWidget>

namespace nestwright::gui {

/// The islands of the latest run, with their hosts, their bests, and arrows that light up as migrants pass.
class IslandView : public QWidget {
    Q_OBJECT

public:
    explicit IslandView(const RunLog& log);

    QRectF boxOf(int island) const;
    /// -1 for none.
    void setChosen(int island);

signals:
    /// By a click or the arrow keys; -1 for the best of all.
    void chosen(int island);

protected:
    void paintEvent(QPaintEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;
    bool event(QEvent* event) override;

private:
    struct Traffic {
        int arrivals = 0;
        int adoptions = 0;
        /// From 1, just after, down to 0.
        double arrivalGlow = 0;
        double adoptionGlow = 0;
    };

    int count() const { return static_cast<int>(m_traffic.size()); }
    int islandAt(QPointF point) const;
    void follow();
    void paintRoutes(QPainter& painter) const;

    const RunLog& m_log;
    std::vector<Traffic> m_traffic;
    int m_chosen = -1;
};

} // namespace nestwright::gui
