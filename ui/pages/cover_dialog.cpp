#include "ui/pages/cover_dialog.h"

#include "ui/common/text.h"
#include "ui/common/theme.h"
#include "ui/common/widgets.h"
#include "ui/document/study_document.h"
#include "ui/forms/field_button.h"

#include <QDialog>
#include <QFileInfo>
#include <QLineEdit>
#include <QPlainTextEdit>

namespace wayfold::ui {

void editCover(StudyDocument& document, QWidget* parent) {
    QDialog dialog(parent);
    dialog.setWindowTitle(tr("Title, logo and text"));
    auto* title = new QLineEdit(qt(document.study().title()));
    title->setObjectName("coverTitle");
    title->setAccessibleName(tr("Title"));
    auto* text = new QPlainTextEdit(qt(document.study().get("report.text").text()));
    text->setObjectName("coverText");
    text->setAccessibleName(tr("Your own text"));
    text->setTabChangesFocus(true);

    QString logoFile;
    auto* logo = new FieldButton("coverLogo", tr("Logo"));
    const auto setLogo = [&](const QString& file) {
        logoFile = file;
        logo->showValue(QFileInfo(file).fileName(), tr("None"));
    };
    setLogo(qt(document.study().get("report.logo_file").text()));
    QObject::connect(logo, &QPushButton::clicked, &dialog, [&] {
        setLogo(
            askForFiles(&dialog, tr("Logo"), tr("Pictures (%1)").arg("*.png *.jpg *.jpeg *.svg")).value(0, logoFile));
    });
    QPushButton* accept = button(tr("OK"), "ok", [&] { dialog.accept(); }, "primary");
    accept->setDefault(true);
    dialog.setLayout(column({label(tr("Title"), "muted"),
                             title,
                             label(tr("Logo"), "muted"),
                             row({{logo, 1}, removeButton("coverLogo.remove", [&] { setLogo({}); })}),
                             label(tr("Your own text"), "muted"),
                             {text, 1},
                             row({stretch, button(tr("Cancel"), "cancel", [&] { dialog.reject(); }), accept})},
                            space::normal, space::wide));
    dialog.resize(560, 400);
    if (dialog.exec() != QDialog::Accepted)
        return;
    document.edit(tr("Title, logo and text"), [&](Study& study) {
        for (const auto& [key, value] :
             {std::pair{"title", title->text()}, {"report.logo_file", logoFile}, {"report.text", text->toPlainText()}})
            study.set(key, value.isEmpty() ? Value() : Value(value.toStdString()));
    });
}

} // namespace wayfold::ui
