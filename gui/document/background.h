#pragma once

#include <QObject>

#include <functional>
#include <list>
#include <thread>

namespace nestwright::gui {

/// Does long work on another thread, one piece at a time, and brings the outcome back to this object's
/// thread.
class Background : public QObject {
    Q_OBJECT

public:
    /// Given to the work.
    struct Progress {
        std::stop_token stop;
        /// Tells the share that is done; false once the work is cancelled.
        std::function<bool(double)> goOn;
    };
    /// Returns what to do with its result.
    using Work = std::function<std::function<void()>(const Progress&)>;

    /// Cancels what is under way. An exception's text goes to `failed`.
    void run(const QString& title, Work work, const std::function<void(const QString&)>& failed);
    /// Returns at once; the work's result is dropped.
    void cancel();
    bool isBusy() const { return m_busy; }
    const QString& title() const { return m_title; }

signals:
    void busyChanged();
    void progressed(double share);

private:
    void setBusy(bool busy);

    bool m_busy = false;
    QString m_title;
    /// The last is the present work; cancelled work may still be running.
    std::list<std::jthread> m_threads;
};

} // namespace nestwright::gui
