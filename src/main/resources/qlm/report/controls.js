'use strict';
// The row of menus and sliders above a plot.

class Controls {
  /** Calls `draw(this)` now and after each change. It asks for the controls that it needs, and reads them. */
  constructor(figure, draw) {
    this.bar = element('div', {className: 'controls'});
    this.remark = element('div', {className: 'remark'});
    figure.prepend(this.bar, this.remark);
    this.known = new Map();
    this.refresh = () => {
      this.known.forEach(label => (label.style.display = 'none'));
      this.remark.textContent = '';
      draw(this);
    };
    this.refresh();
  }

  /** The choice among options that have a `label`. If `first` is gone from them, the first of them is taken. */
  menu(name, options, first) {
    const select = this.#control(name, () => [name, element('select', {name, onchange: this.refresh})]).querySelector('select');
    const wanted = select.chosen?.[select.selectedIndex] ?? first;
    if (select.chosen?.length !== options.length || options.some((option, i) => option !== select.chosen[i])) {
      select.replaceChildren(...options.map(option => element('option', {}, option.label)));
      select.selectedIndex = Math.max(0, options.indexOf(wanted));
      select.chosen = options;
    }
    select.parentElement.style.display = options.length > 1 ? '' : 'none';
    return options[select.selectedIndex];
  }

  /** `start`, with a slider's index for each varied direction that is not among those `drawn`. */
  place(lattice, start, drawn) {
    const place = [...start];
    for (const direction of lattice.varied.filter(varied => !drawn.includes(varied))) {
      const name = direction.variables[0].name;
      const range = {type: 'range', name, min: 0, max: direction.size - 1, value: start[direction.number]};
      const slider = () => element('input', {...range, oninput: this.refresh});
      const label = this.#control(direction, () => [slider(), element('output', {})]);
      place[direction.number] = label.querySelector('input').valueAsNumber;
      label.querySelector('output').value = Lattice.describe(direction, place[direction.number]);
    }
    return place;
  }

  /** A sentence under the controls, until the next change. */
  say(text) {
    this.remark.append(`${text} `);
  }

  /** Controls are kept from one drawing to the next, so that they hold their values and the focus. */
  #control(key, makeParts) {
    if (!this.known.has(key)) {
      this.known.set(key, this.bar.appendChild(element('label', {}, ...makeParts())));
    }
    this.known.get(key).style.display = '';
    return this.known.get(key);
  }
}
