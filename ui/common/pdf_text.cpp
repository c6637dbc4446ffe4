#include "ui/common/pdf_text.h"

#include <QRegularExpression>

#include <map>

namespace wayfold::ui {

QByteArray withUsualCharacters(QByteArray pdf) {
    // Those of Inter: the Greek iota, and from its version 4 the closing quotes.
    static const std::map<QString, QByteArray> usual = {{"0269", "03B9"}, {"02BC", "2019"}, {"02EE", "201D"}};
    // A line of a ToUnicode map has a first and a last glyph, then their characters.
    static const QRegularExpression line(R"(^<\w{4}> <\w{4}> (.+)$)", QRegularExpression::MultilineOption);
    static const QRegularExpression code(R"(<(\w{4})>)");
    for (qsizetype begin = 0; (begin = pdf.indexOf("beginbfrange", begin + 1)) >= 0;) {
        const QString ranges = QString::fromLatin1(pdf.mid(begin, pdf.indexOf("endbfrange", begin) - begin));
        for (const QRegularExpressionMatch& range : line.globalMatch(ranges)) {
            const QString characters = range.captured(1);
            for (const QRegularExpressionMatch& character : code.globalMatch(characters))
                if (const auto found = usual.find(character.captured(1).toUpper()); found != usual.end())
                    pdf.replace(begin + range.capturedStart(1) + character.capturedStart(1), 4, found->second);
        }
    }
    return pdf;
}

} // namespace wayfold::ui
