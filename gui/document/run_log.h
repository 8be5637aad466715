#pragma once

#include "core/search/solve.h"

#include <QObject>

#include <deque>

namespace nestwright::gui {

/// How the latest runs went: their curves, and the last one's improvements and islands.
class RunLog : public QObject {
    Q_OBJECT

public:
    /// Utilisations are in percent, less the remnant; an island's is 0 until it has a layout.
    struct Sample {
        double seconds = 0;
        int generation = 0;
        double best = 0;
        double mean = 0;
        std::vector<double> islands;
    };

    struct Run {
        int number = 0;
        Settings settings;
        std::vector<Sample> samples;
    };

    struct Improvement {
        double seconds;
        ValidLayout layout;
    };

    void clear();
    void begin(const Settings& settings);
    void add(const Snapshot& snapshot);

    /// Oldest first.
    const std::deque<Run>& runs() const { return m_runs; }
    const std::vector<Improvement>& improvements() const { return m_improvements; }
    const std::optional<Snapshot>& latest() const { return m_latest; }
    /// A row for each sample of each run.
    std::string csv() const;

signals:
    void changed();

private:
    std::deque<Run> m_runs;
    std::vector<Improvement> m_improvements;
    std::optional<Snapshot> m_latest;
};

} // namespace nestwright::gui
