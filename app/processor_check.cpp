// Ends the program with a message on a processor that lacks the instructions it was built for. This file is compiled
// for any x86-64, and runs before the other initialisers.
#include <cstdio>
#include <cstdlib>

#ifdef WAYFOLD_WINDOW
#include <QApplication>
#include <QMessageBox>
#endif

namespace {

[[gnu::constructor(101)]] void checkProcessor() {
    __builtin_cpu_init();
    if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma") && __builtin_cpu_supports("bmi2"))
        return;
    const char* const message = "This Wayfold was built for processors with AVX2 and FMA, which this one lacks. "
                                "Install its package, or build it from its source on this machine.";
    std::fprintf(stderr, "%s\n", message);
#ifdef WAYFOLD_WINDOW
    if (std::getenv("DISPLAY") || std::getenv("WAYLAND_DISPLAY")) {
        int arguments = 0;
        const QApplication application(arguments, nullptr);
        QMessageBox::critical(nullptr, "Wayfold", message);
    }
#endif
    std::_Exit(1);
}

} // namespace
