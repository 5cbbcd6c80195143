# The critical screening of the Yukawa potential: the s at which each state stops being bound.
# n counts nodes plus one, so the row with l = 1 and n = 1 is the 2p state. Atomic units.
name: yukawa-critical
task: tune
potential: -exp(-s*r)/r
unknown: {s: {from: 0.001, to: 5}}
energy: threshold
l: 0..4
n: 1..5
derived: {screening_length: 1/s}
