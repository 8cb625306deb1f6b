// SPDX-License-Identifier: GPL-3.0-or-later
#include "core/diagnostics/PeakRaster.hpp"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <cstring>
#include <filesystem>
#include <fstream>
#include <stdexcept>

namespace ignis {

namespace {

/// VTK's numbers have their most significant byte first.
void putBigEndian(float value, char* bytes) {
    std::uint32_t bits = 0;
    std::memcpy(&bits, &value, sizeof bits);
    for (int i = 3; i >= 0; --i, bits >>= 8U) {
        bytes[i] = static_cast<char>(bits & 0xFFU);
    }
}

float getBigEndian(const char* bytes) {
    std::uint32_t bits = 0;
    for (int i = 0; i < 4; ++i) {
        bits = bits << 8U | static_cast<unsigned char>(bytes[i]);
    }
    float value = 0;
    std::memcpy(&value, &bits, sizeof value);
    return value;
}

/// The three numbers after the next occurrence of a word.
std::array<double, 3> tripleAfter(std::istream& file, const char* keyword) {
    for (std::string word; file >> word && word != keyword;) {
    }
    std::array<double, 3> values{};
    file >> values[0] >> values[1] >> values[2];
    return values;
}

} // namespace

std::size_t PeakRaster::pixelsBelow(std::size_t axis, double position) const {
    const double pixels = std::ceil((position - grid_.origin[axis]) / grid_.spacing[axis] - 0.5);
    return static_cast<std::size_t>(std::clamp(pixels, 0.0, double(grid_.size[axis])));
}

void PeakRaster::raisePixel(std::size_t i, std::size_t j, float value) {
    float& pixel = tiles_[tileOf(i, j)][j % side * side + i % side];
    pixel = std::max(pixel, value);
}

void PeakRaster::raise(const std::vector<Point>& polygon, double value) {
    const auto [lowest, highest] = std::minmax_element(
        polygon.begin(), polygon.end(), [](const Point& a, const Point& b) { return a[1] < b[1]; });
    std::vector<double> crossings;
    for (std::size_t j = pixelsBelow(1, (*lowest)[1]); j < pixelsBelow(1, (*highest)[1]); ++j) {
        crossings.clear();
        for (std::size_t k = 0; k < polygon.size(); ++k) {
            // From its lower end, so that the two polygons of an edge round alike.
            const auto [a, b] =
                std::minmax(polygon[k], polygon[(k + 1) % polygon.size()],
                            [](const Point& p, const Point& q) { return p[1] < q[1]; });
            if (pixelsBelow(1, a[1]) <= j && j < pixelsBelow(1, b[1])) {
                crossings.push_back(a[0] + (centre(1, j) - a[1]) / (b[1] - a[1]) * (b[0] - a[0]));
            }
        }
        std::sort(crossings.begin(), crossings.end());
        for (std::size_t k = 0; k + 1 < crossings.size(); k += 2) {
            const std::size_t end = pixelsBelow(0, crossings[k + 1]);
            for (std::size_t i = pixelsBelow(0, crossings[k]); i < end; ++i) {
                raisePixel(i, j, static_cast<float>(value));
            }
        }
    }
}

std::vector<double> PeakRaster::release() {
    std::vector<double> released;
    for (const auto& [number, tile] : tiles_) {
        released.push_back(double(number));
        released.insert(released.end(), tile.begin(), tile.end());
    }
    tiles_.clear();
    return released;
}

void PeakRaster::absorb(const std::vector<double>& released) {
    for (auto next = released.begin(); next != released.end();) {
        for (float& pixel : tiles_[static_cast<std::size_t>(*next++)]) {
            pixel = std::max(pixel, static_cast<float>(*next++));
        }
    }
}

void PeakRaster::write(const std::string& path) const {
    std::array<std::size_t, 3> points{1, 1, 1};
    std::array<double, 3> origin{};
    std::array<double, 3> spacing{1, 1, 1};
    for (std::size_t a = 0; a < 2; ++a) {
        points[grid_.axes[a]] = grid_.size[a] + 1;
        origin[grid_.axes[a]] = grid_.origin[a];
        spacing[grid_.axes[a]] = grid_.spacing[a];
    }
    // Under another name at first, so that a run that is stopped leaves no part of a file.
    const std::string draft = path + ".part";
    std::ofstream file(draft, std::ios::binary);
    file.precision(17);
    const auto line = [&](const char* keyword, const auto& values) {
        file << keyword << ' ' << values[0] << ' ' << values[1] << ' ' << values[2] << '\n';
    };
    file << "# vtk DataFile Version 3.0\nSoot foil, version 1\nBINARY\nDATASET STRUCTURED_POINTS\n";
    line("DIMENSIONS", points);
    line("ORIGIN", origin);
    line("SPACING", spacing);
    file << "CELL_DATA " << grid_.size[0] * grid_.size[1]
         << "\nSCALARS pMax float 1\nLOOKUP_TABLE default\n";
    std::string row(4 * grid_.size[0], '\0');
    for (std::size_t j = 0; j < grid_.size[1]; ++j) {
        for (std::size_t i = 0; i < grid_.size[0]; ++i) {
            const auto tile = tiles_.find(tileOf(i, j));
            putBigEndian(tile == tiles_.end() ? 0 : tile->second[j % side * side + i % side],
                         &row[4 * i]);
        }
        file << row;
    }
    file.close();
    if (!file) {
        throw std::runtime_error(path + " could not be written. Make room on the disk.");
    }
    std::filesystem::rename(draft, path);
}

void PeakRaster::absorbFile(const std::string& path) {
    std::ifstream file(path, std::ios::binary);
    const std::array<double, 3> points = tripleAfter(file, "DIMENSIONS");
    const std::array<double, 3> origin = tripleAfter(file, "ORIGIN");
    const std::array<double, 3> spacing = tripleAfter(file, "SPACING");
    for (std::string line; std::getline(file, line) && line != "LOOKUP_TABLE default";) {
    }
    const std::string bytes(std::istreambuf_iterator<char>(file), {});
    const double columns = points[grid_.axes[0]] - 1;
    const double rows = points[grid_.axes[1]] - 1;
    if (!(columns >= 1 && rows >= 1 && 4 * columns * rows == double(bytes.size()) &&
          spacing[grid_.axes[0]] > 0 && spacing[grid_.axes[1]] > 0)) {
        throw std::runtime_error(path + " is not a whole soot foil of this mesh. Restore it, or "
                                        "remove it to go on from the field pMax.");
    }
    const auto stored = [&](std::size_t a, std::size_t pixel, double count) {
        const double at = (centre(a, pixel) - origin[grid_.axes[a]]) / spacing[grid_.axes[a]];
        return static_cast<std::size_t>(std::clamp(at, 0.0, count - 1));
    };
    for (std::size_t j = 0; j < grid_.size[1]; ++j) {
        const std::size_t first = stored(1, j, rows) * static_cast<std::size_t>(columns);
        for (std::size_t i = 0; i < grid_.size[0]; ++i) {
            raisePixel(i, j, getBigEndian(&bytes[4 * (first + stored(0, i, columns))]));
        }
    }
}

} // namespace ignis
