#pragma once

#include "gui/document/document.h"
#include "gui/document/search_runner.h"

#include <QMainWindow>

namespace nestwright {
struct Format;
}

namespace nestwright::gui {

class ConvergencePlot;
class ExportMenu;
class JobPanel;
class LayoutView;
class PartsPanel;
class StatusLine;

/// Joins the document, the search and the panels, and holds the commands.
class MainWindow : public QMainWindow {
    Q_OBJECT

public:
    MainWindow();
    ~MainWindow() override;

    Document& document() { return m_document; }
    const SearchRunner& runner() const { return m_runner; }

    /// Files or folders; they are read in the background.
    void open(const QStringList& names, const JobOptions& options = {},
              Document::LoadMode mode = Document::LoadMode::Replace);
    void start();

protected:
    void dragEnterEvent(QDragEnterEvent* event) override;
    void dropEvent(QDropEvent* event) override;

private:
    void createDocks();
    void createFileMenu();
    void createNestMenu();
    void createViewMenu();
    void connectSearch();
    QAction* addCommand(QMenu* menu, const char* name, const QString& text, const QKeySequence& shortcut,
                        const std::function<void()>& command);
    bool isBusy() const { return m_runner.isRunning() || m_document.isLoading(); }
    void updateCommands();
    void chooseFiles(Document::LoadMode mode);
    void exportAs(const Format& format);

    Document m_document;
    SearchRunner m_runner;
    LayoutView* m_view;
    PartsPanel* m_parts;
    JobPanel* m_jobPanel;
    ConvergencePlot* m_plot;
    StatusLine* m_figures;
    QToolBar* m_toolBar;
    ExportMenu* m_exportMenu;
    QList<QAction*> m_idleCommands;
    QList<QAction*> m_exportCommands;
    QAction* m_start = nullptr;
    QAction* m_stop = nullptr;
    QString m_folder;
    int m_shownImprovements = 0;
};

} // namespace nestwright::gui
