# Run with -P. Writes OUTPUT with the version and a hash of the SOURCES, which keys the fit cache.
set(digests "")
foreach(source IN LISTS SOURCES)
    file(SHA1 ${source} digest)
    string(APPEND digests ${digest})
endforeach()
string(SHA1 fingerprint "${digests}")
file(WRITE ${OUTPUT}
     "#pragma once\n#define WAYFOLD_VERSION \"${VERSION}\"\n#define WAYFOLD_ENGINE_FINGERPRINT \"${fingerprint}\"\n")
