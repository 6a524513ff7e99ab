// Each builder turns one figure's data into ECharts options, for a given width in pixels.
"use strict";
const builders = {};
const FONT = "12px sans-serif";
const INK = "#1c2430";
const CURVES = ["#27548a", "#d9731a", "#2a9d8f", "#b3261e", "#7a5195", "#8c6d31", "#d45087", "#5b6675"];
const SHADES = ["#440154", "#3b528b", "#21918c", "#5ec962", "#fde725"];

function brief(value) {
  const size = Math.abs(value);
  const rounded = Number(value.toPrecision(3));
  return size !== 0 && (size < 1e-3 || size >= 1e6) ? rounded.toExponential() : String(Number.isInteger(value) ? value : rounded);
}

// Logarithmic axes are drawn as linear axes of the logarithm, which keeps their ticks on whole powers.
const SCALES = {
  linear: { to: (v) => v, from: (v) => v },
  log: { to: Math.log10, from: (v) => 10 ** v },
  doubling: { to: Math.log2, from: (v) => Math.round(2 ** v) },
};

function axis(spec, values, gap, mostTicks = 10) {
  const scale = SCALES[spec.scale];
  const option = {
    type: "value", name: spec.name, nameLocation: "middle", nameGap: gap, nameTextStyle: { color: INK },
    axisLine: { onZero: false }, axisTick: { show: false }, splitLine: { lineStyle: { color: "#e8ebef" } },
    axisLabel: { hideOverlap: true, formatter: (v) => (spec.scale === "doubling" && v > 16 ? `2^${v}` : brief(scale.from(v))) },
  };
  if (spec.scale === "log" && values.length > 0 && Math.max(...values) - Math.min(...values) < 1) {
    // Within one decade, whole powers would flatten the very growth that is looked for.
    const [low, high] = [Math.min(...values), Math.max(...values)];
    const interval = Math.max(Math.log10(2), high - low) / 4;
    Object.assign(option, { min: (low + high) / 2 - 2.5 * interval, max: (low + high) / 2 + 2.5 * interval, interval });
  } else if (spec.scale !== "linear" && values.length > 0) {
    const low = Math.floor(Math.min(...values));
    const span = Math.max(1, Math.ceil(Math.max(...values)) - low);
    const interval = Math.ceil(span / mostTicks);
    Object.assign(option, { min: low, max: low + interval * Math.ceil(span / interval), interval });
  } else if (spec.name === "node") {
    option.max = "dataMax";
  }
  return option;
}

const STYLES = {
  BOLD: { lineStyle: { width: 4 } },
  DASHED: { lineStyle: { width: 1.5, type: "dashed" }, showSymbol: false },
  DOTS: { type: "scatter", symbolSize: 4.5, itemStyle: { opacity: 1 }, z: 4 },
  RINGS: { symbol: "circle", symbolSize: 15, lineStyle: { color: "#b3261e", width: 1, type: "dotted" }, itemStyle: { color: "rgba(0,0,0,0)", borderColor: "#b3261e", borderWidth: 2.5, opacity: 1 }, z: 5 },
};

function curve(line, index, toX = (x) => x, toY = (y) => y) {
  return {
    type: "line", name: line.name, symbolSize: 6, showSymbol: line.x.length <= 20, progressive: 0,
    lineStyle: { width: 2, type: index < CURVES.length ? "solid" : "dotted" },
    data: line.x.map((x, i) => (x === null || line.y[i] === null ? [NaN] : [toX(x), toY(line.y[i])])).filter((p) => p.every(Number.isFinite)),
    ...STYLES[line.style],
  };
}

// Returns a legend, and the height that it takes: its rows are filled here as ECharts will fill them.
function legend(series, width, axisName) {
  const show = series.some((each) => each.name !== axisName) && series.length <= 16;
  const room = width - 12;
  let [rows, used] = [show ? 1 : 0, 0];
  for (const each of show ? series : []) {
    const taken = 38 + Math.min(room - 40, echarts.format.getTextRect(each.name, FONT).width);
    [rows, used] = used + taken - 8 > room && used > 0 ? [rows + 1, taken] : [rows, used + taken];
  }
  const formatter = (name) => echarts.format.truncateText(name, room - 40, FONT, "…");
  return [{ show, top: 4, itemHeight: 9, itemGap: 8, formatter }, 20 * rows];
}

builders.lines = (figure, width) => {
  const [sx, sy] = [SCALES[figure.x.scale], SCALES[figure.y.scale]];
  const series = figure.lines.map((line, index) => curve(line, index, sx.to, sy.to));
  const lead = series.length > 0 ? series[0].data : [];
  for (const order of lead.length > 1 ? figure.orders : []) {
    // Through a point a little under the first curve's end, over no more than the curves' own span of errors.
    const [end, start] = [lead[lead.length - 1], lead[0]];
    const slope = order * Math.log10(2);
    const reach = Math.min(end[0] - start[0], (Math.abs(start[1] - end[1]) + 0.6) / slope);
    series.push({
      type: "line", name: "order " + brief(order), showSymbol: false, color: order === figure.orders[0] ? "#5b6675" : "#a5adb8",
      lineStyle: { type: "dashed", width: 1.5 }, data: [[end[0] - reach, end[1] - 0.25 + slope * reach], [end[0], end[1] - 0.25]],
    });
  }
  const points = series.flatMap((each) => each.data);
  const [key, keyHeight] = legend(series, width, figure.y.name);
  return {
    color: CURVES, series, legend: key, extraHeight: Math.max(0, keyHeight - 40),
    grid: { left: 74, right: 28, top: 18 + keyHeight, bottom: 44 },
    xAxis: axis(figure.x, points.map((p) => p[0]), 26, Math.max(3, Math.min(10, Math.floor((width - 100) / 48)))),
    yAxis: axis(figure.y, points.map((p) => p[1]), 58),
    tooltip: { formatter: (p) => `${p.seriesName}\n${figure.x.name} = ${brief(sx.from(p.value[0]))}: ${brief(sy.from(p.value[1]))}` },
  };
};

builders.heat = (figure) => {
  const scale = figure.logarithmic ? SCALES.log : SCALES.linear;
  const data = figure.squares.filter((s) => s.value !== null).map((s) => [s.column, s.row, scale.to(s.value)]).filter((s) => Number.isFinite(s[2]));
  const values = data.length > 0 ? data.map((s) => s[2]) : [0];
  const [low, high] = [Math.min(...values), Math.max(...values)];
  const regions = new Map(figure.squares.map((s) => [`${s.column},${s.row}`, s.region]));
  const borders = figure.squares.flatMap((s) => [[1, 0], [0, 1]]
    .filter(([dx, dy]) => (regions.get(`${s.column + dx},${s.row + dy}`) ?? s.region) !== s.region)
    .map(([dx]) => [s.column, s.row, dx]));
  const labels = [...new Set(regions.values())].filter((region) => region !== "" && borders.length > 0).map((region) => {
    const own = figure.squares.filter((s) => s.region === region);
    const mean = (key) => Math.round(own.reduce((sum, s) => sum + s[key], 0) / own.length);
    return { value: [mean("column"), mean("row")], name: `case (${region})` };
  });
  const category = (name, names, gap) => ({ type: "category", name, data: names, nameLocation: "middle", nameGap: gap, nameTextStyle: { color: INK } });
  return {
    grid: { left: 62, right: 78, top: 12, bottom: 44 },
    xAxis: category("eps", figure.columns, 26),
    yAxis: category("mu", figure.rows, 46),
    visualMap: {
      seriesIndex: 0, min: low, max: high > low ? high : low + 1e-9, right: 0, top: "middle", itemWidth: 12, itemHeight: 190,
      text: [brief(scale.from(high)), brief(scale.from(low))], inRange: { color: SHADES }, formatter: (v) => brief(scale.from(v)),
    },
    tooltip: { formatter: (p) => `eps = ${figure.columns[p.value[0]]}, mu = ${figure.rows[p.value[1]]}\n${brief(scale.from(p.value[2]))}` },
    series: [
      { type: "heatmap", data, progressive: 0 },
      {
        type: "custom", data: borders, silent: true, z: 5, progressive: 0,
        renderItem: (_, api) => {
          const [x, y] = api.coord([api.value(0), api.value(1)]);
          const [w, h] = api.size([1, 1]).map((size) => size / 2);
          const shape = api.value(2) ? { x1: x + w, y1: y - h, x2: x + w, y2: y + h } : { x1: x - w, y1: y - h, x2: x + w, y2: y - h };
          return { type: "line", shape, style: { stroke: "#e4312b", lineWidth: 2.5, lineCap: "square" } };
        },
      },
      {
        type: "custom", data: labels, silent: true, z: 6, progressive: 0,
        renderItem: (item, api) => {
          // A case may be one row or column at the edge, so its label is moved inside.
          const [x, y] = api.coord([api.value(0), api.value(1)]);
          const within = (value, from, size, margin) => Math.max(from + margin, Math.min(from + size - margin, value));
          const box = item.coordSys;
          const place = { x: within(x, box.x, box.width, 32), y: within(y, box.y, box.height, 12) };
          return { type: "text", style: { ...place, text: labels[item.dataIndex].name, align: "center", verticalAlign: "middle", fill: INK, backgroundColor: "#fff", padding: [3, 5] } };
        },
      },
    ],
  };
};

builders.intervals = (figure, width) => {
  const colours = { regressed: "#b3261e", inconclusive: "#94620a", improved: "#17743c" };
  const estimates = figure.ranges.flatMap((range) => [range.estimate, range.limit ?? 1]).concat([1, figure.limit ?? 1]);
  // An interval from few forks can be vast, so the axis follows the estimates, and such a bar runs off it.
  const min = Math.max(0, Math.floor(10 * Math.min(...estimates) - 1.5) / 10);
  const max = Math.ceil(10 * Math.max(...estimates) + 1.5) / 10;
  const clamp = (value) => Math.max(min, Math.min(max, value));
  const labelWidth = Math.min(0.45 * width, 10 + 7 * Math.max(...figure.ranges.map((range) => range.name.length)));
  // A name that does not fit goes on two lines: the benchmark, then its parameters.
  const room = Math.floor(labelWidth / 7);
  const tail = (text) => (text.length > room ? "…" + text.slice(1 - room) : text);
  const fit = (name) => (name.length > room ? name.replace(" ", "\n").split("\n").map(tail).join("\n") : name);
  return {
    grid: { left: labelWidth + 20, right: 22, top: 26, bottom: 44 },
    xAxis: { ...axis({ name: "slowdown", scale: "linear" }, [], 26), min, max, splitNumber: width < 500 ? 2 : 5 },
    yAxis: { type: "category", inverse: true, data: figure.ranges.map((range) => range.name), axisLine: { onZero: false }, axisLabel: { interval: 0, formatter: fit } },
    tooltip: { formatter: (p) => `${figure.ranges[p.dataIndex].name}\n${brief(p.value[0])}: ${figure.ranges[p.dataIndex].verdict}` },
    series: [
      {
        type: "custom", silent: true, progressive: 0, data: figure.ranges.map((range, i) => [range.estimate, i]),
        renderItem: (item, api) => {
          const range = figure.ranges[item.dataIndex];
          const [[x1, y1], [x2]] = [range.low, range.high].map((bound) => api.coord([clamp(bound ?? range.estimate), item.dataIndex]));
          return { type: "line", shape: { x1, y1, x2, y2: y1 }, style: { stroke: colours[range.verdict] ?? CURVES[0], lineWidth: 3 } };
        },
      },
      {
        type: "scatter", silent: true, symbol: "rect", symbolSize: [2, 22], itemStyle: { color: "#b3261e", opacity: 1 },
        data: figure.ranges.flatMap((range, i) => (range.limit === null ? [] : [[range.limit, i]])),
      },
      {
        type: "scatter", symbolSize: 10,
        data: figure.ranges.map((range, i) => ({ value: [range.estimate, i], itemStyle: { color: colours[range.verdict] ?? CURVES[0], opacity: 1 } })),
        markLine: { silent: true, symbol: "none", precision: 6, lineStyle: { color: "#b3261e" }, label: { position: "start", formatter: "threshold" }, data: figure.limit === null ? [] : [{ xAxis: figure.limit }] },
      },
    ],
  };
};
