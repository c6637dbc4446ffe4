#pragma once

#include "engine/core/files.h"

namespace wayfold::cli {

struct RunOptions {
    Path out;
    /// 0 for all cores.
    int threads = 0;
    Path cache;
    bool noPdf = false;
    bool letterPaper = false;
    bool trustModel = false;
};

// Progress and warnings go to standard error, and a summary to standard output. Bad input throws InputError.
void runCommand(const Path& study, const RunOptions& options);
void inspectCommand(const Path& file);

} // namespace wayfold::cli
