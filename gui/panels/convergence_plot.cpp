#include "gui/panels/convergence_plot.h"

#include <qcustomplot.h>

#include <numeric>

namespace nestwright::gui {
namespace {

enum Graph { kMean, kBest };
/// The first layouts are far looser than the rest, and would flatten the curve.
constexpr double kMostPercentShown = 10;

} // namespace

ConvergencePlot::ConvergencePlot() : m_plot(new QCustomPlot) {
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    layout->addWidget(m_plot);
    setMinimumHeight(130);

    const QColor ink = palette().text().color();
    m_plot->setBackground(palette().base());
    for (QCPAxis* axis : {m_plot->xAxis, m_plot->yAxis}) {
        axis->setBasePen(ink);
        axis->setTickPen(ink);
        axis->setSubTicks(false);
        axis->setLabelColor(ink);
        axis->setTickLabelColor(ink);
    }
    m_plot->xAxis->setLabel(tr("Time (s)"));
    m_plot->yAxis->setLabel(tr("Utilisation (%)"));
    m_plot->yAxis->ticker()->setTickCount(4);
    for (const auto& [name, pen] : {std::pair(tr("Mean of islands"), QPen(QColor(0xe0, 0x92, 0x2f), 1)),
                                    std::pair(tr("Best"), QPen(QColor(0x2f, 0x7b, 0xc8), 2))}) {
        QCPGraph* graph = m_plot->addGraph();
        graph->setName(name);
        graph->setPen(pen);
        graph->setLineStyle(QCPGraph::lsStepLeft);
    }
    m_plot->legend->setVisible(true);
    m_plot->legend->setBrush(palette().base());
    m_plot->legend->setBorderPen(Qt::NoPen);
    m_plot->legend->setTextColor(ink);
    m_plot->axisRect()->insetLayout()->setInsetAlignment(0, Qt::AlignBottom | Qt::AlignRight);
    begin(kDefaultSeconds);
}

void ConvergencePlot::begin(double timeLimit) {
    m_plot->graph(kMean)->data()->clear();
    m_plot->graph(kBest)->data()->clear();
    m_plot->xAxis->setRange(0, std::min(timeLimit, kDefaultSeconds));
    m_plot->yAxis->setRange(0, 100);
    m_plot->replot(QCustomPlot::rpQueuedReplot);
}

void ConvergencePlot::add(const Snapshot& snapshot) {
    const double best = 100 * snapshot.best.utilisationLessRemnant();
    m_plot->yAxis->setLabel(snapshot.best.job().stock.front().stripWidth ? tr("Utilisation (%)")
                                                                         : tr("Less remnant (%)"));
    if (pointCount() == 0)
        m_firstPercent = best;
    m_plot->graph(kBest)->addData(snapshot.seconds, best);
    const std::vector<double>& islands = snapshot.islandUtilisation;
    if (const auto started = std::count_if(islands.begin(), islands.end(), [](double u) { return u > 0; });
        started > 0)
        m_plot->graph(kMean)->addData(
            snapshot.seconds, 100 * std::accumulate(islands.begin(), islands.end(), 0.0) / double(started));

    if (snapshot.seconds > 1.02 * m_plot->xAxis->range().upper)
        m_plot->xAxis->setRangeUpper(2 * m_plot->xAxis->range().upper);
    m_plot->yAxis->setRange(std::max(m_firstPercent - 1, best - kMostPercentShown), best + 1);
    m_plot->replot(QCustomPlot::rpQueuedReplot);
}

int ConvergencePlot::pointCount() const {
    return m_plot->graph(kBest)->dataCount();
}

} // namespace nestwright::gui
