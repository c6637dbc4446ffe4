#include "ui/report/report_options.h"

#include "engine/study/display_options.h"
#include "ui/common/text.h"

#include <QImageReader>

namespace wayfold::ui {
namespace {

/// Null when it cannot be read.
QImage logoIn(const Study& study, const std::string& name, const FileCopies& copies) {
    constexpr QSize largest(900, 300);
    try {
        QImageReader reader(qt(toText(filesOf(study, {name}, copies).front())));
        reader.setDecideFormatFromContent(true);
        reader.setAutoTransform(true);
        reader.setScaledSize(reader.size().scaled(largest, Qt::KeepAspectRatio));
        return reader.read();
    } catch (const InputError&) {
        return {};
    }
}

} // namespace

ReportOptions ReportOptions::of(const Study& study, const FileCopies& copies) {
    const auto spec = study.section<ReportSpec>("report");
    ReportOptions options{.leftOut = {spec.leaveOut.begin(), spec.leaveOut.end()},
                          .isBrief = spec.length == ReportSpec::Length::Brief,
                          .text = qt(spec.text)};
    if (spec.logoFile.empty())
        return options;
    options.logo = logoIn(study, spec.logoFile, copies);
    if (options.logo.isNull())
        options.logoFault = tr("The logo %1 cannot be read as a picture, so the report has none.")
                                .arg(qt(fileNameOf(toPath(spec.logoFile))));
    return options;
}

} // namespace wayfold::ui
