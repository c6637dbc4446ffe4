#include "ui/pages/overview.h"

#include "engine/result/brief.h"
#include "ui/common/widgets.h"

#include <QPushButton>
#include <QScrollArea>

namespace wayfold::ui {

QBoxLayout* answerBlock(const Result& shown, const std::function<void()>& showAll) {
    constexpr std::size_t warningsShown = 1;
    const Brief brief = briefOf(shown);
    QLabel* answer = paragraph(qt(joined(brief.answer, "\n")), "lead");
    answer->setObjectName("answer");
    answer->setTextInteractionFlags(Qt::TextSelectableByMouse);
    QBoxLayout* block = column({answer}, space::tight);
    if (!brief.trust.empty())
        block->addWidget(paragraph(qt(brief.trust), "muted"));
    if (shown.simulated)
        block->addLayout(remark(Severity::Note, tr("The data are simulated.")));
    const Strings warnings = shown.warnings();
    for (std::size_t i = 0; i < std::min(warnings.size(), warningsShown); ++i)
        block->addLayout(remark(Severity::Warning, qt(warnings[i])));
    if (showAll && warnings.size() > warningsShown)
        block->addWidget(button(tr("All %1 warnings").arg(warnings.size()), "allWarnings", showAll, "link"));
    return block;
}

QWidget* findingsPage(const Result& shown) {
    QBoxLayout* list = column({heading(tr("Warnings and notes"))}, space::wide);
    for (const std::string& warning : shown.warnings())
        list->addLayout(remark(Severity::Warning, qt(warning)));
    for (const Finding& finding : shown.findings)
        if (finding.severity == Severity::Note && findName(shown.brief.assumptions, finding.text) < 0)
            list->addLayout(remark(Severity::Note, qt(finding.text)));
    if (!shown.brief.assumptions.empty())
        list->addWidget(heading(tr("What it rests on")));
    for (const std::string& assumption : shown.brief.assumptions)
        list->addLayout(remark(Severity::Note, qt(assumption)));
    list->addStretch();
    return card(column({scrolling(list)}));
}

QString describeFit(const FittedEntry& model) {
    QStringList lines = {tr("Fit: %1").arg(qt(describeEnding(model.summary.ending)))};
    if (model.label != model.name)
        lines.prepend(qt(model.label));
    if (model.summary.iterations > 0)
        lines << tr("Steps, epochs or rounds: %1").arg(model.summary.iterations);
    if (model.repeats.size() > 1)
        lines << tr("Fits averaged: %1").arg(model.repeats.size());
    if (!model.members.empty())
        lines << tr("Members: %1").arg(qt(joined(model.members)));
    lines << tr("Seconds: %1").arg(qt(formatNumber(model.duration.seconds, 2)));
    if (model.reusedFits > 0)
        lines << tr("Fits reused from an earlier run: %1").arg(model.reusedFits);
    for (const std::string& warning : model.summary.warnings)
        lines << qt(warning);
    return lines.join('\n');
}

} // namespace wayfold::ui
