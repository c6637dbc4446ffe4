#include "ui/shell/language_menu.h"

#include "ui/common/text.h"
#include "ui/common/widgets.h"

#include <QActionGroup>
#include <QLocale>
#include <QMenu>
#include <QMessageBox>
#include <QSettings>

namespace wayfold::ui {
namespace {

/// Empty for the system's.
QString chosenLanguage() {
    return QSettings("Wayfold", "Wayfold").value("language").toString();
}

} // namespace

void addLanguageMenu(QMenu& menu) {
    QMenu* languages = menu.addMenu(tr("&Language"));
    auto* group = new QActionGroup(languages);
    for (const auto& [code, name] :
         std::initializer_list<std::pair<QString, QString>>{{"", tr("As the system")},
                                                            {"en_GB", "English"},
                                                            {"de_DE", "Deutsch (maschinell übersetzt)"},
                                                            {"nl_NL", "Nederlands (machinevertaling)"}}) {
        QAction* action = languages->addAction(name, languages, [&menu, code = code] {
            QSettings().setValue("language", code);
            ask(menu.parentWidget(), tr("The language changes when you start Wayfold again."), QMessageBox::Ok);
        });
        action->setObjectName("language." + code);
        action->setCheckable(true);
        action->setChecked(code == chosenLanguage());
        group->addAction(action);
    }
}

void adoptChosenLanguage() {
    // Where the system speaks that language already, its region's numbers and dates stay.
    if (const QString code = chosenLanguage(); !code.isEmpty() && QLocale(code).language() != QLocale().language())
        QLocale::setDefault(QLocale(code));
}

} // namespace wayfold::ui
