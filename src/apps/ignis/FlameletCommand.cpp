// SPDX-License-Identifier: GPL-3.0-or-later
#include "apps/ignis/SharedOptions.hpp"
#include "core/flames/flamelets/SCurve.hpp"
#include "core/flames/tables/TableSpec.hpp"
#include "core/readers/states/Csv.hpp"
#include "core/support/Error.hpp"

#include <iostream>

namespace ignis::app {
namespace {

class FlameletCommand : public Command {
    void declare(Options& options) override {
        files_.declare(options);
        streams_.declare(options);
        options
            .add("--chi", dissipation_,
                 "Print the flamelet with this stoichiometric dissipation rate, 1/s, in place "
                 "of the S-curve")
            .positive();
        options.add("--unstable", unstable_, "Take it from the unstable branch");
        options.add("--dissipation", profilePath_,
                    "A CSV file with the header Z,chi, for the shape of the dissipation rate; by "
                    "default that of a counterflow");
        options.add("--points", points_, "The number of points in Z");
    }

    void run() override {
        if (unstable_ && !dissipation_) {
            throw InputError("--unstable needs --chi.");
        }
        const Mechanism mechanism = files_.load(Reactions::required);
        FlameletEquations::Setup setup{streams_.streams(mechanism), points_};
        if (!profilePath_.empty()) {
            setup.profile = readDissipationProfile(profilePath_);
        }
        FlameletEquations equations(mechanism, setup);
        const SCurve curve = followSCurve(equations);
        if (curve.flamelets.empty()) {
            throw SolverError("This fuel and oxidiser carry no flame.");
        }
        std::cerr << "stoichiometric Z: " << csv::number(setup.streams.stoichiometric(mechanism))
                  << "\nextinction: "
                  << (curve.extinction ? csv::number(*curve.extinction) + " 1/s" : "none") << '\n';
        if (dissipation_) {
            const Branch branch = unstable_ ? Branch::unstable : Branch::burning;
            printFlamelet(mechanism, equations.grid(),
                          flameletAt(equations, curve, branch, *dissipation_));
            return;
        }
        std::cout << csv::header({"chi", "T_max", "burning"});
        for (std::size_t i = 0; i < curve.flamelets.size(); ++i) {
            const Flamelet& flamelet = curve.flamelets[i];
            std::cout << csv::row(
                {flamelet.dissipation(), flamelet.T.maxCoeff(), double(i < curve.burning)});
        }
    }

    static void printFlamelet(const Mechanism& mechanism, const Eigen::VectorXd& Z,
                              const Flamelet& flamelet) {
        std::vector<std::string> names = speciesColumns(mechanism);
        names.insert(names.begin(), {"Z", "T"});
        std::cout << csv::header(names);
        for (Eigen::Index i = 0; i < Z.size(); ++i) {
            std::vector<double> row{Z[i], flamelet.T[i]};
            row.insert(row.end(), flamelet.Y.col(i).begin(), flamelet.Y.col(i).end());
            std::cout << csv::row(row);
        }
    }

    MechanismOptions files_;
    StreamsOptions streams_;
    std::optional<double> dissipation_;
    bool unstable_ = false;
    std::string profilePath_;
    int points_ = TableSpec::Points().Z;
};

const Registration<FlameletCommand>
    flameletCommand("flamelet", "The S-curve of steady non-premixed flamelets, or one of them",
                    "ignis flamelet gri30.yaml --fuel CH4:1\n"
                    "ignis flamelet h2o2.yaml --fuel H2:1,N2:1 --Toxidiser 600 --chi 100");

} // namespace
} // namespace ignis::app
