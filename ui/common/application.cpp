#include "ui/common/application.h"

#include "engine/core/version.h"
#include "ui/common/text.h"

#include <QApplication>
#include <QFont>
#include <QLibraryInfo>
#include <QTranslator>

#include <clocale>

namespace wayfold::ui {

namespace {

/// Wayfold's catalogues have no contexts, while QObject::tr() asks with the name of its class.
class ContextFreeTranslator : public QTranslator {
public:
    using QTranslator::QTranslator;

    QString translate(const char* /*context*/, const char* source, const char* /*comment*/, int count) const override {
        return QTranslator::translate("", source, nullptr, count);
    }
};

} // namespace

void prepareApplication() {
    std::setlocale(LC_NUMERIC, "C"); // Qt adopts the system's, which would change how C libraries read numbers.
    QCoreApplication::setOrganizationName("Wayfold");
    QCoreApplication::setApplicationName("Wayfold");
    QCoreApplication::setApplicationVersion(qt(std::string(version())));

    QFont font = QApplication::font();
    font.setFamilies({"Inter", font.family()});
    font.setPixelSize(13);
    QApplication::setFont(font);

    installTranslators(*qApp);
}

void installTranslators(QObject& owner) {
    auto* own = new ContextFreeTranslator(&owner);
    auto* ofQt = new QTranslator(&owner);
    if (own->load(QLocale(), "wayfold", "_", ":/translations") && QCoreApplication::installTranslator(own) &&
        ofQt->load(QLocale(), "qtbase", "_", QLibraryInfo::path(QLibraryInfo::TranslationsPath)))
        QCoreApplication::installTranslator(ofQt);
}

} // namespace wayfold::ui
