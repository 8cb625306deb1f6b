# SPDX-License-Identifier: GPL-3.0-or-later
"""A channel of burning methane, built from a set of choices, for a stock solver or for ours."""

import numpy as np

from drawn_choices import CENTRAL, SUDDEN
from foamcase.case import Case, stock_tutorial
from writers import FREE, NO_SLIP, SQUARE, ZONE, fixed, inlet_outlet, write_field, write_mesh

TRAVEL = 0.25  # of the inflow during a run, as a share of the channel
PRESSURE = 1e5
INLET = {"T": 600.0, "CH4": 0.02, "O2": 0.22}
SPECIES = {"O2": (32, 0), "H2O": (18, -1.343e7), "CH4": (16, -4.66e6), "CO2": (44, -8.94e6)}
SPECIES["N2"] = (28, 0)
LES = ("Smagorinsky", "WALE", "kEqn")


class DrawnCase(Case):
    """`cells` lie along the channel. `courant` replaces the Courant number of the choices."""

    def __init__(self, path, choices, *, ours, cells=16, courant=None):
        super().__init__(path)
        self.c = c = choices
        self.ours = ours
        # OpenFOAM's reactor does not expand. Over EDC's own times, no short step makes up for that.
        self.our_chemistry = ours or c.combustion == "EDC"
        stock = "reactingFoam" if c.thermo == "hePsiThermo" else "rhoReactingFoam"
        stock = "rhoReactingBuoyantFoam" if c.option == "gravity" else stock
        self.solver = c.solver if ours else stock
        self.duration = TRAVEL * c.length / c.speed
        self.write_controls(cells, courant)
        self.write_numerics()
        self.write_mesh(cells)
        self.write_gas()
        self.write_flow()
        self.write_species()
        self.write_turbulence()
        self.write_option()

    def write_controls(self, cells, courant):
        c = self.c
        self.courant = courant or c.courant
        self.steps = 2 * int(np.ceil(TRAVEL * cells / 2 / self.courant))
        step, end, adjust = self.duration / self.steps, self.duration, c.adjustTimeStep
        if self.solver == CENTRAL and (adjust == "yes" or courant or c.ddt == "localEuler"):
            self.courant, adjust = 0.2, "yes"
            step = self.duration / cells / 20
        if c.ddt == "localEuler":
            # A steady state does not depend on the step, so the finer levels iterate for longer.
            self.courant = 0.3 if self.solver == CENTRAL else 0.8
            self.steps = int(TRAVEL * cells / self.courant)
            passes = (10 if self.solver == CENTRAL else 5) * (2 if courant else 1)
            step, end, adjust = 1, 2 * int(passes * cells / 2 / self.courant), "no"
        # If it divided the time between writes, round-off would choose the number of steps.
        longest = 1.013 * self.duration / self.steps
        libraries = 'libs ("libignisFoam.so");' if self.our_chemistry else ""
        control = "adjustableRunTime" if adjust == "yes" else "runTime"
        self.write(
            "system/controlDict",
            f"""startFrom latestTime; stopAt endTime; endTime {end}; deltaT {step};
            writeControl {control}; writeInterval {end / 2}; writeFormat binary; writePrecision 17;
            timePrecision 8; runTimeModifiable false; adjustTimeStep {adjust};
            maxCo {self.courant}; maxDeltaT {longest}; {libraries}""",
        )

    def write_numerics(self):
        c = self.c
        scalars, own = c.convection, getattr(c, "ownLimiters", False)
        if scalars == "selection" or own:
            limiter = "limitedLinear01 1" if scalars == "selection" else scalars
            each = " ".join(f"{name} {limiter};" for name in SPECIES)
            kind = "multivariateIndependent" if own else "multivariateSelection"
            scalars = f"{kind} {{ {each} {c.energy} {limiter.replace('01', '')}; }}"
        self.write(
            "system/fvSchemes",
            f"""fluxScheme {c.flux}; ddtSchemes {{ default {c.ddt}; }}
            gradSchemes {{ default Gauss linear; }} wallDist {{ method meshWave; }}
            fluxRequired {{ p_rgh; }}
            divSchemes {{ default Gauss linear; "div\\(phi.*" Gauss upwind;
                div(phi,U) Gauss limitedLinearV 1; div(phi,Yi_h) Gauss {scalars}; }}
            laplacianSchemes {{ default Gauss linear corrected; }}
            interpolationSchemes {{ default linear; }} snGradSchemes {{ default corrected; }}""",
        )
        switch = "" if c.pressure == "plain" else f"{c.pressure} yes;"
        pressure = "PBiCGStab; preconditioner DILU" if c.pressure == "transonic" else "PCG"
        self.write(
            "system/fvSolution",
            f"""solvers {{
                ".*" {{ solver PBiCGStab; preconditioner DILU; tolerance 1e-12; relTol 0; }}
                "(p|p_rgh)(Final)?" {{ preconditioner DIC; solver {pressure}; tolerance 1e-11; }}
                "G.*" {{ solver PCG; preconditioner DIC; tolerance 1e-12; }}
                "rho.*" {{ solver diagonal; }} }}
            PIMPLE {{ momentumPredictor {c.predictor}; {switch}
                 nOuterCorrectors {c.outerCorrectors};
                nCorrectors 2; nNonOrthogonalCorrectors {int(c.mesh == "skewed")};
                maxCo {self.courant}; maxDeltaT {self.duration / self.steps};
                rDeltaTSmoothingCoeff 1; }}""",
        )

    def write_mesh(self, cells):
        c = self.c
        self.width = 0.5 * c.length
        counts = (cells, 1 if c.mesh == "tube" else cells // 4, 2 if c.mesh == "solid" else 1)
        corners = np.array([(x, y, z) for z in (-1, 1) for x, y in SQUARE])
        points = corners * [c.length, self.width, 0.25 * self.width]
        if c.mesh == "skewed":
            points[:, 1] += 0.3 * points[:, 0]
        if c.mesh == "wedge":  # an annulus
            points[:, 1] += 0.2 * self.width
            points[:, 2] = 0.03 * corners[:, 2] * points[:, 1]
        self.area = np.ptp(points[:, 1][corners[:, 0] == 0]) * 2 * abs(points[:, 2]).mean()
        low, high, back, front = ["bottom"], ["top"], ["back"], ["front"]
        sides = {
            "tube": {"flat": ("empty", low + high + back + front)},
            "periodic": {
                "low": ("cyclic; neighbourPatch high", low),
                "high": ("cyclic; neighbourPatch low", high),
                "flat": ("empty", back + front),
            },
            "wedge": {
                "walls": ("wall", low + high),
                "back": ("wedge", back),
                "front": ("wedge", front),
            },
            "solid": {"walls": ("wall", high + back + front), "low": ("symmetryPlane", low)},
        }.get(c.mesh, {"walls": ("wall", low + high), "flat": ("empty", back + front)})
        end = "wall" if c.ends == "closed" else "patch"
        self.patches = {"inlet": (end, ["left"]), "outlet": (end, ["right"])} | sides
        grading = (2, 0.5, 1) if c.mesh == "graded" else (1, 1, 1)
        write_mesh(self, points, counts, grading, self.patches)
        widths = 2 ** (np.arange(cells) / (cells - 1)) if c.mesh == "graded" else np.ones(cells)
        self.x = np.tile((widths.cumsum() - widths / 2) / widths.sum(), counts[1] * counts[2])
        if c.profile == "step":
            self.blob = 1.0 * (abs(self.x - 0.375) < 0.125)
        else:
            self.blob = np.sin(np.pi * np.clip(self.x / 0.75, 0, 1)) ** 2

    def write_gas(self):
        c = self.c
        folder = stock_tutorial("combustion/reactingFoam/laminar/counterFlowFlame2D/constant")
        data = (folder / "thermo.compressibleGas").read_text().split("}", 1)[1]
        transport, thermo, state = "sutherland", "janaf", "perfectGas"
        if c.gas == "constant":
            transport, thermo = "const", f"{c.energy}Const"
            data = "".join(
                f"""{name} {{ specie {{ molWeight {weight}; }} transport {{ mu 3e-5; Pr 0.8; }}
                thermodynamics {{ Cp 1200; Cv {1200 - 8314.47 / weight}; Hf {heat}; }} }}"""
                for name, (weight, heat) in SPECIES.items()
            )
        if c.gas == "incompressible":
            state = "incompressiblePerfectGas"
            data += "".join(
                f"{n} {{ equationOfState {{ pRef {2 * PRESSURE}; }} }}" for n in SPECIES
            )
        self.density = (2 if c.gas == "incompressible" else 1) * PRESSURE / 293 / INLET["T"]

        org = self.ours and c.layout == "org"
        factor = 8e5 / self.duration * (0.57 / self.density) ** 2
        reactions = f"""reactions {{ burn {{ reaction "CH4 + 2O2 = CO2 + 2H2O";
            type irreversibleArrhenius{"" if org else "Reaction"};
            A {factor}; beta 0; Ta 3000; }} }}"""
        species = f"species ({' '.join(SPECIES)});"
        self.write("constant/reactions", species + reactions)
        (self.path / "constant/thermo").write_text(data)
        source = f"defaultSpecie N2; {species} {data}"
        if not org:
            source = """inertSpecie N2; chemistryReader foamChemistryReader;
                foamChemistryFile "<constant>/reactions";
                foamChemistryThermoFile "<constant>/thermo";"""
        energy = "sensibleEnthalpy" if c.energy == "h" else "sensibleInternalEnergy"
        # reactingRhoCentralFoam cannot leave the work of compression out.
        self.write(
            "constant/thermophysicalProperties",
            f"""thermoType {{ type {c.thermo}; transport {transport}; thermo {thermo};
                mixture {"multiComponent" if org else "reacting"}Mixture; energy {energy};
                equationOfState {state}; specie specie; }}
            dpdt {"yes" if c.solver == CENTRAL else c.dpdt}; {source}""",
        )
        self.write(
            "constant/chemistryProperties",
            f"""chemistryType {{ solver {"rosenbrock" if self.our_chemistry else "ode"}; }}
            chemistry on; initialChemicalTimeStep {self.duration / 100};
            odeCoeffs {{ solver RKF45; absTol 1e-12; relTol 1e-5; }}
            {f"splitting {c.splitting};" if c.splitting else ""} {reactions if org else ""}""",
        )
        self.write(
            "constant/combustionProperties",
            f"""combustionModel {c.combustion}; active true; PaSRCoeffs {{ Cmix 1; }}
            EDCCoeffs {{ version v2005; }}""",
        )

    def initial(self, name, values, inlet=FREE, outlet=FREE, wall=FREE):
        conditions = {"inlet": inlet, "outlet": outlet, "walls": wall}
        if self.c.ends == "closed":
            conditions |= dict.fromkeys(["inlet", "outlet"], NO_SLIP if name == "U" else wall)
        write_field(self, name, values, self.patches, conditions)

    def ramp(self, first, last):
        table = f"uniformValue table ((0 {first}) ({self.duration / 2} {last}));"
        return fixed(first, "uniformFixedValue", table)

    def write_flow(self):
        c = self.c
        along = np.array([1, 0.3 if c.mesh == "skewed" else 0, 0])

        def velocity(speed):
            return "({} {} {})".format(*speed * along)

        U = velocity(c.speed)
        rate = (
            f"massFlowRate constant {self.density * c.speed * self.area}; rhoInlet {self.density};"
        )
        inlet = {
            "fixedValue": fixed(U),
            "flowRate": fixed(U, "flowRateInletVelocity", rate),
            "surfaceNormal": fixed(U, "surfaceNormalFixedValue", f"refValue uniform {-c.speed};"),
            "ramp": self.ramp(U, velocity(1.3 * c.speed)),
            "totalPressure": fixed(U, "pressureInletOutletVelocity"),
        }[c.inletU]
        outlet = fixed(U, c.outletU, "inletValue uniform (0 0 0);")
        wall = fixed(velocity(0.5 * c.speed), "fixedValue" if c.wallU == "moving" else c.wallU)
        speed = c.speed * (
            np.sin(np.pi * self.x) / 3 if c.ends == "closed" else np.ones_like(self.x)
        )
        self.initial("U", np.outer(speed, along), inlet, outlet, wall)

        inlet = FREE
        if c.inletU == "totalPressure":
            total = PRESSURE + 0.5 * self.density * c.speed**2 * along @ along
            inlet = fixed(PRESSURE, "totalPressure", f"p0 uniform {total};")
        more = f"""p0 uniform {PRESSURE}; meanValue constant {PRESSURE}; gamma 1.35;
            fieldInf {PRESSURE}; lInf {c.length};"""
        outlet = fixed(PRESSURE, c.outletP, more)
        self.initial("p", PRESSURE, inlet, outlet)
        if c.option == "gravity":
            closed = fixed(PRESSURE, "fixedFluxPressure")
            self.initial("p_rgh", PRESSURE, closed, outlet, closed)
            self.initial("p", PRESSURE, *[fixed(PRESSURE, "calculated")] * 3)

        T = INLET["T"]
        inlet = {
            "fixedValue": fixed(T),
            "ramp": self.ramp(T, 1.2 * T),
            "totalTemperature": fixed(T, "totalTemperature", f"T0 uniform {T}; gamma 1.35;"),
        }[c.inletT]
        external = "externalWallHeatFluxTemperature", "kappaMethod fluidThermo;"
        conductance = 0.5 / c.length
        wall = {
            "zeroGradient": FREE,
            "fixedValue": fixed(400),
            "fixedGradient": f"type fixedGradient; gradient uniform {-500 / c.length};",
            "flux": fixed(T, *external) + f"mode flux; q uniform {200 * conductance};",
            "coefficient": fixed(T, *external)
            + f"mode coefficient; h uniform {conductance}; Ta constant 300;",
        }[c.wallT]
        outlet = inlet_outlet(T) if c.outletY == "inletOutlet" else FREE
        self.initial("T", T + 400 * self.blob, inlet, outlet, wall)

    def write_species(self):
        c = self.c
        cells = {"CH4": INLET["CH4"] * (1 - 0.5 * self.blob), "O2": INLET["O2"] - 0.04 * self.blob}
        cells["CO2"] = 0.1 * self.blob
        for name in ("CH4", "O2", "CO2", "Ydefault"):
            Y = INLET.get(name, 0)
            inlet = {
                "fixedValue": fixed(Y),
                "ramp": self.ramp(Y, 0.7 * Y),
                "inletOutlet": inlet_outlet(Y),
                "totalFlowRate": fixed(
                    Y, "totalFlowRateAdvectiveDiffusive", f"massFluxFraction {Y};"
                ),
            }[c.inletY]
            outlet = inlet_outlet(Y) if c.outletY == "inletOutlet" else FREE
            self.initial(name, cells.get(name, 0), inlet, outlet)
        # A stock solver takes the inflow's density from this value, so it gets the right one.
        rest = 1 - INLET["CH4"] - INLET["O2"]
        inlet = {
            "right": fixed(rest),
            "wrong": fixed(0.2),
            "calculated": fixed(0, "calculated"),
            "zeroGradient": FREE,
        }[c.inert]
        self.initial(
            "N2", 1 - sum(cells.values()), inlet if self.ours else fixed(rest, "calculated")
        )

    def write_turbulence(self):
        c = self.c
        kind = "laminar" if c.turbulence == "laminar" else "LES" if c.turbulence in LES else "RAS"
        model = f"{kind} {{ {kind}Model {c.turbulence}; turbulence on; delta cubeRootVol; }}"
        self.write(
            "constant/turbulenceProperties",
            f"simulationType {kind}; {'' if kind == 'laminar' else model}",
        )
        k = (0.1 * c.speed) ** 2
        epsilon = 0.16 * k**1.5 / (0.1 * self.width)
        values = {"k": k, "epsilon": epsilon, "omega": epsilon / (0.09 * k)}
        for name, value in values.items():
            function = f"{'kqR' if name == 'k' else name}WallFunction"
            self.initial(name, value, fixed(value), FREE, fixed(value, function))
        free = fixed(0, "calculated")
        function = "nutUSpaldingWallFunction" if kind == "LES" else "nutkWallFunction"
        self.initial("nut", 0, free, free, fixed(0, function))
        self.initial("alphat", 0, free, free, fixed(0, "compressible::alphatWallFunction"))

    def write_option(self):
        c = self.c
        rate = self.density / self.duration
        zone = np.flatnonzero(abs(self.x - 0.5625) < 0.0625)
        zone = zone[: max(len(zone) // 4, 1)] if c.option == "igniter" else zone
        self.write("constant/polyMesh/sets/zone", f"({' '.join(map(str, zone))})", "cellSet")
        source = "SemiImplicitSource; volumeMode specific; injectionRateSuSp"
        held = "fixedTemperatureConstraint; mode uniform; temperature"
        option = {
            "igniter": f"{held} 2000;",
            "hotZone": f"{held} 1200;",
            "limitTemperature": "limitTemperature; selectionMode all; min 500; max 900;",
            "heat": f"scalar{source} {{ {c.energy} ({5e5 * rate} 0); }}",
            "mass": f"scalar{source} {{ rho ({0.3 * rate} 0); CO2 ({0.3 * rate} 0); }}",
            "force": f"vector{source} {{ U (({c.speed * rate} 0 0) {-0.3 * rate}); }}",
            "porous": f"""explicitPorositySource; selectionMode cellZone; cellZone {ZONE};
                type explicitPorositySource; explicitPorositySourceCoeffs {{ type DarcyForchheimer;
                selectionMode cellZone; cellZone {ZONE}; d (0 0 0); f {f"({2 / c.length} 0 0)"};
                coordinateSystem {{ origin (0 0 0); e1 (1 0 0); e2 (0 1 0); }} }}""",
            "fixedSpecies": "scalarFixedValueConstraint; fieldValues { CH4 0.01; }",
            "limitVelocity": f"limitVelocity; selectionMode all; max {3 * c.speed};",
            "radiation": "radiation;",
        }.get(c.option)
        if option:
            body = f"selectionMode cellSet; cellSet zone; type {option}"
            if c.option in SUDDEN:
                # In its first step, reactingFoam loses the mass by which the density jumps.
                start = 1.5 if c.ddt == "localEuler" else 0.501 * self.duration
                body += f"timeStart {start}; duration 1e9;"
            self.write("constant/fvOptions", f"drawn {{ {body} }}")
        if c.option == "radiation":
            absorption = 0.1 / c.length
            self.write(
                "constant/radiationProperties",
                f"""radiationModel P1; solverFreq 1; scatterModel none; sootModel none;
                absorptionEmissionModel constantAbsorptionEmission;
                constantAbsorptionEmissionCoeffs {{ absorptivity [0 -1 0 0 0] {absorption};
                emissivity [0 -1 0 0 0] {400 * absorption}; E [1 -1 -3 0 0] 0; }}""",
            )
            self.initial("G", 0, *[fixed(0)] * 3)
        if c.option == "gravity":
            g = f"dimensions [0 1 -2 0 0]; value ({-0.3 * c.speed / self.duration} 0 0);"
            self.write("constant/g", g, "uniformDimensionedVectorField")

    def results(self, time=-1):
        return {name: self.field(name, time, self.x.size) for name in ("T", "CH4", "CO2", "U", "p")}
