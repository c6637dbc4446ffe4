#include "ui/pages/column_details.h"

#include "ui/common/widgets.h"
#include "ui/document/study_document.h"

#include <QComboBox>

#include <cmath>

namespace wayfold::ui {
namespace {

QString summaryOf(const Column& cells) {
    const Rows filled = rowsWhere(cells.size(), [&](int row) { return !cells.isMissing(row); });
    QString absent = tr("Missing: %1").arg(qt(formatCount(cells.size() - std::ssize(filled))));
    if (filled.empty())
        return absent;
    if (!cells.isNumber()) {
        const Strings levels = cells.categories().levels;
        return tr("Distinct values: %1").arg(qt(formatCount(std::ssize(levels)))) + '\n' + qt(quotedList(levels, 5)) +
               '\n' + absent;
    }
    const Numbers values = pick(cells.numbers(), filled);
    const auto [low, high] = std::minmax_element(values.begin(), values.end());
    return tr("From %1 to %2, mean %3")
               .arg(qt(formatNumber(*low)), qt(formatNumber(*high)), qt(formatNumber(mean(values)))) +
           '\n' + absent;
}

/// The variable's label and its first codes, each on a line.
QString labelsOf(const Column& cells) {
    constexpr int mostCodes = 12;
    QString lines = cells.labels().title.empty() ? "" : qt(cells.labels().title) + '\n';
    for (int shown = 0; const auto& [code, label] : cells.labels().values)
        if (++shown <= mostCodes)
            lines += qt(exactNumber(code) + " = " + label) + '\n';
    return lines;
}

} // namespace

ColumnDetails::ColumnDetails(StudyDocument& document)
    : document_(document), title_(heading({})), summary_(paragraph({}, "muted")),
      type_(comboBox("columnType", tr("Type of the column"))) {
    type_->addItem(tr("Detect the type"), "");
    type_->addItem(tr("Read as numbers"), "number");
    type_->addItem(tr("Read as text"), "text");
    setLayout(column({title_, summary_, type_}));
    connect(type_, &QComboBox::activated, this, [this] {
        Value types = document_.study().get(typesKey_);
        types.set(name_, type_->currentIndex() == 0 ? Value() : Value(type_->currentData().toString().toStdString()));
        document_.set(typesKey_, types.keys().empty() ? Value() : types, tr("Change a column's type"));
    });
    connect(&document, &StudyDocument::checked, this, [this] { showColumn(name_); });
    showColumn({});
}

void ColumnDetails::showColumn(const std::string& name) {
    name_ = name;
    const Column* cells = document_.table().find(name);
    typesKey_ = "data.types";
    for (const PreparedStep& step : document_.steps())
        if (step.key.starts_with("data.join.") && !step.before.find(name) && step.after.find(name))
            typesKey_ = document_.sideTable(step.key).find(name) ? step.key + ".types" : "";
    showText(title_, cells ? qt(name) : QString());
    summary_->setText(cells ? labelsOf(*cells) + summaryOf(*cells)
                            : tr("Click a column to see its values or correct its type."));
    type_->setVisible(cells && !typesKey_.empty() && !document_.study().get("data.derive")[name].isSet());
    type_->setCurrentIndex(std::max(0, type_->findData(qt(document_.study().get(typesKey_)[name].text()))));
}

} // namespace wayfold::ui
