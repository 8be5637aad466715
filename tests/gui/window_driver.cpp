#include "tests/gui/window_driver.h"

#include <QAbstractButton>
#include <QApplication>
#include <QComboBox>
#include <QFileDialog>
#include <QLineEdit>
#include <QMessageBox>
#include <QSettings>
#include <QTableView>

namespace nestwright::test {
namespace {

void send(gui::ZoomView* view, QEvent::Type type, Point point, Qt::KeyboardModifiers keys) {
    const QPointF pixel = view->pixelOf(point);
    QMouseEvent event(type, pixel, view->viewport()->mapToGlobal(pixel),
                      type == QEvent::MouseMove ? Qt::NoButton : Qt::LeftButton,
                      type == QEvent::MouseButtonRelease ? Qt::NoButton : Qt::LeftButton, keys);
    QApplication::sendEvent(view->viewport(), &event);
}

} // namespace

void WindowDriver::setUp() {
    m_home.emplace();
    qputenv("XDG_DATA_HOME", QFile::encodeName(inHome("data")));
    qputenv("XDG_CONFIG_HOME", QFile::encodeName(inHome("config")));
    QSettings::setPath(QSettings::NativeFormat, QSettings::UserScope, inHome("config"));
    QApplication::setOrganizationName("nestwright");
    QApplication::setApplicationName("Nestwright");
    QApplication::setAttribute(Qt::AA_DontUseNativeDialogs);
    reopenWindow();
}

void WindowDriver::tearDown() {
    m_window.reset();
}

void WindowDriver::reopenWindow() {
    m_window.emplace();
    m_window->resize(1366, 700);
    m_window->show();
    QVERIFY(QTest::qWaitForWindowActive(&*m_window));
}

QWidget* WindowDriver::dialog() {
    return QApplication::activeModalWidget();
}

QTableView* WindowDriver::table() {
    return m_window->findChild<QTableView*>("parts");
}

bool WindowDriver::isEnabled(const char* command) {
    return find<QAction>(command)->isEnabled();
}

std::string WindowDriver::dismissMessage() {
    if (!QTest::qWaitFor([] { return qobject_cast<QMessageBox*>(dialog()) != nullptr; }, kPatience))
        return {};
    auto* box = qobject_cast<QMessageBox*>(dialog());
    const QString text = box->text();
    QTest::keyClick(box, Qt::Key_Escape);
    return text.toStdString();
}

void WindowDriver::answerWith(QMessageBox::StandardButton answer) {
    QTimer::singleShot(10, this, [this, answer] {
        if (auto* box = qobject_cast<QMessageBox*>(dialog()))
            QTest::mouseClick(box->button(answer), Qt::LeftButton);
        else
            answerWith(answer);
    });
}

std::string WindowDriver::contentOf(const QString& file) {
    QFile opened(file);
    return opened.open(QIODevice::ReadOnly) ? opened.readAll().toStdString() : "";
}

void WindowDriver::click(const char* name) {
    if (auto* button = find<QAbstractButton>(name))
        return QTest::mouseClick(button, Qt::LeftButton, {}, QPoint(8, button->height() / 2));
    auto* command = find<QAction>(name);
    QVERIFY2(command != nullptr && command->isEnabled(), name);
    for (QObject* holder : command->associatedObjects())
        if (auto* button = qobject_cast<QAbstractButton*>(holder); button != nullptr && button->isVisible())
            return QTest::mouseClick(button, Qt::LeftButton);
    command->trigger();
}

void WindowDriver::clickAndChooseFile(const char* name, const QString& path) {
    QTimer answer;
    connect(&answer, &QTimer::timeout, this, [&] {
        if (auto* chooser = qobject_cast<QFileDialog*>(dialog())) {
            chooser->findChild<QLineEdit*>("fileNameEdit")->setText(path);
            static_cast<QDialog*>(chooser)->accept();
        }
    });
    answer.start(10);
    click(name);
    waitUntilIdle();
}

void WindowDriver::clickCell(int row, int column, Qt::KeyboardModifiers keys) {
    QTest::mouseClick(table()->viewport(), Qt::LeftButton, keys,
                      table()->visualRect(table()->model()->index(row, column)).center());
}

void WindowDriver::type(QWidget* editor, const QString& text) {
    QVERIFY(editor != nullptr);
    QTest::keyClick(editor, Qt::Key_A, Qt::ControlModifier);
    QTest::keyClicks(editor, text);
    // In a dialog, Enter would also press OK.
    if (dialog() != nullptr && qobject_cast<QAbstractSpinBox*>(editor) != nullptr)
        qobject_cast<QAbstractSpinBox*>(editor)->interpretText();
    else
        QTest::keyClick(editor, Qt::Key_Enter);
    QApplication::processEvents();
}

void WindowDriver::choose(QWidget* list, int index) {
    auto* box = qobject_cast<QComboBox*>(list);
    box->showPopup();
    box->view()->setCurrentIndex(box->model()->index(index, 0));
    QTest::keyClick(box->view(), Qt::Key_Enter);
}

void WindowDriver::clickAt(gui::ZoomView* view, Point point, Qt::KeyboardModifiers keys) {
    view->setFocus();
    send(view, QEvent::MouseButtonPress, point, keys);
    release(view, point, keys);
}

void WindowDriver::press(gui::ZoomView* view, Point point) {
    // Without a window manager, nothing activates the window again after a dialog.
    view->activateWindow();
    QVERIFY(QTest::qWaitForWindowActive(view->window()));
    view->setFocus();
    send(view, QEvent::MouseButtonPress, point, {});
}

void WindowDriver::moveTo(gui::ZoomView* view, Point point, Qt::KeyboardModifiers keys) {
    send(view, QEvent::MouseMove, point, keys);
}

void WindowDriver::release(gui::ZoomView* view, Point point, Qt::KeyboardModifiers keys) {
    send(view, QEvent::MouseButtonRelease, point, keys);
}

void WindowDriver::drag(gui::ZoomView* view, Point from, Point to, Qt::KeyboardModifiers keys) {
    constexpr int kSteps = 10;
    press(view, from);
    for (int step = 1; step <= kSteps; ++step)
        moveTo(view, from + (to - from) * (double(step) / kSteps), keys);
    release(view, to, keys);
}

Point WindowDriver::gripOf(Seat seat) {
    const Placement placement = canvas()->board().onBoard(document().layout(), seat);
    return Transform(placement.pose)(innerPoint(job().parts[placement.part].shape));
}

void WindowDriver::waitUntilIdle() {
    QTRY_VERIFY_WITH_TIMEOUT(!m_window->isBusy(), kPatience);
    QApplication::processEvents();
}

void WindowDriver::load(const std::string& relative) {
    m_window->files().load({source(relative)});
    waitUntilIdle();
}

void WindowDriver::nestBriefly(const char* command) {
    Settings settings;
    settings.steps = 40;
    document().setSettings(settings);
    click(command);
    waitUntilIdle();
}

} // namespace nestwright::test
