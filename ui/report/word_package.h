#pragma once

#include <QByteArray>
#include <QList>
#include <QString>

#include <string>

namespace wayfold::ui {

/// One of the XML files in resources/word/.
QString wordTemplate(const QString& name);

/// Escaped, and without the control characters that XML forbids.
QString asXmlText(const QString& text);

/// A .docx file (ECMA-376). `body` is WordprocessingML. It names the styles of word/styles.xml among the resources, its
/// footer as "footer", and its PNG pictures as "picture1", "picture2" and so on. Throws InputError.
std::string wordPackageOf(const QString& body, const QString& footer, const QList<QByteArray>& pictures);

} // namespace wayfold::ui
