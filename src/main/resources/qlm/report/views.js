'use strict';
// The plots of a run. Each is a cut through a lattice, chosen by its controls.

const Views = (() => {
  const MAX_CURVES = 48;
  const MAX_TILES = 40000;

  /** A quantity with poles is drawn up to this many times the size that three quarters of its values stay under. */
  const POLE_REACH = 8;

  /** A parameter with fewer values makes a poorer map than l or n does. */
  const LEAST_MAP_SIDE = 5;

  /** The variables of the directions that vary, those most worth an axis first. */
  function ranked(lattice) {
    const worth = ({name, direction}) => {
      const isFine = !Lattice.countsStates(direction) && direction.size >= LEAST_MAP_SIDE;
      return name === 'energy' ? Infinity : direction.size + direction.number / 1000 + (isFine ? 1e6 : 0);
    };
    const directions = lattice.varied.length > 0 ? lattice.varied : [lattice.last];
    return directions.flatMap(direction => direction.variables).sort((a, b) => worth(b) - worth(a));
  }

  /** The range to plot, if a few huge values would flatten the rest. */
  function rangeAwayFromPoles(values) {
    const sizes = values.filter(Number.isFinite).map(Math.abs).sort((a, b) => a - b);
    const reach = POLE_REACH * sizes[Math.floor(sizes.length * 3 / 4)];
    return reach > 0 && sizes.at(-1) > reach ? [-reach, reach] : undefined;
  }

  /** A quantity against one variable, with a curve for each value of another. */
  function curves(figure, {quantity: first}, {directions, quantities}) {
    const lattice = new Lattice(directions);
    const variables = ranked(lattice);
    const start = lattice.firstPlaceIn(quantities[first].values);
    // A line of the plot is a state, and a scattering length exists at only one energy and one l.
    const unfit = quantities[first].hasPoles ? ['energy', 'l'] : ['n'];
    const chart = Charts.create(figure);
    new Controls(figure, controls => {
      const y = controls.menu('plot', quantities, quantities[first]);
      const x = controls.menu('against', variables, variables.find(({name}) => !unfit.includes(name)));
      const others = lattice.varied.filter(direction => direction !== x.direction).map(({variables: [one]}) => one);
      const family = controls.menu('curves for', others.reverse(), others[0]);
      const place = controls.place(lattice, start, [x.direction, family?.direction]);
      const along = Lattice.indices(x);
      const curve = (name, ...moves) => ({name, y: along.map(i => y.values[lattice.cell(place, [x.direction, i], ...moves)])});
      const drawn = family
        ? Lattice.indices(family, MAX_CURVES).map(i => curve(Lattice.describe(family.direction, i), [family.direction, i]))
        : [curve(y.name)];
      const present = drawn.filter(({y: values}) => values.some(Number.isFinite));
      if (present.length === 0) {
        controls.say('No row has a value here.');
      } else if (family?.direction.size > MAX_CURVES) {
        controls.say(`Thinned to ${MAX_CURVES} of ${family.direction.size} curves.`);
      }
      const range = y.hasPoles ? rangeAwayFromPoles(present.flatMap(({y: values}) => values)) : undefined;
      if (range) {
        controls.say('Values near a pole lie off the plot.');
      }
      const dots = y.hasPoles || Lattice.isScattered(x);
      Charts.lines(chart, {x: {...x, values: along.map(i => x.values[i])}, y: {...y, range}, curves: present, dots});
    });
  }

  /** The moves to each cell of the plane of two variables. */
  function plane(x, y) {
    if (x.direction === y.direction) {
      return Lattice.indices(x).map(i => [[x.direction, i]]);
    }
    const share = other => Math.floor(Math.max(Math.sqrt(MAX_TILES), MAX_TILES / other.direction.size));
    const rows = Lattice.indices(y, share(x));
    return Lattice.indices(x, share(y)).flatMap(i => rows.map(j => [[x.direction, i], [y.direction, j]]));
  }

  /** A quantity in colour over two variables. */
  function map(figure, {quantity: first}, {directions, quantities, statuses, statusNames}) {
    const lattice = new Lattice(directions);
    const variables = ranked(lattice);
    const start = lattice.firstPlaceIn(quantities[first].values);
    const chart = Charts.create(figure);
    new Controls(figure, controls => {
      const z = controls.menu('plot', quantities, quantities[first]);
      const x = controls.menu('across', variables, variables[0]);
      const y = controls.menu('up', variables.filter(variable => variable !== x));
      const place = controls.place(lattice, start, [x.direction, y.direction]);
      const cells = plane(x, y).map(moves => {
        const cell = lattice.cell(place, ...moves);
        return {x: x.values[moves[0][1]], y: y.values[moves.at(-1)[1]], value: z.values[cell], status: statusNames[statuses[cell]]};
      });
      const together = x.direction === y.direction;
      if (!together && cells.length < x.direction.size * y.direction.size) {
        controls.say(`Thinned to ${cells.length.toLocaleString('en')} cells.`);
      }
      Charts.map(chart, {x, y, z, cells, dots: together || Lattice.isScattered(x) || Lattice.isScattered(y)});
    });
  }

  /**
   * The energies that a plot of wave functions spans, and the height of the tallest one. The depth under the lowest
   * level is limited, since a potential may fall without end.
   */
  function layOut(states, potential) {
    const [lowest, highest] = extentOf(states.map(state => state.energy));
    const weights = states[0].wave.map((chi, i) => (Number.isFinite(potential[i]) ? chi * chi : 0));
    const kinetic = weights.reduce((sum, weight, i) => sum + (weight && weight * (lowest - potential[i])), 0)
      / weights.reduce((sum, weight) => sum + weight, 0);
    const spacing = Math.max((highest - lowest) / states.length, Math.abs(kinetic) / states.length || 0) || Math.abs(lowest) || 1;
    const floor = Math.max(extentOf(potential)[0], lowest - Math.max(4 * Math.abs(kinetic) || 0, spacing));
    return {height: 0.6 * spacing, range: [Math.min(floor - 0.1 * spacing, lowest - spacing), highest + 1.5 * spacing]};
  }

  /** The states of one point and one l, each drawn about its energy, over the potential. */
  function waves(figure, {directions, position, energy, potentialName, waves: all, potentials}) {
    const lattice = new Lattice(directions);
    const start = lattice.firstPlaceIn(energy.values);
    const {length} = position.values;
    const slice = (values, index) => Array.from(values.subarray(index * length, (index + 1) * length));
    const chart = Charts.create(figure);
    new Controls(figure, controls => {
      const first = lattice.cell(controls.place(lattice, start, [lattice.last]), [lattice.last, 0]);
      const states = Lattice.indices(lattice.last.variables[0])
        .map(i => ({name: Lattice.describe(lattice.last, i), energy: energy.values[first + i], wave: slice(all, first + i)}))
        .filter(state => Number.isFinite(state.energy));
      if (states.length === 0) {
        controls.say('No row has a wave function here.');
        Charts.lines(chart, {x: position, y: energy, curves: []});
        return;
      }
      const potential = slice(potentials, first / lattice.last.size);
      const {height, range} = layOut(states, potential);
      const peak = extentOf(states.flatMap(state => state.wave.map(Math.abs)))[1] || 1;
      const drawn = states.map(({name, energy: level, wave}) => ({name, y: wave.map(chi => level + height * chi / peak), hover: wave}));
      // A browser gives up on a dashed line that runs millions of pixels off the plot.
      const near = potential.map(v => Math.max(2 * range[0] - range[1], Math.min(2 * range[1] - range[0], v)));
      Charts.lines(chart, {
        x: position,
        y: {label: energy.label, range, digits: 7},
        curves: [...drawn, {name: potentialName, y: near, hover: potential, guide: true}],
      });
    });
  }

  return {curves, map, waves};
})();
