#pragma once

#include "core/search/solve.h"

#include <QLabel>

namespace nestwright::gui {

/// The figures of the latest snapshot, for the status bar.
class StatusLine : public QLabel {
    Q_OBJECT

public:
    StatusLine();
    void showSnapshot(const Snapshot& snapshot);
};

} // namespace nestwright::gui
