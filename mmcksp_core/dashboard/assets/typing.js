// The typing screen. It sends lines to the server, which decides what they mean, and shows its view.
const screens = new WeakMap();
const LAYOUT = `<style>
  .typing { display: grid; grid-template-columns: minmax(0, 2fr) minmax(0, 3fr); gap: 24px; }
  @media (max-width: 800px) { .typing { grid-template-columns: minmax(0, 1fr); } }
  p, h3 { margin: 0 0 8px; overflow-wrap: anywhere; }
  p:empty { display: none; }
  label { display: block; margin-bottom: 6px; font-weight: 600; }
  input { box-sizing: border-box; width: 100%; margin-bottom: 6px; padding: 10px 12px; color: inherit;
    font: inherit; font-size: 1.3em; background: var(--st-secondary-background-color);
    border: 2px solid var(--st-border-color); border-radius: 8px; }
  input:focus { outline: none; border-color: var(--st-primary-color); }
  .help, .log, .status { font-size: 0.875em; }
  .help { opacity: 0.75; }
  .error, .failed { color: var(--st-red-text-color); font-weight: 600; }
  .earlier, .unkept { color: var(--st-orange-text-color); }
  .log p { margin: 0; padding: 5px 0; border-top: 1px solid var(--st-border-color); }
  .names { columns: 190px; margin-top: 4px; }
  .names p { margin: 0 0 1px; padding: 1px 6px; border-radius: 4px; break-inside: avoid; }
  .names b { display: inline-block; min-width: 2.2em; }
  .names .chosen { background: var(--st-primary-color); color: white; }
</style>
<div class="typing"><div>
  <label for="line" class="prompt" dir="auto"></label>
  <input id="line" autocomplete="off" spellcheck="false">
  <p class="error" role="alert"></p><p class="help"></p><p class="status"></p>
  <div class="log" role="log"></div>
</div><div>
  <h3 class="respondent" dir="auto"></h3><p class="earlier"></p><p class="soFar"></p>
  <div class="names"></div>
</div></div>`;

class Screen {
  waiting = []; // [number, text] for each line that the server has not confirmed
  last = 0;

  constructor(parent) {
    this.root = Object.assign(document.createElement("div"), { innerHTML: LAYOUT });
    parent.append(this.root);
    this.input = this.root.querySelector("input");
    this.input.oninput = () => this.markChosen();
    this.input.onkeydown = (event) => this.press(event);
    this.input.focus();
  }

  press(event) {
    event.stopPropagation(); // single letters are Streamlit's shortcuts
    if (event.key === "ArrowUp" && !this.view.code) {
      event.preventDefault();
      this.input.value = this.view.log[0]?.code ?? "";
    } else if (event.key === "Enter" && !event.isComposing) {
      this.last = Math.max(this.last + 1, this.view.done + 1);
      this.waiting.push([this.last, this.input.value]);
      this.input.value = "";
      this.send([...this.waiting]);
    }
  }

  show(view) {
    this.view = view;
    this.waiting = this.waiting.filter(([number]) => number > view.done);
    for (const part of ["prompt", "error", "help", "status", "earlier", "soFar", "respondent"])
      this.root.querySelector(`.${part}`).textContent = view[part] ?? "";
    this.root.querySelector(".status").classList.toggle("unkept", !view.isKept);
    const log = view.log.map(({ code, text, is_saved }) => makeRow(code, text, !is_saved));
    this.root.querySelector(".log").replaceChildren(...log);
    this.markChosen();
    if (this.waiting.length) this.send([...this.waiting]); // a run can be replaced by a later one
  }

  // Only a preview: the log shows what the server made of the line.
  markChosen() {
    const { names = [], steps } = this.view;
    const text = this.waiting.length ? "" : this.input.value.split("+")[0].trim();
    let pairs = text.split(/[\s,;.]+/).map((word) => word.split(/[=*]/));
    if (steps && !/[=*]/.test(text))
      pairs = (/\s/.test(text) ? pairs.flat() : [...text]).map((step, row) => [row + 1, step]);
    const chosen = new Map(pairs.map(([number, step]) => [Number(number), step]));
    const rows = names.map((name, row) => {
      const step = steps?.[chosen.get(row + 1)];
      const item = makeRow(row + 1, step ? `${name}: ${step}` : name, false);
      item.classList.toggle("chosen", steps ? Boolean(step) : chosen.has(row + 1));
      return item;
    });
    this.root.querySelector(".names").replaceChildren(...rows);
  }
}

function makeRow(head, text, hasFailed) {
  const row = Object.assign(document.createElement("p"), { className: hasFailed ? "failed" : "" });
  row.append(Object.assign(document.createElement("b"), { textContent: head }), " ", text);
  return row;
}

export default function ({ parentElement, data, setTriggerValue }) {
  if (!screens.get(parentElement)?.root.isConnected)
    screens.set(parentElement, new Screen(parentElement));
  const screen = screens.get(parentElement);
  screen.send = (lines) => setTriggerValue("lines", { value: lines });
  screen.show(data);
}
