# Phase shifts of a Gaussian well as it deepens. At zero energy the phase shift is pi for each bound state, and the
# scattering length has a pole wherever a new s level appears: at depths of about 2.684 and 17.80.
task: scattering
potential: -depth*exp(-r^2)
parameters:
  depth: {from: 0.5, to: 20, step: 0.25}
mass: 0.5
l: 0..2
energy: {from: 0, to: 10, step: 0.1}
