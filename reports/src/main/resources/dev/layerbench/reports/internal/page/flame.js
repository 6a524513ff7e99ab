// A flame graph of the difference between two profiles.
"use strict";
const FRAME_HEIGHT = 20;

// Gives each frame its start and width. A frame is as wide as its slower side, or as all that it calls.
function placed(frames) {
  const boxes = frames.map((frame) => ({ ...frame, width: 0, used: 0 }));
  const below = [];
  for (const box of [...boxes].reverse()) {
    box.width = Math.max(box.oldNsPerOp, box.newNsPerOp, below[box.depth + 1] ?? 0);
    below[box.depth + 1] = 0;
    below[box.depth] = (below[box.depth] ?? 0) + box.width;
  }
  const callers = [];
  for (const box of boxes) {
    const caller = callers[box.depth - 1] ?? { start: 0, used: 0 };
    box.start = caller.start + caller.used;
    caller.used += box.width;
    callers[box.depth] = box;
  }
  return boxes;
}

builders.flame = (figure, width, height) => {
  const boxes = placed(figure.frames);
  const rows = 1 + Math.max(...boxes.map((box) => box.depth));
  const colour = (box) => {
    const change = (box.newNsPerOp - box.oldNsPerOp) / Math.max(box.newNsPerOp, box.oldNsPerOp);
    return echarts.color.lerp(0.5 + (change || 0) / 2, ["#6f9fd8", "#eceff3", "#ee6a55"]);
  };
  return {
    extraHeight: FRAME_HEIGHT * rows + 16 - height,
    grid: { left: 4, right: 4, top: 8, bottom: 8 },
    xAxis: { show: false, min: 0, max: boxes[0].width },
    yAxis: { show: false, min: 0, max: rows },
    tooltip: { formatter: (p) => `${boxes[p.dataIndex].name}\n${brief(boxes[p.dataIndex].oldNsPerOp)} to ${brief(boxes[p.dataIndex].newNsPerOp)} ns/op` },
    series: [{
      type: "custom", progressive: 0, data: boxes.map((box) => [box.start, box.depth]),
      renderItem: (item, api) => {
        const box = boxes[item.dataIndex];
        const [[x, y], [right]] = [api.coord([box.start, box.depth + 1]), api.coord([box.start + box.width, 0])];
        const text = right - x < 30 ? "" : echarts.format.truncateText(box.name.split(".").slice(-2).join("."), right - x - 8, FONT, "…");
        return {
          type: "rect", shape: { x, y, width: right - x, height: FRAME_HEIGHT }, style: { fill: colour(box), stroke: "#fff" },
          textContent: { style: { text, fill: INK, font: FONT } }, textConfig: { position: "insideLeft" },
        };
      },
    }],
  };
};
