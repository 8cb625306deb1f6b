// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "core/thermo/IdealGas.hpp"

#include <vector>

namespace ignis {

/// Properties of many states of an ideal-gas mixture at once, one state in each vector lane.
///
/// They are the sums of IdealGas, divided by the sum of the mass fractions; where that is zero, the
/// gas is the first species. Y[k] points to `count` mass fractions of species k, and every other
/// pointer to `count` values. No result depends on a state's place in the batch, and at T > 0 no
/// floating-point trap is raised. Constraint::pressure selects h as the energy, and volume e.
class GasBatch {
public:
    /// Where to store results. Null pointers are skipped.
    struct Properties {
        double* energy = nullptr; ///< J/kg
        double* cp = nullptr;     ///< J/(kg K)
        double* R = nullptr;      ///< J/(kg K)
    };

    /// Energies include the heat of formation, less datum[k] (J/kg) if given: the heats of
    /// formation as the datum make them sensible.
    explicit GasBatch(const Mechanism& mechanism, const std::vector<double>& datum = {});

    std::size_t size() const { return species_.size(); }

    /// The range in which temperature() looks, which reaches well beyond that of the fits.
    double minTemperature() const { return minTemperature_; }
    double maxTemperature() const { return maxTemperature_; }

    void evaluate(Constraint constraint, std::size_t count, const double* const* Y, const double* T,
                  const Properties& result) const;

    /// Replaces the guesses in T by the temperatures of the given energies, to round-off, and
    /// evaluates the properties there. Returns the states that no temperature in the range fits:
    /// theirs is the nearer limit, or not a number if the energy or a mass fraction is not finite.
    std::vector<std::size_t> temperature(Constraint constraint, std::size_t count,
                                         const double* const* Y, const double* energy, double* T,
                                         const Properties& result) const;

    /// Of species k alone: the enthalpy (J/kg, less its datum) and cp.
    void speciesEnthalpy(std::size_t k, std::size_t count, const double* T, double* h) const;
    void speciesCp(std::size_t k, std::size_t count, const double* T, double* cp) const;

    /// The mass-weighted mean of one value for each species.
    void average(const double* values, std::size_t count, const double* const* Y,
                 double* mean) const;

    /// One range of a species' fit, multiplied by its gas constant and shifted by its datum.
    struct Fit {
        std::size_t species = 0;
        double R = 0;
        NasaCoefficients a{};
        std::array<double, 4> integrated{}; ///< a3/2 to a6/5, as the enthalpy has them
    };

    /// The fits that hold for temperatures in (from, to]. The outermost ranges have no end.
    /// A kernel so tests T once for each range, and not for each species.
    struct Range {
        double from = 0;
        double to = 0;
        std::vector<Fit> fits;
    };

    const std::vector<Range>& ranges() const { return ranges_; }

    /// Whether some fit needs all nine coefficients.
    bool hasInversePowers() const { return hasInversePowers_; }

private:
    std::vector<std::vector<Range>> species_; ///< the ranges of each alone
    std::vector<Range> ranges_;
    bool hasInversePowers_ = false;
    double minTemperature_ = 0;
    double maxTemperature_ = 0;
};

} // namespace ignis
