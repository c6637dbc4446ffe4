#pragma once

// On x86-64, the kernels are compiled for AVX-512, AVX2, SSE4 and any processor. Highway's finer grades would only add
// to the build, and Arm's SVE vectors cannot be members of a class.
#define HWY_DISABLED_TARGETS ((HWY_AVX3 - 1) | HWY_SSSE3 | HWY_SVE | HWY_SVE2 | HWY_SVE_256 | HWY_SVE2_128)
