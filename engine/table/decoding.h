#pragma once

#include "engine/core/progress.h"

#include <string>

namespace wayfold {

struct DecodedText {
    /// UTF-8 without a byte-order mark.
    std::string text;
    std::string encoding;
    /// The bytes do not say their encoding, so it was inferred from letter frequencies.
    bool guessed = false;
};

/// Unpacks gzip and converts to UTF-8. An empty `encoding` is detected. Throws InputError for damaged or binary bytes.
DecodedText decodeText(std::string bytes, const std::string& encoding, const Progress& progress);

bool isUtf8(std::string_view bytes);
bool isAscii(std::string_view bytes);

} // namespace wayfold
