// The picture with its tools: pointing, finding, zooming and saving.

const STYLE = `
  .picture { position: relative; font-size: 13px; color: var(--ink); }
  .picture:fullscreen { background: var(--paper); padding: 12px; box-sizing: border-box; }
  .tools { display: flex; gap: 4px; height: 26px; margin-bottom: 4px; white-space: nowrap; }
  .tools :is(input, select, button) {
    font: inherit; color: inherit; background: var(--paper); box-sizing: border-box;
    border: 1px solid var(--line); border-radius: 6px; padding: 0 7px; min-width: 0;
  }
  .tools button { cursor: pointer; flex: none; }
  .tools button:hover { background: var(--land); }
  .tools input { flex: 0 1 150px; }
  .tools input::placeholder { color: var(--soft); opacity: 1; }
  .tools select { flex: none; padding: 0 2px; }
  .status { flex: 1 1 0; min-width: 0; overflow: hidden; text-overflow: ellipsis; align-self: center; color: var(--soft); }
  .narrow .status { visibility: hidden; }
  .stage { position: relative; -webkit-user-select: none; user-select: none; touch-action: pan-y; }
  .stage svg { position: absolute; left: 0; top: 0; will-change: transform; }
  .tip {
    position: absolute; z-index: 1; pointer-events: none; width: max-content; max-width: 300px; overflow-wrap: anywhere;
    padding: 5px 9px; border-radius: 6px; background: var(--ink); color: var(--paper);
  }
  .tip b { display: block; }
  [hidden] { display: none !important; }`;

const TOOLS = `
  <div class="tools">
    <select aria-label="Questionnaire"></select>
    <button data-do="open"></button>
    <input type="search" list="names" aria-label="Find a person">
    <datalist id="names"></datalist>
    <span class="status" role="status"></span>
    <button data-do="closer" title="Zoom in. Drag to move." aria-label="Zoom in">+</button>
    <button data-do="farther" title="Zoom out" aria-label="Zoom out">−</button>
    <button data-do="fill" title="Fill the screen" aria-label="Fill the screen">⤢</button>
    <button data-do="svg" title="Save for print, as lines that stay sharp at any size">SVG</button>
    <button data-do="png" title="Save for print, 4,000 pixels wide">PNG</button>
  </div>
  <div class="stage"></div>
  <div class="tip" role="tooltip" hidden><b></b><span></span></div>`;

const LEAST_HEIGHT = 270;
const PRINT_WIDTH = 1000;
const MOST_SUGGESTIONS = 30;
const defaultCamera = () => ({ zoom: 1, shift: [0, 0] });

// The view that `options` ask for, with its legend, as one SVG element.
function compose(scene, theme, width, height, options) {
  const [draw, entries] =
    options.opened !== undefined
      ? [rosterView, rosterLegend]
      : scene.map
        ? [mapView, mapLegend]
        : options.panels
          ? [panelsView, () => []]
          : [peopleView, peopleLegend];
  options = { ...options, width, height };
  const [key, keyHeight] = drawLegend(theme, width, entries(scene, theme, options));
  let room = height - keyHeight;
  if (draw === panelsView) {
    const { rows, high } = panelGrid(scene, width, height);
    room = height = rows * high;
  }
  const sheet = () =>
    addSvg(null, "svg", {
      width,
      height,
      viewBox: `0 0 ${width} ${height}`,
      "font-family": theme.font,
      "stroke-linejoin": "round",
    });
  const svg = sheet();
  const view = draw(
    addSvg(svg, "svg", { width, height: room }),
    scene,
    theme,
    width,
    room,
    options,
  );
  key.setAttribute("transform", `translate(0 ${room})`);
  svg.append(key);
  const lit = (focus) => {
    const layer = sheet();
    if (focus && view.highlight) {
      const inner = addSvg(layer, "svg", { width, height: room, class: "lit" });
      addSvg(inner, "rect", { width, height: room, fill: theme.paper, opacity: 0.8 });
      view.highlight(inner, focus);
    }
    return layer;
  };
  return { svg, lit, height, room, targets: view.targets };
}

function saveAs(blob, name) {
  const href = URL.createObjectURL(blob);
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 600_000); // long enough for "Save as"
}

const foldName = (text) => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase().trim();

class Viewer {
  // `onPick` hears the number, from 1, of the questionnaire that the user picks, or 0.
  constructor(parent, onPick = () => {}) {
    this.root = Object.assign(document.createElement("div"), {
      className: "picture",
      innerHTML: TOOLS,
    });
    parent.append(
      Object.assign(document.createElement("style"), { textContent: STYLE }),
      this.root,
    );
    const part = (selector) => this.root.querySelector(selector);
    Object.assign(this, {
      onPick,
      part,
      stage: part(".stage"),
      tip: part(".tip"),
      menu: part("select"),
      finder: part("input"),
      camera: defaultCamera(),
      picked: null,
      pointed: null,
      opened: undefined,
    });
    this.listen();
    // Neither a change of theme nor a shift of the page above us sends an event.
    const watch = setInterval(
      () => (this.root.isConnected ? this.drawIfChanged() : clearInterval(watch)),
      250,
    );
  }

  // `questionnaire`, from 1, is the one picked at first.
  show({ scene, questionnaire, ...options }) {
    const first = !this.scene;
    const same = (part) => JSON.stringify(scene[part]) === JSON.stringify(this.scene[part]);
    if (
      !first &&
      ["rosters", "points", "names", "groups"].every(same) &&
      `${Object.values(options)}` === this.given
    )
      return;
    if (!first && !["names", "groups"].every(same))
      Object.assign(this, { camera: defaultCamera() });
    if (
      !first &&
      (!same("names") ||
        this.picked?.questionnaire >= scene.rosters.length ||
        this.opened >= scene.rosters.length)
    ) {
      Object.assign(this, { picked: null, opened: undefined });
    }
    Object.assign(this, {
      scene: new Scene(scene),
      options,
      given: `${Object.values(options)}`,
      pointed: null,
    });
    if (first && questionnaire) {
      this.picked = { questionnaire: questionnaire - 1 };
      if (scene.map) this.opened = questionnaire - 1;
    }
    if (this.menu.length !== scene.rosters.length + 1) {
      const entries = scene.rosters.map((_, number) => new Option("", number));
      this.menu.replaceChildren(new Option("", ""), ...entries);
    }
    this.draw();
  }

  measurePage() {
    const { color, fontFamily } = getComputedStyle(
      this.root.parentNode.host ?? this.root.parentNode,
    );
    const dark = color.match(/\d+/)[0] > 128;
    const width = this.stage.clientWidth;
    // As high as the window allows when the page is at its top.
    let top = this.stage.getBoundingClientRect().top;
    const filling = this.root.matches(":fullscreen");
    for (let node = this.root; node && !filling; node = node.parentNode ?? node.host)
      top += node.scrollTop ?? 0;
    const free = innerHeight - top - 10;
    const upright = width < 400 && this.scene.aspect > 2; // on a phone, a wide picture is turned
    const most = upright ? width * 1.6 : width / this.scene.aspect + 90;
    const fits = free >= LEAST_HEIGHT / 2 && !upright ? free : innerHeight - 120;
    const height = Math.floor(
      filling ? free : clamp(fits, LEAST_HEIGHT, Math.max(most, LEAST_HEIGHT)),
    );
    return { theme: { ...(dark ? DARK : LIGHT), dark, font: fontFamily }, width, height };
  }

  drawIfChanged() {
    if (this.scene && JSON.stringify(this.measurePage()) !== this.drawnFor) this.draw();
  }

  draw() {
    const page = this.measurePage();
    const { theme, width, height } = page;
    this.drawnFor = JSON.stringify(page);
    if (!width) return;
    for (const name of Object.keys(LIGHT)) this.root.style.setProperty(`--${name}`, theme[name]);
    this.root.classList.toggle("narrow", width < 620);
    this.labelTools(width < 440);
    this.view = compose(this.scene, theme, width, height, {
      ...this.options,
      camera: this.camera,
      opened: this.opened,
    });
    this.view.svg.setAttribute("role", "img");
    this.view.svg.setAttribute(
      "aria-label",
      `${counted(this.scene.rosters.length, "questionnaire")} over the groups`,
    );
    this.stage.style.height = `${this.view.height}px`;
    this.stage.replaceChildren(this.view.svg, addSvg(null, "svg"));
    this.updateHighlight();
  }

  focus(wanted = this.pointed ?? this.picked) {
    return this.opened !== undefined && wanted?.person === undefined ? null : wanted;
  }

  labelTools(briefly) {
    const [all, one] = briefly ? ["All", "No."] : ["Show all", "Questionnaire"];
    for (const option of this.menu.options) {
      const text = option.index ? `${one} ${option.index}` : all;
      if (option.text !== text) option.text = text; // a change would disturb an open menu
    }
    this.finder.placeholder = briefly ? "Find" : "Find a person";
  }

  updateHighlight() {
    const { scene, picked, opened, part } = this;
    this.stage.lastChild.replaceWith(this.view.lit(this.focus()));
    const number = opened ?? picked?.questionnaire;
    const still = this.options.panels && !scene.map;
    this.menu.value = number ?? "";
    for (const tool of [
      this.menu,
      this.finder,
      part("[data-do=closer]"),
      part("[data-do=farther]"),
    ])
      tool.hidden = still;
    Object.assign(part("[data-do=open]"), {
      hidden: still || number === undefined,
      textContent: opened === undefined ? "Open" : "Back",
    });
    const hint = scene.map
      ? "Click a questionnaire to open it."
      : "Point at a questionnaire or a person. Click to keep the highlight.";
    part(".status").textContent =
      still || opened !== undefined ? "" : picked ? scene.describe(picked).join(": ") : hint;
  }

  pick(target, opened) {
    const before = this.opened ?? this.picked?.questionnaire;
    const moved = opened !== this.opened;
    Object.assign(this, { picked: target, pointed: null, opened });
    this.tip.hidden = true;
    if (target?.person === undefined) this.finder.value = "";
    if (moved) this.camera = defaultCamera();
    if (moved) this.draw();
    else this.updateHighlight();
    const now = opened ?? target?.questionnaire;
    if (now !== before) this.onPick((now ?? -1) + 1);
  }

  pointerPosition(event) {
    const { left, top } = this.stage.getBoundingClientRect();
    return [event.clientX - left, event.clientY - top];
  }

  targetAt(point) {
    const cost = (target) =>
      distance(target.point, point) - (target.first ? 1000 : 0) + (target.tip ? 1000 : 0);
    const near = this.view.targets.filter(
      (target) => distance(target.point, point) <= target.reach,
    );
    return near.sort((a, b) => cost(a) - cost(b))[0] ?? null;
  }

  hover(target) {
    const lights = target && !target.tip ? target : null;
    if (lights !== this.pointed) {
      this.pointed = lights;
      this.updateHighlight();
    }
    this.stage.style.cursor = lights ? "pointer" : this.camera.zoom > 1 ? "grab" : "";
    this.showTooltip(target && (target.tip ?? this.scene.describe(target)), target?.point);
  }

  // The tip keeps to the far edge, since beside the pointer it would hide what has just lit up.
  showTooltip(lines, [x, y] = [0, 0]) {
    const { tip, stage, view } = this;
    tip.hidden = !lines;
    if (!lines) return;
    [tip.firstChild.textContent, tip.lastChild.textContent] = lines;
    const spare = stage.clientWidth - tip.offsetWidth;
    const [left, top] = this.options.panels
      ? [clamp(x + 10, 0, spare), y + 10]
      : [
          x > stage.clientWidth / 2 ? 0 : spare,
          y > view.room / 2 ? 0 : view.room - tip.offsetHeight,
        ];
    Object.assign(tip.style, {
      left: `${stage.offsetLeft + left}px`,
      top: `${stage.offsetTop + top}px`,
    });
  }

  find() {
    const wanted = foldName(this.finder.value);
    const { names } = this.scene;
    this.scene.foldedNames ??= names.map(foldName);
    const found = [...names.keys()].filter(
      (one) => wanted && this.scene.foldedNames[one].includes(wanted),
    );
    const exact =
      found.find((one) => names[one] === this.finder.value) ??
      found.find((one) => this.scene.foldedNames[one] === wanted);
    const one = exact ?? (found.length === 1 ? found[0] : undefined);
    const offered =
      found.length === 1 && exact !== undefined ? [] : found.slice(0, MOST_SUGGESTIONS);
    this.part("datalist").replaceChildren(...offered.map((each) => new Option("", names[each])));
    if (one === undefined) {
      this.picked = null;
      this.updateHighlight();
      this.showTooltip(wanted && !found.length ? ["Nobody has that name", ""] : null);
      return;
    }
    if (this.camera.zoom > 1) this.zoom(0);
    this.pick(
      { person: one },
      this.scene.seats[one].includes(this.opened) ? this.opened : undefined,
    );
    this.showTooltip(
      this.scene.describe({ person: one }),
      this.view.targets.find((target) => target.person === one)?.point,
    );
  }

  // `fixed` stays where it is; it is measured from the middle.
  zoom(factor, fixed = [0, 0]) {
    const zoom = clamp(this.camera.zoom * factor, 1, 30);
    const shift = interpolate(fixed, this.camera.shift, zoom / this.camera.zoom);
    this.camera = zoom > 1.01 ? { zoom, shift } : defaultCamera();
    this.drawSoon();
  }

  drawSoon() {
    cancelAnimationFrame(this.frame);
    this.frame = requestAnimationFrame(() => this.draw());
  }

  listen() {
    const { stage } = this;
    const fromMiddle = (event) => {
      const [x, y] = this.pointerPosition(event);
      return [x - stage.clientWidth / 2, y - this.view.room / 2];
    };
    let drag = null;
    stage.onpointerdown = (event) =>
      (drag = { from: this.pointerPosition(event), shift: this.camera.shift, moved: false });
    stage.onpointermove = (event) => {
      const here = this.pointerPosition(event);
      if (!drag || !event.buttons || this.camera.zoom === 1) return this.hover(this.targetAt(here));
      drag.moved ||= distance(here, drag.from) > 4;
      this.camera.shift = [0, 1].map((axis) => drag.shift[axis] + here[axis] - drag.from[axis]);
      if (drag.moved) this.drawSoon();
    };
    stage.onpointerleave = () => this.hover(null);
    // Not "click", which is lost when the mark under the pointer is redrawn in between.
    stage.onpointerup = (event) => {
      const [clicked, target] = [
        drag && !drag.moved && !event.button,
        this.targetAt(this.pointerPosition(event)),
      ];
      drag = null;
      if (!clicked || target?.tip) return;
      this.pick(target, target?.opens ? target.questionnaire : (target?.within ?? this.opened));
    };
    // The plain wheel scrolls the page. A pinch on a touchpad arrives with the Ctrl key.
    stage.addEventListener(
      "wheel",
      (event) => {
        if (!event.ctrlKey && !event.metaKey && !this.root.matches(":fullscreen")) return;
        event.preventDefault();
        this.zoom(Math.exp(-clamp(event.deltaY, -30, 30) / 100), fromMiddle(event));
      },
      { passive: false },
    );
    this.finder.oninput = () => this.find();
    this.finder.onkeydown = (event) => event.stopPropagation(); // the page has one-letter shortcuts
    this.menu.onchange = () => {
      const number = this.menu.value === "" ? undefined : +this.menu.value;
      const opens = this.scene.map || this.opened !== undefined;
      this.pick(
        number === undefined ? null : { questionnaire: number },
        opens ? number : undefined,
      );
    };
    const actions = {
      open: () =>
        this.opened === undefined
          ? this.pick(this.picked, this.picked.questionnaire)
          : this.pick(null),
      closer: () => this.zoom(1.6),
      farther: () => this.zoom(1 / 1.6),
      fill: () =>
        document.fullscreenElement ? document.exitFullscreen() : this.root.requestFullscreen(),
      svg: () => saveAs(this.renderForPrint().file, "plan.svg"),
      png: () => this.savePng(),
    };
    for (const button of this.root.querySelectorAll("button"))
      button.onclick = actions[button.dataset.do];
  }

  // What is on screen, but on white and at the width of a page, whatever the theme and the window.
  renderForPrint() {
    const theme = { ...LIGHT, dark: false, font: PRINT_FONT };
    const scale = PRINT_WIDTH / this.stage.clientWidth;
    const camera = { ...this.camera, shift: this.camera.shift.map((pixels) => pixels * scale) };
    const tall = Math.round(PRINT_WIDTH / this.scene.aspect) + 50;
    const { svg, lit, height } = compose(this.scene, theme, PRINT_WIDTH, tall, {
      ...this.options,
      camera,
      opened: this.opened,
    });
    svg.prepend(addSvg(null, "rect", { width: PRINT_WIDTH, height, fill: theme.paper }));
    svg.append(...lit(this.focus(this.picked)).children);
    // XML has no way to hold the control characters that a name may.
    // eslint-disable-next-line no-control-regex
    const text = new XMLSerializer().serializeToString(svg).replace(/[\0-\x08\v\f\x0e-\x1f]/g, "");
    return { file: new Blob([text], { type: "image/svg+xml" }), height };
  }

  async savePng() {
    const { file, height } = this.renderForPrint();
    const image = Object.assign(new Image(), { src: URL.createObjectURL(file) });
    await image.decode();
    const scale = Math.min(4, 16_000 / height); // browsers refuse a taller canvas
    const canvas = Object.assign(document.createElement("canvas"), {
      width: PRINT_WIDTH * scale,
      height: height * scale,
    });
    canvas.getContext("2d").drawImage(image, 0, 0, canvas.width, canvas.height);
    URL.revokeObjectURL(image.src);
    canvas.toBlob((blob) => saveAs(blob, "plan.png"));
  }
}
