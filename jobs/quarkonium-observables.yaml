# Charmonium beyond its masses: sizes, the kinetic energy, <1/r^3> for the spin-orbit splitting, the levels'
# sensitivity to the parameters, the wave functions, and the radial integrals of the electric dipole transitions.
# Energies and masses are in GeV, and lengths in 1/GeV. <1/r^3> diverges for l = 0, and those rows say so.
potential: -a/r + b*r
parameters:
  a: {from: 0.4, to: 0.6, step: 0.005}
  b: [0.16, 0.18, 0.2]
mass: 0.75
l: 0..2
n: 1..2
observables: {r2: r^2, inverse_r3: 1/r^3, T: kinetic}
derivatives: [a, b, mass]
wavefunction: {from: 0, to: 15, count: 151}
transitions: {dipole: r}
