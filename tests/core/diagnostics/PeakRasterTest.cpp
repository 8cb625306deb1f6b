// SPDX-License-Identifier: GPL-3.0-or-later
#include "core/diagnostics/PeakRaster.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <filesystem>
#include <random>

namespace {

using ignis::PeakRaster;

const PeakRaster::Grid unitSquare{{0, 0}, {0.01, 0.02}, {100, 50}, {0, 2}};

std::ptrdiff_t pixelsOf(PeakRaster raster, double value) {
    const std::vector<double> numbers = raster.release();
    return std::count(numbers.begin(), numbers.end(), value);
}

TEST(PeakRaster, PolygonsThatTileTheGridLeaveNoPixelAndShareOnlyThatOfAVertex) {
    std::mt19937 random(3);
    std::uniform_int_distribution<int> pixel(1, 49);
    const std::vector<PeakRaster::Point> corners{{0, 0}, {1, 0}, {1, 1}, {0, 1}};
    for (int trial = 0; trial < 20; ++trial) {
        // At a pixel's centre, where rounding decides.
        const PeakRaster::Point apex{0.02 * pixel(random) + 0.005, 0.02 * pixel(random) + 0.01};
        std::ptrdiff_t sum = 0;
        PeakRaster all(unitSquare);
        for (std::size_t k = 0; k < 4; ++k) {
            PeakRaster one(unitSquare);
            one.raise({corners[k], corners[(k + 1) % 4], apex}, 0.5);
            sum += pixelsOf(one, 0.5);
            all.absorb(one.release());
        }
        EXPECT_LE(sum, 5003);
        EXPECT_EQ(pixelsOf(all, 0.5), 5000);
    }
}

TEST(PeakRaster, KeepsThePeaksThroughAFileAndOnAFinerGrid) {
    PeakRaster raster(unitSquare);
    raster.raise({{0, 0}, {0.5, 0}, {0.5, 0.2}, {0, 0.2}}, 7.5);
    raster.raise({{0, 0}, {1, 0}, {1, 1}, {0, 1}}, 2.5);
    const std::string file = testing::TempDir() + "peakRaster.vtk";
    raster.write(file);

    PeakRaster finer({{0, 0}, {0.005, 0.01}, {200, 100}, {0, 2}});
    finer.absorbFile(file);
    EXPECT_EQ(pixelsOf(finer, 7.5), 2000);
    EXPECT_EQ(pixelsOf(finer, 2.5), 18000);

    std::filesystem::resize_file(file, 1000);
    EXPECT_THROW(finer.absorbFile(file), std::runtime_error);
    std::filesystem::remove(file);
}

} // namespace
