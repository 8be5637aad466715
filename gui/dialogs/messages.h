#pragma once

#include <QStringList>

#include <functional>

class QDialog;
class QWidget;

namespace nestwright::gui {

/// Opens a dialog without waiting for it, and deletes it when it closes.
void openOnce(QDialog* dialog);
/// Opens a message box without waiting for it. The text is never taken as markup.
void showProblem(QWidget* parent, const QString& headline, const QString& detail);
/// If the work throws, shows the cause under the headline and returns false.
bool attempt(QWidget* parent, const QString& headline, const std::function<void()>& work);
/// Waits for the answer. `action` labels the button that agrees.
bool confirm(QWidget* parent, const QString& question, const QString& detail, const QString& action);
/// The first lines, and how many more there are.
QString firstLines(const QStringList& lines, int most = 8);

} // namespace nestwright::gui
