#include "engine/core/dates.h"

#include <QDateTime>
#include <QLocale>
#include <QRegularExpression>
#include <QTimeZone>

#include <cmath>

namespace wayfold {
namespace {

QString datePattern() {
    static const QRegularExpression year("y+");
    const QLocale locale;
    return locale.language() == QLocale::C ? "yyyy-MM-dd"
                                           : locale.dateFormat(QLocale::ShortFormat).replace(year, "yyyy");
}

std::string spelled(double seconds, const QString& pattern) {
    static const QTimeZone utc = QTimeZone::utc();
    return QLocale()
        .toString(QDateTime::fromSecsSinceEpoch(std::llround(std::floor(seconds)), utc), pattern)
        .toStdString();
}

} // namespace

std::string formatDate(double seconds) {
    return spelled(seconds, datePattern());
}

std::string formatMinute(double seconds) {
    return formatDate(seconds) + " " + formatClock(seconds);
}

std::string formatDayAndMonth(double seconds) {
    static const QRegularExpression year("^y+[^dM]*|[-/ ]*y+[^dM]*$");
    return spelled(seconds, datePattern().remove(year));
}

std::string formatClock(double seconds) {
    return spelled(seconds, "HH:mm");
}

std::string formatShortMonth(int month) {
    return QLocale().standaloneMonthName(month, QLocale::ShortFormat).toStdString();
}

std::string formatWeekday(int weekday) {
    return QLocale().standaloneDayName(weekday + 1).toStdString();
}

std::string formatShortWeekday(int weekday) {
    return QLocale().standaloneDayName(weekday + 1, QLocale::ShortFormat).toStdString();
}

} // namespace wayfold
