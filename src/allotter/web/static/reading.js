// Step 2: the table with its roles, and the user's corrections.

import { box, button, byId, capitalised, make, redraw } from "./parts.js";
import { ROLES, colourOf, columnsByRole, withColumn, withRow } from "./roles.js";

export const noCorrections = () => ({ "--role": [], "--limits-role": [], "--word": [], others: [] });

export function correctionFlags(corrections) {
  const { others, ...repeated } = corrections;
  const said = Object.entries(repeated).flatMap(([flag, pairs]) =>
    pairs.filter(([key, value]) => key && value).map((pair) => [flag, pair.join("=")]),
  );
  return [...said, ...others];
}

// A suggestion is a list of the command's arguments.
function follow(corrections, words) {
  for (let at = 0; at < words.length; ++at) {
    const [flag, value] = words.slice(at);
    if (flag in corrections) {
      const cut = flag === "--word" ? value.lastIndexOf("=") : value.indexOf("=");
      corrections[flag].push([value.slice(0, cut), value.slice(cut + 1)]);
      ++at;
    } else if (flag === "--sheet") {
      byId("sheet").value = words[++at];
    } else if (flag === "--maximize" || flag === "--minimize") {
      byId("direction").value = flag;
    } else {
      corrections.others.push(value === undefined || value.startsWith("--") ? [flag] : [flag, words[++at]]);
    }
  }
}

function menu(ariaLabel, roles, current, choose) {
  const known = current in roles ? roles : { [current]: capitalised(current), ...roles };
  const options = Object.entries(known).map(([value, text]) => new Option(text, value, false, value === current));
  return make("select", { ariaLabel, onchange: (event) => choose(event.target.value) }, options);
}

function preview(state, table, reread) {
  const { reading, corrections, files, job } = state;
  const isMain = table.where.startsWith(files.file.name) && table === reading.tables[0];
  const flag = isMain ? "--role" : "--limits-role";
  const kind = files.to && job === "assign" ? (isMain ? "people" : "places") : isMain ? job : job === "transport" ? job : "limits";
  const [ofColumns, ofRows] = ROLES[kind];
  const shown = reading.roles?.[flag] ?? corrections[flag];
  const columns = [...columnsByRole(shown)];
  const roles = table.letters.map((letter, at) => columns.find(([, own]) => own.includes(letter))?.[0] ?? table.col_roles[at]);
  const blank = { "": reading.status === "read" ? "Left out" : "Choose…" };
  const change = (update, place) => (role) => {
    corrections[flag] = update(corrections[flag], shown, place, role);
    reread();
  };
  const of = isMain ? "" : ` of ${table.where}`;
  const heads = table.letters.map((letter, at) =>
    make("th", { className: colourOf(roles[at]), scope: "col" }, `${letter} `,
      menu(`Role of column ${letter}${of}`, { ...blank, ...ofColumns }, roles[at], change(withColumn, letter))),
  );
  const lines = table.rows.map(([line, role, cells]) => {
    const choices = { ...blank, header: "Titles", data: "Data", ...ofRows };
    const isPlain = role === "header" || role === "data" || reading.status !== "read";
    return make("tr", { className: isPlain ? role : colourOf(role) },
      make("th", { scope: "row" }, `${line} `, menu(`Role of row ${line}${of}`, choices, role, change(withRow, line))),
      cells.map((text, at) => make("td", { className: isPlain ? colourOf(roles[at]) : "", title: text }, text)));
  });
  const drawn = make("table", {}, make("tr", {}, make("td"), heads), lines);
  return [make("h3", {}, table.where, make("small", {}, " (its first rows)")), box("pans", drawn)];
}

function verdict({ reading, corrections }, reread) {
  if (reading.status !== "read") {
    const offers = (reading.suggestions ?? []).map((each) =>
      make("p", {}, button(each.case.replace(/\. For example$/, ""), () => (follow(corrections, each.flags), reread()))),
    );
    const hint = reading.tables?.length > 0 && make("p", {}, "You can also choose each column’s role from the menu above it.");
    return box("problem", reading.message, offers, hint);
  }
  const leftOut = reading.left_out.length ? [`Left out: ${reading.left_out.slice(0, 20).join(", ")}`] : [];
  return [
    box("good", `Read as ${reading.summary}`),
    ...reading.warnings.map((text) => box("warning", `Check this: ${text}`)),
    ...[...leftOut, ...reading.notes].map((text) => make("p", { className: "soft" }, capitalised(text))),
  ];
}

export function drawWords({ corrections }, reread) {
  const field = (pair, at, ariaLabel) =>
    make("td", {}, make("input", { value: pair[at], ariaLabel, onchange(event) {
      pair[at] = event.target.value;
      if (pair[0] && pair[1] || !pair[at]) reread();
    } }));
  const lines = corrections["--word"].map((pair, k) =>
    make("tr", {}, field(pair, 0, `Word ${k + 1}`), make("td", {}, "means"), field(pair, 1, `Meaning of word ${k + 1}`)),
  );
  const heading = make("h3", {}, "What the words mean", make("small", {}, " (a number, yes, maybe or no)"));
  redraw(byId("words"), lines.length ? [heading, make("table", {}, lines)] : []);
}

export function drawReading(state, reread) {
  const { reading } = state;
  const sheet = byId("sheet");
  if (reading.sheets && sheet.options.length <= 1) {
    sheet.replaceChildren(new Option("Find out", ""), ...reading.sheets.map((name) => new Option(name, name)));
  }
  byId("sheet-line").hidden = sheet.options.length <= 2;
  byId("forget").hidden = !correctionFlags(state.corrections).length;
  redraw(byId("verdict"), verdict(state, reread));
  // A failure with no table keeps the last one in sight, with its menus.
  if (reading.tables) redraw(byId("tables"), reading.tables.flatMap((table) => preview(state, table, reread)));
  drawWords(state, reread);
}
