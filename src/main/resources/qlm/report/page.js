'use strict';
// Reads the page's data, and draws each figure with the function for its kind.

(() => {
  const ARRAYS = {Float64Array, Float32Array, Uint8Array};

  /** Undoes qlm.report.Packing. */
  function unpack(key, value) {
    if (typeof value?.base64 !== 'string') {
      return value;
    }
    return new ARRAYS[value.array](Uint8Array.from(atob(value.base64), letter => letter.charCodeAt(0)).buffer);
  }

  const KINDS = {
    lines: (figure, plot) => Charts.lines(Charts.create(figure), plot),
    bars: (figure, plot) => Charts.bars(Charts.create(figure), plot),
    ...Views,
  };

  const data = JSON.parse(document.getElementById('data').textContent, unpack);
  for (const figure of document.querySelectorAll('figure')) {
    KINDS[figure.dataset.kind](figure, data[figure.id], data.values);
  }
})();
