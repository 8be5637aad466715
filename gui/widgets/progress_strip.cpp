#include "gui/widgets/progress_strip.h"

#include "gui/widgets/controls.h"

#include <QHBoxLayout>
#include <QLabel>
#include <QProgressBar>
#include <QPushButton>
#include <QTimer>

namespace nestwright::gui {

ProgressStrip::ProgressStrip(Background& work) {
    constexpr int kDelayMilliseconds = 200;
    auto* title = new QLabel;
    auto* bar = new QProgressBar;
    bar->setMaximumWidth(140);
    bar->setTextVisible(false);
    auto* row = new QHBoxLayout(this);
    row->setContentsMargins({});
    row->addWidget(title);
    row->addWidget(bar);
    row->addWidget(button("cancel-work", Background::tr("Cancel"), [&work] { work.cancel(); }));
    hide();
    connect(&work, &Background::progressed, this, [bar](double share) {
        bar->setRange(0, share > 0 ? 100 : 0);
        bar->setValue(qRound(100 * share));
    });
    connect(&work, &Background::busyChanged, this, [=, this, &work] {
        title->setText(work.title());
        bar->setRange(0, 0);
        hide();
        QTimer::singleShot(kDelayMilliseconds, this, [this, &work] { setVisible(work.isBusy()); });
    });
}

} // namespace nestwright::gui
