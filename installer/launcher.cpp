// The package's /usr/bin/wayfold and wayfold-cli. It starts the build of PROGRAM_NAME that suits the processor.
#include <unistd.h>

#include <cstdio>
#include <filesystem>

int main(int /*count*/, char** arguments) {
    std::error_code ignored;
    const std::filesystem::path prefix = std::filesystem::read_symlink("/proc/self/exe", ignored).parent_path() / "..";
    const char* const build = __builtin_cpu_supports("x86-64-v3") ? "x86-64-v3" : "x86-64";
    const std::filesystem::path program = prefix / "lib/wayfold" / build / PROGRAM_NAME;
    execv(program.c_str(), arguments);
    std::perror(program.c_str());
    return 1;
}
