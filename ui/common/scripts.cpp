#include "ui/common/scripts.h"

#include <QFontMetrics>
#include <QGuiApplication>
#include <QStringList>

#include <algorithm>
#include <set>

namespace wayfold::ui {
namespace {

bool runsLeftwards(QChar letter) {
    return letter.direction() == QChar::DirR || letter.direction() == QChar::DirAL;
}

bool needsShaping(QChar letter) {
    constexpr char16_t firstAccent = 0x300;
    const auto isPlain = [](QChar::Script script) {
        return script <= QChar::Script_Cyrillic || script == QChar::Script_Han;
    };
    return letter.unicode() >= firstAccent && (letter.isMark() || !isPlain(letter.script()));
}

} // namespace

QFont fontFor(const QString& text, QFont font) {
    font.setStyleStrategy(std::ranges::any_of(text, needsShaping) ? QFont::PreferDefault : QFont::PreferNoShaping);
    return font;
}

bool readsLeftwards(const QString& text) {
    const auto isLetter = [](QChar letter) { return letter.isLetter(); };
    return 2 * std::ranges::count_if(text, runsLeftwards) > std::ranges::count_if(text, isLetter);
}

QString inReadingOrder(const QString& text, bool isLeftwards) {
    const QChar rightwardsMark(0x200e);
    const QChar leftwardsMark(0x200f);
    if (isLeftwards)
        return leftwardsMark + text;
    if (std::ranges::none_of(text, runsLeftwards))
        return text;
    QString marked(rightwardsMark);
    bool isInName = false;
    for (const QChar letter : text) {
        if (isInName && !runsLeftwards(letter) && !letter.isMark() && !letter.isSpace() && !letter.isDigit()) {
            marked += rightwardsMark;
            isInName = false;
        }
        isInName = isInName || runsLeftwards(letter);
        marked += letter;
    }
    return marked;
}

QStringList charactersWithoutAFont(const QString& text) {
    const QFontMetrics metrics(QGuiApplication::font());
    const QList<uint> letters = text.toUcs4();
    QStringList lacking;
    for (const char32_t letter : std::set(letters.begin(), letters.end()))
        if (QChar::isPrint(letter) && !QChar::isSpace(letter) && !metrics.inFontUcs4(letter))
            lacking << QString::fromUcs4(&letter, 1);
    return lacking;
}

} // namespace wayfold::ui
