#include "gui/document/background.h"

namespace nestwright::gui {

void Background::run(const QString& title, Work work, const std::function<void(const QString&)>& failed) {
    cancel();
    m_title = title;
    setBusy(true);
    const auto own = m_threads.emplace(m_threads.end());
    *own = std::jthread([this, own, work = std::move(work), failed](const std::stop_token& stop) {
        const auto goOn = [&](double share) {
            QMetaObject::invokeMethod(this, [this, share] { emit progressed(share); });
            return !stop.stop_requested();
        };
        std::function<void()> outcome;
        try {
            outcome = work({stop, goOn});
        } catch (const std::exception& error) {
            outcome = [failed, cause = QString::fromUtf8(error.what())] { failed(cause); };
        }
        QMetaObject::invokeMethod(this, [this, own, stop, outcome = std::move(outcome)] {
            const bool cancelled = stop.stop_requested();
            m_threads.erase(own);
            if (cancelled)
                return;
            setBusy(false);
            outcome();
        });
    });
}

void Background::cancel() {
    for (std::jthread& thread : m_threads)
        thread.request_stop();
    setBusy(false);
}

void Background::setBusy(bool busy) {
    if (std::exchange(m_busy, busy) != busy)
        emit busyChanged();
}

} // namespace nestwright::gui
