#include "ui/report/word_package.h"

#include "engine/core/error.h"
#include "engine/core/files.h"
#include "ui/common/text.h"

#include <QFile>
#include <QRegularExpression>
#include <QTemporaryDir>
#include <minizip/zip.h>

namespace wayfold::ui {
namespace {

using PackageParts = std::vector<std::pair<QString, QByteArray>>;

QByteArray partFrom(const QString& name, const QString& content = {}) {
    return wordTemplate(name).replace("%1", content).toUtf8();
}

std::string zipped(const PackageParts& parts) {
    const QTemporaryDir folder;
    const Path path = toPath(folder.filePath("parts.zip"));
    zipFile zip = folder.isValid() ? zipOpen64(toText(path).c_str(), APPEND_STATUS_CREATE) : nullptr;
    const auto add = [&](const PackageParts::value_type& part) {
        const zip_fileinfo undated{};
        return zipOpenNewFileInZip(zip, part.first.toUtf8().constData(), &undated, nullptr, 0, nullptr, 0, nullptr,
                                   Z_DEFLATED, Z_DEFAULT_COMPRESSION) == ZIP_OK &&
               zipWriteInFileInZip(zip, part.second.constData(), static_cast<unsigned>(part.second.size())) == ZIP_OK &&
               zipCloseFileInZip(zip) == ZIP_OK;
    };
    const bool isWritten = zip && std::ranges::all_of(parts, add);
    if (zipClose(zip, nullptr) != ZIP_OK || !isWritten)
        throw InputError(wayfold::tr("The temporary folder has no room for the file."));
    return readFile(path);
}

} // namespace

QString wordTemplate(const QString& name) {
    QFile file(":/word/" + name + ".xml");
    if (!file.open(QIODevice::ReadOnly))
        throw std::logic_error("a part of the Word template is missing");
    return QString::fromUtf8(file.readAll());
}

QString asXmlText(const QString& text) {
    static const QRegularExpression forbidden(R"([\x00-\x08\x0B\x0C\x0E-\x1F\x{FFFE}\x{FFFF}])");
    return text.toHtmlEscaped().remove(forbidden);
}

std::string wordPackageOf(const QString& body, const QString& footer, const QList<QByteArray>& pictures) {
    PackageParts parts = {
        {"[Content_Types].xml", partFrom("content_types")}, {"_rels/.rels", partFrom("package_links")},
        {"word/document.xml", partFrom("document", body)},  {"word/styles.xml", partFrom("styles")},
        {"word/numbering.xml", partFrom("numbering")},      {"word/footer.xml", partFrom("footer", asXmlText(footer))}};
    QString links;
    for (int number = 0; const QByteArray& picture : pictures) {
        const QString name = "picture" + QString::number(++number);
        parts.emplace_back("word/media/" + name + ".png", picture);
        links +=
            QString(
                R"(<Relationship Id="%1" Target="media/%1.png" Type="http://schemas.openxmlformats.org/officeDocument/2006/relationships/image"/>)")
                .arg(name);
    }
    parts.emplace_back("word/_rels/document.xml.rels", partFrom("document_links", links));
    return zipped(parts);
}

} // namespace wayfold::ui
