#pragma once

#include "engine/sources/zip_archive.h"

namespace wayfold {

/// An element's start. Names have no namespace prefix.
struct XmlElement {
    std::string_view name;
    const char* const* attributes = nullptr;

    /// Empty when it is absent.
    std::string_view operator[](std::string_view attribute) const;
    /// A whole number of at least 0, or `fallback`.
    long long count(std::string_view attribute, long long fallback) const;
};

struct XmlHandlers {
    std::function<void(const XmlElement&)> start;
    std::function<void(std::string_view name)> end;
    /// One text may come in several pieces.
    std::function<void(std::string_view)> text;
};

/// Streams an entry of a zip file through the handlers. Throws InputError when it is absent, damaged or cut short.
void readXml(const ZipArchive& zip, const Path& entry, const XmlHandlers& handlers, const Progress& progress);

} // namespace wayfold
