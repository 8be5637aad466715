#pragma once

#include <QIcon>
#include <QKeySequence>

#include <functional>

class QAction;
class QLabel;
class QMenu;
class QPushButton;

// Short ways to make the controls that are everywhere. Each gets an object name, by which tests find it.
namespace nestwright::gui {

/// Null if the resources have none of that name.
QIcon iconNamed(const QString& name);
/// With the icon of its name, and a tooltip that tells the shortcut.
QAction* addCommand(QMenu* menu, const QString& name, const QString& text, const QKeySequence& shortcut,
                    const QString& help, const std::function<void()>& command);
QPushButton* button(const QString& name, const QString& text, const std::function<void()>& command);
/// Wraps its text, and never takes it for markup.
QLabel* plainLabel(const QString& name, const QString& text = {});

} // namespace nestwright::gui
