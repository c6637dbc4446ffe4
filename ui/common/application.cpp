#include "ui/common/application.h"

#include "engine/core/version.h"
#include "ui/common/text.h"

#include <QApplication>
#include <QFont>
#include <QLibraryInfo>
#include <QTranslator>

#include <clocale>

namespace wayfold::ui {

void prepareApplication() {
    std::setlocale(LC_NUMERIC, "C"); // Qt adopts the system's, which would change how C libraries read numbers.
    QCoreApplication::setOrganizationName("Wayfold");
    QCoreApplication::setApplicationName("Wayfold");
    QCoreApplication::setApplicationVersion(qt(std::string(version())));

    QFont font = QApplication::font();
    font.setFamilies({"Inter", font.family()});
    font.setPixelSize(13);
    QApplication::setFont(font);

    auto* own = new QTranslator(qApp);
    auto* ofQt = new QTranslator(qApp);
    if (own->load(QLocale(), "wayfold", "_", ":/translations") && QCoreApplication::installTranslator(own) &&
        ofQt->load(QLocale(), "qtbase", "_", QLibraryInfo::path(QLibraryInfo::TranslationsPath)))
        QCoreApplication::installTranslator(ofQt);
}

} // namespace wayfold::ui
