#pragma once

#include "core/search/solve.h"

#include <QObject>

#include <atomic>
#include <thread>

namespace nestwright::gui {

/// Runs solve() on other threads and brings its snapshots to the thread of this object.
class SearchRunner : public QObject {
    Q_OBJECT

public:
    bool isRunning() const { return m_running; }
    void start(const std::shared_ptr<const Job>& job, const Settings& settings);
    /// Returns at once; the last snapshot follows.
    void stop() { m_thread.request_stop(); }

signals:
    void runningChanged();
    void progressed(const nestwright::Snapshot& snapshot);
    void failed(const QString& message);

private:
    void forward(const Snapshot& snapshot);
    void setRunning(bool running);

    bool m_running = false;
    std::atomic<bool> m_snapshotQueued = false;
    std::jthread m_thread;
};

} // namespace nestwright::gui
