// Draws the figures, and again when their width changes. Of many, only those near the window are drawn.
"use strict";
const MOST_DRAWN = 40;
const figures = JSON.parse(document.getElementById("charts").textContent);
const histories = figures.flatMap((figure) => (figure.historyCommits ? [figure.historyCommits] : []));
figures.forEach((figure) => Object.assign(figure, { commits: histories[figure.history] }));
const elements = [...document.querySelectorAll("figure")];
const lazy = figures.filter((figure) => figure.type === "trend").length > MOST_DRAWN;
// A figure needs its width, which it has only while its fold is open.
const folds = document.querySelectorAll("details.fold");
folds.forEach((fold) => (fold.open = true));

elements.forEach((element, index) => {
  const figure = figures[index];
  const holder = element.querySelector(".chart");
  holder.setAttribute("aria-label", figure.title);
  const height = figure.type === "intervals" ? 80 + 30 * figure.ranges.length : holder.clientHeight;
  let [chart, drawnWidth] = [null, 0];
  const draw = () => {
    if (chart !== null && holder.clientWidth !== drawnWidth && holder.clientWidth > 0) {
      drawnWidth = holder.clientWidth;
      const { extraHeight = 0, ...option } = builders[figure.type](figure, drawnWidth, height);
      holder.style.height = `${height + extraHeight}px`;
      // A rich-text tooltip is drawn, not parsed as HTML, so names stay text.
      const tooltip = { ...option.tooltip, renderMode: "richText", confine: true };
      chart.clear();
      chart.resize();
      chart.setOption({ ...option, tooltip, animation: false, backgroundColor: "#fff" });
      // With this, the drawing scales to the width of the paper.
      holder.querySelector("svg").setAttribute("viewBox", `0 0 ${drawnWidth} ${height + extraHeight}`);
    }
  };
  const show = (shown) => {
    chart?.dispose();
    [chart, drawnWidth] = [shown ? echarts.init(holder, null, { renderer: "svg" }) : null, 0];
    draw();
  };
  if (lazy && figure.type === "trend") {
    new IntersectionObserver((changes) => show(changes.at(-1).isIntersecting), { rootMargin: "600px" }).observe(element);
  } else {
    show(true);
  }
  window.addEventListener("resize", draw);
  element.closest("details.fold")?.addEventListener("toggle", draw);
  element.querySelectorAll("button").forEach((button) => button.addEventListener("click", () => save(button.textContent, figure, holder)));
});
folds.forEach((fold) => (fold.open = false));

document.querySelectorAll("input.filter").forEach((input) => input.addEventListener("input", () => {
  elements.forEach((element, index) => {
    if (figures[index].type === "trend" && element.parentElement === input.parentElement) {
      element.hidden = !figures[index].title.toLowerCase().includes(input.value.trim().toLowerCase());
    }
  });
}));
