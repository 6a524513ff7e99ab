// Curves over x on an axis that is stretched around each layer, with the mesh marked along it.
"use strict";
builders.layers = (figure, width) => {
  const [left, right] = [74, 22];
  const ticks = [];
  for (const tick of figure.ticks) {
    if (ticks.every((other) => Math.abs(other.at - tick.at) * (width - left - right) >= 21)) {
      ticks.push(tick);
    }
  }
  const bottom = 44 + 0.71 * Math.max(...ticks.map((tick) => echarts.format.getTextRect(tick.label, FONT).width));
  const series = figure.lines.map((line, index) => curve(line, index));
  const [key, keyHeight] = legend(series, width, figure.name);
  const stroke = (x, y1, y2, colour) => ({ type: "line", shape: { x1: x, y1, x2: x, y2 }, style: { stroke: colour } });
  const marks = {
    type: "custom", silent: true, data: [[0, null]], z: 1, clip: false,
    renderItem: ({ coordSys: box }) => {
      const floor = box.y + box.height;
      const across = (at) => box.x + at * box.width;
      const label = ({ at, label: text }) => ({
        type: "text", x: across(at), y: floor + 17, rotation: Math.PI / 4, style: { text, align: "right", verticalAlign: "middle", fill: "#6e7079", fontSize: 12 },
      });
      const children = ticks.flatMap((tick) => [stroke(across(tick.at), box.y, floor + 13, "#dde2e8"), label(tick)]);
      return { type: "group", children: children.concat(figure.mesh.map((at) => stroke(across(at), floor + 2, floor + 10, INK))) };
    },
  };
  const place = (at) => figure.lines[0].x.indexOf(at);
  const distance = (offset) => (offset === 0 ? "" : ` ${offset < 0 ? "-" : "+"} ${brief(Math.abs(offset))}`);
  return {
    color: figure.lines.length > 1 ? CURVES : [CURVES[1]], series: [...series, marks], legend: key, extraHeight: bottom - 54,
    grid: { left, right, top: 18 + keyHeight, bottom },
    xAxis: { ...axis({ name: "x", scale: "linear" }, [], bottom - 14), min: 0, max: 1, axisLabel: { show: false }, splitLine: { show: false } },
    yAxis: { ...axis({ name: figure.name, scale: "linear" }, [], 58), scale: true },
    tooltip: { formatter: (p) => `${p.seriesName}\nx = ${brief(figure.anchor[place(p.value[0])])}${distance(figure.offset[place(p.value[0])])}: ${brief(p.value[1])}` },
  };
};
