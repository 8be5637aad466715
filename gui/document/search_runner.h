#pragma once

#include "core/cluster/cluster.h"

#include <QObject>

#include <atomic>
#include <thread>

namespace nestwright::gui {

/// Runs the search on other threads, or on a cluster, and brings its snapshots to the thread of this object.
class SearchRunner : public QObject {
    Q_OBJECT

public:
    bool isRunning() const { return m_running; }
    void start(const std::shared_ptr<const Job>& job, const Settings& settings, Start start,
               const std::optional<ClusterOptions>& cluster);
    /// Returns at once; the last snapshot follows.
    void stop() { m_thread.request_stop(); }
    RunControl& control() { return *m_control; }

signals:
    void progressed(const nestwright::Snapshot& snapshot);
    /// With the cause, if it failed.
    void ended(const QString& failure);

private:
    void forward(const Snapshot& snapshot);

    bool m_running = false;
    std::shared_ptr<RunControl> m_control = std::make_shared<RunControl>();
    std::atomic<bool> m_snapshotQueued = false;
    std::jthread m_thread;
};

} // namespace nestwright::gui
