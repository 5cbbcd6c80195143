# The neutron's single-particle levels in a Woods-Saxon well, as the nucleus grows from 16 nucleons to 250.
potential: -depth/(1 + exp((r - r0*A^(1/3))/skin))
units: {energy: MeV, length: fm, mass: MeV}
parameters:
  A: 16..250
  depth: [44, 51]
  r0: 1.27
  skin: 0.67
mass: 939.565*A/(A + 1)
l: 0..6
n: all
