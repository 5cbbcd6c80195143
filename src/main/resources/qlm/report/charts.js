'use strict';
// Draws lines, bars and maps with ECharts.
//
// An axis is {label, log, digits}: `digits` is how many a value deserves when it is hovered.

/** A new element. Strings among its children become text, never markup. */
function element(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

function formatNumber(value, digits = 17) {
  const rounded = Number(value.toPrecision(digits));
  const size = Math.abs(rounded);
  return size !== 0 && (size < 1e-4 || size >= 1e6) ? rounded.toExponential().replace('+', '') : String(rounded);
}

/** The least and the greatest of the finite values. */
function extentOf(values) {
  const finite = values.filter(Number.isFinite);
  return [finite.reduce((a, b) => Math.min(a, b), Infinity), finite.reduce((a, b) => Math.max(a, b), -Infinity)];
}

const Charts = (() => {
  const CURVE_COLOURS = ['#2563b0', '#e07b14', '#2b9348', '#cf3434', '#8456b8', '#8c5a3c', '#d957ad', '#12a0ae', '#9a9a14',
    '#5b6675', '#7fb0ea', '#f2b866', '#83cf8f', '#f09393', '#c0a2e6', '#c9a48c'];
  const VIRIDIS = ['#440154', '#46327e', '#365c8d', '#277f8e', '#1fa187', '#4ac16d', '#a0da39', '#fde725'];
  const STATUS_COLOURS = {no_bound_state: '#d3d7dd', not_converged: '#f28c18', invalid: '#d62828'};
  const INK = '#1c2430';
  const TIP_ROWS = 17;

  /** ECharts rounds its ticks to ten decimals, so an axis of smaller values counts in a power of ten. */
  const LEAST_UNSCALED = 1e-9;

  /** A curve of fewer points shows each of them. */
  const FEW_POINTS = 40;

  const colour = index => CURVE_COLOURS[index % CURVE_COLOURS.length];

  /** How an axis shows these values: `place` turns one into a coordinate, and `option` describes the axis. */
  function scale(axis, values, {tight = false, gap}) {
    const [least, most] = axis.range ?? extentOf(axis.log ? values.filter(value => value > 0) : values);
    const size = axis.log ? least : Math.max(-least, most);
    const unit = size > 0 && size < LEAST_UNSCALED ? 10 ** Math.floor(Math.log10(size)) : 1;
    const fitted = (tight || axis.range) && least < most;
    // A log axis is ticked at powers of ten alone, so a short one needs its ends labelled.
    const isShortLog = axis.log && most < 100 * least;
    const showsEnd = end => !fitted || isShortLog || (tight && isRound(end));
    return {
      place: value => (Number.isFinite(value) && (value > 0 || !axis.log) ? value / unit : NaN),
      option: {
        type: axis.log && least <= most ? 'log' : 'value',
        name: axis.label,
        nameLocation: 'middle',
        nameGap: gap,
        nameTextStyle: {color: INK, fontSize: 14},
        scale: true,
        min: fitted ? least / unit : null,
        max: fitted ? most / unit : null,
        minInterval: values.every(Number.isInteger) && !axis.log ? 1 : 0,
        axisLine: {show: true, onZero: false},
        axisTick: {show: true},
        minorTick: {show: Boolean(axis.log), splitNumber: 9},
        splitLine: {lineStyle: {color: '#eceff3'}},
        axisLabel: {
          formatter: value => formatNumber(value * unit, isShortLog ? 3 : 12),
          hideOverlap: true,
          showMinLabel: showsEnd(least),
          showMaxLabel: showsEnd(most),
        },
      },
    };
  }

  const isRound = value => Number(value.toPrecision(3)) === Number(value.toPrecision(12));

  /** Whether no two neighbours both have a value, so that a line would show nothing. */
  const isAllApart = values => !values.some((value, i) => Number.isFinite(value) && Number.isFinite(values[i + 1]));

  /** What all plots share. */
  function frame(chart, tooltip) {
    return {
      animation: false,
      textStyle: {fontFamily: 'system-ui, sans-serif'},
      grid: {left: 76, right: 24, top: 34, bottom: 50},
      tooltip: {confine: true, transitionDuration: 0, ...tooltip},
      toolbox: {
        right: 16,
        feature: {
          dataZoom: {filterMode: 'none', title: {zoom: 'Zoom', back: 'Back'}},
          saveAsImage: {name: chart.getDom().parentElement.id, title: 'Save', pixelRatio: 2, backgroundColor: '#fff'},
        },
      },
    };
  }

  /** A tooltip of lines, each a text or a [colour, text]. */
  function tip(lines) {
    const rows = lines.map(line => (typeof line === 'string'
      ? element('div', {}, line)
      : element('div', {}, element('i', {style: `background: ${line[0]}`}), line[1])));
    return element('div', {className: 'tip', style: `columns: ${Math.ceil(rows.length / TIP_ROWS)}`}, ...rows);
  }

  /** A legend down the right side, and the margin that it needs. */
  function legend(names) {
    const margin = 56 + 6.5 * Math.min(30, Math.max(...names.map(name => name.length), 0));
    const option = {type: 'scroll', orient: 'vertical', right: 0, top: 34, bottom: 44, itemWidth: 16, itemHeight: 8, itemGap: 8};
    return {margin, option: {...option, data: names}};
  }

  /**
   * Curves {name, y, colour, guide, hover} over x.values. A guide is dashed and black; `hover` holds the values to
   * quote, if they are not y. With `dots` the points are not joined. A `mark` {label, x} is a vertical line.
   */
  function lines(chart, {x, y, curves, dots, mark}) {
    const xs = Array.from(x.values);
    const across = scale(x, xs, {tight: !dots, gap: 28});
    const up = scale(y, curves.flatMap(curve => Array.from(curve.y)), {gap: 58});
    const key = legend(curves.map(curve => curve.name));
    const quote = ({seriesIndex, dataIndex, color}) => {
      const curve = curves[seriesIndex];
      const value = (curve.hover ?? curve.y)[dataIndex];
      return Number.isFinite(value) ? [[color, `${curve.name}: ${formatNumber(value, y.digits)}`]] : [];
    };
    const option = frame(chart, {
      trigger: dots ? 'item' : 'axis',
      formatter(hovered) {
        const items = [hovered].flat();
        return tip([`${x.label} = ${formatNumber(xs[items[0].dataIndex], 10)}`, ...items.flatMap(quote)]);
      },
    });
    const series = curves.map((curve, index) => ({
      name: curve.name,
      type: dots ? 'scatter' : 'line',
      data: xs.map((value, i) => [across.place(value), up.place(curve.y[i])]),
      color: curve.guide ? INK : colour(curve.colour ?? index),
      lineStyle: {width: 1.5, type: curve.guide ? 'dashed' : 'solid'},
      symbol: 'circle',
      symbolSize: 5,
      showSymbol: xs.length < FEW_POINTS || isAllApart(curve.y),
      emphasis: {lineStyle: {width: 1.5}},
      zlevel: 0, // Without it, ECharts 5.3.1 warns at the first hover.
    }));
    if (mark) {
      const line = {data: [{xAxis: across.place(mark.x)}], label: {formatter: mark.label}, lineStyle: {color: INK, type: 'dotted'}};
      series.push({type: 'line', markLine: {...line, silent: true, symbol: 'none', precision: -1}});
    }
    option.grid.right = key.margin;
    chart.setOption({...option, legend: key.option, xAxis: across.option, yAxis: up.option, series}, true);
  }

  /** Counts of rows in named bins. */
  function bars(chart, {label, bins, counts}) {
    const count = value => value.toLocaleString('en');
    const twoLines = bin => bin.replace(' to ', ' to\n');
    const option = frame(chart, {
      trigger: 'axis',
      formatter: ([{dataIndex}]) => tip([`${label}: ${bins[dataIndex]}`, `${count(counts[dataIndex])} rows`]),
    });
    delete option.toolbox.feature.dataZoom;
    chart.setOption({
      ...option,
      grid: {...option.grid, bottom: 66},
      xAxis: {...scale({label}, [], {gap: 44}).option, type: 'category', data: bins, axisLabel: {formatter: twoLines, lineHeight: 14}},
      yAxis: {...scale({label: 'rows'}, counts, {gap: 58}).option, scale: false},
      series: [{
        type: 'bar',
        data: counts,
        color: colour(0),
        barMaxWidth: 60,
        label: {show: true, position: 'top', formatter: ({value}) => count(value)},
        labelLayout: {hideOverlap: true},
      }],
    }, true);
  }

  /** The stretch [from, to] of a map's axis that each value stands for: up to half way to its neighbours. */
  function stretches(axis, values) {
    const [forth, back] = axis.log ? [Math.log, Math.exp] : [Number, Number];
    const sorted = [...new Set(values)].sort((a, b) => a - b);
    const places = sorted.map(forth);
    return new Map(sorted.map((value, i) => {
      const below = places[i] - places[i - 1] || places[i + 1] - places[i] || 1;
      const above = places[i + 1] - places[i] || below;
      return [value, [back(places[i] - below / 2), back(places[i] + above / 2)]];
    }));
  }

  /** A series that fills a rectangle for each item [x, y, value, cell, left, right, bottom, top]. */
  const TILES = {
    type: 'custom',
    clip: true,
    progressive: 0,
    encode: {x: 0, y: 1},
    renderItem(unused, item) {
      const [left, bottom] = item.coord([item.value(4), item.value(6)]).map(Math.round);
      const [right, top] = item.coord([item.value(5), item.value(7)]).map(Math.round);
      return {type: 'rect', shape: {x: left, y: top, width: right - left, height: bottom - top}, style: {fill: item.visual('color')}};
    },
  };

  /** Cells {x, y, value, status}, coloured by value on the axis z, or else by status: as tiles, or as `dots`. */
  function map(chart, {x, y, z, cells, dots}) {
    const [wide, tall] = [stretches(x, cells.map(cell => cell.x)), stretches(y, cells.map(cell => cell.y))];
    const span = (axis, all) => (dots ? axis : {...axis, range: extentOf([...all.values()].flat())});
    const across = scale(span(x, wide), [...wide.keys()], {gap: 28});
    const up = scale(span(y, tall), [...tall.keys()], {gap: 58});
    const shades = cells.map(cell => (z.log ? Math.log10(cell.value) : cell.value));
    const [least, most] = extentOf(shades);
    const items = cells.map((cell, i) => [across.place(cell.x), up.place(cell.y), (shades[i] - least) / (most - least || 1), i,
      ...wide.get(cell.x).map(across.place), ...tall.get(cell.y).map(up.place)]);
    const shape = dots ? {type: 'scatter', symbolSize: 7, progressive: 0, encode: {x: 0, y: 1}} : TILES;
    const failures = Object.keys(STATUS_COLOURS).filter(status => cells.some(cell => cell.status === status));
    const option = frame(chart, {
      formatter({data}) {
        const cell = cells[data[3]];
        const result = Number.isFinite(cell.value) ? `${z.label} = ${formatNumber(cell.value, z.digits)}` : cell.status;
        return tip([`${x.label} = ${formatNumber(cell.x, 10)}`, `${y.label} = ${formatNumber(cell.y, 10)}`, result]);
      },
    });
    const quote = shade => (least <= most ? formatNumber(z.log ? 10 ** shade : shade, Math.min(6, z.digits)) : '');
    option.grid.right = 140;
    chart.setOption({
      ...option,
      xAxis: {...across.option, splitLine: {show: false}},
      yAxis: {...up.option, splitLine: {show: false}},
      legend: {data: failures, orient: 'vertical', right: 0, bottom: 44, icon: 'rect', itemWidth: 14},
      visualMap: {
        seriesIndex: 0, dimension: 2, min: 0, max: 1, inRange: {color: VIRIDIS}, hoverLink: false,
        right: 24, top: 40, itemHeight: 240, text: [`${z.label}\n\n${quote(most)}`, quote(least)],
      },
      series: [
        {...shape, name: z.label, data: items.filter(item => Number.isFinite(item[2]))},
        ...failures.map(status => ({
          ...shape, name: status, color: STATUS_COLOURS[status], data: items.filter(item => cells[item[3]].status === status),
        })),
      ],
    }, true);
  }

  /** An empty chart in a figure, which follows the figure's size. */
  function create(figure) {
    const area = element('div', {className: 'chart'});
    figure.prepend(area);
    const chart = echarts.init(area);
    new ResizeObserver(() => chart.getWidth() === area.clientWidth || chart.resize()).observe(area);
    return chart;
  }

  return {create, lines, bars, map};
})();
