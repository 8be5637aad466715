#include "gui/main_window.h"

#include "core/io/formats.h"
#include "gui/canvas/layout_view.h"
#include "gui/dialogs/export_menu.h"
#include "gui/dialogs/messages.h"
#include "gui/dialogs/settings_dialog.h"
#include "gui/panels/convergence_plot.h"
#include "gui/panels/job_panel.h"
#include "gui/panels/parts_panel.h"
#include "gui/panels/status_line.h"

#include <QDockWidget>
#include <QDropEvent>
#include <QFileDialog>
#include <QMenuBar>
#include <QMimeData>
#include <QStatusBar>
#include <QToolBar>

namespace nestwright::gui {
namespace {

using LoadMode = Document::LoadMode;

QString patternsOf(const Format& format) {
    QStringList patterns;
    for (const std::string& extension : format.extensions)
        patterns << '*' + QString::fromStdString(extension);
    return patterns.join(' ');
}

QIcon iconNamed(const QString& name) {
    return QIcon(QStringLiteral(":/icons/%1.svg").arg(name));
}

} // namespace

MainWindow::MainWindow()
    : m_view(new LayoutView(m_document)), m_parts(new PartsPanel(m_document)),
      m_jobPanel(new JobPanel(m_document)), m_plot(new ConvergencePlot), m_figures(new StatusLine),
      m_toolBar(addToolBar(tr("Toolbar"))), m_exportMenu(new ExportMenu(this)) {
    setWindowTitle(tr("Nestwright"));
    setWindowIcon(iconNamed("nestwright"));
    setAcceptDrops(true);
    setCentralWidget(m_view);
    statusBar()->addPermanentWidget(m_figures);
    m_toolBar->setMovable(false);
    m_toolBar->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
    createDocks();
    createFileMenu();
    createNestMenu();
    createViewMenu();
    connectSearch();

    connect(&m_document, &Document::jobChanged, this, &MainWindow::updateCommands);
    connect(&m_document, &Document::layoutChanged, this, &MainWindow::updateCommands);
    connect(&m_document, &Document::loadingChanged, this, [this] {
        statusBar()->showMessage(m_document.isLoading() ? tr("Reading…") : QString());
        updateCommands();
    });
    connect(&m_document, &Document::loaded, this, [this] {
        if (m_document.layoutIsCurrent())
            m_figures->showLayout(*m_document.layout());
        else if (!m_document.layout())
            m_figures->clear();
        if (m_document.layoutIsCurrent() || !m_document.layout())
            m_plot->begin(m_document.settings().timeLimit());
    });
    connect(&m_document, &Document::loadFailed, this, [this](const QString& message) {
        showProblem(this, tr("The parts could not be read"), message);
    });
    updateCommands();
    resize(1280, 700);
    m_view->setFocus();
}

MainWindow::~MainWindow() {
    // The panels refer to the document, which goes before Qt would delete them.
    qDeleteAll(findChildren<QDialog*>(Qt::FindDirectChildrenOnly));
    qDeleteAll(QList<QWidget*>{m_jobPanel, m_parts, m_view});
}

void MainWindow::createDocks() {
    setCorner(Qt::BottomLeftCorner, Qt::LeftDockWidgetArea);
    const auto addDock = [&](const QString& title, QWidget* content, Qt::DockWidgetArea area) {
        auto* dock = new QDockWidget(title, this);
        dock->setWidget(content);
        addDockWidget(area, dock);
    };
    addDock(tr("Parts"), m_parts, Qt::LeftDockWidgetArea);
    addDock(tr("Stock and rules"), m_jobPanel, Qt::LeftDockWidgetArea);
    addDock(tr("Convergence"), m_plot, Qt::BottomDockWidgetArea);
    m_jobPanel->setSizePolicy(QSizePolicy::Preferred, QSizePolicy::Fixed);
}

QAction* MainWindow::addCommand(QMenu* menu, const char* name, const QString& text,
                                const QKeySequence& shortcut, const std::function<void()>& command) {
    QAction* action = menu->addAction(text, shortcut, this, command);
    action->setObjectName(name);
    if (!shortcut.isEmpty())
        action->setToolTip(
            tr("%1 (%2)").arg(action->iconText(), shortcut.toString(QKeySequence::NativeText)));
    return action;
}

void MainWindow::createFileMenu() {
    QMenu* menu = menuBar()->addMenu(tr("&File"));
    m_idleCommands = {
        addCommand(menu, "open", tr("&Open…"), QKeySequence::Open,
                   [this] { chooseFiles(LoadMode::Replace); }),
        addCommand(menu, "add", tr("&Add Parts…"), tr("Ctrl+I"), [this] { chooseFiles(LoadMode::Add); })};
    for (QAction* action : m_idleCommands)
        action->setIcon(iconNamed(action->objectName()));
    m_toolBar->addActions(m_idleCommands);
    menu->addAction(m_parts->removeAction());
    menu->addSeparator();
    for (const Format& format : formats()) {
        if (format.write == nullptr)
            continue;
        const std::string& extension = format.extensions.front();
        const bool isProject = extension == ".yaml";
        QAction* action =
            addCommand(menu, ("export" + extension).c_str(),
                       isProject ? tr("&Save Project…")
                                 : tr("Export %1…").arg(QString::fromStdString(extension).mid(1).toUpper()),
                       isProject                    ? tr("Ctrl+S")
                       : m_exportCommands.isEmpty() ? tr("Ctrl+E")
                                                    : QString(),
                       [this, &format] { exportAs(format); });
        action->setIcon(iconNamed("export"));
        m_exportCommands << action;
    }
    menu->addMenu(m_exportMenu);
    menu->addSeparator();
    addCommand(menu, "quit", tr("&Quit"), tr("Ctrl+Q"), [this] { close(); });
}

void MainWindow::createNestMenu() {
    QMenu* menu = menuBar()->addMenu(tr("&Nest"));
    m_start = addCommand(menu, "start", tr("&Start"), tr("F5"), [this] { start(); });
    m_stop = addCommand(menu, "stop", tr("S&top"), tr("Esc"), [this] { m_runner.stop(); });
    m_start->setIcon(iconNamed("start"));
    m_stop->setIcon(iconNamed("stop"));
    menu->addSeparator();
    m_idleCommands << addCommand(menu, "settings", tr("Search S&ettings…"), tr("Ctrl+,"), [this] {
        auto* dialog = new SettingsDialog(m_document, this);
        dialog->setAttribute(Qt::WA_DeleteOnClose);
        dialog->open();
    });
    m_toolBar->addSeparator();
    m_toolBar->addActions({m_start, m_stop});
    m_toolBar->addSeparator();
    m_toolBar->addActions(m_exportCommands.first(2));
}

void MainWindow::createViewMenu() {
    QMenu* menu = menuBar()->addMenu(tr("&View"));
    QAction* fit = addCommand(menu, "fit", tr("&Fit"), tr("Ctrl+0"), [this] { m_view->zoomToFit(); });
    fit->setIcon(iconNamed("fit"));
    m_toolBar->addSeparator();
    m_toolBar->addAction(fit);
    addCommand(menu, "zoom-in", tr("Zoom &In"), QKeySequence::ZoomIn, [this] { m_view->zoomBy(1.5); });
    addCommand(menu, "zoom-out", tr("Zoom &Out"), QKeySequence::ZoomOut, [this] { m_view->zoomBy(1 / 1.5); });
    menu->addSeparator();
    for (const QDockWidget* dock : findChildren<QDockWidget*>())
        menu->addAction(dock->toggleViewAction());
}

void MainWindow::connectSearch() {
    connect(&m_runner, &SearchRunner::runningChanged, this, &MainWindow::updateCommands);
    connect(&m_runner, &SearchRunner::progressed, this, [this](const Snapshot& snapshot) {
        if (std::exchange(m_shownImprovements, snapshot.improvements) != snapshot.improvements)
            m_document.setLayout(snapshot.best);
        m_figures->showLayout(snapshot.best, snapshot.seconds);
        m_plot->add(snapshot);
        if (snapshot.stopReason != StopReason::Running)
            statusBar()->showMessage(
                tr("Stopped: %1. The layout is ready to export.").arg(tr(describe(snapshot.stopReason))));
    });
    connect(&m_runner, &SearchRunner::failed, this, [this](const QString& message) {
        statusBar()->clearMessage();
        showProblem(this, tr("The parts could not be nested"), message);
    });
}

void MainWindow::updateCommands() {
    for (QAction* action : m_idleCommands)
        action->setEnabled(!isBusy());
    for (QAction* action : m_exportCommands)
        action->setEnabled(m_document.layoutIsCurrent());
    m_start->setEnabled(!isBusy() && !m_document.job()->parts.empty());
    m_stop->setEnabled(m_runner.isRunning());
    m_parts->setEditable(!isBusy());
    m_jobPanel->setEnabled(!isBusy());
}

void MainWindow::open(const QStringList& names, const JobOptions& options, LoadMode mode) {
    if (names.isEmpty() || isBusy())
        return;
    m_folder = QFileInfo(names.front()).absolutePath();
    std::vector<std::filesystem::path> files;
    std::transform(names.begin(), names.end(), std::back_inserter(files), pathOf);
    m_document.load(std::move(files), options, mode);
}

void MainWindow::chooseFiles(LoadMode mode) {
    QStringList patterns;
    for (const Format& format : formats())
        if (format.read != nullptr)
            patterns << patternsOf(format);
    open(QFileDialog::getOpenFileNames(this, mode == LoadMode::Add ? tr("Add Parts") : tr("Open"), m_folder,
                                       tr("Parts (%1);;All files (*)").arg(patterns.join(' '))),
         {}, mode);
}

void MainWindow::start() {
    // Taking the focus commits a number that is still being typed.
    m_view->setFocus();
    m_shownImprovements = 0;
    m_plot->begin(m_document.settings().timeLimit());
    m_view->zoomToFit();
    statusBar()->showMessage(tr("Nesting…"));
    m_runner.start(m_document.job(), m_document.settings());
}

void MainWindow::exportAs(const Format& format) {
    m_view->setFocus();
    if (!m_document.layoutIsCurrent())
        return;
    const QString suffix = QString::fromStdString(format.extensions.front());
    QFileDialog dialog(this, tr("Export"), m_folder,
                       tr("%1 (%2)").arg(tr(format.name.c_str()), patternsOf(format)));
    dialog.setAcceptMode(QFileDialog::AcceptSave);
    dialog.setDefaultSuffix(suffix);
    dialog.selectFile(tr("nest") + suffix);
    if (dialog.exec() != QDialog::Accepted)
        return;
    const QString name = dialog.selectedFiles().front();
    m_folder = QFileInfo(name).absolutePath();
    try {
        checkOutput(pathOf(name), *m_document.job());
        ExportOptions options = m_exportMenu->options();
        options.settings = m_document.settings();
        const auto written = writeOutput(pathOf(name), *m_document.layout(), options);
        const auto nameOf = [](const std::filesystem::path& path) { return QFile::decodeName(path.c_str()); };
        statusBar()->showMessage(
            written.size() > 1
                ? tr("Exported %1 to %2").arg(nameOf(written.front()), nameOf(written.back().filename()))
                : tr("Exported %1").arg(name));
        if (const auto stale = staleOutputs(pathOf(name), *m_document.layout()); !stale.empty())
            showProblem(
                this, tr("Older files lie beside the export"),
                tr("%1 is not part of this layout. Do not cut it by mistake.").arg(nameOf(stale.front())));
    } catch (const std::exception& error) {
        showProblem(this, tr("The layout could not be exported"), QString::fromUtf8(error.what()));
    }
}

void MainWindow::dragEnterEvent(QDragEnterEvent* event) {
    event->setAccepted(event->mimeData()->hasUrls() && !isBusy());
}

void MainWindow::dropEvent(QDropEvent* event) {
    QStringList names;
    for (const QUrl& url : event->mimeData()->urls())
        if (url.isLocalFile())
            names << url.toLocalFile();
    open(names, {}, LoadMode::Add);
}

} // namespace nestwright::gui
