#pragma once

#include <QCache>
#include <QDeadlineTimer>
#include <QImage>
#include <QObject>
#include <map>
#include <vector>

class QNetworkAccessManager;
class QNetworkReply;

namespace wayfold::ui {

/// This user's choice, kept in the application's settings. No project or study can change it.
struct TileSettings {
    bool isOn = false;
    /// With {z}, {x} and {y}.
    QString address = "https://tile.openstreetmap.org/{z}/{x}/{y}.png";
    QString attribution = "© OpenStreetMap contributors";

    static TileSettings stored();
    /// What is wrong with the address or the attribution; empty when nothing is.
    QString fault() const;
};

struct TileId {
    int zoom = 0;
    int x = 0;
    int y = 0;
};

/// Street tiles from an XYZ address. It asks only for tiles that are on view, two at a time, through a disk cache that
/// honours their expiry, and never waits for an answer. Use it on the UI thread.
class TileSource : public QObject {
    Q_OBJECT

public:
    /// The application's. The command line has none.
    static TileSource& ofWindow();

    const TileSettings& settings() const { return settings_; }
    /// Stores them, and forgets the tiles in memory.
    void setSettings(const TileSettings& settings);

    /// Null unless it has arrived.
    QImage tile(TileId id) const;
    /// Replaces what `viewer` has on view. Does nothing while tiles are off.
    void want(const void* viewer, const std::vector<TileId>& tiles);

signals:
    /// A tile arrived, or the settings changed.
    void changed();

private:
    explicit TileSource(QObject* parent);

    QString addressOf(TileId id) const;
    void askForMore();
    void ask(const QString& address);
    void receive(const QString& address, QNetworkReply& reply);

    TileSettings settings_;
    /// Made when first needed.
    QNetworkAccessManager* network_ = nullptr;
    QCache<QString, QImage> images_;
    std::map<const void*, QStringList> wanted_;
    std::map<QString, QNetworkReply*> underWay_;
    /// Until when a tile that failed is left alone.
    std::map<QString, QDeadlineTimer> failed_;
};

} // namespace wayfold::ui
