# The Cornell potential and the charm quark's mass, fitted to the measured masses of charmonium.
# Natural units: energies and masses in GeV, r in 1/GeV. The data file names its source.
name: charmonium-fit
task: fit
potential: -a/r + b*r
mass: mc/2
unknown:
  a: {from: 0.1, to: 1}       # 4/3 of the strong coupling
  b: {from: 0.05, to: 0.5}    # the string tension, in GeV^2
  mc: {from: 1, to: 2}        # the quark's mass
data: charmonium.csv
model: 2*mc + energy          # a meson's mass
starts: 16
