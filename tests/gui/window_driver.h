#pragma once

#include "gui/canvas/layout_view.h"
#include "gui/main_window.h"
#include "tests/support/fixtures.h"

#include <QMessageBox>
#include <QTemporaryDir>
#include <QTest>

class QTableView;

namespace nestwright::test {

/// A fresh window for each test, with a home folder of its own, and ways to drive it with mouse and key
/// events.
class WindowDriver : public QObject {
protected:
    void setUp();
    void tearDown();

    static constexpr int kPatience = 60'000;

    /// In the dialog that is open, if there is one.
    template <typename Widget>
    Widget* find(const QString& name = {}) {
        auto* inDialog = dialog() != nullptr ? dialog()->findChild<Widget*>(name) : nullptr;
        return inDialog != nullptr ? inDialog : m_window->findChild<Widget*>(name);
    }
    static QWidget* dialog();
    gui::Document& document() { return m_window->document(); }
    const Job& job() { return *document().job(); }
    gui::LayoutView* canvas() { return find<gui::LayoutView>(); }
    QTableView* table();
    bool isEnabled(const char* command);
    /// The text of the message that is open, which it closes.
    std::string dismissMessage();
    /// Has this button pressed in the next message box.
    void answerWith(QMessageBox::StandardButton answer);
    QString inHome(const QString& name) const { return m_home->filePath(name); }
    static QString source(const std::string& relative) {
        return QString::fromStdString(sourcePath(relative));
    }
    static std::string contentOf(const QString& file);

    void reopenWindow();
    /// A button of that name, or the command's tool button, or else its menu item.
    void click(const char* name);
    void clickAndChooseFile(const char* name, const QString& path);
    void clickCell(int row, int column, Qt::KeyboardModifiers keys = {});
    static void type(QWidget* editor, const QString& text);
    static void choose(QWidget* list, int index);
    /// Points are those of the view's drawing.
    static void clickAt(gui::ZoomView* view, Point point, Qt::KeyboardModifiers keys = {});
    static void press(gui::ZoomView* view, Point point);
    static void moveTo(gui::ZoomView* view, Point point, Qt::KeyboardModifiers keys = {});
    static void release(gui::ZoomView* view, Point point, Qt::KeyboardModifiers keys = {});
    static void drag(gui::ZoomView* view, Point from, Point to, Qt::KeyboardModifiers keys = {});
    /// A point on the canvas in that part's material.
    Point gripOf(Seat seat);
    void waitUntilIdle();
    void load(const std::string& relative);
    /// Runs a command of the Nest menu with a small limit of work.
    void nestBriefly(const char* command = "start");

    std::optional<QTemporaryDir> m_home;
    std::optional<gui::MainWindow> m_window;
};

} // namespace nestwright::test
