// One benchmark through its runs: the runs, a band for each environment, and the changes.
"use strict";
const MARK_COLOURS = { regressed: "#b3261e", improved: "#17743c", environment: "#5b6675" };
const RUNS_WITHOUT_ZOOM = 150;

builders.trend = (figure, width) => {
  const reach = figure.reach ?? 1;
  const long = figure.runs.length > RUNS_WITHOUT_ZOOM;
  const colour = (index) => CURVES.filter((each) => each !== MARK_COLOURS.regressed)[index % (CURVES.length - 1)];
  // One wild run must not flatten all the others, so it is drawn at the edge.
  const levels = figure.bands.flatMap((band) => band.levels);
  const [bottom, top] = [Math.min(...levels) / reach, Math.max(...levels) * reach];
  const near = figure.values.filter((value) => value > bottom / 2 && value < 2 * top);
  const [low, high] = [Math.min(bottom, ...near), Math.max(top, ...near)];
  const room = Math.max(high - low, 0.02 * high) || 1;
  const [min, max] = [Math.max(0, low - 0.05 * room), high + 0.25 * room];
  const dots = figure.bands.map((band, index) => ({
    type: "scatter", name: band.environment || (figure.bands.length > 1 ? "machine not recorded" : figure.unit), color: colour(index), symbolSize: long ? 3 : 5, progressive: 0, z: 4, clip: true,
    data: figure.runs.flatMap((run, i) => (figure.environments[i] === index ? [[run, Math.max(min, Math.min(max, figure.values[i])), figure.values[i]]] : [])),
  }));
  const bands = figure.bands.map((band, index) => ({
    type: "custom", name: dots[index].name, color: colour(index), silent: true, clip: true, data: [[band.runs[0], band.levels[0]]], tooltip: { show: false },
    renderItem: (_, api) => {
      const edge = (factor) => band.runs.map((run, i) => api.coord([run, band.levels[i] * factor]));
      return { type: "group", children: [
        { type: "polygon", shape: { points: [...edge(reach), ...edge(1 / reach).reverse()] }, style: { fill: colour(index), opacity: 0.14 } },
        { type: "polyline", shape: { points: edge(1) }, style: { stroke: colour(index), fill: "none", lineWidth: 1.5 } },
      ] };
    },
  }));
  const [first, last] = [figure.runs[0] - 0.5, figure.runs.at(-1) + 0.5];
  const marks = {
    type: "custom", silent: true, z: 6, clip: true, tooltip: { show: false }, data: figure.marks.map((mark) => [mark.from, figure.values[0]]),
    renderItem: (item, api) => {
      const [mark, box] = [figure.marks[item.dataIndex], item.coordSys];
      const [[left], [right]] = [mark.from - 0.5, mark.to - 0.5].map((run) => api.coord([run, 0]));
      const [fill, length] = [MARK_COLOURS[mark.kind], echarts.format.getTextRect(mark.label, FONT).width + 8];
      const label = { x: 4 + Math.max(box.x, Math.min(left, box.x + box.width - length)), y: box.y + 2 + 15 * (item.dataIndex % 3), backgroundColor: "#ffffffcc" };
      return { type: "group", children: [
        { type: "rect", shape: { x: left, y: box.y, width: right - left, height: box.height }, style: { fill, opacity: 0.08 } },
        { type: "line", shape: { x1: left, y1: box.y, x2: left, y2: box.y + box.height }, style: { stroke: fill, lineWidth: 1.5, lineDash: mark.kind === "environment" ? [4, 3] : null } },
        { type: "text", style: { ...label, text: mark.label, fill, font: FONT } },
      ] };
    },
  };
  const [key, keyHeight] = legend(dots, width, figure.unit);
  const hash = (run) => (Number.isInteger(run) ? (figure.commits[run] ?? "").split(/\s/)[0].slice(-10).slice(0, 7) : "");
  const [x, y] = [axis({ name: "commit", scale: "linear" }, [], 26), axis({ name: figure.unit, scale: "linear" }, [], 58)];
  return {
    series: [...dots, ...bands, marks], legend: { ...key, data: dots.map((each) => each.name) }, extraHeight: Math.max(0, keyHeight - 20),
    grid: { left: 74, right: 28, top: 12 + keyHeight, bottom: long ? 70 : 44 },
    xAxis: { ...x, min: first, max: last, minInterval: 1, splitNumber: Math.max(2, Math.floor(width / 130)), axisLabel: { hideOverlap: true, formatter: hash } },
    yAxis: { ...y, min, max, axisLabel: { showMinLabel: false, showMaxLabel: false, formatter: (v) => (v >= 1e6 ? Number(v.toPrecision(4)).toExponential() : String(Number(v.toPrecision(5)))) } },
    dataZoom: long ? [{ type: "slider", filterMode: "none", height: 16, bottom: 8, showDetail: false, showDataShadow: false, brushSelect: false }] : [],
    tooltip: {
      trigger: "axis",
      formatter: (points) => points.filter((p) => p.seriesType === "scatter").map((p) => `${figure.commits[p.value[0]]}\n${figure.bands[p.seriesIndex].environment}\n${brief(p.value[2])} ${figure.unit}`).join("\n"),
    },
  };
};
