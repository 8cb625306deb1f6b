// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <array>
#include <cstddef>
#include <string>
#include <unordered_map>
#include <vector>

namespace ignis {

/// A picture in which each pixel keeps the largest value that it was given. It takes memory only
/// for the tiles that were touched, so each rank of a large run holds little of it.
class PeakRaster {
public:
    using Point = std::array<double, 2>;

    struct Grid {
        Point origin;
        Point spacing;
        std::array<std::size_t, 2> size;
        std::array<std::size_t, 2> axes; ///< which of x, y and z these are, in rising order
    };

    explicit PeakRaster(const Grid& grid) : grid_(grid) {}

    /// Raises the pixels whose centres lie in a polygon.
    void raise(const std::vector<Point>& polygon, double value);

    /// Empties the raster into a list of numbers, which one on the same grid can absorb.
    std::vector<double> release();
    void absorb(const std::vector<double>& released);

    /// As the field pMax of a binary legacy VTK file of structured points, in single precision.
    /// Pixels that were never raised hold 0. Throws if the file cannot be written.
    void write(const std::string& path) const;

    /// Absorbs such a file, whose grid may have other pixels. Throws if it is not one.
    void absorbFile(const std::string& path);

private:
    static constexpr std::size_t side = 64;
    using Tile = std::array<float, side * side>;

    std::size_t tileOf(std::size_t i, std::size_t j) const {
        return j / side * (grid_.size[0] / side + 1) + i / side;
    }
    double centre(std::size_t axis, std::size_t pixel) const {
        return grid_.origin[axis] + (double(pixel) + 0.5) * grid_.spacing[axis];
    }
    std::size_t pixelsBelow(std::size_t axis, double position) const;
    void raisePixel(std::size_t i, std::size_t j, float value);

    Grid grid_;
    std::unordered_map<std::size_t, Tile> tiles_;
};

} // namespace ignis
