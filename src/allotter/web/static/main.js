// Step 1, and the state that the steps share. All of it is this tab's own.

import { drawLimits } from "./limits.js";
import { ask, byId } from "./parts.js";
import { correctionFlags, drawReading, drawWords, noCorrections } from "./reading.js";
import { solve } from "./solving.js";

const EXAMPLES = {
  assign: { file: "choices.csv", limits: "places.csv" },
  cover: { file: "skills.csv" },
  transport: { file: "amounts.csv" },
};

const state = { job: "assign", files: {}, corrections: noCorrections(), typed: new Map(), reading: null };
const all = (selector) => [...document.querySelectorAll(selector)];
const applies = (element) => !element.closest("[data-jobs][hidden]");
const drops = all(".drop");
let readings = 0;

function flagsOf(control) {
  const { flag } = control.dataset;
  if (control.type === "checkbox") return control.checked ? [[flag]] : [];
  const values = control.value.split("\n").filter((value) => value.trim());
  return values.map((value) => (flag ? [flag, value.trim()] : [value]));
}

function asked(controls) {
  const fields = drops.filter(applies).map((drop) => drop.dataset.field);
  const sheet = byId("sheet").value;
  return {
    job: state.job,
    files: Object.fromEntries(fields.filter((f) => state.files[f]).map((f) => [f, state.files[f].key])),
    flags: [...(sheet ? [["--sheet", sheet]] : []), ...correctionFlags(state.corrections), ...all(controls).filter(applies).flatMap(flagsOf)],
  };
}

const READING_CONTROLS = "#reading [data-flag], [data-rereads]";

async function reread(failure) {
  for (const drop of drops) {
    const [file, hint] = [state.files[drop.dataset.field], drop.querySelector("small")];
    hint.dataset.usual ??= hint.textContent;
    hint.textContent = file?.name ?? hint.dataset.usual;
    drop.classList.toggle("filled", Boolean(file));
  }
  byId("clear").hidden = !Object.keys(state.files).length;
  byId("result").hidden = true;
  if (!state.files.file && !failure) return;
  const own = ++readings;
  byId("reading").hidden = false;
  byId("reading").classList.add("busy");
  byId("solve").disabled = true;
  if (!state.reading) byId("verdict").textContent = "Reading…";
  const reading = failure ?? (await ask("readings", asked(READING_CONTROLS)));
  if (own !== readings) return;
  state.reading = reading;
  drawReading(state, () => reread());
  drawLimits(state);
  byId("reading").classList.remove("busy");
  byId("solve").disabled = reading.status !== "read";
  byId("options").hidden = !reading.tables && byId("options").hidden;
}

function forget() {
  Object.assign(state, { corrections: noCorrections(), typed: new Map(), reading: null });
  byId("tables").replaceChildren();
}

async function upload(field, name, content) {
  const file = await ask(`files?name=${encodeURIComponent(name)}`, content);
  if (file.status) return file;
  state.files[field] = file;
  if (field === "file") {
    forget();
    byId("sheet").replaceChildren();
  } else {
    state.corrections["--limits-role"] = [];
    state.typed.clear();
  }
}

function showJob() {
  state.job = document.querySelector("[name=job]:checked").value;
  for (const part of all("[data-jobs]")) part.hidden = !part.dataset.jobs.split(" ").includes(state.job);
}

for (const drop of drops) {
  drop.querySelector("input").onchange = async ({ target }) => {
    const [file] = target.files;
    if (file) reread(await upload(drop.dataset.field, file.name, file));
    target.value = "";
  };
}
// A file that misses its box would make the browser leave the page.
document.ondragover = (event) => event.target.type === "file" || event.preventDefault();
document.ondrop = async (event) => {
  const [file] = event.dataTransfer.files;
  if (!file || event.target.type === "file") return;
  event.preventDefault();
  reread(await upload("file", file.name, file));
};

byId("jobs").onchange = () => (showJob(), forget(), reread());
byId("example").onclick = async () => {
  state.files = {};
  for (const [field, name] of Object.entries(EXAMPLES[state.job])) {
    await upload(field, name, await (await fetch(`static/${name}`)).blob());
  }
  reread();
};
byId("clear").onclick = () => location.assign("?new");
byId("forget").onclick = () => ((state.corrections = noCorrections()), reread());
byId("sheet").onchange = () => (forget(), reread());
byId("add-word").onclick = () => {
  state.corrections["--word"].push(["", ""]);
  drawWords(state, () => reread());
  document.querySelector("#words tr:last-child input").focus();
};
for (const control of all(READING_CONTROLS)) control.onchange = () => reread();
for (const id of ["options", "limits"]) byId(id).oninput = () => byId("result").classList.add("stale");
byId("options").onchange = () => state.reading && drawLimits(state);
byId("solve").onclick = () => solve(state, asked("[data-flag]"));

showJob();
const first = location.search ? null : await ask("first");
if (first?.key) {
  state.files.file = first;
  reread();
}
