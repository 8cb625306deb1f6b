// SPDX-License-Identifier: GPL-3.0-or-later
#include "core/flames/tables/Tracks.hpp"

#include "core/flames/FlameTable.hpp"
#include "core/flames/flamelets/SCurve.hpp"
#include "core/flames/tables/NitricOxide.hpp"
#include "core/support/Error.hpp"
#include "core/support/Text.hpp"

namespace ignis {
namespace {

/// Turns states into the columns of a Track, one after the other in a list.
class TrackRecorder {
public:
    TrackRecorder(const Mechanism& mechanism, double p)
        : chemistry_(mechanism), nitricOxide_(mechanism), p_(p) {
        chemistry_.roundOffLowOrders();
    }

    void add(double T, const double* Y) {
        const Eigen::VectorXd rates =
            chemistry_.rates(T, p_, Y) / chemistry_.gas().density(T, p_, Y);
        const NitricOxide::Rates NO = nitricOxide_.rates(chemistry_, T, p_, Y);
        values.insert(values.end(), {T, NO.production, NO.destruction});
        values.insert(values.end(), Y, Y + rates.size());
        values.insert(values.end(), rates.begin(), rates.end());
    }

    std::vector<double> values;

private:
    flame::FlameChemistry chemistry_;
    NitricOxide nitricOxide_;
    double p_;
};

std::string nameOf(const HeatLoss& loss) {
    return loss.share == 0 ? "no heat loss"
                           : "heat loss " + std::to_string(std::lround(100 * loss.share)) + "%";
}

/// The tracks of all points of Z, which are equally long.
std::vector<double> solveFlamelets(const Mechanism& mechanism, const TableSpec& spec,
                                   const HeatLoss& loss, const Workers& workers) {
    FlameletEquations equations(
        mechanism, {spec.streams, spec.points.Z, counterflowDissipation, loss.enthalpyOffsets});
    const SCurve curve = followSCurve(equations);
    workers.report(
        nameOf(loss) + ": " + std::to_string(curve.flamelets.size()) + " flamelets" +
        (curve.extinction ? ", extinction at " + reading::brief(*curve.extinction) + " 1/s" : ""));
    TrackRecorder recorder(mechanism, spec.streams.oxidiser.p);
    for (int i = 0; i < spec.points.Z; ++i) {
        for (auto one = curve.flamelets.rbegin(); one != curve.flamelets.rend(); ++one) {
            recorder.add(one->T[i], one->Y.col(i).data());
        }
    }
    return std::move(recorder.values);
}

std::vector<double> solvePremixedFlame(const Mechanism& mechanism, const TableSpec& spec,
                                       const FlameTransport& transport, const HeatLoss& loss,
                                       double Z, const Workers& workers) {
    if (Z == 0 || Z == 1) {
        return {};
    }
    FlameSolver solver(mechanism, transport, loss.enthalpyOffsets);
    solver.slowest = FlameTable::slowest;
    const std::string place = nameOf(loss) + ", Z " + reading::brief(Z) + ": ";
    Flame flame;
    try {
        flame = solver.solve(spec.streams.fresh(IdealGas(mechanism), Z));
    } catch (const SolverError& error) {
        workers.report(place + error.what() + " It counts as not burning.");
    }
    if (!flame.burns) {
        return {};
    }
    workers.report(place + reading::brief(flame.speed) + " m/s");
    TrackRecorder recorder(mechanism, spec.streams.oxidiser.p);
    for (const State& state : flame.states) {
        recorder.add(state.T, state.Y.data());
    }
    return std::move(recorder.values);
}

/// The flame solver may fail near a limit of flammability, but must leave no hole between them.
void checkFlammableRange(const Family& family, const Eigen::VectorXd& Z) {
    const auto burns = std::mem_fn(&Track::burns);
    const auto end =
        std::find_if_not(std::find_if(family.begin(), family.end(), burns), family.end(), burns);
    if (std::any_of(end, family.end(), burns)) {
        throw SolverError(
            "No flame was found at Z = " + reading::brief(Z[end - family.begin()]) +
            ", although leaner and richer ones burn. Try another number of points in Z.");
    }
}

} // namespace

std::vector<std::vector<double>> Workers::inTurn(std::size_t count, const Job& job) {
    std::vector<std::vector<double>> results(count);
    for (std::size_t i = 0; i < count; ++i) {
        results[i] = job(i);
    }
    return results;
}

FlameTransport unityLewisTransport(const Mechanism& mechanism) {
    const TransportModel model{DiffusionModel::unityLewis};
    return {model, std::make_shared<KineticTheory>(mechanism, model)};
}

std::vector<Family> solveFamilies(const Mechanism& mechanism, const TableSpec& spec,
                                  const std::vector<HeatLoss>& losses, const Workers& workers) {
    const Eigen::VectorXd Z =
        mixtureFractionGrid(spec.streams.stoichiometric(mechanism), spec.points.Z);
    const FlameTransport transport = unityLewisTransport(mechanism);
    const bool premixed = spec.manifold == TableSpec::Manifold::premixed;
    const std::size_t jobsInFamily = premixed ? Z.size() : 1;
    const auto results = workers.run(losses.size() * jobsInFamily, [&](std::size_t job) {
        const HeatLoss& loss = losses[job / jobsInFamily];
        return premixed ? solvePremixedFlame(mechanism, spec, transport, loss,
                                             Z[job % jobsInFamily], workers)
                        : solveFlamelets(mechanism, spec, loss, workers);
    });

    const IdealGas gas(mechanism);
    const Eigen::Index rows = Track::rowsFor(mechanism.species.size());
    const std::size_t tracksInJob = Z.size() / jobsInFamily;
    std::vector<Family> families(losses.size());
    for (std::size_t job = 0; job < results.size(); ++job) {
        const std::size_t length = results[job].size() / tracksInJob;
        for (std::size_t i = 0; i < tracksInJob; ++i) {
            Family& family = families[job / jobsInFamily];
            const State fresh = spec.streams.fresh(gas, Z[family.size()]);
            Track& track =
                family.emplace_back(Track{Eigen::MatrixXd::Zero(rows, 1 + length / rows)});
            track.states(Track::rowT, 0) = fresh.T;
            track.Y().col(0) = Eigen::VectorXd::Map(fresh.Y.data(), fresh.Y.size());
            std::copy_n(results[job].data() + i * length, length, track.states.data() + rows);
        }
    }
    for (const Family& family : families) {
        checkFlammableRange(family, Z);
    }
    return families;
}

} // namespace ignis
