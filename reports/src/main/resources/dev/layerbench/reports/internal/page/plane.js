// Values over a rectangle, each cell in the colour of its corners' mean; or, without values, the lines of its mesh.
"use strict";
builders.plane = (figure, width, height) => {
  const { x, y, values } = figure;
  const [left, top, floor] = [78, 12, height - 72];
  const [wide, tall] = [Math.min(width - left - 84, 1.5 * (floor - top)), floor - top];
  const across = (at) => left + at * wide;
  const up = (at) => floor - at * tall;
  const stroke = (x1, y1, x2, y2, lineWidth = 1) => ({ type: "line", shape: { x1, y1, x2, y2 }, style: { stroke: INK, lineWidth } });
  const label = (text, px, py, align, rotation = 0) => ({ type: "text", x: px, y: py, rotation, style: { text, align, verticalAlign: "middle", fill: INK, fontSize: 12 } });
  const box = (x1, y1, x2, y2, fill) => ({ type: "rect", shape: { x: x1, y: y1, width: x2 - x1, height: y2 - y1 }, style: { fill, stroke: fill, lineWidth: 0.6 } });
  const fitting = (ticks, length) => ticks.reduce((kept, tick) => (kept.every((other) => Math.abs(other.at - tick.at) * length >= 21) ? [...kept, tick] : kept), []);
  const shapes = [];

  if (values.length === 0) {
    shapes.push(...x.place.map((at) => stroke(across(at), top, across(at), floor, 0.5)), ...y.place.map((at) => stroke(left, up(at), left + wide, up(at), 0.5)));
  } else {
    const low = values.reduce((a, b) => Math.min(a, b));
    const high = values.reduce((a, b) => Math.max(a, b));
    const shade = (value) => echarts.color.lerp(high > low ? Math.min(1, Math.max(0, (value - low) / (high - low))) : 0.5, SHADES);
    const at = (i, j) => values[j * x.place.length + i];
    for (let j = 1; j < y.place.length; j++) {
      for (let i = 1; i < x.place.length; i++) {
        const mean = (at(i - 1, j - 1) + at(i, j - 1) + at(i - 1, j) + at(i, j)) / 4;
        shapes.push(box(across(x.place[i - 1]), up(y.place[j]), across(x.place[i]), up(y.place[j - 1]), shade(mean)));
      }
    }
    const key = left + wide + 10;
    for (let band = 0; band < 32; band++) {
      shapes.push(box(key, up((band + 1) / 32), key + 10, up(band / 32), shade(low + ((band + 0.5) / 32) * (high - low))));
    }
    shapes.push(...[0, 0.5, 1].map((share) => label(brief(low + share * (high - low)), key + 14, up(share), "left")));
  }
  for (const tick of fitting(x.ticks, wide)) {
    shapes.push(stroke(across(tick.at), floor, across(tick.at), floor + 4), label(tick.label, across(tick.at), floor + 10, "right", Math.PI / 4));
  }
  for (const tick of fitting(y.ticks, tall)) {
    shapes.push(stroke(left - 4, up(tick.at), left, up(tick.at)), label(tick.label, left - 7, up(tick.at), "right"));
  }
  shapes.push(label("x", across(0.5), height - 8, "center"), label("y", 6, up(0.5), "center"));
  return { series: [{ type: "custom", coordinateSystem: "none", silent: true, data: [0], renderItem: () => ({ type: "group", children: shapes }) }] };
};
