#pragma once

#include "core/search/solve.h"

#include <QWidget>

class QCustomPlot;

namespace nestwright::gui {

/// Utilisation over time: the best layout, and the mean of the islands' bests.
class ConvergencePlot : public QWidget {
    Q_OBJECT

public:
    ConvergencePlot();

    /// Clears the plot for a run of this many seconds, which may be infinite.
    void begin(double timeLimit);
    void add(const Snapshot& snapshot);
    int pointCount() const;

    QSize sizeHint() const override { return {600, 190}; }

private:
    QCustomPlot* m_plot;
    double m_firstPercent = 0;
};

} // namespace nestwright::gui
