#include "ui/map/tile_source.h"

#include "ui/common/text.h"

#include <QBuffer>
#include <QImageReader>
#include <QNetworkAccessManager>
#include <QNetworkDiskCache>
#include <QNetworkReply>
#include <QSettings>
#include <QStandardPaths>
#include <chrono>

namespace wayfold::ui {
namespace {

constexpr int mostTilesInMemory = 400;
constexpr std::size_t mostAtATime = 2;
constexpr qint64 mostBytesInATile = qint64{4} << 20;
constexpr qint64 mostBytesOnDisk = qint64{200} << 20;
constexpr int patienceInMilliseconds = 15'000;

/// Null for anything but a PNG or JPEG image of a tile's size.
QImage decodedTile(QByteArray bytes) {
    constexpr int longestSide = 1024;
    QBuffer buffer(&bytes);
    QImageReader reader(&buffer, bytes.startsWith("\x89PNG") ? "png" : "jpeg");
    reader.setAutoDetectImageFormat(false);
    const QSize size = reader.size();
    if (size.isEmpty() || size.width() > longestSide || size.height() > longestSide)
        return {};
    return reader.read().convertToFormat(QImage::Format_ARGB32_Premultiplied);
}

} // namespace

TileSettings TileSettings::stored() {
    const QSettings settings;
    const TileSettings usual;
    return {settings.value("tiles/on", usual.isOn).toBool(), settings.value("tiles/address", usual.address).toString(),
            settings.value("tiles/attribution", usual.attribution).toString()};
}

QString TileSettings::fault() const {
    const QUrl url(address);
    if ((url.scheme() != "https" && url.scheme() != "http") || url.host().isEmpty())
        return tr("The address must start with https:// or http://.");
    if (!address.contains("{z}") || !address.contains("{x}") || !address.contains("{y}"))
        return tr("The address needs {z}, {x} and {y}, for the zoom level and the place of a tile.");
    return attribution.trimmed().isEmpty() ? tr("Say whom the tiles must be credited to.") : QString();
}

TileSource& TileSource::ofWindow() {
    static auto* const source = new TileSource(QCoreApplication::instance());
    return *source;
}

TileSource::TileSource(QObject* parent)
    : QObject(parent), settings_(TileSettings::stored()), images_(mostTilesInMemory) {}

void TileSource::setSettings(const TileSettings& settings) {
    settings_ = settings;
    QSettings stored;
    stored.setValue("tiles/on", settings.isOn);
    stored.setValue("tiles/address", settings.address);
    stored.setValue("tiles/attribution", settings.attribution);

    wanted_.clear();
    while (!underWay_.empty())
        underWay_.begin()->second->abort(); // That finishes it at once.
    failed_.clear();
    images_.clear();
    emit changed();
}

QString TileSource::addressOf(TileId id) const {
    return QString(settings_.address)
        .replace("{z}", QString::number(id.zoom))
        .replace("{x}", QString::number(id.x))
        .replace("{y}", QString::number(id.y));
}

QImage TileSource::tile(TileId id) const {
    const QImage* image = images_.object(addressOf(id));
    return image ? *image : QImage();
}

void TileSource::want(const void* viewer, const std::vector<TileId>& tiles) {
    wanted_.erase(viewer);
    if (!settings_.isOn || !settings_.fault().isEmpty())
        return;
    for (const TileId& id : tiles)
        wanted_[viewer] << addressOf(id);
    askForMore();
}

void TileSource::askForMore() {
    for (auto& [viewer, addresses] : wanted_) {
        while (!addresses.isEmpty() && underWay_.size() < mostAtATime) {
            const QString address = addresses.takeFirst();
            const bool hasJustFailed = failed_.contains(address) && !failed_.at(address).hasExpired();
            if (!images_.contains(address) && !underWay_.contains(address) && !hasJustFailed)
                ask(address);
        }
    }
}

void TileSource::ask(const QString& address) {
    if (!network_) {
        network_ = new QNetworkAccessManager(this);
        auto* cache = new QNetworkDiskCache(network_);
        cache->setCacheDirectory(QStandardPaths::writableLocation(QStandardPaths::CacheLocation) + "/tiles");
        cache->setMaximumCacheSize(mostBytesOnDisk);
        network_->setCache(cache);
    }
    QNetworkRequest request{QUrl(address)};
    request.setHeader(QNetworkRequest::UserAgentHeader, "Wayfold/" + QCoreApplication::applicationVersion() +
                                                            " (desktop application for transport analysts)");
    request.setAttribute(QNetworkRequest::RedirectPolicyAttribute, QNetworkRequest::SameOriginRedirectPolicy);
    request.setTransferTimeout(patienceInMilliseconds);
    QNetworkReply* reply = underWay_[address] = network_->get(request);
    connect(reply, &QNetworkReply::downloadProgress, reply, [reply](qint64 received) {
        if (received > mostBytesInATile)
            reply->abort();
    });
    connect(reply, &QNetworkReply::finished, this, [this, address, reply] { receive(address, *reply); });
}

void TileSource::receive(const QString& address, QNetworkReply& reply) {
    underWay_.erase(address);
    reply.deleteLater();
    const QImage image = reply.error() == QNetworkReply::NoError ? decodedTile(reply.readAll()) : QImage();
    if (image.isNull()) {
        failed_[address] = QDeadlineTimer(std::chrono::minutes(1));
        if (reply.error() == QNetworkReply::NoError) // It was garbled.
            network_->cache()->remove(reply.url());
    } else {
        images_.insert(address, new QImage(image));
        emit changed();
    }
    askForMore();
}

} // namespace wayfold::ui
