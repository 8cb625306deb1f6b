// SPDX-License-Identifier: GPL-3.0-or-later
#include "core/transport/BuiltInData.hpp"

#include <algorithm>
#include <cctype>
#include <utility>

namespace ignis {
namespace {

constexpr auto atom = TransportData::Geometry::atom;
constexpr auto linear = TransportData::Geometry::linear;
constexpr auto nonlinear = TransportData::Geometry::nonlinear;

/// In the units in which the parameters are published.
struct Molecule {
    const char* name;
    TransportData::Geometry geometry;
    double kelvin;
    double angstrom;
    double debye;
    double cubicAngstrom;
    double collisions;
};

constexpr Molecule builtInMolecules[] = {
    // GRI-Mech 3.0 (G. P. Smith et al., 1999), mostly after R. J. Kee et al., Sandia report
    // SAND86-8246 (1986)
    {"H2", linear, 38, 2.92, 0, 0.79, 280},
    {"H", atom, 145, 2.05, 0, 0, 0},
    {"O", atom, 80, 2.75, 0, 0, 0},
    {"O2", linear, 107.4, 3.458, 0, 1.6, 3.8},
    {"OH", linear, 80, 2.75, 0, 0, 0},
    {"H2O", nonlinear, 572.4, 2.605, 1.844, 0, 4},
    {"HO2", nonlinear, 107.4, 3.458, 0, 0, 1},
    {"H2O2", nonlinear, 107.4, 3.458, 0, 0, 3.8},
    {"C", atom, 71.4, 3.298, 0, 0, 0},
    {"CH", linear, 80, 2.75, 0, 0, 0},
    {"CH2", linear, 144, 3.8, 0, 0, 0},
    {"CH2(S)", linear, 144, 3.8, 0, 0, 0},
    {"CH3", linear, 144, 3.8, 0, 0, 0},
    {"CH4", nonlinear, 141.4, 3.746, 0, 2.6, 13},
    {"CO", linear, 98.1, 3.65, 0, 1.95, 1.8},
    {"CO2", linear, 244, 3.763, 0, 2.65, 2.1},
    {"HCO", nonlinear, 498, 3.59, 0, 0, 0},
    {"CH2O", nonlinear, 498, 3.59, 0, 0, 2},
    {"CH2OH", nonlinear, 417, 3.69, 1.7, 0, 2},
    {"CH3O", nonlinear, 417, 3.69, 1.7, 0, 2},
    {"CH3OH", nonlinear, 481.8, 3.626, 0, 0, 1},
    {"C2H", linear, 209, 4.1, 0, 0, 2.5},
    {"C2H2", linear, 209, 4.1, 0, 0, 2.5},
    {"C2H3", nonlinear, 209, 4.1, 0, 0, 1},
    {"C2H4", nonlinear, 280.8, 3.971, 0, 0, 1.5},
    {"C2H5", nonlinear, 252.3, 4.302, 0, 0, 1.5},
    {"C2H6", nonlinear, 252.3, 4.302, 0, 0, 1.5},
    {"HCCO", nonlinear, 150, 2.5, 0, 0, 1},
    {"CH2CO", nonlinear, 436, 3.97, 0, 0, 2},
    {"HCCOH", nonlinear, 436, 3.97, 0, 0, 2},
    {"N", atom, 71.4, 3.298, 0, 0, 0},
    {"NH", linear, 80, 2.65, 0, 0, 4},
    {"NH2", nonlinear, 80, 2.65, 0, 2.26, 4},
    {"NH3", nonlinear, 481, 2.92, 1.47, 0, 10},
    {"NNH", nonlinear, 71.4, 3.798, 0, 0, 1},
    {"NO", linear, 97.53, 3.621, 0, 1.76, 4},
    {"NO2", nonlinear, 200, 3.5, 0, 0, 1},
    {"N2O", linear, 232.4, 3.828, 0, 0, 1},
    {"HNO", nonlinear, 116.7, 3.492, 0, 0, 1},
    {"CN", linear, 75, 3.856, 0, 0, 1},
    {"HCN", linear, 569, 3.63, 0, 0, 1},
    {"H2CN", linear, 569, 3.63, 0, 0, 1},
    {"HCNN", nonlinear, 150, 2.5, 0, 0, 1},
    {"HCNO", nonlinear, 232.4, 3.828, 0, 0, 1},
    {"HOCN", nonlinear, 232.4, 3.828, 0, 0, 1},
    {"HNCO", nonlinear, 232.4, 3.828, 0, 0, 1},
    {"NCO", linear, 232.4, 3.828, 0, 0, 1},
    {"N2", linear, 97.53, 3.621, 0, 1.76, 4},
    {"AR", atom, 136.5, 3.33, 0, 0, 0},
    {"C3H7", nonlinear, 266.8, 4.982, 0, 0, 1},
    {"C3H8", nonlinear, 266.8, 4.982, 0, 0, 1},
    {"CH2CHO", nonlinear, 436, 3.97, 0, 0, 2},
    {"CH3CHO", nonlinear, 436, 3.97, 0, 0, 2},
    {"HE", atom, 10.2, 2.576, 0, 0, 0},
    {"C2", linear, 97.53, 3.621, 0, 1.76, 4},
    {"C2O", linear, 232.4, 3.828, 0, 0, 1},
    {"C2N2", linear, 349, 4.361, 0, 0, 1},
    {"H2NO", nonlinear, 116.7, 3.492, 0, 0, 1},
    {"HNOH", nonlinear, 116.7, 3.492, 0, 0, 1},
    {"N2H2", nonlinear, 71.4, 3.798, 0, 0, 1},
    {"N2H3", nonlinear, 200, 3.9, 0, 0, 1},
    {"N2H4", nonlinear, 205, 4.23, 0, 4.26, 1.5},
    {"NCN", linear, 232.4, 3.828, 0, 0, 1},
    {"CH3CO", nonlinear, 436, 3.97, 0, 0, 2},
    // The LLNL n-heptane mechanism 3.1 (M. Mehl et al., Proc. Combust. Inst. 33 (2011) 193)
    {"O3", nonlinear, 180, 4.1, 0, 0, 2},
    {"SO2", nonlinear, 252, 4.29, 0, 0, 1},
    {"C2H5OH", nonlinear, 470.6, 4.41, 0, 0, 1.5},
    {"CH3OCH3", nonlinear, 395, 4.037, 1.3, 0, 1},
    {"C3H6", nonlinear, 307.8, 4.14, 0, 0, 1},
    {"C4H10", nonlinear, 350.9, 5.206, 0, 0, 1},
    {"NC5H12", nonlinear, 391.7, 5.591, 0, 0, 1},
    {"NC6H14", nonlinear, 427.4, 5.946, 0, 0, 1},
    {"NC7H16", nonlinear, 459.6, 6.253, 0, 0, 1},
    {"IC8H18", nonlinear, 458.5, 6.414, 0, 0, 1},
    {"NC10H22", nonlinear, 540, 7.085, 0, 0, 1},
    {"C6H6", nonlinear, 468.5, 5.23, 0, 10.3, 1},
    {"C6H5CH3", nonlinear, 495.3, 5.68, 0.43, 12.3, 1},
    // T. Yao et al., Fuel 191 (2017) 339
    {"NC12H26", nonlinear, 789.98, 7.047, 0, 0, 1},
};

/// Other names of the same molecules. A bare alkane is the straight chain, but for iso-octane.
constexpr std::pair<const char*, const char*> synonyms[] = {
    {"CH2*", "CH2(S)"},  {"CH2S", "CH2(S)"},    {"CH2_S", "CH2(S)"},   {"CH2_S_", "CH2(S)"},
    {"NC4H10", "C4H10"}, {"C5H12", "NC5H12"},   {"C6H14", "NC6H14"},   {"C7H16", "NC7H16"},
    {"C8H18", "IC8H18"}, {"C10H22", "NC10H22"}, {"C12H26", "NC12H26"}, {"C7H8", "C6H5CH3"}};

} // namespace

std::optional<TransportData> builtInTransportData(std::string name) {
    constexpr double angstrom = 1e-10;
    constexpr double debye = 1e-21 / 299792458;
    std::transform(name.begin(), name.end(), name.begin(),
                   [](unsigned char c) { return std::toupper(c); });
    for (const auto& [synonym, usual] : synonyms) {
        if (name == synonym) {
            name = usual;
        }
    }
    for (const Molecule& m : builtInMolecules) {
        if (name == m.name) {
            return TransportData{m.geometry,
                                 m.kelvin,
                                 m.angstrom * angstrom,
                                 m.debye * debye,
                                 m.cubicAngstrom * angstrom * angstrom * angstrom,
                                 m.collisions};
        }
    }
    return std::nullopt;
}

TransportGaps completeTransportData(Mechanism& mechanism) {
    TransportGaps gaps;
    for (Species& species : mechanism.species) {
        if (!species.transport) {
            species.transport = builtInTransportData(species.name);
            (species.transport ? gaps.filled : gaps.missing).push_back(species.name);
        }
    }
    return gaps;
}

} // namespace ignis
