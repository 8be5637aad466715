#pragma once

#include "core/io/job_loader.h"

#include <QWidget>

class QListWidget;

namespace nestwright::gui {

/// What the window shows until it has parts: ways to begin, the samples, and recent files.
class WelcomeView : public QWidget {
    Q_OBJECT

public:
    /// A button is made for each command.
    explicit WelcomeView(const QList<QAction*>& commands);

    void showRecent(const QStringList& files);

signals:
    void sampleChosen(const QString& path, const nestwright::JobOptions& options);
    void recentChosen(const QString& path);

private:
    QListWidget* m_recent;
};

} // namespace nestwright::gui
