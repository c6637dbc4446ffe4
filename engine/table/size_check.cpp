#include "engine/table/size_check.h"

#include "engine/core/error.h"
#include "engine/core/text.h"
#include "engine/table/limits.h"

#include <fstream>

#include <algorithm>

namespace wayfold {

void SizeCheck::ofFile(const Path& path, const Progress& progress) {
    std::error_code unknown;
    const std::uintmax_t size = std::filesystem::file_size(path, unknown);
    if (unknown || size < worthwhileBytes)
        return;
    SizeCheck check;
    check.bytes_ = size > limits::unpackedBytes ? size : 0;
    std::ifstream file(path, std::ios::binary);
    try {
        for (std::string block(std::size_t{1} << 20, '\0'); file.read(block.data(), std::ssize(block)).gcount() > 0;
             progress.check())
            check.add(std::string_view(block).substr(0, file.gcount()));
    } catch (const InputError& error) {
        throw InputError(fileNameOf(path) + ": " + error.what());
    }
}

void SizeCheck::add(std::string_view block) {
    bytes_ += block.size();
    if (bytes_ > limits::unpackedBytes)
        throw InputError(
            tr("The file holds more than %1 GiB. Split it into several files.").arg(limits::unpackedBytes >> 30));
    const std::size_t before = lineFeeds_ + returns_;
    lineFeeds_ += std::count(block.begin(), block.end(), '\n');
    returns_ += lineFeeds_ == 0 ? std::count(block.begin(), block.end(), '\r') : 0;
    if (const std::size_t lines = std::max(lineFeeds_, returns_); lines > 0)
        checkTableSize(lines - 1);
    sinceBreak_ = lineFeeds_ + returns_ > before ? 0 : sinceBreak_ + block.size();
    if (sinceBreak_ > limits::lineBytes)
        throw InputError(
            tr("A line is longer than %1 bytes, so this is no table. Save the table as CSV.").arg(limits::lineBytes));
}

void checkTableSize(std::size_t rows, std::size_t columns) {
    if (rows > limits::rows)
        throw InputError(tr("There are more than %1 rows. Use fewer files or a sample.").arg(limits::rows));
    if (rows * columns > limits::cells)
        throw InputError(tr("%1 rows of %2 columns are more than %3 cells. Leave out the columns that you do not need.")
                             .arg(rows, columns, limits::cells));
}

} // namespace wayfold
