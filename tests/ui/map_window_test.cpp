#include "engine/result/map.h"
#include "engine/run/export.h"
#include "tests/support/zone_support.h"
#include "tests/ui/window_driver.h"
#include "ui/charts/figure_view.h"
#include "ui/map/map_view.h"
#include "ui/shell/workspace.h"

#include <QBuffer>
#include <QComboBox>
#include <QInputDialog>
#include <QTcpServer>
#include <QTcpSocket>
#include <QTest>
#include <numbers>
#include <set>

namespace wayfold::test {
namespace {

/// A tile server on the loopback address.
class TileServer : public QTcpServer {
public:
    enum class Manner : std::uint8_t { Good, Stale, Silent, Failing, Garbled };

    explicit TileServer(Manner manner) : manner_(manner) {
        listen(QHostAddress::LocalHost);
        connect(this, &QTcpServer::newConnection, this, [this] {
            QTcpSocket* socket = nextPendingConnection();
            connect(socket, &QTcpSocket::readyRead, this, [this, socket] { answer(*socket); });
        });
    }

    ui::TileSettings settings(bool isOn) const {
        return {isOn, QString("http://127.0.0.1:%1/{z}/{x}/{y}.png").arg(serverPort()), "Tiles of the test"};
    }

    Strings requests;

private:
    void answer(QTcpSocket& socket) {
        if (!socket.peek(socket.bytesAvailable()).endsWith("\r\n\r\n"))
            return;
        requests.push_back(socket.readAll().toStdString());
        QImage tile(256, 256, QImage::Format_RGB32);
        tile.fill(Qt::red);
        QBuffer png;
        tile.save(&png, "PNG");
        const QByteArray body = manner_ == Manner::Garbled ? png.data().first(40) + "nonsense" : png.data();
        if (manner_ != Manner::Silent)
            socket.write(
                QString("HTTP/1.1 %1\r\nCache-Control: max-age=%2\r\nDate: %3\r\nContent-Length: %4\r\n\r\n")
                    .arg(manner_ == Manner::Failing ? "500 Error" : "200 OK", manner_ == Manner::Stale ? "0" : "3600",
                         QLocale::c().toString(QDateTime::currentDateTimeUtc(), "ddd, dd MMM yyyy HH:mm:ss 'GMT'"))
                    .arg(body.size())
                    .toLatin1() +
                body);
    }

    Manner manner_;
};

/// The small city's map is on view.
class MapWindow : public testing::Test {
protected:
    MapWindow() {
        user.window().workspace().open({QString::fromStdString(writeSample(smallCity(), folder.path()).string())});
        user.settle();
        map = user.run().map;
    }
    ~MapWindow() override { ui::TileSource::ofWindow().setSettings({}); }

    ui::MapCanvas& canvas(const QString& name = "map") { return *qobject_cast<ui::MapCanvas*>(user.find(name)); }
    void clickZone(int zone) { QTest::mouseClick(&canvas(), Qt::LeftButton, {}, canvas().positionOf(zone).toPoint()); }

    /// In a corner that no zone covers.
    bool showsTiles() {
        const QColor corner = canvas().grab().toImage().pixelColor(1, canvas().height() - 2);
        return corner.red() > corner.blue() + 100;
    }

    /// Until no further request comes.
    static void waitForQuiet(const TileServer& server) {
        for (std::size_t before = server.requests.size() + 1;
             std::exchange(before, server.requests.size()) != server.requests.size();)
            QTest::qWait(500);
    }

    std::string exportedPdf() {
        user.pickTab("steps", 3);
        user.click("report.full");
        QTest::qWait(500);
        return user.exportPdf(folder.path() / "report.pdf", "full");
    }

    ScratchFolder folder;
    WindowDriver user;
    std::shared_ptr<const Map> map;
};

TEST_F(MapWindow, InMotionItLooksAsItDoesAtRest) {
    user.clickItem("contents", "Map");
    canvas().zoomBy(2, canvas().rect().center());
    const QImage before = canvas().grab().toImage();
    QImage moving;
    for (const QPointF step : {QPointF(40, -25), {-7, 60}, {0.4, 0.4}, {30.6, -0.4}}) {
        canvas().panBy(step);
        moving = canvas().grab().toImage();
    }
    QTest::qWait(400);
    const QImage atRest = canvas().grab().toImage();
    const auto shareUnlikeRest = [&](const QImage& picture) {
        double unlike = 0;
        for (int y = 0; y < picture.height(); ++y)
            for (int x = 0; x < picture.width(); ++x)
                unlike += std::abs(qGray(picture.pixel(x, y)) - qGray(atRest.pixel(x, y))) > 8;
        return unlike / picture.width() / picture.height();
    };
    EXPECT_LT(shareUnlikeRest(moving), 0.002);
    EXPECT_GT(shareUnlikeRest(before), 0.05);
}

TEST_F(MapWindow, LeadsFromAClusterToItsCardToAZoneToAnHourToItsExplanation) {
    user.clickItem("contents", "Map");
    user.choose("layer", "Residual clusters");
    const Clustering& clustering = map->clusterings[map->firstClustering];
    const auto cluster = static_cast<int>(clustering.layer.values[12]);
    clickZone(12);
    EXPECT_EQ(user.textOf("picked"), clustering.layer.classes[cluster]);
    EXPECT_THAT(user.textOf("clusterRemarks"), AllOf(HasSubstr("Its zones are forecast"), HasSubstr("resampled")));
    EXPECT_EQ(qobject_cast<ui::FigureView*>(user.find("heatmap"))->shown().panels[0].y.categories.size(), 7);
    EXPECT_TRUE(user.shows("drivers"));

    user.click("typical0");
    const int zone = clustering.cards[cluster].typical[0];
    EXPECT_EQ(user.textOf("picked"), map->names[zone]);

    auto* heatmap = qobject_cast<ui::FigureView*>(user.find("heatmap"));
    heatmap->grab(); // Lays it out.
    QTest::mouseClick(heatmap->findChild<QWidget*>("plot"), Qt::LeftButton, {}, heatmap->positionOf(9, 2).toPoint());
    ui::FigureView* explanation = nullptr;
    user.waitUntil([&] { return (explanation = user.window().findChild<ui::FigureView*>("explanation")) != nullptr; });
    const auto time = static_cast<int>(std::find(map->heatmapCells.begin(), map->heatmapCells.end(), 24 + 8) -
                                       map->heatmapCells.begin());
    EXPECT_THAT(explanation->shown().title,
                AllOf(testing::StartsWith(map->names[zone] + ", "), testing::EndsWith("08:00")));
    EXPECT_THAT(explanation->shown().summary,
                HasSubstr(" to " + formatShort(map->valueOf(map->layers[map->positionOf("forecast")], zone, time))));
}

TEST_F(MapWindow, ARenamedClusterKeepsItsNameInTheLegendThePdfAndTheFilesWithoutANewRun) {
    user.clickItem("contents", "Map");
    user.choose("layer", "Residual clusters");
    clickZone(12);
    user.inDialog([&] { user.click("renameCluster"); },
                  [] {
                      auto* dialog = qobject_cast<QInputDialog*>(QApplication::activeModalWidget());
                      dialog->setTextValue("<b>Offices</b>");
                      dialog->accept();
                  });
    user.settle();
    EXPECT_THAT(user.textOf("picked"), testing::StartsWith("<b>Offices</b>, "));
    EXPECT_FALSE(user.document().isOutOfDate());
    EXPECT_THAT(exportedPdf(), HasSubstr("<b>Offices</b>, "));
    exportCsv(*user.document().shownResult(), folder.path() / "out");
    EXPECT_EQ(readCsv(folder.path() / "out/clusters.csv").column("cluster_name").text(12), "<b>Offices</b>");
}

TEST_F(MapWindow, NamesNeverTouchAndAppearWithTheZoom) {
    user.clickItem("contents", "Map");
    const auto shownNames = [&] {
        const std::vector<ui::MapNames::Placed> names = canvas().names();
        for (std::size_t a = 0; a < names.size(); ++a)
            for (std::size_t b = 0; b < a; ++b)
                EXPECT_FALSE(names[a].box.intersects(names[b].box));
        return names.size();
    };
    const QPointF centre = canvas().rect().center();
    const std::size_t atFirst = shownNames();
    canvas().zoomBy(0.4, centre);
    EXPECT_THAT(shownNames(), AllOf(testing::Gt(0), testing::Lt(atFirst)));
    user.type("search", "zone 7");
    QTest::keyClick(user.find("search"), Qt::Key_Return);
    EXPECT_EQ(canvas().names().front().text, "Zone 7");
    EXPECT_TRUE(canvas().names().front().isPicked);
}

TEST_F(MapWindow, TwoMapsMoveTogetherAndAreSavedWithTheirLegends) {
    user.clickItem("contents", "Map");
    user.click("sideBySide");
    EXPECT_EQ(qobject_cast<QComboBox*>(user.find("layer2"))->currentText(), "Forecast, step by step");
    const QPointF before = canvas().positionOf(3);
    canvas("map2").zoomBy(2, {40, 40});
    EXPECT_NE(canvas().positionOf(3), before);
    EXPECT_EQ(canvas().positionOf(3), canvas("map2").positionOf(3));

    user.choose("layer", "WAPE: Persistence");
    auto* view = user.window().findChild<ui::MapView*>();
    for (const char* name : {"map.pdf", "map.svg", "map.png"})
        view->save(QString::fromStdString((folder.path() / name).string()));
    const std::string firstClass =
        map->layers[map->positionOf("model:persistence")].classLabels(Breaks::Natural).front();
    EXPECT_THAT(textOfPdf(folder.path() / "map.pdf"),
                AllOf(HasSubstr(firstClass), HasSubstr("Forecast, step by step")));
    EXPECT_THAT(readFile(folder.path() / "map.svg"), HasSubstr(firstClass));
    EXPECT_GT(QImage(QString::fromStdString((folder.path() / "map.png").string())).width(), 4 * canvas().width());
}

TEST_F(MapWindow, WithTilesOffTheServerHearsNothing) {
    EXPECT_FALSE(ui::TileSettings::stored().isOn);
    const TileServer server(TileServer::Manner::Good);
    ui::TileSource::ofWindow().setSettings(server.settings(false));
    user.clickItem("contents", "Map");
    canvas().zoomBy(2, {100, 100});
    waitForQuiet(server);
    EXPECT_FALSE(showsTiles());
    EXPECT_THAT(exportedPdf(), Not(HasSubstr("Tiles of the test")));
    EXPECT_THAT(server.requests, IsEmpty());
}

TEST_F(MapWindow, TilesAreTurnedOnByTheUserCreditedAndAskedForOnlyOnce) {
    const TileServer server(TileServer::Manner::Good);
    user.clickItem("contents", "Map");
    user.inDialog([&] { user.choose("mapMenu", "Street tiles…"); },
                  [&] {
                      user.type("tiles.address", "file:///{z}/{x}/{y}.png");
                      user.click("tiles.on");
                      user.click("tiles.ok");
                      EXPECT_THAT(user.textOf("tiles.fault"), HasSubstr("must start with"));
                      user.type("tiles.address", server.settings(true).address);
                      user.type("tiles.attribution", server.settings(true).attribution);
                      user.click("tiles.ok");
                  });
    user.waitUntil([&] { return showsTiles(); });
    waitForQuiet(server);
    EXPECT_THAT(server.requests, testing::Each(testing::ContainsRegex("[Uu]ser-[Aa]gent: Wayfold/")));
    EXPECT_LE(server.requests.size(),
              (canvas().width() / 181 + 2) * (canvas().height() / 181 + 2)); // Tiles are at least 256 / √2 wide.

    const std::size_t asked = server.requests.size();
    ui::TileSource::ofWindow().setSettings(server.settings(true)); // Only the disk has them now.
    user.waitUntil([&] { return showsTiles(); });
    EXPECT_EQ(server.requests.size(), asked);
    EXPECT_THAT(exportedPdf(), HasSubstr("Tiles of the test"));
}

TEST_F(MapWindow, AnExpiredTileIsAskedForAgain) {
    const TileServer server(TileServer::Manner::Stale);
    user.clickItem("contents", "Map");
    ui::TileSource::ofWindow().setSettings(server.settings(true));
    user.waitUntil([&] { return showsTiles(); });
    waitForQuiet(server);
    const std::size_t asked = server.requests.size();
    QTest::qWait(2000); // Expiry counts in whole seconds.
    ui::TileSource::ofWindow().setSettings(server.settings(true));
    user.waitUntil([&] { return showsTiles(); });
    EXPECT_GT(server.requests.size(), asked);
}

TEST_F(MapWindow, ASilentFailingOrGarbledServerLeavesTheMapWorkingAndIsNotPestered) {
    using enum TileServer::Manner;
    user.clickItem("contents", "Map");
    for (int zone = 0; const TileServer::Manner manner : {Silent, Failing, Garbled}) {
        const TileServer server(manner);
        ui::TileSource::ofWindow().setSettings(server.settings(true));
        user.waitUntil([&] { return !server.requests.empty(); });
        clickZone(++zone);
        EXPECT_EQ(user.textOf("picked"), map->names[zone]);
        waitForQuiet(server);
        EXPECT_FALSE(showsTiles());
        EXPECT_EQ(std::set(server.requests.begin(), server.requests.end()).size(), server.requests.size());
        if (manner == Silent) {
            EXPECT_EQ(server.requests.size(), 2);
        }
    }
}

TEST(MapGround, AsksForTheTileThatHoldsAKnownPlace) {
    const Map map{.plane = "+proj=laea +datum=WGS84 +units=m +lon_0=13.3777 +lat_0=52.5163"}; // The Brandenburg Gate.
    const double metresInAPixel = 156'543 * std::cos(52.5163 * std::numbers::pi / 180) / (1 << 17);
    const QTransform view(1 / metresInAPixel, 0, 0, -1 / metresInAPixel, 1, 1);
    const std::vector<ui::TileId> tiles = ui::MapGround(map).tilesOnView({0, 0, 2, 2}, view);
    ASSERT_EQ(tiles.size(), 1);
    EXPECT_THAT((Rows{tiles[0].zoom, tiles[0].x, tiles[0].y}), ElementsAre(17, 70406, 42987));
}

} // namespace
} // namespace wayfold::test
