#include "core/io/formats.h"
#include "core/model/settings_table.h"
#include "gui/canvas/layout_view.h"
#include "gui/main_window.h"
#include "gui/panels/convergence_plot.h"
#include "tests/support/fixtures.h"

#include <QApplication>
#include <QComboBox>
#include <QDoubleSpinBox>
#include <QFileDialog>
#include <QLabel>
#include <QLineEdit>
#include <QMessageBox>
#include <QMimeData>
#include <QPlainTextEdit>
#include <QTableView>
#include <QTemporaryDir>
#include <QTest>
#include <QTimer>
#include <QToolBar>

using namespace nestwright;
using namespace nestwright::gui;
using namespace nestwright::test;

/// Drives the real widgets with mouse and key events.
class WindowTest : public QObject {
    Q_OBJECT

    static constexpr int kPatience = 30'000;
    std::optional<MainWindow> m_window;

    template <typename Widget>
    Widget* find(const QString& name = {}) {
        return m_window->findChild<Widget*>(name);
    }
    const Job& job() { return *m_window->document().job(); }
    bool isEnabled(const char* command) { return find<QAction>(command)->isEnabled(); }

    void click(const char* command) {
        QTest::mouseClick(find<QToolBar>()->widgetForAction(find<QAction>(command)), Qt::LeftButton);
    }

    static void type(QWidget* editor, const QString& text) {
        QTest::keyClick(editor, Qt::Key_A, Qt::ControlModifier);
        QTest::keyClicks(editor, text);
        QTest::keyClick(editor, Qt::Key_Enter);
    }

    void clickAndChooseFile(const char* command, const QString& path) {
        QTimer::singleShot(0, this, [&] {
            QDialog* dialog = find<QFileDialog>();
            dialog->findChild<QLineEdit*>("fileNameEdit")->setText(path);
            dialog->accept();
        });
        click(command);
    }

    void open(const std::string& relative) {
        m_window->open({QString::fromStdString(sourcePath(relative))});
        QTRY_VERIFY_WITH_TIMEOUT(!m_window->document().isLoading(), kPatience);
    }

    void nestBriefly() {
        Settings settings;
        settings.steps = 20;
        m_window->document().setSettings(settings);
        click("start");
        QTRY_VERIFY_WITH_TIMEOUT(!m_window->runner().isRunning(), kPatience);
    }

private slots:
    void initTestCase() { QApplication::setAttribute(Qt::AA_DontUseNativeDialogs); }

    void init() {
        m_window.emplace();
        m_window->show();
        QVERIFY(QTest::qWaitForWindowActive(&*m_window));
    }

    void cleanup() { m_window.reset(); }

    void opensNestsStopsAndExports() {
        QVERIFY(!isEnabled("start") && !isEnabled("stop") && !isEnabled("export.dxf"));
        clickAndChooseFile("open", QString::fromStdString(sourcePath("samples/sheet-metal/gusset.dxf")));
        QTRY_COMPARE_WITH_TIMEOUT(find<QTableView>()->model()->rowCount(), 1, kPatience);
        QCOMPARE(find<LayoutView>()->items().size(), 1);

        auto* table = find<QTableView>();
        QTest::mouseClick(table->viewport(), Qt::LeftButton, {},
                          table->visualRect(table->model()->index(0, 2)).center());
        type(table->findChild<QSpinBox*>(), "9");
        QTRY_COMPARE(job().parts[0].quantity, 9);
        type(find<QDoubleSpinBox>("width"), "420");
        type(find<QDoubleSpinBox>("spacing"), "3");
        type(find<QDoubleSpinBox>("time"), "1000");

        click("start");
        QVERIFY(isEnabled("stop") && !isEnabled("start") && !find<QWidget>("width")->isEnabled());
        QTRY_VERIFY_WITH_TIMEOUT(m_window->document().layout(), kPatience);
        const double first = m_window->document().layout()->utilisation();
        QTRY_VERIFY_WITH_TIMEOUT(m_window->document().layout()->utilisation() > first || first > 0.6,
                                 kPatience);
        QTRY_VERIFY_WITH_TIMEOUT(find<ConvergencePlot>()->pointCount() > 2, kPatience);
        QVERIFY(m_window->runner().isRunning());
        click("stop");
        QTRY_VERIFY_WITH_TIMEOUT(isEnabled("start"), kPatience);
        const ValidLayout result = *m_window->document().layout();
        QCOMPARE(result.job().spacing, 3.0);
        QCOMPARE(bounds(result.layout().sheets[0].shape.outer).height(), 420.0);
        QCOMPARE(find<LayoutView>()->items().size(), 1 + 9);
        VERIFY_CONTAINS(find<QLabel>("figures")->text().toStdString(),
                        QLocale().toString(100 * result.utilisation(), 'f', 2).toStdString());

        const QTemporaryDir folder;
        clickAndChooseFile("export.dxf", folder.filePath("cut"));
        clickAndChooseFile("export.svg", folder.filePath("cut.svg"));
        QCOMPARE(totalsOf(readInput(folder.filePath("cut.dxf").toStdString()).job).parts, 9);
        QVERIFY(QFileInfo(folder.filePath("cut.svg")).size() > 1000);
    }

    void aProjectBringsItsLayoutAndSettings() {
        open("tests/io/cases/project-version-1.yaml");
        QCOMPARE(m_window->document().settings().seconds, 5.0);
        QVERIFY(isEnabled("export.yaml"));
        const QTemporaryDir folder;
        find<QAction>("r12")->trigger();
        clickAndChooseFile("export.dxf", folder.filePath("old.dxf"));
        QFile file(folder.filePath("old.dxf"));
        QVERIFY(file.open(QIODevice::ReadOnly));
        VERIFY_CONTAINS(file.readAll().toStdString(), "AC1009");
    }

    void sheetsAreChosenAndShownSideBySide() {
        open("tests/io/cases/part-in-hole.dxf");
        QTest::keyClick(find<QComboBox>("stock"), Qt::Key_Down);
        type(find<QDoubleSpinBox>("length"), "101");
        type(find<QDoubleSpinBox>("width"), "101");
        QTest::keyClick(find<QWidget>("holes"), Qt::Key_Space);
        QVERIFY(job().stock == std::vector{Stock::sheet(box(101, 101))} && !job().useHoles);
        nestBriefly();
        QCOMPARE(m_window->document().layout()->layout().sheets.size(), 2U);
        VERIFY_CONTAINS(find<QLabel>("figures")->text().toStdString(), "Sheets <b>2</b>");
    }

    void aLayoutForAnotherJobCannotBeExported() {
        open("samples/thesis/problem1.txt");
        nestBriefly();
        QVERIFY(isEnabled("export.dxf"));
        type(find<QDoubleSpinBox>("spacing"), "2");
        QVERIFY(!isEnabled("export.dxf"));
        type(find<QDoubleSpinBox>("spacing"), "0");
        QVERIFY(isEnabled("export.dxf"));
    }

    void aBadFileIsExplainedAndNothingIsLost() {
        open("samples/thesis/problem1.txt");
        open("tests/io/cases/bow-tie.txt");
        VERIFY_CONTAINS(find<QMessageBox>()->text().toStdString(), "bow-tie.txt: line 7");
        QCOMPARE(job().parts.size(), 13U);
    }

    void partsThatDoNotFitAreExplained() {
        open("samples/sheet-metal");
        type(find<QDoubleSpinBox>("width"), "220");
        nestBriefly();
        VERIFY_CONTAINS(find<QPlainTextEdit>("warnings")->toPlainText().toStdString(), "\"flange\" is wider");
        type(find<QDoubleSpinBox>("width"), "2");
        nestBriefly();
        VERIFY_CONTAINS(find<QMessageBox>()->text().toStdString(), "no part fits");
    }

    void partsAreDroppedInAndDeleted() {
        open("samples/sheet-metal/washer.dxf");
        QMimeData mime;
        mime.setUrls(
            {QUrl::fromLocalFile(QString::fromStdString(sourcePath("samples/sheet-metal/lever.dxf")))});
        QDragEnterEvent enter({9, 9}, Qt::CopyAction, &mime, Qt::LeftButton, {});
        QDropEvent drop({9, 9}, Qt::CopyAction, &mime, Qt::LeftButton, {});
        QApplication::sendEvent(&*m_window, &enter);
        QApplication::sendEvent(&*m_window, &drop);
        QTRY_COMPARE_WITH_TIMEOUT(job().parts.size(), 2U, kPatience);

        auto* table = find<QTableView>();
        table->setFocus();
        QTest::mouseClick(table->viewport(), Qt::LeftButton, {},
                          table->visualRect(table->model()->index(0, 0)).center());
        QTest::keyClick(table, Qt::Key_Delete);
        QCOMPARE(job().parts.size(), 1U);
        QCOMPARE(job().parts[0].name, "lever");
    }

    void theWheelZoomsAtTheCursor() {
        open("samples/thesis/problem2.txt");
        auto* view = find<LayoutView>();
        const double fitted = view->transform().m11();
        const QPoint cursor(120, 90);
        const QPointF held = view->mapToScene(cursor);
        QWheelEvent wheel(cursor, view->mapToGlobal(cursor), {}, {0, 600}, {}, {}, Qt::NoScrollPhase, false);
        QApplication::sendEvent(view->viewport(), &wheel);
        QVERIFY(view->transform().m11() > 2 * fitted);
        QVERIFY((view->mapFromScene(held) - cursor).manhattanLength() <= 2);
        click("fit");
        QCOMPARE(view->transform().m11(), fitted);
    }

    void theDialogEditsEverySetting() {
        find<QAction>("settings")->trigger();
        auto* dialog = find<QDialog>();
        for (const SettingDescription& setting : settingsTable())
            QVERIFY2(dialog->findChild<QWidget*>(setting.key.c_str()), setting.key.c_str());
        QTest::keyClick(dialog->findChild<QComboBox*>("engine"), Qt::Key_Down);
        type(dialog->findChild<QDoubleSpinBox*>("population"), "44");
        QCOMPARE(m_window->document().settings().engine, Engine::Thesis);
        QCOMPARE(m_window->document().settings().population, 44);
    }

    void closingDuringARunEndsIt() {
        open("samples/thesis/problem5.txt");
        type(find<QDoubleSpinBox>("time"), "100000");
        click("start");
        QTRY_VERIFY_WITH_TIMEOUT(m_window->document().layout(), kPatience);
        QVERIFY(m_window->close());
    }
};

QTEST_MAIN(WindowTest)
#include "window_test.moc"
