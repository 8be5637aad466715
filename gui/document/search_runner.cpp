#include "gui/document/search_runner.h"

namespace nestwright::gui {

void SearchRunner::start(const std::shared_ptr<const Job>& job, const Settings& settings) {
    if (m_running)
        return;
    setRunning(true);
    m_thread = std::jthread([this, job, settings](const std::stop_token& stop) {
        QString failure;
        try {
            solve(
                job, settings, [this](const Snapshot& snapshot) { forward(snapshot); }, stop);
        } catch (const std::exception& error) {
            failure = QString::fromUtf8(error.what());
        }
        QMetaObject::invokeMethod(this, [this, failure] {
            setRunning(false);
            if (!failure.isEmpty())
                emit failed(failure);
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

void SearchRunner::setRunning(bool running) {
    m_running = running;
    emit runningChanged();
}

} // namespace nestwright::gui
