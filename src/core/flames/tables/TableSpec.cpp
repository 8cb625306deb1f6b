// SPDX-License-Identifier: GPL-3.0-or-later
#include "core/flames/tables/TableSpec.hpp"

#include "core/flames/FlameFingerprint.hpp"
#include "core/flames/tables/TableFormat.hpp"
#include "core/flames/tables/Tracks.hpp"
#include "core/mechanism/FieldNames.hpp"
#include "core/support/Error.hpp"
#include "core/support/Text.hpp"

#include <sstream>

namespace ignis {

void TableSpec::check(const Mechanism& mechanism) const {
    const auto checkAxis = [](const char* name, int count, int least, int most) {
        if (count < least || count > most) {
            throw InputError(std::string("the table needs from ") + std::to_string(least) + " to " +
                             std::to_string(most) + " points in " + name + ", not " +
                             std::to_string(count));
        }
    };
    mixtureFractionGrid(streams.stoichiometric(mechanism), points.Z);
    checkAxis("variance", points.variance, 1, 100);
    checkAxis("progress", points.progress, 5, 1000);
    checkAxis("loss", points.loss, 1, 30);

    constexpr double gibibyte = 1 << 30;
    const double quantities = table::stateWidth + table::planesBeforeSpecies +
                              mechanism.species.size() + 1 + varying.size();
    const double bytes =
        sizeof(float) * quantities * points.Z * points.variance * points.progress * points.loss;
    if (bytes > largestBytes) {
        throw InputError("the table would take " + reading::brief(bytes / gibibyte) +
                         " GiB, and the limit is " + reading::brief(largestBytes / gibibyte) +
                         " GiB. Give it fewer points, or take a smaller mechanism");
    }
}

std::string TableSpec::key(const Mechanism& mechanism) const {
    std::ostringstream text;
    text.precision(9);
    text << flameFingerprint(mechanism, unityLewisTransport(mechanism), streams.oxidiser.p)
         << manifoldName() << ' ' << points.Z << ' ' << points.variance << ' ' << points.progress
         << ' ' << points.loss << ' ' << streams.oxidiser.p << ' ' << streams.oxidiser.T << ' '
         << streams.fuel.T;
    for (const auto* values : {&streams.oxidiser.Y, &streams.fuel.Y, &weights}) {
        for (const double value : *values) {
            text << ' ' << value;
        }
    }
    for (const int k : varying) {
        text << " rms " << k;
    }
    for (const std::string& name : fieldNames(mechanism)) {
        text << ' ' << name;
    }
    table::Checksum sum;
    sum.add(text.str().data(), text.str().size());
    std::ostringstream digits;
    digits << std::hex << sum.value();
    return digits.str();
}

} // namespace ignis
