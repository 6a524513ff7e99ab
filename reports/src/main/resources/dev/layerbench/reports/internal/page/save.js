// Saves a figure: as a drawing, as an image fine enough for print, or as its data.
"use strict";
const PRINT_SCALE = 4;

const tables = {
  lines: (f) => [["curve", f.x.name, f.y.name], ...f.lines.flatMap((line) => line.x.map((x, i) => [line.name, x, line.y[i]]))],
  layers: (f) => [
    ["x", "anchor", "offset", "place on the axis", ...f.lines.map((line) => line.name)],
    ...f.anchor.map((anchor, i) => [anchor + f.offset[i], anchor, f.offset[i], f.lines[0].x[i], ...f.lines.map((line) => line.y[i])]),
  ],
  heat: (f) => {
    // A label is a plain number, a power of two, or a dash for a parameter that is not used.
    const value = (label) => (label.startsWith("2^") ? 2 ** Number(label.slice(2)) : Number(label));
    return [["eps", "mu", "case", f.logarithmic ? "error" : "order"], ...f.squares.map((s) => [value(f.columns[s.column]), value(f.rows[s.row]), s.region, s.value])];
  },
  plane: (f) => [
    ["x anchor", "x offset", "y anchor", "y offset", ...(f.values.length > 0 ? [f.name] : [])],
    ...f.y.anchor.flatMap((y, j) => f.x.anchor.map((x, i) => [x, f.x.offset[i], y, f.y.offset[j], ...(f.values.length > 0 ? [f.values[j * f.x.anchor.length + i]] : [])])),
  ],
  surface: (f) => [["t", "x", f.name], ...f.t.flatMap((t, j) => f.x.map((x, i) => [t, x, f.z[j][i]]))],
  flame: (f) => [["depth", "method", "old ns/op", "new ns/op"], ...f.frames.map((frame) => [frame.depth, frame.name, frame.oldNsPerOp, frame.newNsPerOp])],
  trend: (f) => [["commit", "environment", f.unit], ...f.runs.map((run, i) => [f.commits[run].replace("\n", " "), f.bands[f.environments[i]].environment, f.values[i]])],
  intervals: (f) => [["benchmark", "slowdown", "low", "high", "verdict"], ...f.ranges.map((r) => [r.name, r.estimate, r.low, r.high, r.verdict])],
};

function cell(value) {
  if (typeof value !== "string") {
    return Number.isFinite(value) ? String(value) : "";
  }
  // An apostrophe keeps a spreadsheet from running the text as a formula.
  const text = /^\s*[=+\-@＝＋－＠]/.test(value) ? "'" + value : value;
  return /[",\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

const drawing = (holder) => new XMLSerializer().serializeToString(holder.querySelector("svg"));

const formats = {
  SVG: async (_, holder) => new Blob([drawing(holder)], { type: "image/svg+xml" }),
  PNG: async (_, holder) => {
    const image = new Image();
    image.src = "data:image/svg+xml;charset=utf-8," + encodeURIComponent(drawing(holder));
    await image.decode();
    const canvas = Object.assign(document.createElement("canvas"), { width: PRINT_SCALE * holder.clientWidth, height: PRINT_SCALE * holder.clientHeight });
    canvas.getContext("2d").drawImage(image, 0, 0, canvas.width, canvas.height);
    return new Promise((done) => canvas.toBlob(done));
  },
  CSV: async (figure) => new Blob(tables[figure.type](figure).map((row) => row.map(cell).join(",") + "\n"), { type: "text/csv" }),
};

async function save(format, figure, holder) {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(await formats[format](figure, holder));
  link.download = `${figure.title.toLowerCase().replace(/[^a-z0-9]+/g, "-").replace(/^-|-$/g, "")}.${format.toLowerCase()}`;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 10000);
}
