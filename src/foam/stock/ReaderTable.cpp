// SPDX-License-Identifier: GPL-3.0-or-later
// Hook: the entry `ignis` in the tables of chemistry readers.
// Why: a reactingMixture takes its species from nowhere else. OpenFOAM has a table for each type of
// species thermo; in those that the reader cannot serve, the entry says what to select instead.
#include "foam/thermo/IgnisReader.hpp"

namespace Foam::ignisFoam {

namespace {

template <class Physics>
void enterReader(autoPtr<chemistryReader<Physics>> (*make)(const dictionary&, speciesTable&)) {
    chemistryReader<Physics>::dictionaryConstructorTablePtr_->set("ignis", make);
}

const struct ReaderEntries {
    ReaderEntries() {
        enterReader(IgnisReader<gasHThermoPhysics>::make);
        enterReader(IgnisReader<gasEThermoPhysics>::make);
        enterReader(refuseThermoType<incompressibleGasHThermoPhysics>);
        enterReader(refuseThermoType<incompressibleGasEThermoPhysics>);
        enterReader(refuseThermoType<constGasHThermoPhysics>);
        enterReader(refuseThermoType<constGasEThermoPhysics>);
    }
} readerEntries;

} // namespace

} // namespace Foam::ignisFoam
