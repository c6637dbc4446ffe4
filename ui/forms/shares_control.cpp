#include "ui/forms/shares_control.h"

#include "engine/study/edits.h"
#include "ui/common/text.h"
#include "ui/common/widgets.h"
#include "ui/document/study_document.h"

#include <QGridLayout>
#include <QLabel>
#include <QLineEdit>
#include <cmath>

namespace wayfold::ui {
namespace {

QLineEdit* percentageField(FieldEditor& editor, const std::string& alternative) {
    auto* line = new QLineEdit;
    line->setObjectName(editor.controlName() + "." + qt(alternative));
    line->setAccessibleName(tr("%1 of %2").arg(editor.accessibleLabel(), qt(alternative)));
    line->setPlaceholderText("%");
    line->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    line->setMinimumWidth(48);
    QObject::connect(line, &QLineEdit::editingFinished, &editor, [line, alternative, &editor] {
        if (!line->isModified())
            return;
        line->setModified(false);
        const QString typed = line->text().remove('%').trimmed();
        const std::optional<double> percent = typedNumber(typed);
        Value shares = editor.value();
        shares.set(alternative, percent ? Value(std::round(*percent * 1e6) / 1e8) : textOrUnset(typed.toStdString()));
        editor.commit(shares.keys().empty() ? Value() : shares);
    });
    return line;
}

} // namespace

Control sharesControl(FieldEditor& editor) {
    constexpr int inARow = 6;
    auto* grid = new QGridLayout;
    grid->setContentsMargins({});
    grid->setSpacing(space::tight);
    const auto shown = std::make_shared<Strings>();
    const auto lines = std::make_shared<std::vector<QLineEdit*>>();
    return {frame("plain", grid), [=, &editor] {
                if (const Strings names = namesIn(editor.document().study(), "alternatives");
                    std::exchange(*shown, names) != names) {
                    clearLayout(grid);
                    lines->clear();
                    for (int j = 0; j < std::ssize(names); ++j) {
                        grid->addWidget(paragraph(qt(names[j]), "muted"), 2 * (j / inARow), j % inARow);
                        grid->addWidget(lines->emplace_back(percentageField(editor, names[j])), 2 * (j / inARow) + 1,
                                        j % inARow);
                        grid->setColumnStretch(j % inARow, 1);
                    }
                }
                for (std::size_t j = 0; j < lines->size(); ++j)
                    if (const Value share = editor.value()[shown->at(j)];
                        !lines->at(j)->isModified()) // Never disturb typing.
                        lines->at(j)->setText(share.isSet() ? qt(formatNumber(100 * share.number())) + " %"
                                                            : QString());
            }};
}

} // namespace wayfold::ui
