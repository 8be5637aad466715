#include "gui/panels/stock_editor.h"

#include "gui/panels/setting_editor.h"

#include <QComboBox>
#include <QFormLayout>

namespace nestwright::gui {
namespace {

enum StockKind { kStrip, kSheets, kFromFile };

constexpr int kDecimals = 4;

StockKind kindOf(const std::vector<Stock>& stock) {
    if (stock.front().stripWidth)
        return kStrip;
    const Polygon plain{rectangle({{0, 0}, bounds(stock.front().shape.outer).max}), {}};
    return stock.size() == 1 && stock.front().zones.empty() && stock.front().shape == plain ? kSheets
                                                                                            : kFromFile;
}

} // namespace

StockEditor::StockEditor(Document& document, QFormLayout& form)
    : QObject(&form), m_document(document), m_form(form), m_kind(new QComboBox),
      m_length(new NumberBox(1e-4, kLargestCoordinate, kDecimals)),
      m_width(new NumberBox(1e-4, kLargestCoordinate, kDecimals)), m_count(new QSpinBox) {
    const auto addRow = [&](const QString& label, QWidget* editor, const char* name) {
        editor->setObjectName(name);
        form.addRow(label, editor);
    };
    addRow(tr("Stoc&k"), m_kind, "stock");
    addRow(tr("&Length"), m_length, "length");
    addRow(tr("&Width"), m_width, "width");
    addRow(tr("Sheets at &hand"), m_count, "count");
    m_kind->addItems({tr("A strip, as short as can be"), tr("Sheets, as few as can be")});
    m_count->setRange(0, kMostCopies);
    m_count->setSpecialValueText(tr("No limit"));
    m_count->setKeyboardTracking(false);
    showStock();
    connect(m_kind, &QComboBox::activated, this, &StockEditor::storeStock);
    connect(m_length, &QDoubleSpinBox::valueChanged, this, &StockEditor::storeStock);
    connect(m_width, &QDoubleSpinBox::valueChanged, this, &StockEditor::storeStock);
    connect(m_count, &QSpinBox::valueChanged, this, &StockEditor::storeStock);
    connect(&document, &Document::jobChanged, this, &StockEditor::showStock);
}

void StockEditor::showStock() {
    const Job& job = *m_document.job();
    const Stock& first = job.stock.front();
    const StockKind kind = kindOf(job.stock);
    const Box box = bounds(first.shape.outer);
    const double width = kind == kStrip ? first.stripWidth.value_or(0) : box.height();
    m_kind->setPlaceholderText(job.stock.size() == 1 ? tr("A sheet from a file")
                                                     : tr("%1 kinds of sheet").arg(job.stock.size()));
    m_kind->setCurrentIndex(kind == kFromFile ? -1 : kind);
    for (const auto& [editor, value] :
         {std::pair(m_length, kind == kStrip ? 2 * width : box.width()), std::pair(m_width, width)}) {
        const QSignalBlocker quiet(editor);
        editor->setSuffix(job.units == Units::Millimetres ? tr(" mm") : QString());
        editor->setValue(value);
    }
    const QSignalBlocker quiet(m_count);
    m_count->setValue(kind == kSheets ? first.count.value_or(0) : 0);
    m_form.setRowVisible(m_length, kind == kSheets);
    m_form.setRowVisible(m_width, kind != kFromFile);
    m_form.setRowVisible(m_count, kind == kSheets);
}

void StockEditor::storeStock() {
    Stock stock = m_kind->currentIndex() == kStrip
                      ? Stock::strip(m_width->value())
                      : Stock::sheet({rectangle({{0, 0}, {m_length->value(), m_width->value()}}), {}});
    if (!stock.stripWidth && m_count->value() > 0)
        stock.count = m_count->value();
    m_document.editJob([&](Job& job) {
        stock.cost = kindOf(job.stock) == kSheets && !stock.stripWidth ? job.stock.front().cost : 0;
        job.stock = {stock};
    });
}

} // namespace nestwright::gui
