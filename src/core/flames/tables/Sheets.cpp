// SPDX-License-Identifier: GPL-3.0-or-later
#include "core/flames/tables/Sheets.hpp"

#include "core/flames/tables/RisingStates.hpp"

namespace ignis {
namespace {

/// Sheets between the unburnt gas and the weakest flamelet.
constexpr Eigen::Index sheetsInGap = 20;

/// The track with its compositions alone.
Track withoutRates(const Track& track) {
    Track result{Eigen::MatrixXd::Zero(track.states.rows(), track.size())};
    result.Y() = track.Y();
    return result;
}

/// Fills the way from the unburnt gas to the first flamelet by mixing the two.
Track withGapFilled(const Track& track) {
    const Eigen::Index flamelets = track.size() - 1;
    Track result{Eigen::MatrixXd(track.states.rows(), sheetsInGap + flamelets)};
    result.states.rightCols(flamelets) = track.states.rightCols(flamelets);
    for (Eigen::Index j = 0; j < sheetsInGap; ++j) {
        const double share = double(j) / sheetsInGap;
        const Eigen::VectorXd mixed =
            (1 - share) * track.states.col(0) + share * track.states.col(1);
        // Rates in proportion to Yc would let any trace of products ignite a cold mixture.
        result.states.col(j) = fadingOfRates(mixed[Track::rowT], track.T()[1]) * mixed;
        result.Y().col(j) = mixed.segment(Track::firstSpecies, track.species());
    }
    return result;
}

Track atProgress(const Track& track, const table::Header& header) {
    const RisingStates rising(track.progress(header.weights));
    Track result{Eigen::MatrixXd(track.states.rows(), header.progress.size())};
    for (Eigen::Index j = 0; j < result.size(); ++j) {
        const auto [from, to, share] = rising.bracket(header.progress[j] * rising.range());
        result.states.col(j) = (1 - share) * track.states.col(from) + share * track.states.col(to);
    }
    return result;
}

/// Replaces the tracks that have never burnt. Those of the streams are unburnt throughout.
void joinToStreams(Family& family, const std::vector<bool>& hasBurnt,
                   const std::vector<double>& Z) {
    const std::size_t last = family.size() - 1;
    for (std::size_t lower = 0, upper = 1; upper <= last; ++upper) {
        if (!hasBurnt[upper] && upper < last) {
            continue;
        }
        for (std::size_t i = lower + 1; i < upper; ++i) {
            const double share = (Z[i] - Z[lower]) / (Z[upper] - Z[lower]);
            family[i] =
                withoutRates({(1 - share) * family[lower].states + share * family[upper].states});
        }
        lower = upper;
    }
}

} // namespace

void alignInSheets(const TableSpec& spec, const table::Header& header,
                   std::vector<Family>& families) {
    const bool premixed = spec.manifold == TableSpec::Manifold::premixed;
    std::vector<bool> hasBurnt(header.Z.size());
    for (std::size_t level = 0; level < families.size(); ++level) {
        for (std::size_t i = 0; i < hasBurnt.size(); ++i) {
            Track& track = families[level][i];
            hasBurnt[i] = hasBurnt[i] || track.burns();
            if (!track.burns() && hasBurnt[i]) {
                track = withoutRates(families[level - 1][i]);
            } else {
                track = premixed ? atProgress(track, header) : withGapFilled(track);
            }
        }
        joinToStreams(families[level], hasBurnt, header.Z);
    }
}

} // namespace ignis
