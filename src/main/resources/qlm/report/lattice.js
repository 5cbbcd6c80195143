'use strict';
// The rows that a page holds, as qlm.report.Lattice numbers them.
//
// A direction is {size, variables}, and a variable {name, label, log, values}. A place is an index for each direction.

class Lattice {
  constructor(directions) {
    this.directions = directions;
    let stride = 1;
    for (let d = directions.length - 1; d >= 0; d--) {
      Object.assign(directions[d], {number: d, stride});
      directions[d].variables.forEach(variable => (variable.direction = directions[d]));
      stride *= directions[d].size;
    }
    this.varied = directions.filter(direction => direction.size > 1);
    this.last = directions[directions.length - 1];
  }

  /** The cell at a place, or at that place moved to other indices: each move is [direction, index]. */
  cell(place, ...moves) {
    const start = this.directions.reduce((sum, direction, d) => sum + place[d] * direction.stride, 0);
    return moves.reduce((sum, [direction, index]) => sum + (index - place[direction.number]) * direction.stride, start);
  }

  /** The place of the first cell that has one of these values: a plot that starts there is not empty. */
  firstPlaceIn(values) {
    const cell = Math.max(0, values.findIndex(Number.isFinite));
    return this.directions.map(({size, stride}) => Math.floor(cell / stride) % size);
  }

  /** As in "a = 0.3, b = 2". */
  static describe(direction, index) {
    const shown = direction.variables.slice(0, 4);
    return shown.map(variable => `${variable.name} = ${formatNumber(variable.values[index], 8)}`).join(', ');
  }

  /** Whether a direction is l or n, rather than a part of the grid. */
  static countsStates(direction) {
    return ['l', 'n'].includes(direction.variables[0].name);
  }

  /** Whether a variable is one of several that jump about together, as in a sample: no curve joins its values. */
  static isScattered({values, direction}) {
    const rising = values[1] > values[0];
    return direction.variables.length > 1 && values.some((value, i) => i > 0 && value > values[i - 1] !== rising);
  }

  /** At most so many of a variable's indices, evenly spread, in the order of its values. */
  static indices({values}, most = Infinity) {
    const sorted = Array.from(values.keys()).sort((a, b) => values[a] - values[b]);
    const count = Math.min(most, sorted.length);
    return Array.from({length: count}, (_, i) => sorted[Math.round(i * (sorted.length - 1) / Math.max(1, count - 1))]);
  }
}
