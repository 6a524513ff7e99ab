// Paper cannot be unfolded, so printing opens the details. Their long tables, and the file's text, stay as the reader left them.
"use strict";
let openedForPrint = [];
window.addEventListener("beforeprint", () => {
  openedForPrint = [...document.querySelectorAll("details.fold:not([open]), article > details:not([open])")];
  openedForPrint.forEach((fold) => (fold.open = true));
});
window.addEventListener("afterprint", () => openedForPrint.forEach((fold) => (fold.open = false)));
