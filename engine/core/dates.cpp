#include "engine/core/dates.h"

#include <QDateTime>
#include <QLocale>
#include <QRegularExpression>

#include <cmath>

namespace wayfold {
namespace {

std::string spelled(double seconds, const QString& clock) {
    const QLocale locale;
    const QString date = locale.language() == QLocale::C
                             ? "yyyy-MM-dd"
                             : locale.dateFormat(QLocale::ShortFormat).replace(QRegularExpression("y+"), "yyyy");
    return locale.toString(QDateTime::fromSecsSinceEpoch(std::llround(std::floor(seconds)), Qt::UTC), date + clock)
        .toStdString();
}

} // namespace

std::string formatDate(double seconds) {
    return spelled(seconds, {});
}

std::string formatMinute(double seconds) {
    return spelled(seconds, " HH:mm");
}

} // namespace wayfold
