// Limits that are typed in. They become a file, which takes the place of any other.

import { box, byId, make, redraw } from "./parts.js";

// In a file a blank maximum means no limit, so a blank gets the option's value instead.
const OPTIONS = { Min: ["--col-min", ""], Max: ["--col-max", "1"], Needed: ["--demand", ""], Weight: ["", "1"] };

function usual(title) {
  const [flag, otherwise] = OPTIONS[title];
  return (flag && document.querySelector(`[data-flag="${flag}"]`).value.trim()) || otherwise;
}

function linesOf({ reading, typed }) {
  return reading.limits.lines.map(([name, ...cells]) => [name, ...cells.map((cell, at) => typed.get(name)?.[at] ?? cell)]);
}

// The lines of limits.csv, or null if nothing was typed.
export function typedTable(state) {
  if (!state.reading.limits || !state.typed.size) return null;
  const [{ titles }, lines] = [state.reading.limits, linesOf(state)];
  const used = titles.map((_, at) => at).filter((at) => !at || lines.some((line) => line[at]));
  if (used.length < 2) return null;
  return [used.map((at) => titles[at]), ...lines.map((line) => used.map((at) => line[at] || (at ? usual(titles[at]) : "")))];
}

export function drawLimits(state, short = []) {
  if (!state.reading.limits) return redraw(byId("limits"));
  const { titles } = state.reading.limits;
  const words = { Min: "Least", Max: "Most" };
  const heads = titles.map((title, at) => (at && words[title]) || title);
  const lines = linesOf(state).map(([name, ...cells]) =>
    make("tr", { className: short.includes(name) ? "short" : "" },
      make("th", { scope: "row", title: name }, name),
      cells.map((value, at) =>
        make("td", {}, make("input", { value, ariaLabel: `${heads[at + 1]} for ${name}`, inputMode: "decimal",
          placeholder: usual(titles[at + 1]),
          oninput: (event) => state.typed.set(name, { ...state.typed.get(name), [at]: event.target.value.trim() }) })))),
  );
  const table = make("table", {}, make("tr", {}, heads.map((text) => make("th", { scope: "col" }, text))), lines);
  redraw(byId("limits"), make("h3", {}, "Limits", make("small", {}, " (type them here, if you like)")), box("pans tall", table));
}
