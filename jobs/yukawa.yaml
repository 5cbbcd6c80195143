# Hydrogen in a plasma. As the screening s grows, the levels leave the well one by one, and their rows
# turn to no_bound_state; the last goes at s = 1.19.
potential: -exp(-s*r)/r
parameters:
  s: {from: 0.01, to: 1.25, step: 0.001}
l: 0..2
n: 1..3
