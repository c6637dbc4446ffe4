#pragma once

#include "ui/report/report_flow.h"
#include "ui/report/report_options.h"

namespace wayfold {
struct Exhibit;
}

namespace wayfold::ui {

QString titleOf(const Result& result);

/// What a report says, in order: the answer, what it rests on, how it was checked, and in the full one the appendix.
class Outline {
public:
    /// `shown` is as presented() gives it. Both must outlive this, and what it writes.
    Outline(const Result& shown, const ReportOptions& options);
    Outline(const Outline&) = delete;
    Outline& operator=(const Outline&) = delete;

    /// What can be left out. The title and the answer always stand.
    std::vector<Choice> sections() const;
    /// `remarks` are on the report itself.
    void write(ReportFlow& flow, const QStringList& remarks) const;
    /// Drops the last figure, map or table, and returns false when there is none left.
    bool shorten();

private:
    struct Part {
        Choice name;
        /// Takes the number of the next figure.
        std::function<void(ReportFlow&, int&)> write;
        QString chapter;
    };

    bool has(const std::string& id) const;
    void add(const std::string& id, const QString& title, const std::function<void(ReportFlow&)>& write,
             double room = 60);
    void addExhibit(const Exhibit& exhibit);
    void addTable(const ResultTable& table);
    void addBrief();
    void addAppendix();
    void writeOpening(ReportFlow& flow) const;
    int variantOf(const std::string& key) const;

    const Result& result_;
    const ReportOptions& options_;
    Brief brief_;
    std::vector<Part> parts_;
    QString chapter_;
};

} // namespace wayfold::ui
