// Draws every figure, again when its width changes, and saves one as SVG on request.
"use strict";
const figures = JSON.parse(document.getElementById("charts").textContent);

function save(holder, title) {
  const svg = new XMLSerializer().serializeToString(holder.querySelector("svg"));
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([svg], { type: "image/svg+xml" }));
  link.download = title.toLowerCase().replace(/[^a-z0-9]+/g, "-").replace(/^-|-$/g, "") + ".svg";
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 10000);
}

document.querySelectorAll("figure").forEach((element, index) => {
  const figure = figures[index];
  const holder = element.querySelector(".chart");
  holder.setAttribute("aria-label", figure.title);
  if (figure.type === "intervals") {
    holder.style.height = `${80 + 30 * figure.ranges.length}px`;
  }
  const chart = echarts.init(holder, null, { renderer: "svg" });
  let drawnWidth = 0;
  const draw = () => {
    if (holder.clientWidth !== drawnWidth) {
      drawnWidth = holder.clientWidth;
      const option = builders[figure.type](figure, drawnWidth, holder.clientHeight);
      // A rich-text tooltip is drawn, not parsed as HTML, so names stay text.
      const tooltip = { ...option.tooltip, renderMode: "richText", confine: true };
      chart.clear();
      chart.resize();
      chart.setOption({ ...option, tooltip, animation: false, backgroundColor: "#fff" });
    }
  };
  draw();
  window.addEventListener("resize", draw);
  element.querySelector("button").addEventListener("click", () => save(holder, figure.title));
});
