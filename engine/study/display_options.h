#pragma once

#include "engine/core/parameters.h"
#include <array>

namespace wayfold {

/// Keys of a study that can change without a new run.
inline constexpr std::array keysOfPresentation = {"names", "title", "report"};

/// The [report] section.
struct ReportSpec {
    enum class Length : std::uint8_t { Brief, Full };

    Length length = Length::Brief;
    std::string logoFile;
    std::string text;
    Strings leaveOut;

    void describe(Binder& binder) {
        binder.add("length", length, tr("Length"), tr("The full report adds the diagnostics and the settings."),
                   {{"brief", tr("Brief")}, {"full", tr("Full")}});
        binder.add("logo_file", logoFile, tr("Logo"), tr("A PNG, JPEG or SVG picture for the first page."))
            .as(ParameterType::File)
            .whenEmpty(tr("None"));
        binder.add("text", text, tr("Your own text"), tr("It stands under the title, as you type it."));
        binder.add("leave_out", leaveOut, tr("Sections to leave out"), tr("Such as figure:outlook or table:legs."));
    }
};

/// The [background] section.
struct BackgroundOptions {
    std::string file;

    void describe(Binder& binder) {
        binder
            .add("file", file, tr("Background of the maps"),
                 tr("A GeoTIFF, an MBTiles file, a Shapefile, a GeoPackage or a GeoJSON file."))
            .as(ParameterType::File)
            .whenEmpty(tr("None"));
    }
};

/// An entry of [[names]].
struct OwnName {
    std::string of;
    std::string name;

    void describe(Binder& binder) {
        binder.add("of", of, tr("Instead of"), tr("The name that Wayfold gave a cluster, such as Weekend nights."));
        binder.add("name", name, tr("Name"), tr("What results call it."));
    }
};

} // namespace wayfold
