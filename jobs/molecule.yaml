# Rotation and vibration of a model hydride, and of two heavier isotopologues, from a tabulated curve.
# n = 1 is the vibrational level v = 0, and l is the rotational number J.
potential:
  table: molecule-curve.dat
  tail: {limit: 0}
units: {energy: cm-1, length: angstrom, mass: u}
parameters:
  m1: [1.007825, 2.014102, 3.016049]    # H, D, T
  m2: 34.968853
mass: m1*m2/(m1 + m2)
l: 0..10
n: 1..12
