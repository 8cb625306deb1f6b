// SPDX-License-Identifier: GPL-3.0-or-later
#include "apps/ignis/Progress.hpp"
#include "apps/ignis/TransportInput.hpp"
#include "core/readers/states/Csv.hpp"
#include "core/transport/KineticTheory.hpp"

#include <algorithm>
#include <cmath>

namespace ignis::app {
namespace {

class TransportCommand : public Command {
    void declare(Options& options) override {
        mechanism_.declare(options);
        states_.declare(options);
        options
            .add("--model", model_,
                 "multicomponent gives its own lambda, and adds the columns D_<k>_<j>")
            .oneOf({"mixtureAveraged", "multicomponent"});
        options.add("--soret", soret_, "Add the thermal diffusion coefficients DT_<k>, kg/(m s)");
    }

    void run() override {
        const Mechanism mechanism = loadWithTransportData(mechanism_, Reactions::unused);
        const std::vector<State> states = states_.load(mechanism);
        const TransportModel model{diffusionModelNamed(model_), soret_};
        const bool multicomponent = model.diffusion == DiffusionModel::multicomponent;
        const KineticTheory theory(mechanism, model);
        const IdealGas gas(mechanism);
        std::cout << csv::header(columns(mechanism, multicomponent));

        Progress progress(states.size(), "states");
        for (const State& state : states) {
            const auto Y = pointersToEach(state.Y);
            const double rho = gas.density(state.T, state.p, state.Y.data());
            std::vector<double> row(2);
            theory.viscosity(1, Y.data(), &state.T, &row[0]);
            theory.conductivity(1, Y.data(), &state.T, &row[1]);
            std::vector<double> values(gas.size());
            theory.diffusivities(1, Y.data(), &state.T, pointersToEach(values).data());
            for (const double rhoD : values) {
                row.push_back(rhoD / rho);
            }
            if (soret_) {
                theory.thermalDiffusion(1, Y.data(), &state.T, pointersToEach(values).data());
                row.insert(row.end(), values.begin(), values.end());
            }
            if (multicomponent) {
                appendMulticomponent(theory, gas, state, row);
            }
            std::cout << csv::row(row);
            progress.advance();
        }
    }

    std::vector<std::string> columns(const Mechanism& mechanism, bool multicomponent) const {
        std::vector<std::string> prefixes{"D_"};
        if (soret_) {
            prefixes.emplace_back("DT_");
        }
        for (std::size_t k = 0; multicomponent && k < mechanism.species.size(); ++k) {
            prefixes.push_back("D_" + mechanism.species[k].name + "_");
        }
        std::vector<std::string> names{"mu", "lambda"};
        for (const std::string& prefix : prefixes) {
            const std::vector<std::string> more = speciesColumns(mechanism, prefix);
            names.insert(names.end(), more.begin(), more.end());
        }
        return names;
    }

    /// The coefficients of j_k = ρ (W_k/W²) Σ_j W_j D_kj ∇X_j with D_kk = 0. They follow from the
    /// fluxes that each gradient drives against one of the most abundant species.
    static void appendMulticomponent(const KineticTheory& theory, const IdealGas& gas,
                                     const State& state, std::vector<double>& row) {
        const std::size_t n = gas.size();
        const std::size_t major =
            std::max_element(state.Y.begin(), state.Y.end()) - state.Y.begin();
        const std::vector<double> T(n, state.T);
        std::vector<std::vector<double>> Y;
        std::vector<std::vector<double>> flux(n, std::vector<double>(n));
        std::vector<const double*> rowsOfY;
        std::vector<double*> rowsOfFlux;
        for (std::size_t k = 0; k < n; ++k) {
            flux[k][k] += 1;
            flux[major][k] -= 1;
            rowsOfY.push_back(Y.emplace_back(n, state.Y[k]).data());
            rowsOfFlux.push_back(flux[k].data());
        }
        theory.multicomponentFluxes(n, rowsOfY.data(), T.data(), rowsOfFlux.data(),
                                    rowsOfFlux.data());
        const std::vector<double>& W = gas.molarMasses();
        const double scale = std::pow(gas.molarMass(state.Y.data()), 2) /
                             gas.density(state.T, state.p, state.Y.data());
        for (std::size_t k = 0; k < n; ++k) {
            for (std::size_t j = 0; j < n; ++j) {
                row.push_back((flux[k][j] - flux[k][k]) * scale / (W[k] * W[j]));
            }
        }
    }

    MechanismOptions mechanism_;
    StatesOptions states_;
    std::string model_ = "mixtureAveraged";
    bool soret_ = false;
};

const Registration<TransportCommand> transportCommand(
    "transport", "Viscosity, conductivity and diffusion coefficients at given states, in SI units",
    "ignis transport chem.inp --thermo therm.dat --transport tran.dat --states states.csv\n"
    "ignis transport gri30.yaml --states states.csv --model multicomponent --soret");

} // namespace
} // namespace ignis::app
