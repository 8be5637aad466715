#pragma once

#include "core/io/job_loader.h"
#include "core/model/settings.h"
#include "core/model/validator.h"

#include <QObject>

#include <thread>

namespace nestwright::gui {

/// What the window edits: a job, the search's settings, and the last layout.
class Document : public QObject {
    Q_OBJECT

public:
    enum class LoadMode { Replace, Add };

    Document();

    const std::shared_ptr<const Job>& job() const { return m_job; }
    const std::vector<std::string>& warnings() const { return m_warnings; }
    const Settings& settings() const { return m_settings; }
    const std::optional<ValidLayout>& layout() const { return m_layout; }
    /// Whether there is a layout, and the job is still the one that it was made for.
    bool layoutIsCurrent() const;
    bool isLoading() const { return m_loading; }

    /// Reads in the background, then emits loaded() or loadFailed(). A failure leaves the document as it was.
    void load(std::vector<std::filesystem::path> files, const JobOptions& options, LoadMode mode);
    template <typename Change>
    void editJob(Change change) {
        Job job = *m_job;
        change(job);
        setJob(std::move(job));
    }
    void setSettings(const Settings& settings);
    void setLayout(const ValidLayout& layout);

signals:
    void jobChanged();
    void settingsChanged();
    void layoutChanged();
    void loadingChanged();
    void loaded();
    void loadFailed(const QString& message);

private:
    void setJob(Job job);
    void accept(Reading reading, const JobOptions& options, LoadMode mode);
    void setLoading(bool loading);

    std::shared_ptr<const Job> m_job;
    std::vector<std::string> m_warnings;
    Settings m_settings;
    std::optional<ValidLayout> m_layout;
    bool m_loading = false;
    std::jthread m_loader;
};

} // namespace nestwright::gui
