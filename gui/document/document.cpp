#include "gui/document/document.h"

namespace nestwright::gui {
namespace {

constexpr double kFirstStripWidth = 1000;

} // namespace

Document::Document()
    : m_job(
          std::make_shared<const Job>(Job{Units::Millimetres, {}, {Stock::strip(kFirstStripWidth)}, 0, 0})) {}

bool Document::layoutIsCurrent() const {
    return m_layout && (&m_layout->job() == m_job.get() || m_layout->job() == *m_job);
}

void Document::load(std::vector<std::filesystem::path> files, const JobOptions& options, LoadMode mode) {
    if (m_loading)
        return;
    setLoading(true);
    m_loader = std::jthread([this, files = std::move(files), options, mode] {
        try {
            QMetaObject::invokeMethod(this,
                                      [this, reading = loadJob(files, options), options, mode]() mutable {
                                          accept(std::move(reading), options, mode);
                                          setLoading(false);
                                          emit loaded();
                                      });
        } catch (const std::exception& error) {
            QMetaObject::invokeMethod(this, [this, message = QString::fromUtf8(error.what())] {
                setLoading(false);
                emit loadFailed(message);
            });
        }
    });
}

void Document::accept(Reading reading, const JobOptions& options, LoadMode mode) {
    if (mode == LoadMode::Add && !m_job->parts.empty()) {
        Reading both{*m_job, m_warnings};
        merge(both, std::move(reading));
        reading = {std::move(both.job), std::move(both.warnings)};
    } else {
        m_layout.reset();
        if (reading.job.stock.empty()) {
            // Drawings bring no stock, so what the user has set for them stays.
            const Job& before = *m_job;
            const bool sameUnits = before.units == reading.job.units;
            reading.job.stock = sameUnits ? before.stock : std::vector{Stock::strip(kFirstStripWidth)};
            reading.job.spacing = options.spacing.value_or(sameUnits ? before.spacing : 0);
            reading.job.margin = options.margin.value_or(sameUnits ? before.margin : 0);
        }
    }
    m_warnings = std::move(reading.warnings);
    m_job = std::make_shared<const Job>(std::move(reading.job));
    if (reading.layout)
        m_layout = Validator(m_job).certify(*reading.layout);
    if (reading.layout && !m_layout)
        m_warnings.push_back(
            tr("The stored layout does not fit these parts and rules; start again.").toStdString());
    if (reading.settings)
        setSettings(*reading.settings);
    emit jobChanged();
    emit layoutChanged();
}

void Document::setJob(Job job) {
    if (job == *m_job)
        return;
    m_job = std::make_shared<const Job>(std::move(job));
    emit jobChanged();
}

void Document::setSettings(const Settings& settings) {
    if (settings == m_settings)
        return;
    m_settings = settings;
    emit settingsChanged();
}

void Document::setLayout(const ValidLayout& layout) {
    m_layout = layout;
    emit layoutChanged();
}

void Document::setLoading(bool loading) {
    m_loading = loading;
    emit loadingChanged();
}

} // namespace nestwright::gui
