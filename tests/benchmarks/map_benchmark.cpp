// Frames a second while the map of a zone file pans and zooms, without a GPU.

#include "engine/core/stopwatch.h"
#include "engine/sources/layer_reader.h"
#include "engine/spatial/zone_system.h"
#include "ui/common/theme.h"
#include "ui/map/map_canvas.h"

#include <QApplication>
#include <QWindow>

#include <iostream>

int main(int count, char** arguments) try {
    using namespace wayfold;
    const QApplication application(count, arguments);
    if (count != 3) {
        std::cerr << "Usage: map_benchmark ZONE_FILE ID_COLUMN\n";
        return 2;
    }
    Health health;
    ZoneSystem zones = ZoneSystem::of(readLayer(arguments[1]), {.id = arguments[2]}, health);
    const Map map{.shapes = std::move(zones.shapes), .names = zones.names};
    const MapLayer layer = MapLayer::ofNumbers({}, {}, evenSteps(0, 1, map.size()));
    ui::Selection selection;
    ui::MapCanvas canvas(map, selection);
    canvas.setLook({.theme = &ui::Theme::current(), .layer = &layer});
    canvas.resize(1200, 900);
    canvas.show();
    while (!canvas.windowHandle()->isExposed()) // Until then, nothing is painted.
        QApplication::processEvents();
    QApplication::processEvents();

    const auto measure = [&](const char* name, const std::function<void(int)>& move) {
        constexpr int frames = 120;
        const Stopwatch stopwatch;
        for (int frame = 0; frame < frames; ++frame) {
            move(frame < frames / 2 ? 1 : -1);
            canvas.repaint();
        }
        std::cout << name << " of " << map.size() << " zones: " << frames / stopwatch.elapsed().seconds
                  << " frames a second\n";
    };
    constexpr double closer = 6;
    measure("Pan", [&](int direction) { canvas.panBy({2.0 * direction, 1.0 * direction}); });
    canvas.zoomBy(closer, {600, 450});
    measure("Closer pan", [&](int direction) { canvas.panBy({8.0 * direction, 4.0 * direction}); });
    canvas.zoomBy(1 / closer, {600, 450});
    measure("Zoom", [&](int direction) { canvas.zoomBy(1 + 0.05 * direction, {600, 450}); });
    return 0;
} catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 1;
}
