#pragma once

#include "engine/fitting/run_context.h"
#include "engine/run/study_data.h"

#include <QImage>
#include <QPageSize>

#include <map>
#include <set>

namespace wayfold::ui {

class TileSource;

struct ReportOptions {
    QPageSize::PageSizeId paper = QPageSize::A4;
    /// Ids from reportSections().
    std::set<std::string> leftOut;
    /// By figure id, where it is not the figure's first.
    std::map<std::string, int> variants;
    /// Null for maps without street tiles.
    TileSource* tiles = nullptr;
    bool isBrief = false;
    /// The user's own; either may be empty.
    QString text;
    QImage logo;
    /// Why the study's logo is not there.
    QString logoFault;

    /// From the study's [report].
    static ReportOptions of(const Study& study, const FileCopies& copies);
};

} // namespace wayfold::ui
