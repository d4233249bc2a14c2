// Starts the page.
import { byId } from "./dom.js";
import { Explorer } from "./explorer.js";
import { drawPlot } from "./plots.js";

const report = JSON.parse(byId("data").textContent);
new Explorer(report.explorer);
document.querySelectorAll("figure").forEach((box, index) => drawPlot(box, report.plots[index]));

// Paper cannot unfold anything, so warnings go on it open.
addEventListener("beforeprint", () => document.querySelectorAll("#verdict details").forEach((details) => details.setAttribute("open", "")));
