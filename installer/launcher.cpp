// The wayfold and wayfold-cli at the top of the bundle. It shows the libraries where their data are, and then becomes
// lib/PROGRAM_NAME. That program finds its libraries and Qt's plugins by itself, so no search path for code is set,
// which would break any other program that inherited it.
#include <fcntl.h>
#include <iconv.h>
#include <unistd.h>

#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <filesystem>

namespace {

using Path = std::filesystem::path;

bool isPresent(const Path& file) {
    return access(file.c_str(), R_OK) == 0;
}

void setVariable(const char* name, const Path& value) {
    setenv(name, value.c_str(), 1);
}

/// The host's rules come first, since they are kept up to date. bundling/time_zones.py explains the descriptor.
bool openTimeZones(const Path& bundle) {
    constexpr int descriptor = 99;
    const bool hostHasThem = isPresent("/usr/share/zoneinfo/zone.tab") && isPresent("/usr/share/zoneinfo/tzdata.zi");
    const Path parent = hostHasThem ? Path("/usr/share") : bundle / "share";
    const int opened = open(parent.c_str(), O_PATH | O_DIRECTORY);
    return opened == descriptor || (dup2(opened, descriptor) == descriptor && close(opened) == 0);
}

/// The host's modules come first, since they belong to its C library. Some systems install only the Western ones.
bool hostHasCodePages() {
    iconv_t converter = iconv_open("UTF-8", "windows-1250");
    return reinterpret_cast<std::intptr_t>(converter) != -1 && iconv_close(converter) == 0;
}

} // namespace

int main(int /*count*/, char** arguments) {
    std::error_code ignored;
    const Path bundle = std::filesystem::read_symlink("/proc/self/exe", ignored).parent_path();
    const Path program = bundle / "lib" / PROGRAM_NAME;

    // The plugins of another Qt would not fit this one.
    unsetenv("QT_PLUGIN_PATH");
    unsetenv("QT_QPA_PLATFORM_PLUGIN_PATH");
    // Qt draws a title bar on Wayland only through the graphics driver, so X11 comes first.
    setenv("QT_QPA_PLATFORM", "xcb;wayland", 0);
    setVariable("FONTCONFIG_FILE", bundle / "share/fontconfig/fonts.conf");
    setVariable("PROJ_DATA", bundle / "share/proj");
    setVariable("GDAL_DATA", bundle / "share/gdal");
    if (!hostHasCodePages())
        setVariable("GCONV_PATH", bundle / "lib/gconv");
    if (!isPresent("/usr/share/X11/locale/compose.dir"))
        setVariable("XLOCALEDIR", bundle / "share/keyboard");
    // The display sends the whole layout of the keyboard, but Qt crashes on Wayland without a folder for layouts.
    if (!isPresent("/usr/share/X11/xkb"))
        setVariable("XKB_CONFIG_ROOT", bundle / "share/keyboard");

    if (openTimeZones(bundle))
        execv(program.c_str(), arguments);
    std::perror(program.c_str());
    std::fputs("Unpack the whole archive, and leave " PROGRAM_NAME " in its folder.\n", stderr);
    return 1;
}
