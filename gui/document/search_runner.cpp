#include "gui/document/search_runner.h"

namespace nestwright::gui {

void SearchRunner::start(const std::shared_ptr<const Job>& job, const Settings& settings, Start start,
                         const std::optional<ClusterOptions>& cluster) {
    if (std::exchange(m_running, true))
        return;
    RunOptions options{std::move(start), {}, {}, {}};
    m_control = options.control;
    m_thread = std::jthread(
        [this, job, settings, options = std::move(options), cluster](const std::stop_token& stop) {
            const Observer observer = [this](const Snapshot& snapshot) { forward(snapshot); };
            QString failure;
            try {
                cluster ? solveOnCluster(*cluster, job, settings, options, observer, stop)
                        : solve(job, settings, options, observer, stop);
            } catch (const std::exception& error) {
                failure = QString::fromUtf8(error.what());
            }
            QMetaObject::invokeMethod(this, [this, failure] {
                m_running = false;
                emit ended(failure);
            });
        });
}

void SearchRunner::forward(const Snapshot& snapshot) {
    // A window that draws slowly skips snapshots instead of falling behind, but never skips the result.
    if (m_snapshotQueued.exchange(true) && snapshot.stopReason == StopReason::Running)
        return;
    QMetaObject::invokeMethod(this, [this, snapshot] {
        emit progressed(snapshot);
        m_snapshotQueued = false;
    });
}

} // namespace nestwright::gui
