// SPDX-License-Identifier: GPL-3.0-or-later
#include "core/numerics/fluxes/Lines.hpp"

#include <algorithm>
#include <utility>

namespace ignis::flux {

namespace {

/// How far a cell's two faces may be from mirror images. None is a round ratio of a graded mesh,
/// at which rounding would decide.
constexpr double leastOpposition = 0.95;  ///< minus the cosine between their normals
constexpr double largestAreaRatio = 1.31; ///< which ends lines four cells from the axis of a wedge
constexpr double largestMismatch = 0.23;  ///< of their spans, relative to the longer

constexpr std::uint32_t nowhere = Lines::none;

/// Half 2f is face f as its owner sees it, and half 2f + 1 as its neighbour does.
std::uint32_t cellOf(const Stencil& stencil, std::uint32_t half) {
    const Face& face = stencil.faces[half / 2];
    return half % 2 == 0 ? face.owner : face.neighbour;
}

bool areOpposite(const Stencil& stencil, std::uint32_t first, std::uint32_t second) {
    const Face& a = stencil.faces[first / 2];
    const Face& b = stencil.faces[second / 2];
    const double sense = first % 2 == second % 2 ? 1 : -1;
    const auto dot = [](const auto& x, const auto& y) {
        return x[0] * y[0] + x[1] * y[1] + x[2] * y[2];
    };
    if (-sense * dot(a.normal, b.normal) < leastOpposition) {
        return false;
    }
    const double aa = dot(a.span, a.span);
    const double bb = dot(b.span, b.span);
    return std::max(a.area, b.area) < largestAreaRatio * std::min(a.area, b.area) &&
           aa + bb + 2 * sense * dot(a.span, b.span) <
               largestMismatch * largestMismatch * std::max(aa, bb);
}

/// For each half of a two-sided face, the opposite half in its cell.
std::vector<std::uint32_t> oppositeHalves(const Stencil& stencil) {
    const auto halves = static_cast<std::uint32_t>(2 * stencil.twoSidedFaces);
    std::vector<std::uint32_t> opposite(halves, nowhere);
    // The halves of a cell that were met so far form a chain.
    std::vector<std::uint32_t> latest(stencil.cells(), nowhere);
    std::vector<std::uint32_t> earlier(halves, nowhere);
    for (std::uint32_t half = 0; half < halves; ++half) {
        const std::uint32_t cell = cellOf(stencil, half);
        if (cell >= stencil.cells()) {
            continue;
        }
        for (std::uint32_t other = latest[cell]; other != nowhere; other = earlier[other]) {
            if (areOpposite(stencil, half, other)) {
                opposite[half] = other;
                opposite[other] = half;
            }
        }
        earlier[half] = std::exchange(latest[cell], half);
    }
    return opposite;
}

/// The faces of all cells that have a face without a line.
std::vector<Face> facesForGradients(const Stencil& stencil) {
    std::vector<bool> needed(stencil.cells() + stencil.faces.size());
    for (std::size_t f = 0; f < stencil.twoSidedFaces; ++f) {
        if (!stencil.lines.crosses(f)) {
            needed[stencil.faces[f].owner] = needed[stencil.faces[f].neighbour] = true;
        }
    }
    std::vector<Face> faces;
    std::copy_if(stencil.faces.begin(), stencil.faces.end(), std::back_inserter(faces),
                 [&](const Face& face) { return needed[face.owner] || needed[face.neighbour]; });
    return faces;
}

} // namespace

void findLines(Stencil& stencil, const FaceSwap& swap) {
    const std::vector<std::uint32_t> opposite = oppositeHalves(stencil);
    const std::size_t coupled = std::count_if(
        stencil.faces.begin(), stencil.faces.begin() + std::ptrdiff_t(stencil.twoSidedFaces),
        [&](const Face& face) { return face.neighbour >= stencil.cells(); });
    const std::size_t internal = stencil.twoSidedFaces - coupled;

    Lines& lines = stencil.lines;
    lines.firstExtraRow = stencil.cells() + stencil.faces.size() - internal;
    // The first and the second row behind the cell of each half.
    std::array<std::vector<std::uint32_t>, 2> behind;
    for (std::size_t depth = 0; depth < behind.size(); ++depth) {
        behind[depth].assign(opposite.size(), nowhere);
        for (std::size_t half = 0; half < opposite.size(); ++half) {
            if (opposite[half] != nowhere) {
                const std::uint32_t next = opposite[half] ^ 1U;
                behind[depth][half] = depth == 0 ? cellOf(stencil, next) : behind[0][next];
            }
        }
        std::vector<double> present(coupled);
        std::vector<double> presentBeyond(coupled, 0);
        lines.sentRows[depth].resize(coupled);
        for (std::size_t c = 0; c < coupled; ++c) {
            const std::uint32_t row = behind[depth][2 * (internal + c)];
            present[c] = row != nowhere ? 1 : 0;
            lines.sentRows[depth][c] = row != nowhere ? row : stencil.faces[internal + c].owner;
        }
        swap(present.data(), presentBeyond.data(), 1);
        for (std::size_t c = 0; c < coupled; ++c) {
            if (presentBeyond[c] > 0) {
                behind[depth][2 * (internal + c) + 1] = lines.firstExtraRow + depth * coupled + c;
            }
        }
    }

    lines.rows.resize(stencil.twoSidedFaces);
    for (std::size_t f = 0; f < lines.rows.size(); ++f) {
        auto& rows = lines.rows[f];
        rows = {behind[1][2 * f], behind[0][2 * f], behind[0][2 * f + 1], behind[1][2 * f + 1]};
        if (std::find(rows.begin(), rows.end(), nowhere) != rows.end()) {
            rows.fill(nowhere);
        }
    }
    lines.facesForGradients = facesForGradients(stencil);
}

void extendAlongLines(const Stencil& stencil, const FaceSwap& swap, Rows& values) {
    const Lines& lines = stencil.lines;
    const std::size_t coupled = lines.sentRows[0].size();
    const std::size_t width = values.width();
    values.resize(lines.firstExtraRow + 2 * coupled, width);
    Rows sent(coupled, width);
    // In turn, since a rank that is one cell wide passes on what it has just received.
    for (std::size_t depth = 0; depth < lines.sentRows.size(); ++depth) {
        for (std::size_t c = 0; c < coupled; ++c) {
            std::copy_n(values[lines.sentRows[depth][c]], width, sent[c]);
        }
        swap(sent[0], values[lines.firstExtraRow + depth * coupled], width);
    }
}

} // namespace ignis::flux
