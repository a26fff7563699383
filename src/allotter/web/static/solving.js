// Steps 3 and 4: a solve, its progress, and what came of it.

import { drawLimits, typedTable } from "./limits.js";
import { ask, box, button, byId, capitalised, make, redraw } from "./parts.js";

const POLL_MILLISECONDS = 150;

const download = (text, href, name) => [make("a", { href, download: name, className: "button" }, text), " "];

function solved(outcome, { key, command }, limits) {
  const path = `solves/${key}`;
  return [
    outcome.was_stopped && box("warning", "You stopped it, so this is the best found so far."),
    make("p", {},
      download("Download the workbook", `${path}/result.xlsx`, "result.xlsx"),
      download("Download the CSV", `${path}/result.csv`, "result.csv"),
      download("Download the report", `${path}/report.html`, "report.html"),
      limits ? download("Download limits.csv", `files/${limits.key}`, "limits.csv") : []),
    make("iframe", { title: "The report", sandbox: "", src: `${path}/report.html` }),
    make("h3", {}, outcome.was_stopped ? "The command for the same search" : "The command that gives the same answer"),
    make("pre", { id: "command" }, command),
  ];
}

function infeasible(outcome, state) {
  drawLimits(state, [...outcome.cols, ...(state.job === "cover" ? outcome.rows : [])]);
  const field = () =>
    document.querySelector(".short td:last-child input") ??
    document.querySelector("#limits input, #options .fields label:not([hidden]) input, .drop input");
  const fewer = () => ((byId("partial").checked = true), byId("solve").click());
  return box("problem", make("b", {}, "It cannot be done. "), outcome.message,
    make("p", {}, button("Change the limits", () => field().focus()), " ", outcome.partial_helps && button("Place as many as possible", fewer)));
}

export async function solve(state, asked) {
  const [solveButton, stopButton] = [byId("solve"), byId("stop")];
  solveButton.disabled = true;
  const lines = typedTable(state);
  const limits = lines && (await ask("limits", lines));
  if (limits) {
    asked.files.limits = limits.key;
    asked.flags = asked.flags.filter(([flag]) => !flag.startsWith("--limits-"));
  }
  const started = limits?.status ? limits : await ask("solves", asked);
  const [file, since] = [state.files.file, Date.now()];
  let outcome = started;
  stopButton.onclick = () => ask(`solves/${started.key}/stop`, null);
  stopButton.hidden = !started.key;
  while (started.key && (outcome = await ask(`solves/${started.key}`)).status === "working") {
    byId("progress").textContent = `${outcome.activity} (${Math.floor((Date.now() - since) / 1000)} s)`;
    if (state.files.file !== file) stopButton.click();
    await new Promise((resume) => setTimeout(resume, POLL_MILLISECONDS));
  }
  byId("progress").textContent = "";
  [solveButton.disabled, stopButton.hidden] = [false, true];
  if (state.files.file !== file) return;
  if (outcome.status === "solved") drawLimits(state);
  redraw(byId("answer"),
    outcome.status === "solved" ? solved(outcome, started, limits)
    : outcome.status === "infeasible" ? infeasible(outcome, state)
    : box("problem", capitalised(outcome.message)));
  byId("result").hidden = false;
  byId("result").classList.remove("stale");
  byId("result").querySelector("h2").focus();
  byId("result").scrollIntoView();
}
