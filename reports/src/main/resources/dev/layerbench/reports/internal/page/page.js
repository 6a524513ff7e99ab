// Draws every figure, and again when its width changes.
"use strict";
const figures = JSON.parse(document.getElementById("charts").textContent);

document.querySelectorAll("figure").forEach((element, index) => {
  const figure = figures[index];
  const holder = element.querySelector(".chart");
  holder.setAttribute("aria-label", figure.title);
  const height = figure.type === "intervals" ? 80 + 30 * figure.ranges.length : holder.clientHeight;
  const chart = echarts.init(holder, null, { renderer: "svg" });
  let drawnWidth = 0;
  const draw = () => {
    if (holder.clientWidth !== drawnWidth) {
      drawnWidth = holder.clientWidth;
      const { extraHeight = 0, ...option } = builders[figure.type](figure, drawnWidth, height);
      holder.style.height = `${height + extraHeight}px`;
      // A rich-text tooltip is drawn, not parsed as HTML, so names stay text.
      const tooltip = { ...option.tooltip, renderMode: "richText", confine: true };
      chart.clear();
      chart.resize();
      chart.setOption({ ...option, tooltip, animation: false, backgroundColor: "#fff" });
    }
  };
  draw();
  window.addEventListener("resize", draw);
  element.querySelectorAll("button").forEach((button) => button.addEventListener("click", () => save(button.textContent, figure, holder)));
});
