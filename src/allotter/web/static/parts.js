// Elements and requests. Text only ever becomes a text node, so no cell can be markup.

export const byId = (id) => document.getElementById(id);

export function make(tag, properties = {}, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children.flat().filter((child) => child || child === ""));
  return element;
}

export const capitalised = (text) => text.charAt(0).toUpperCase() + text.slice(1);
export const box = (className, ...children) => make("div", { className }, ...children);
export const button = (text, onclick) => make("button", { onclick }, text);

// Redrawing keeps the keyboard's place, by the control's label.
export function redraw(parent, ...children) {
  const focused = parent.contains(document.activeElement) && document.activeElement.ariaLabel;
  parent.replaceChildren(...children.flat().filter(Boolean));
  const controls = [...parent.querySelectorAll("input, select")];
  controls.find((control) => focused && control.ariaLabel === focused)?.focus();
}

// Never throws: a failure has the status "failed" and a message.
export async function ask(path, body) {
  const sent = body instanceof Blob ? body : JSON.stringify(body);
  try {
    const response = await fetch(path, body === undefined ? {} : { method: "POST", body: sent });
    return await response.json();
  } catch {
    return { status: "failed", message: "allotter does not answer. Is it still running?" };
  }
}
