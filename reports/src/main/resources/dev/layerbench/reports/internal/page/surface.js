// A surface over x and t in oblique projection, drawn back to front as polygons so that it can be saved as SVG.
"use strict";
builders.surface = (figure, width, height) => {
  const { x, t, z } = figure;
  const values = z.flat();
  const low = values.reduce((a, b) => Math.min(a, b));
  const high = values.reduce((a, b) => Math.max(a, b));
  const last = x.length - 1;
  const across = (i) => (figure.stretched ? i / last : (x[i] - x[0]) / (x[last] - x[0]));
  const back = (j) => (t[j] - t[0]) / (t[t.length - 1] - t[0]);
  const up = (value) => (high > low ? (value - low) / (high - low) : 0.5);
  const [left, floor] = [66, height - 42];
  const [wide, tall] = [width - left - 40, floor - 14];
  const project = (a, b, c) => [left + wide * (0.72 * a + 0.28 * b), floor - tall * (0.48 * b + 0.52 * c)];

  const line = (...points) => ({ type: "polyline", shape: { points }, style: { stroke: "#aab2bd", fill: "none" } });
  const label = (text, [px, py], dx, dy, align) => ({ type: "text", style: { text, x: px + dx, y: py + dy, align, verticalAlign: "middle", fill: INK, fontSize: 12 } });
  const shapes = [
    line(project(0, 0, 1), project(0, 0, 0), project(1, 0, 0), project(1, 1, 0), project(1, 1, 1), project(0, 1, 1), project(0, 0, 1)),
    line(project(0, 0, 0), project(0, 1, 0), project(0, 1, 1)),
    line(project(0, 1, 0), project(1, 1, 0)),
  ];
  for (let j = t.length - 2; j >= 0; j--) {
    for (let i = 0; i < last; i++) {
      const corners = [[i, j], [i + 1, j], [i + 1, j + 1], [i, j + 1]];
      const fill = echarts.color.lerp(Math.min(1, corners.reduce((sum, [a, b]) => sum + up(z[b][a]), 0) / 4), SHADES);
      const points = corners.map(([a, b]) => project(across(a), back(b), up(z[b][a])));
      shapes.push({ type: "polygon", shape: { points }, style: { fill, stroke: echarts.color.lift(fill, -0.12), lineWidth: 0.5, lineJoin: "round" } });
    }
  }
  for (const share of [0, 0.25, 0.5, 0.75, 1]) {
    const at = figure.stretched ? x[Math.round(share * last)] : x[0] + share * (x[last] - x[0]);
    shapes.push(label(brief(at), project(share, 0, 0), 0, 13, "center"));
  }
  for (const share of [0, 0.5, 1]) {
    shapes.push(label(brief(low + share * (high - low)), project(0, 0, share), -6, 0, "right"));
  }
  shapes.push(
    label("x", project(0.5, 0, 0), 0, 30, "center"),
    label(figure.name, project(0, 0, 1), -6, -20, "right"),
    label("t", project(1, 0.5, 0), 12, 10, "left"),
    label(brief(t[t.length - 1]), project(1, 1, 0), 8, 4, "left"),
  );
  return { series: [{ type: "custom", coordinateSystem: "none", silent: true, data: [0], renderItem: () => ({ type: "group", children: shapes }) }] };
};
