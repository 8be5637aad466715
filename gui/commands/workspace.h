#pragma once

#include "gui/document/background.h"
#include "gui/document/document.h"

class QMainWindow;

namespace nestwright::gui {

/// What all groups of commands work on.
struct Workspace {
    QMainWindow& window;
    Document& document;
    /// Its progress shows in the status bar.
    Background& work;

    bool isIdle() const { return !document.isLocked() && !work.isBusy(); }
    /// In the status bar.
    void say(const QString& text) const;
    /// Commits a number that is still being typed, before a command uses it.
    void commitTyping() const;
    /// Calls `update` now, and whenever something changes on which a command may depend.
    void onChange(QObject* context, const std::function<void()>& update) const;
};

} // namespace nestwright::gui
