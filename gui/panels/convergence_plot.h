#pragma once

#include "gui/document/run_log.h"

#include <QWidget>

class QCheckBox;
class QComboBox;
class QCustomPlot;

namespace nestwright::gui {

/// Utilisation by time or generation: the best layout, the islands and their mean, and earlier runs.
class ConvergencePlot : public QWidget {
    Q_OBJECT

public:
    explicit ConvergencePlot(const RunLog& log);

    QSize sizeHint() const override { return {600, 150}; }

protected:
    void changeEvent(QEvent* event) override;
    void showEvent(QShowEvent*) override { redraw(); }

private:
    void applyPalette();
    void redraw();
    void addCurve(const RunLog::Run& run, const QPen& pen, const QString& name,
                  const std::function<double(const RunLog::Sample&)>& valueOf);
    void save(const QString& suffix);

    const RunLog& m_log;
    QCustomPlot* m_plot;
    QComboBox* m_axis;
    QCheckBox* m_islands;
    QCheckBox* m_earlier;
};

} // namespace nestwright::gui
